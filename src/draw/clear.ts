// Clearing (OpenGL 2.1, section 4.2.3). A whole buffer is filled by copying. A scissored or masked clear is a rectangle
// that takes its turn in the batch.
import type { Batch } from '../binning/batch.js';
import { plainDrawFields } from '../binning/draw-state.js';
import { SRGB_ENCODE_AT, srgbTables } from '../layout/srgb.js';
import { COMPARE_ALWAYS, type DrawFields, STENCIL, toFixedColor } from '../layout/state-layout.js';
import { MAX_DEPTH, packRgba } from '../texture/pixel-transfer.js';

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

function colorWord({ color, encodesSrgb }: Fill): number {
  const encode = (i: number): number => srgbTables()[SRGB_ENCODE_AT + toFixedColor(color, i)] / 255;
  return packRgba(color.map((channel, i) => (encodesSrgb && i < 3 ? encode(i) : channel)));
}

/** Does the parts of a clear that set every word of a buffer alike, and returns what is left to do. */
export function fillWholeBuffers(batch: Batch, fill: Fill): Fill {
  const left = { ...fill };
  const stencil = fill.stencilMask === 0xff ? fill.stencil : fill.stencilMask === 0 ? batch.uniformStencil : undefined;
  if (fill.colorMask === -1) {
    batch.flush();
    batch.backend.fill('color', colorWord(fill));
    left.colorMask = 0;
  }
  if (fill.depth !== undefined && stencil !== undefined) {
    batch.flush();
    batch.backend.fill('depthStencil', (Math.round(fill.depth * MAX_DEPTH) << 8) | stencil);
    batch.uniformStencil = stencil;
    left.depth = undefined;
    left.stencilMask = 0;
  }
  return left;
}

/** The draw that does a clear as a rectangle; none if there is nothing to do. */
export function clearFields(
  { colorMask, encodesSrgb, depth, stencil, stencilMask }: Fill,
  samples: number,
): DrawFields | undefined {
  if (colorMask === 0 && depth === undefined && stencilMask === 0) return undefined;
  const draw = plainDrawFields(samples);
  draw.isClear = true;
  draw.colorMask = colorMask;
  draw.encodesSrgb = encodesSrgb;
  draw.writesDepth = depth !== undefined;
  draw.stencilReference = stencil;
  if (stencilMask) replaceStencil(draw, stencilMask);
  return draw;
}

/** A new frame is transparent black, at the far plane, with stencil 0. */
export const EMPTY_FRAME: Fill = {
  color: [0, 0, 0, 0],
  colorMask: -1,
  depth: 1,
  stencil: 0,
  stencilMask: 0xff,
  encodesSrgb: false,
};
