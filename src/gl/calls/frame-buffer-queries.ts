// The state variables and extensions of chapter 4.
import * as C from '../../core/constants.js';
import { clamp } from '../../core/portable-math.js';
import type { Entry } from './query-entry.js';
import { itemsOf } from './query-entry.js';

// biome-ignore format: a table
export const FRAME_BUFFER_VARIABLES: Entry[] = [
  [C.ALPHA_TEST_FUNC, ({ color }) => color.alphaFunc],
  [C.STENCIL_FUNC, ({ stencil }) => stencil.func],
  [C.STENCIL_REF, ({ stencil }) => clamp(stencil.reference, 0, 0xff)],
  [C.STENCIL_VALUE_MASK, ({ stencil }) => stencil.readMask],
  [C.STENCIL_WRITEMASK, ({ stencil }) => stencil.writeMask],
  [C.STENCIL_CLEAR_VALUE, ({ stencil }) => stencil.clearValue],
  ...itemsOf([C.STENCIL_FAIL, C.STENCIL_PASS_DEPTH_FAIL, C.STENCIL_PASS_DEPTH_PASS], ({ stencil }) => stencil.operations),
  [C.DEPTH_FUNC, ({ depth }) => depth.func],
  [C.DEPTH_WRITEMASK, ({ depth }) => depth.writes],
  ...itemsOf([C.BLEND_SRC, C.BLEND_DST], ({ color }) => color.blendFactors),
  ...itemsOf([C.BLEND_SRC_RGB, C.BLEND_DST_RGB, C.BLEND_SRC_ALPHA, C.BLEND_DST_ALPHA], ({ color }) => color.blendFactors),
  ...itemsOf([C.BLEND_EQUATION_RGB, C.BLEND_EQUATION_ALPHA], ({ color }) => color.blendEquations),
  [C.LOGIC_OP_MODE, ({ color }) => color.logicOp],
  [C.COLOR_WRITEMASK, ({ color }) => color.mask],
  [C.DRAW_BUFFER, ({ color }) => color.drawBuffer],
  [C.READ_BUFFER, ({ pixel }) => pixel.readBuffer],
];

/** As integers, these span the whole range of an int. */
export const FRAME_BUFFER_FRACTIONS: Entry[] = [[C.ACCUM_CLEAR_VALUE, ({ accumulation }) => accumulation.clearValue]];

export const FRAME_BUFFER_EXTENSIONS: string[] = ['GL_EXT_stencil_wrap'];
