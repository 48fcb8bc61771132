// The numbers that the vertex routines read: where each lies, and how it gets there from the state.
import type { RoutineMemory } from '../codegen/memory.js';
import { reserve, reserveStruct, struct } from '../codegen/memory.js';
import * as C from '../core/constants.js';
import { cosDegrees } from '../core/portable-math.js';
import type { Switches } from '../core/switches.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { MAX_POINT_SIZE } from '../setup/point-setup.js';
import { OFFSET } from '../setup/triangle-setup.js';
import { GUARD_BAND, HALF_PIXEL } from '../setup/vertex-layout.js';
import { SLACK } from './outcodes.js';
import type { Light, PointState, PrimitiveState, TexGen, Viewport } from './state.js';
import { isMultisampling, smoothsPolygons } from './state.js';
import type { Transforms } from './transform.js';
import type { UnitOptions } from './vertex-options.js';

export const MAX_LIGHTS = 8;
export const MAX_CLIP_PLANES = 6;
/** Polygon offset's unit: two steps of the depth buffer, since two planes may each be half a step out. */
const DEPTH_RESOLUTION = 2 / 0xffffff;

export const UNIFORM = reserveStruct(8, {
  objectToClip: 16,
  modelview: 16,
  eyeToObject: 16,
  normalScale: 1,
  windowScale: 3,
  windowOffset: 3,
  /** For each pair of planes, how many times w its coordinate may be. */
  clipLimits: 5,
  clipPlanes: 4 * MAX_CLIP_PLANES,
  fogScale: 1,
  fogBias: 1,
  pointSize: 1,
  pointLimits: 2,
  pointAttenuation: 3,
  sceneAmbient: 4,
});

export const UNIT = struct(8, { matrix: 16, planes: 16 });
export const UNITS: number = reserve(MAX_UNITS * UNIT.BYTES);

export const LIGHT_HAS = { POSITION: 1, ATTENUATION: 2, SPOT: 4, SPECULAR: 8 } as const;
/** `place` is a position divided by its w, or a unit vector. `has` is an integer. */
// biome-ignore format: a line to a topic
export const ENABLED_LIGHT = struct(8, {
  has: 1, ambient: 4, diffuse: 4, specular: 4, place: 3, attenuation: 3,
  spotDirection: 3, spotScale: 1, spotExponent: 1, cosCutoff: 1,
});
export const ENABLED_LIGHTS = reserveStruct(8, { end: 1, first: (MAX_LIGHTS * ENABLED_LIGHT.BYTES) / 8 });

export const FACES_NOW = reserveStruct(4, {
  clockwiseSide: 1,
  /** A bit for each side. */
  culledSides: 1,
  /** Whether some side that is not culled is drawn as lines or points, or is smooth. Routines draw neither. */
  hasOutlines: 1,
  /** Whether a triangle with no pixel centre in it draws nothing, as it does without multisampling. */
  needsCentres: 1,
});

export function setTransforms(
  memory: RoutineMemory,
  transforms: Transforms,
  hasNormals: boolean,
  rescales: boolean,
): void {
  memory.setDoubles(UNIFORM.objectToClip, transforms.objectToClip);
  memory.setDoubles(UNIFORM.modelview, transforms.modelview);
  if (!hasNormals) return;
  memory.setDoubles(UNIFORM.eyeToObject, transforms.eyeToObject);
  memory.doubles[UNIFORM.normalScale >> 3] = rescales ? transforms.normalScale : 1;
}

export function setViewport({ doubles }: RoutineMemory, { x, y, width, height, near, far }: Viewport): void {
  const scale = UNIFORM.windowScale >> 3;
  const offset = UNIFORM.windowOffset >> 3;
  const limits = UNIFORM.clipLimits >> 3;
  doubles[scale] = width * HALF_PIXEL;
  doubles[scale + 1] = height * HALF_PIXEL;
  doubles[scale + 2] = (far - near) / 2;
  // The half that is added to x and y makes rounding them down round to nearest.
  doubles[offset] = (2 * heldOffset(x) + width) * HALF_PIXEL + 0.5;
  doubles[offset + 1] = (2 * heldOffset(y) + height) * HALF_PIXEL + 0.5;
  doubles[offset + 2] = (far + near) / 2;
  doubles[limits] = doubles[limits + 1] = doubles[limits + 2] = SLACK;
  doubles[limits + 3] = (2 * GUARD_BAND) / Math.max(width, 1);
  doubles[limits + 4] = (2 * GUARD_BAND) / Math.max(height, 1);
}

/** Further out than this, a viewport misses every frame anyway. It keeps window coordinates below 2^23. */
const heldOffset = (offset: number): number => Math.max(-(1 << 14), Math.min(offset, 1 << 14));

export function setPoint(memory: RoutineMemory, { size, minSize, maxSize, attenuation }: PointState): void {
  memory.setDouble(UNIFORM.pointSize, size);
  memory.setDouble(UNIFORM.pointLimits, minSize);
  memory.setDouble(UNIFORM.pointLimits + 8, Math.min(maxSize, MAX_POINT_SIZE));
  memory.setDoubles(UNIFORM.pointAttenuation, attenuation);
}

export function setUnit(
  memory: RoutineMemory,
  index: number,
  { modes, hasMatrix }: UnitOptions,
  generators: TexGen[],
  matrix: Float64Array,
): void {
  const at = UNITS + index * UNIT.BYTES;
  if (hasMatrix) memory.setDoubles(at + UNIT.matrix, matrix);
  for (let axis = 0; axis < 4; axis++) {
    const { objectPlane, eyePlane } = generators[axis];
    if (modes[axis])
      memory.setDoubles(at + UNIT.planes + 32 * axis, modes[axis] === C.OBJECT_LINEAR ? objectPlane : eyePlane);
  }
}

const lengthOrOne = (v: number[]): number => Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]) || 1;

function setLight(memory: RoutineMemory, at: number, light: Light): void {
  const { position, specular, constantAttenuation, linearAttenuation, quadraticAttenuation } = light;
  const isSpot = light.spotCutoff !== 180;
  const isAttenuated = constantAttenuation !== 1 || linearAttenuation !== 0 || quadraticAttenuation !== 0;
  const shines = specular[0] !== 0 || specular[1] !== 0 || specular[2] !== 0;
  memory.setInt(
    at + ENABLED_LIGHT.has,
    (position[3] !== 0 ? LIGHT_HAS.POSITION : 0) |
      (isAttenuated ? LIGHT_HAS.ATTENUATION : 0) |
      (isSpot ? LIGHT_HAS.SPOT : 0) |
      (shines ? LIGHT_HAS.SPECULAR : 0),
  );
  memory.setDoubles(at + ENABLED_LIGHT.ambient, light.ambient);
  memory.setDoubles(at + ENABLED_LIGHT.diffuse, light.diffuse);
  memory.setDoubles(at + ENABLED_LIGHT.specular, specular);
  const toUnit = 1 / (position[3] !== 0 ? position[3] : lengthOrOne(position));
  for (let axis = 0; axis < 3; axis++) memory.setDouble(at + ENABLED_LIGHT.place + 8 * axis, position[axis] * toUnit);
  memory.setDouble(at + ENABLED_LIGHT.attenuation, constantAttenuation);
  memory.setDouble(at + ENABLED_LIGHT.attenuation + 8, linearAttenuation);
  memory.setDouble(at + ENABLED_LIGHT.attenuation + 16, quadraticAttenuation);
  if (!isSpot) return;
  memory.setDoubles(at + ENABLED_LIGHT.spotDirection, light.spotDirection);
  memory.setDouble(at + ENABLED_LIGHT.spotScale, -1 / lengthOrOne(light.spotDirection));
  memory.setDouble(at + ENABLED_LIGHT.spotExponent, light.spotExponent);
  memory.setDouble(at + ENABLED_LIGHT.cosCutoff, cosDegrees(light.spotCutoff));
}

export function setLights(memory: RoutineMemory, lights: Light[], enabled: Switches, sceneAmbient: number[]): void {
  let at = ENABLED_LIGHTS.first;
  for (let i = 0; i < MAX_LIGHTS; i++) {
    if (!enabled.has(C.LIGHT0 + i)) continue;
    setLight(memory, at, lights[i]);
    at += ENABLED_LIGHT.BYTES;
  }
  memory.setInt(ENABLED_LIGHTS.end, at);
  memory.setDoubles(UNIFORM.sceneAmbient, sceneAmbient);
}

const offsetSwitchOf = (mode: number): number =>
  mode === C.FILL ? C.POLYGON_OFFSET_FILL : mode === C.LINE ? C.POLYGON_OFFSET_LINE : C.POLYGON_OFFSET_POINT;

export function setFaces(memory: RoutineMemory, state: PrimitiveState): void {
  const { enabled } = state;
  const { modes, cullFace, frontFace, offsetFactor, offsetUnits } = state.polygon;
  const culled = !enabled.has(C.CULL_FACE) ? 0 : cullFace === C.FRONT ? 1 : cullFace === C.BACK ? 2 : 3;
  const outlined = (modes[0] === C.FILL ? 0 : 1) | (modes[1] === C.FILL ? 0 : 2);
  memory.setInt(FACES_NOW.clockwiseSide, frontFace === C.CW ? 0 : 1);
  memory.setInt(FACES_NOW.culledSides, culled);
  memory.setInt(FACES_NOW.hasOutlines, outlined & ~culled || smoothsPolygons(state) ? 1 : 0);
  memory.setInt(FACES_NOW.needsCentres, isMultisampling(state) ? 0 : 1);
  for (let side = 0; side < 2; side++)
    memory.setDouble(OFFSET.applies + 8 * side, enabled.has(offsetSwitchOf(modes[side])) ? 1 : 0);
  memory.setDouble(OFFSET.factor, offsetFactor);
  memory.setDouble(OFFSET.bias, DEPTH_RESOLUTION * offsetUnits);
}
