// The GL state that shaders read (GLSL 1.20, section 7.5), written among a program's uniforms.
import { mat4d } from 'wgpu-matrix';
import * as C from '../core/constants.js';
import { cosDegrees } from '../core/portable-math.js';
import { ATTRIBUTE } from '../geometry/mesh.js';
import type { Light, Material } from '../geometry/state.js';
import { invert, type Transforms } from '../geometry/transform.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import { type ServerState, trackedProperty } from '../state/server-state.js';
import { STALE } from './stale.js';

export interface UniformSources {
  state: ServerState;
  transforms: Transforms;
  /** The current attributes. */
  current: Float32Array;
}

/** What leaves a variable out of date, and what puts its scalars in order. */
type Writer = [stale: number, write: (sources: UniformSources) => void];

// The writers run for each draw, so they share these and allocate nothing.
let floats: Float32Array;
let at = 0;
let hasChanged = false;
const matrix = new Float64Array(16);
const color = new Float64Array(4);

function put(value: number): void {
  const old = floats[at];
  floats[at] = value;
  if (floats[at++] !== old) hasChanged = true;
}

function putAll(values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) put(values[i]);
}

function putMatrix(given: Float64Array, form: string): void {
  const m = form.includes('Inverse') ? invert(given, matrix) : given;
  putAll(form.includes('Transpose') ? mat4d.transpose(m, matrix) : m);
}

function putUnit(x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  put(x / length);
  put(y / length);
  put(z / length);
}

function putLight(light: Light): void {
  const { position } = light;
  putAll(light.ambient);
  putAll(light.diffuse);
  putAll(light.specular);
  putAll(position);
  // The half vector of a light and a viewer that are both infinitely far.
  const length = Math.sqrt(position[0] * position[0] + position[1] * position[1] + position[2] * position[2]) || 1;
  putUnit(position[0] / length, position[1] / length, position[2] / length + 1);
  put(1);
  putAll(light.spotDirection);
  put(light.spotExponent);
  put(light.spotCutoff);
  put(cosDegrees(light.spotCutoff));
  put(light.constantAttenuation);
  put(light.linearAttenuation);
  put(light.quadraticAttenuation);
}

const PROPERTIES = { emission: C.EMISSION, ambient: C.AMBIENT, diffuse: C.DIFFUSE, specular: C.SPECULAR };
const LIT_PROPERTIES = ['ambient', 'diffuse', 'specular'] as const;

/** With COLOR_MATERIAL, a property may be the current colour. */
function propertyOf(
  { state, current }: UniformSources,
  side: number,
  name: keyof Material & keyof typeof PROPERTIES,
): ArrayLike<number> {
  const tracked = trackedProperty(state, side);
  const follows =
    tracked === PROPERTIES[name] || (tracked === C.AMBIENT_AND_DIFFUSE && (name === 'ambient' || name === 'diffuse'));
  if (!follows) return state.lighting.materials[side][name];
  for (let i = 0; i < 4; i++) color[i] = current[4 * ATTRIBUTE.COLOR + i];
  return color;
}

function putMaterial(sources: UniformSources, side: number): void {
  putAll(propertyOf(sources, side, 'emission'));
  for (const name of LIT_PROPERTIES) putAll(propertyOf(sources, side, name));
  put(sources.state.lighting.materials[side].shininess);
}

/** Here and in the products, alpha is the material's own, as in Mesa. */
function putSceneColor(sources: UniformSources, side: number): void {
  const [emission, ambient] = [propertyOf(sources, side, 'emission'), propertyOf(sources, side, 'ambient')];
  for (let i = 0; i < 3; i++) put(emission[i] + ambient[i] * sources.state.lighting.sceneAmbient[i]);
  put(propertyOf(sources, side, 'diffuse')[3]);
}

function putProducts(sources: UniformSources, side: number): void {
  for (const light of sources.state.lighting.lights) {
    for (const name of LIT_PROPERTIES) {
      const property = propertyOf(sources, side, name);
      for (let i = 0; i < 4; i++) put(i < 3 ? property[i] * light[name][i] : property[i]);
    }
  }
}

const LIGHTING = STALE.LIGHTS | STALE.MATERIALS;

// biome-ignore format: a table
const WRITERS: Record<string, Writer> = {
  gl_NormalMatrix: [STALE.MATRICES, ({ transforms: { eyeToObject } }) => {
    for (let i = 0; i < 9; i++) put(eyeToObject[4 * (i % 3) + Math.floor(i / 3)]);
  }],
  gl_NormalScale: [STALE.MATRICES, ({ transforms }) => put(transforms.normalScale)],
  gl_DepthRange: [STALE.VERTICES, ({ state: { viewport: { near, far } } }) => putAll([near, far, far - near])],
  gl_ClipPlane: [STALE.VERTICES, ({ state }) => state.transform.clipPlanes.forEach(putAll)],
  gl_Point: [STALE.VERTICES, ({ state: { point } }) =>
    putAll([point.size, point.minSize, point.maxSize, point.fadeThreshold, ...point.attenuation])],
  gl_LightSource: [STALE.LIGHTS, ({ state }) => state.lighting.lights.forEach(putLight)],
  gl_LightModel: [STALE.LIGHTS, ({ state }) => putAll(state.lighting.sceneAmbient)],
  gl_TextureEnvColor: [STALE.ENVIRONMENTS, ({ state }) => {
    for (const { environment } of state.texture.units) putAll(environment.color);
  }],
  gl_Fog: [STALE.VERTICES, ({ state: { fog: { color, density, start, end } } }) =>
    putAll([...color, density, start, end, end === start ? 1 : 1 / (end - start)])],
};

for (const form of ['', 'Inverse', 'Transpose', 'InverseTranspose']) {
  const add = (name: string, write: Writer[1], stale: number = STALE.MATRICES): void => {
    WRITERS[`gl_${name}Matrix${form}`] = [stale, write];
  };
  add('ModelView', ({ transforms }) => putMatrix(transforms.modelview, form));
  add('Projection', ({ state }) => putMatrix(state.matrices.projection.top, form));
  add('ModelViewProjection', ({ transforms }) => putMatrix(transforms.objectToClip, form));
  add(
    'Texture',
    ({ state }) => {
      for (const { top } of state.matrices.textures) putMatrix(top, form);
    },
    STALE.VERTICES,
  );
}
for (const [side, name] of ['gl_Front', 'gl_Back'].entries()) {
  WRITERS[`${name}Material`] = [STALE.MATERIALS, (sources) => putMaterial(sources, side)];
  WRITERS[`${name}LightModelProduct`] = [LIGHTING, (sources) => putSceneColor(sources, side)];
  WRITERS[`${name}LightProduct`] = [LIGHTING, (sources) => putProducts(sources, side)];
}
for (const [axis, letter] of [...'STRQ'].entries()) {
  for (const [name, plane] of [
    ['Eye', 'eyePlane'],
    ['Object', 'objectPlane'],
  ] as const) {
    WRITERS[`gl_${name}Plane${letter}`] = [
      STALE.VERTICES,
      ({ state }) => {
        for (const { generators } of state.texture.units) putAll(generators[axis][plane]);
      },
    ];
  }
}

/** Returns whether the program reads the materials. */
export function updateBuiltInUniforms(program: LinkedProgram, stale: number, sources: UniformSources): boolean {
  let read = 0;
  floats = program.floats;
  hasChanged = false;
  for (const { name, word } of program.builtInUniforms) {
    const writer = WRITERS[name];
    read |= writer[0];
    at = word;
    if (stale & writer[0]) writer[1](sources);
  }
  if (hasChanged) program.version++;
  return (read & STALE.MATERIALS) !== 0;
}
