// What a fragment shader reads from a record, in the section that VARYINGS describes.
import type { Interpolation } from './function-layout.js';

/** One scalar of a varying, which may be built in: `gl_TexCoord` with offset 5 is t of the second set. */
export interface ShaderInput {
  name: string;
  offset: number;
}

/** One of the section's values: up to four scalars that are interpolated alike. */
export interface InputValue {
  interpolation: Interpolation;
  inputs: ShaderInput[];
}
