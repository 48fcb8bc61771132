// Generated texture coordinates (OpenGL 2.1, section 2.11.4).
import * as C from '../core/constants.js';
import type { TexGen } from './state.js';
import { EYE_NORMAL, EYE_STRIDE, planeDistances } from './transform.js';

/** Writes the coordinates that have a bit in `axes`; those also in `sphereAxes` are a sphere map's. */
function reflectionMap(
  axes: number,
  sphereAxes: number,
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
    const sphereScale = sphereAxes ? 2 * Math.sqrt(x * x + y * y + (z + 1) * (z + 1)) || 1 : 1;
    if (axes & 1) out[to] = sphereAxes & 1 ? x / sphereScale + 0.5 : x;
    if (axes & 2) out[to + 1] = sphereAxes & 2 ? y / sphereScale + 0.5 : y;
    // GL has no sphere map for r.
    if (axes & 4) out[to + 2] = z;
  }
}

/**
 * Writes those of (s, t, r, q) that have a generator, for `count` vertices. `object` holds their positions before the
 * modelview, laid out like `eye`.
 */
export function generateCoordinates(
  generators: readonly (TexGen | undefined)[],
  object: Float64Array,
  eye: Float64Array,
  count: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  let reflectedAxes = 0;
  let sphereAxes = 0;
  for (let axis = 0; axis < 4; axis++) {
    const generator = generators[axis];
    if (!generator) continue;
    const { mode, objectPlane, eyePlane } = generator;
    if (mode === C.OBJECT_LINEAR) planeDistances(objectPlane, object, count, out, at + axis, stride);
    else if (mode === C.EYE_LINEAR) planeDistances(eyePlane, eye, count, out, at + axis, stride);
    else if (mode === C.NORMAL_MAP) {
      for (let i = 0; i < count; i++) out[at + axis + i * stride] = eye[i * EYE_STRIDE + EYE_NORMAL + axis];
    } else {
      reflectedAxes |= 1 << axis;
      if (mode === C.SPHERE_MAP) sphereAxes |= 1 << axis;
    }
  }
  if (reflectedAxes) reflectionMap(reflectedAxes, sphereAxes, eye, count, out, at, stride);
}
