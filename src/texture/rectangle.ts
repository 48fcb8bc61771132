// Rectangle textures (ARB_texture_rectangle) have coordinates in texels. The kernels sample them as 2D textures, so the
// CPU divides those by the size.
import { mat4d } from 'wgpu-matrix';
import * as C from '../core/constants.js';
import type { Texture } from './texture.js';

/** In texels, and below what filters resolve. It keeps a whole coordinate from rounding into the texel before. */
const NUDGE = 1 / 1024;

/** The matrix from a rectangle's coordinates to the kernels'. Undefined for any other texture. */
export function rectangleMatrix(texture: Texture | undefined): Float64Array | undefined {
  const size = texture?.target === C.TEXTURE_RECTANGLE ? texture.faces[0][0]?.size : undefined;
  return size && mat4d.translate(mat4d.scaling([1 / size[0], 1 / size[1], 1]), [NUDGE, NUDGE, 0]);
}

/** Applies that matrix, in place, to the (s, t, r, q) that starts at `at`. */
export function scaleCoordinates(matrix: Float64Array | undefined, values: Float64Array | number[], at: number): void {
  for (let axis = 0; matrix && axis < 2; axis++)
    values[at + axis] = values[at + axis] * matrix[5 * axis] + values[at + 3] * matrix[12 + axis];
}
