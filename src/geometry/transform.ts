// Coordinate transformations (OpenGL 2.1, section 2.11).
import { mat4d } from 'wgpu-matrix';

/** A singular matrix has no inverse. GL leaves that open, and like Mesa this then takes the identity. */
export function invert(matrix: Float64Array, inverse: Float64Array): Float64Array {
  mat4d.inverse(matrix, inverse);
  let noughts = 0;
  for (let i = 0; i < 16; i++) noughts += 0 * inverse[i];
  // It is NaN if any element is not finite.
  return noughts === 0 ? inverse : mat4d.identity(inverse);
}

/** The matrices that vertices go through. */
export class Transforms {
  readonly modelview: Float64Array = mat4d.identity();
  readonly objectToClip: Float64Array = mat4d.identity();
  private readonly inverse: Float64Array = mat4d.identity();
  private hasInverse = true;

  set(modelview: Float64Array, projection: Float64Array): void {
    mat4d.copy(modelview, this.modelview);
    mat4d.multiply(projection, modelview, this.objectToClip);
    this.hasInverse = false;
  }

  get eyeToObject(): Float64Array {
    if (!this.hasInverse) invert(this.modelview, this.inverse);
    this.hasInverse = true;
    return this.inverse;
  }

  /** What RESCALE_NORMAL multiplies a normal by (section 2.11.3). */
  get normalScale(): number {
    const m = this.eyeToObject;
    return 1 / Math.sqrt(m[2] * m[2] + m[6] * m[6] + m[10] * m[10]);
  }
}
