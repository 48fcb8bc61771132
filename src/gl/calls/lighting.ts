// Lights and materials (OpenGL 2.1, section 2.14).

import type { Bool, Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, lookUp, oneOf } from '../../core/errors.js';
import { series } from '../../core/series.js';
import { ATTRIBUTE } from '../../geometry/mesh.js';
import type { Light, Material } from '../../geometry/state.js';
import { MAX_LIGHTS } from '../../geometry/uniforms.js';
import { FACES, sidesOf } from '../../state/capabilities.js';
import type { LightingState, ServerState } from '../../state/server-state.js';
import { trackedProperty } from '../../state/server-state.js';
import type { VertexInput } from '../../state/vertex-input.js';
import {
  type Answer,
  copyInto,
  Fields,
  float,
  floats,
  type Given,
  getParameter,
  int,
  ints,
  type Parameter,
  type ParameterTable,
  setParameter,
  valuesOf,
  writeFloats,
  writeIntegers,
} from '../arguments/parameters.js';
import type { Context } from '../context.js';

const light = new Fields<Light>();
export const LIGHT_PARAMETERS: ParameterTable<Light> = new Map([
  [C.AMBIENT, light.color('ambient')],
  [C.DIFFUSE, light.color('diffuse')],
  [C.SPECULAR, light.color('specular')],
  [C.POSITION, light.vector('position', 4)],
  [C.SPOT_DIRECTION, light.vector('spotDirection', 3)],
  [C.SPOT_EXPONENT, light.number('spotExponent', 0, 128)],
  [
    C.SPOT_CUTOFF,
    light.field('spotCutoff', 1, false, ([angle]) =>
      angle === 180 ? angle : inRange('a cutoff other than 180', angle, 0, 90),
    ),
  ],
  [C.CONSTANT_ATTENUATION, light.number('constantAttenuation', 0)],
  [C.LINEAR_ATTENUATION, light.number('linearAttenuation', 0)],
  [C.QUADRATIC_ATTENUATION, light.number('quadraticAttenuation', 0)],
]);

const material = new Fields<Material>();
const READABLE_MATERIAL_PARAMETERS: ParameterTable<Material> = new Map([
  [C.AMBIENT, material.color('ambient')],
  [C.DIFFUSE, material.color('diffuse')],
  [C.SPECULAR, material.color('specular')],
  [C.EMISSION, material.color('emission')],
  [C.SHININESS, material.number('shininess', 0, 128)],
  [C.COLOR_INDEXES, material.vector('colorIndexes', 3)],
]);
const ambientAndDiffuse: Parameter<Material> = {
  ...material.color('diffuse'),
  set: (owner, values) => {
    copyInto(owner.ambient, values);
    copyInto(owner.diffuse, values);
  },
};
export const MATERIAL_PARAMETERS: ParameterTable<Material> = new Map([
  ...READABLE_MATERIAL_PARAMETERS,
  [C.AMBIENT_AND_DIFFUSE, ambientAndDiffuse],
]);

const model = new Fields<LightingState>();
export const LIGHT_MODEL_PARAMETERS: ParameterTable<LightingState> = new Map([
  [C.LIGHT_MODEL_AMBIENT, model.color('sceneAmbient')],
  [C.LIGHT_MODEL_LOCAL_VIEWER, model.flag('localViewer')],
  [C.LIGHT_MODEL_TWO_SIDE, model.flag('twoSided')],
  [C.LIGHT_MODEL_COLOR_CONTROL, model.choice('colorControl', [C.SINGLE_COLOR, C.SEPARATE_SPECULAR_COLOR])],
]);

const LIGHTS = series(C.LIGHT0, MAX_LIGHTS);
const lightOf = ({ lights }: LightingState, name: number): Light => lights[oneOf('light', name, LIGHTS) - C.LIGHT0];

/** Positions and directions are fixed in eye space by the modelview at this moment. */
function setLight(c: Context, name: number, pname: number, given: Given): void {
  const owner = lightOf(c.state.lighting, name);
  setParameter(LIGHT_PARAMETERS, owner, pname, given);
  const toEye = (vector: number[]): number[] =>
    vector.map((_, row) =>
      vector.reduce((sum, value, column) => sum + value * c.state.matrices.modelview.top[4 * column + row], 0),
    );
  if (pname === C.POSITION) owner.position = toEye(owner.position);
  if (pname === C.SPOT_DIRECTION) owner.spotDirection = toEye(owner.spotDirection);
}

/**
 * Section 2.14.3. Lighting reads a tracked property straight from the vertex colour, so the material itself catches
 * up only when it is about to be read, or to stop tracking.
 */
export function applyColorMaterial(state: ServerState, current: VertexInput): void {
  if (!state.enabled.has(C.COLOR_MATERIAL)) return;
  for (let side = 0; side < 2; side++)
    MATERIAL_PARAMETERS.get(trackedProperty(state, side))?.set(
      state.lighting.materials[side],
      current.get(ATTRIBUTE.COLOR),
    );
}

function setMaterial(c: Context, face: number, pname: number, given: Given): void {
  const { materials } = c.state.lighting;
  const parameter = lookUp('pname', pname, MATERIAL_PARAMETERS);
  const values = valuesOf(parameter, pname, given);
  const sides = sidesOf(oneOf('face', face, FACES));
  c.immediate.materialSpans.close(c.immediate.count, materials);
  for (let i = 0; i < sides.length; i++) parameter.set(materials[sides[i]], values);
}

function getMaterial(c: Context, face: number, pname: number): Answer {
  const [side] = sidesOf(oneOf('face', face, [C.FRONT, C.BACK]));
  applyColorMaterial(c.state, c.immediate);
  return getParameter(READABLE_MATERIAL_PARAMETERS, c.state.lighting.materials[side], pname);
}

const setModel = (c: Context, pname: number, given: Given): void =>
  setParameter(LIGHT_MODEL_PARAMETERS, c.state.lighting, pname, given);

export const lightCalls = {
  /** Sets SPOT_EXPONENT, SPOT_CUTOFF in degrees, or one of the three attenuations. */
  lightf: (c: Context, light: number, pname: number, param: number): void => setLight(c, light, pname, float(param)),
  lighti: (c: Context, light: number, pname: number, param: number): void => setLight(c, light, pname, int(param)),
  /** POSITION and SPOT_DIRECTION go through the modelview as it is at this call. */
  lightfv: (c: Context, light: number, pname: number, params: Vector): void =>
    setLight(c, light, pname, floats(params)),
  lightiv: (c: Context, light: number, pname: number, params: Vector): void => setLight(c, light, pname, ints(params)),
};

export const lightModelCalls = {
  /** FLAT colours a primitive as its last vertex, and a POLYGON as its first. */
  shadeModel(c: Context, mode: number): void {
    c.state.lighting.shadeModel = oneOf('mode', mode, [C.FLAT, C.SMOOTH]);
  },
  /** Chooses the material property that follows the colour while COLOR_MATERIAL is enabled. */
  colorMaterial(c: Context, face: number, mode: number): void {
    oneOf('face', face, FACES);
    oneOf('mode', mode, [C.EMISSION, C.AMBIENT, C.DIFFUSE, C.SPECULAR, C.AMBIENT_AND_DIFFUSE]);
    applyColorMaterial(c.state, c.immediate);
    c.state.lighting.colorMaterialFace = face;
    c.state.lighting.colorMaterialMode = mode;
  },
  lightModelf: (c: Context, pname: number, param: Bool): void => setModel(c, pname, float(param)),
  lightModeli: (c: Context, pname: number, param: Bool): void => setModel(c, pname, int(param)),
  /** Sets LIGHT_MODEL_AMBIENT, LIGHT_MODEL_LOCAL_VIEWER, LIGHT_MODEL_TWO_SIDE or LIGHT_MODEL_COLOR_CONTROL. */
  lightModelfv: (c: Context, pname: number, params: Vector): void => setModel(c, pname, floats(params)),
  lightModeliv: (c: Context, pname: number, params: Vector): void => setModel(c, pname, ints(params)),
};

export const materialCalls = {
  /** Sets SHININESS, from 0 to 128. */
  materialf: (c: Context, face: number, pname: number, param: number): void =>
    setMaterial(c, face, pname, float(param)),
  materiali: (c: Context, face: number, pname: number, param: number): void => setMaterial(c, face, pname, int(param)),
  /** Sets AMBIENT, DIFFUSE, AMBIENT_AND_DIFFUSE, SPECULAR or EMISSION from four numbers, or SHININESS from one. */
  materialfv: (c: Context, face: number, pname: number, params: Vector): void =>
    setMaterial(c, face, pname, floats(params)),
  materialiv: (c: Context, face: number, pname: number, params: Vector): void =>
    setMaterial(c, face, pname, ints(params)),
};

export const lightingQueries = {
  getLightfv: (c: Context, light: number, pname: number, params: Output): void =>
    writeFloats(getParameter(LIGHT_PARAMETERS, lightOf(c.state.lighting, light), pname), params),
  getLightiv: (c: Context, light: number, pname: number, params: Output): void =>
    writeIntegers(getParameter(LIGHT_PARAMETERS, lightOf(c.state.lighting, light), pname), params),
  getMaterialfv: (c: Context, face: number, pname: number, params: Output): void =>
    writeFloats(getMaterial(c, face, pname), params),
  getMaterialiv: (c: Context, face: number, pname: number, params: Output): void =>
    writeIntegers(getMaterial(c, face, pname), params),
};
