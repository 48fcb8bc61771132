// Which texel of a zoomed pixel rectangle each pixel takes (OpenGL 2.1, section 3.6.4).
import { clamp } from '../core/portable-math.js';

/** Image positions have 17 fraction bits, which leaves 14 for the size. */
const IMAGE_ONE = 1 << 17;

export const MAX_IMAGE_SIDE = (1 << 14) - 1;

/** On one axis: the pixels whose centres the zoomed image covers, and the image position of pixel 0 with its step. */
export function placeAxis(start: number, zoom: number, size: number, frameSide: number): number[] {
  const [first, end] = [start, start + zoom * size]
    .sort((a, b) => a - b)
    .map((edge) => clamp(Math.ceil(edge - 0.5), 0, frameSide));
  const middle = (first + end) >> 1;
  const step = Math.round(IMAGE_ONE / zoom) | 0;
  // The step is rounded, and the extra puts a pixel centre that is exactly between two texels safely on one side.
  const atMiddle =
    Math.floor(((middle + 0.5 - start) / zoom) * IMAGE_ONE) + (step === IMAGE_ONE / zoom ? 0 : (end - first) >> 1);
  return [first, end, atMiddle - Math.imul(step, middle), step];
}
