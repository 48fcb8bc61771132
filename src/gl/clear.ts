// A clear is a rectangle that takes its turn in the batch, so it needs no ordering of its own.
import type { Batch } from '../binning/batch.js';
import { type Box, DrawState, plainDrawFields } from '../binning/draw-state.js';
import { writeRectangle } from '../binning/rectangle.js';
import { COMPARE_ALWAYS, type DrawFields, STENCIL } from '../gpu/layout/state-layout.js';

export interface Fill {
  color: number[];
  colorMask: number;
  encodesSrgb: boolean;
  depth: number | undefined;
  stencil: number;
  stencilMask: number;
}

/** Makes a draw put its stencil reference into the bits of `writeMask`, whatever is there. */
export function replaceStencil(draw: DrawFields, writeMask: number): void {
  draw.testsStencil = true;
  draw.stencilFunc = COMPARE_ALWAYS;
  draw.onDepthPass = STENCIL.REPLACE;
  draw.stencilWriteMask = writeMask;
}

export function fillFrame(
  batch: Batch,
  box: Box,
  { color, colorMask, encodesSrgb, depth, stencil, stencilMask }: Fill,
): void {
  const draw = plainDrawFields();
  draw.colorMask = colorMask;
  draw.encodesSrgb = encodesSrgb;
  draw.writesDepth = depth !== undefined;
  draw.stencilReference = stencil;
  if (stencilMask) replaceStencil(draw, stencilMask);
  writeRectangle(batch, new DrawState(draw, [], box), box, { depth: depth ?? 0, color });
}
