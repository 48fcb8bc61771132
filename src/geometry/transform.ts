// Coordinate transformations (OpenGL 2.1, section 2.11).
import { mat4d } from 'wgpu-matrix';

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

  /** A singular modelview has none. GL leaves that open, and like Mesa this then takes the identity. */
  get eyeToObject(): Float64Array {
    if (!this.hasInverse) {
      mat4d.inverse(this.modelview, this.inverse);
      let noughts = 0;
      for (let i = 0; i < 16; i++) noughts += 0 * this.inverse[i];
      // It is NaN if any element is not finite.
      if (noughts !== 0) mat4d.identity(this.inverse);
      this.hasInverse = true;
    }
    return this.inverse;
  }
}
