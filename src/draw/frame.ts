// The frame's size, and the parts of it that a call may touch.

import * as C from '../core/constants.js';
import type { FrameSize, PixelBox, Rectangle } from '../core/extents.js';
import { boxOf, intersect } from '../core/extents.js';
import { LARGEST_TILE, paddedSide } from '../layout/record-layout.js';
import { wordsPerPixel } from '../layout/sample-layout.js';
import type { ServerState } from '../state/server-state.js';

export const MAX_FRAME_SIDE = 8192;

/** Why a frame cannot have this size, if it cannot. */
export function frameSizeFault(
  { width, height }: FrameSize,
  maxPixels: number,
  samples: number = 1,
): string | undefined {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 0 && side <= MAX_FRAME_SIDE)) {
    return `the size is ${width}×${height}; each side must be a whole number from 0 to ${MAX_FRAME_SIDE}`;
  }
  const most = Math.floor(maxPixels / wordsPerPixel(samples));
  const pixels = paddedSide(width) * paddedSide(height);
  if (pixels <= most) return undefined;
  const fault = `the size is ${width}×${height}, and this device binds ${most} pixels at most`;
  if (samples === 1) return fault;
  const shrink = (side: number): number =>
    Math.floor((paddedSide(side) * Math.sqrt(most / pixels)) / LARGEST_TILE) * LARGEST_TILE;
  return `${fault} with ${samples} samples; ${shrink(width)}×${shrink(height)} would fit`;
}

export const isSameSize = (a: FrameSize, b: FrameSize): boolean => a.width === b.width && a.height === b.height;

/** A viewport or scissor box that covered the whole frame goes on covering it. */
export function stretchToCover(area: Rectangle, frame: FrameSize, size: FrameSize): void {
  if (area.x === 0 && area.y === 0 && area.width === frame.width && area.height === frame.height) {
    Object.assign(area, size);
  }
}

export function scissorBox({ enabled, scissor }: ServerState, frame: FrameSize): PixelBox {
  return enabled.has(C.SCISSOR_TEST) ? intersect(boxOf(frame), scissor) : boxOf(frame);
}

export function partInside(frame: FrameSize, area: Rectangle): Rectangle | undefined {
  const { left, bottom, right, top } = intersect(boxOf(frame), area);
  return right > left && top > bottom ? { x: left, y: bottom, width: right - left, height: top - bottom } : undefined;
}
