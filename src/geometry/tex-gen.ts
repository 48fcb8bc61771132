// Generated texture coordinates (OpenGL 2.1, section 2.11.4).
import * as C from '../constants.js';
import type { TexGen } from './state.js';
import { EYE_NORMAL, EYE_STRIDE, planeDistances } from './transform.js';

function reflectionMap(
  axis: number,
  isSphere: boolean,
  eye: Float64Array,
  count: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  for (let from = 0, to = at; from < count * EYE_STRIDE; from += EYE_STRIDE, to += stride) {
    const nx = eye[from + EYE_NORMAL];
    const ny = eye[from + EYE_NORMAL + 1];
    const nz = eye[from + EYE_NORMAL + 2];
    const toUnit =
      1 / (Math.sqrt(eye[from] * eye[from] + eye[from + 1] * eye[from + 1] + eye[from + 2] * eye[from + 2]) || 1);
    const twice = 2 * (nx * eye[from] + ny * eye[from + 1] + nz * eye[from + 2]);
    const x = (eye[from] - twice * nx) * toUnit;
    const y = (eye[from + 1] - twice * ny) * toUnit;
    const z = (eye[from + 2] - twice * nz) * toUnit;
    const reflected = axis === 0 ? x : axis === 1 ? y : z;
    out[to] = isSphere ? reflected / (2 * Math.sqrt(x * x + y * y + (z + 1) * (z + 1)) || 1) + 0.5 : reflected;
  }
}

/** Writes one coordinate of `count` vertices. `object` holds their positions before the modelview, laid out like `eye`. */
export function generateCoordinate(
  { mode, objectPlane, eyePlane }: TexGen,
  axis: number,
  object: Float64Array,
  eye: Float64Array,
  count: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  if (mode === C.OBJECT_LINEAR) planeDistances(objectPlane, object, count, out, at, stride);
  else if (mode === C.EYE_LINEAR) planeDistances(eyePlane, eye, count, out, at, stride);
  else if (mode !== C.NORMAL_MAP) reflectionMap(axis, mode === C.SPHERE_MAP, eye, count, out, at, stride);
  else for (let i = 0; i < count; i++) out[at + i * stride] = eye[i * EYE_STRIDE + EYE_NORMAL + axis];
}
