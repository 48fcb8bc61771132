// Which texel of a zoomed pixel rectangle each pixel takes (OpenGL 2.1, section 3.6.4).
import type { FrameSize, Size3 } from '../core/extents.js';
import { clamp } from '../core/portable-math.js';
import type { FlatRectangle } from './rectangle.js';

/** Image positions have 17 fraction bits, which leaves 14 for the size. */
const IMAGE_ONE = 1 << 17;

export const MAX_IMAGE_SIDE = (1 << 14) - 1;

/** Pixels from `first` up to `end` on one axis, with the image position of pixel 0 and its step. */
interface Stretch {
  first: number;
  end: number;
  origin: number;
  step: number;
}

/** Doubles may put a pixel centre that is exactly between two texels just short of the upper one, which has it. */
const TIE = 1e-9;

/**
 * The pixels whose centres the zoomed image covers. The step is rounded, so its positions drift; a stretch ends where
 * they would name the wrong texel.
 */
function placeAxis(start: number, zoom: number, size: number, frameSide: number): Stretch[] {
  const [first, end] = [start, start + zoom * size]
    .sort((a, b) => a - b)
    .map((edge) => clamp(Math.ceil(edge - 0.5), 0, frameSide));
  const step = Math.round(clamp(1 / zoom, -MAX_IMAGE_SIDE, MAX_IMAGE_SIDE) * IMAGE_ONE) | 0;
  const stretches: Stretch[] = [];
  // The origins that are right for every pixel of the last stretch, from `low` up to `high`.
  let [low, high] = [0, 0];
  for (let pixel = first; pixel < end; pixel++) {
    const texel = clamp(Math.floor((pixel + 0.5 - start) / zoom + TIE), 0, size - 1);
    const least = texel * IMAGE_ONE - step * pixel;
    [low, high] = [Math.max(low, least), Math.min(high, least + IMAGE_ONE)];
    if (low >= high) {
      [low, high] = [least, least + IMAGE_ONE];
      stretches.push({ first: pixel, end, origin: 0, step });
    }
    Object.assign(stretches[stretches.length - 1], { end: pixel + 1, origin: low });
  }
  return stretches;
}

/** The rectangles that show an image with its corner at `start`. One is enough unless the frame is wide and the zoom odd. */
export function placeImage(start: number[], zoom: number[], [width, height]: Size3, frame: FrameSize): FlatRectangle[] {
  const columns = placeAxis(start[0], zoom[0], width, frame.width);
  return placeAxis(start[1], zoom[1], height, frame.height).flatMap((y) =>
    columns.map((x) => ({
      left: x.first,
      right: x.end,
      bottom: y.first,
      top: y.end,
      image: [width, height, x.origin, y.origin, x.step, y.step],
    })),
  );
}
