// Coordinate transformations (OpenGL 2.1, section 2.11).
import { mat4d } from 'wgpu-matrix';
import { fetch, type Stream } from './mesh.js';

/** A vertex in eye space takes this many doubles: its position, then its normal. */
export const EYE_STRIDE = 8;
export const EYE_NORMAL = 4;

/** The matrices that vertices go through. */
export class Transforms {
  readonly modelview: Float64Array = mat4d.identity();
  readonly objectToClip: Float64Array = mat4d.identity();
  private readonly inverse: Float64Array = mat4d.identity();
  private hasInverse = true;

  set(modelview: Float64Array, projection: Float64Array): void {
    this.modelview.set(modelview);
    mat4d.multiply(projection, modelview, this.objectToClip);
    this.hasInverse = false;
  }

  /** A singular modelview has none. GL leaves that open, and like Mesa this then takes the identity. */
  get eyeToObject(): Float64Array {
    if (!this.hasInverse) {
      mat4d.inverse(this.modelview, this.inverse);
      if (!this.inverse.every(Number.isFinite)) mat4d.identity(this.inverse);
      this.hasInverse = true;
    }
    return this.inverse;
  }
}

/** Multiplies `count` vectors by a matrix, in place. */
export function transformAll(
  m: Float64Array,
  vectors: Float64Array,
  first: number,
  stride: number,
  count: number,
): void {
  for (let at = first, end = first + count * stride; at < end; at += stride) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    const w = vectors[at + 3];
    vectors[at] = m[0] * x + m[4] * y + m[8] * z + m[12] * w;
    vectors[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13] * w;
    vectors[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14] * w;
    vectors[at + 3] = m[3] * x + m[7] * y + m[11] * z + m[15] * w;
  }
}

/** Writes the dot product of a plane with each of `count` vectors. */
export function planeDistances(
  plane: readonly number[],
  vectors: Float64Array,
  count: number,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  const [a, b, c, d] = plane;
  for (let i = 0, from = 0, to = at; i < count; i++, from += EYE_STRIDE, to += stride) {
    out[to] = a * vectors[from] + b * vectors[from + 1] + c * vectors[from + 2] + d * vectors[from + 3];
  }
}

/** Section 2.11.3: a normal is a row vector, and goes through the inverse of the modelview. */
export function transformNormals(
  stream: Stream,
  first: number,
  count: number,
  inverse: Float64Array,
  rescales: boolean,
  normalizes: boolean,
  eye: Float64Array,
): void {
  fetch(stream, first, count, eye, EYE_NORMAL, EYE_STRIDE);
  const m = inverse;
  const rescale = rescales ? 1 / Math.sqrt(m[2] * m[2] + m[6] * m[6] + m[10] * m[10]) : 1;
  for (let at = EYE_NORMAL; at < count * EYE_STRIDE; at += EYE_STRIDE) {
    const x = eye[at] * m[0] + eye[at + 1] * m[1] + eye[at + 2] * m[2];
    const y = eye[at] * m[4] + eye[at + 1] * m[5] + eye[at + 2] * m[6];
    const z = eye[at] * m[8] + eye[at + 1] * m[9] + eye[at + 2] * m[10];
    const scale = normalizes ? 1 / (Math.sqrt(x * x + y * y + z * z) || 1) : rescale;
    eye[at] = x * scale;
    eye[at + 1] = y * scale;
    eye[at + 2] = z * scale;
  }
}
