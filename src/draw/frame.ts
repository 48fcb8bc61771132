// The frame's size, and the parts of it that a call may touch.

import * as C from '../core/constants.js';
import { outOfMemory } from '../core/errors.js';
import type { FrameSize, PixelBox, Rectangle } from '../core/extents.js';
import { intersect } from '../core/extents.js';
import type { Context } from '../gl/context.js';
import { STALE } from '../gl/dispatch.js';
import { paddedSide } from '../layout/record-layout.js';
import { fillFrame } from './clear.js';

export const MAX_FRAME_SIDE = 8192;

/** Why a frame cannot have this size, if it cannot. */
export function frameSizeFault({ width, height }: FrameSize, maxPixels: number): string | undefined {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 0 && side <= MAX_FRAME_SIDE)) {
    return `the size is ${width}×${height}; each side must be a whole number from 0 to ${MAX_FRAME_SIDE}`;
  }
  if (paddedSide(width) * paddedSide(height) <= maxPixels) return undefined;
  return `the size is ${width}×${height}, and this device binds ${maxPixels} pixels at most`;
}

/** Catches up with a resized canvas. As with a canvas, the frame starts empty. */
export function followSurface(c: Context): void {
  const { frame, surface, state } = c;
  if (surface.width === frame.width && surface.height === frame.height) return;
  const size = { width: surface.width, height: surface.height };
  const fault = frameSizeFault(size, c.batch.backend.maxFramePixels);
  if (fault) throw outOfMemory(`the canvas is too large: ${fault}`);
  // A rectangle that covered the whole frame goes on covering it.
  for (const area of [state.viewport, state.scissor]) {
    if (area.x === 0 && area.y === 0 && area.width === frame.width && area.height === frame.height)
      Object.assign(area, size);
  }
  Object.assign(frame, size);
  resetFrame(c);
}

/** Gives the backend a frame of the context's size: transparent black, at the far plane, with stencil 0. */
export function resetFrame(c: Context): void {
  c.batch.resize(c.frame.width, c.frame.height);
  c.stale = STALE.ALL;
  fillFrame(c, wholeFrame(c), {
    color: [0, 0, 0, 0],
    colorMask: -1,
    depth: 1,
    stencil: 0,
    stencilMask: 0xff,
    encodesSrgb: false,
  });
}

export const wholeFrame = ({ frame }: Context): PixelBox => ({
  left: 0,
  bottom: 0,
  right: frame.width,
  top: frame.height,
});

export function scissorBox(c: Context): PixelBox {
  return c.state.enabled.has(C.SCISSOR_TEST) ? intersect(wholeFrame(c), c.state.scissor) : wholeFrame(c);
}

/** The part of a rectangle that can be read; GL leaves the rest undefined. */
export function readablePart(c: Context, area: Rectangle): Rectangle | undefined {
  followSurface(c);
  const { left, bottom, right, top } = intersect(wholeFrame(c), area);
  return right > left && top > bottom ? { x: left, y: bottom, width: right - left, height: top - bottom } : undefined;
}
