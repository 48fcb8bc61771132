// Per-fragment operations and whole-frame operations (OpenGL 2.1, sections 4.1 and 4.2).

import type { Bool } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, nameOf, oneOf, sizeOf } from '../../core/errors.js';
import { clamp01 } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import {
  BLEND_EQUATIONS,
  BLEND_FACTORS,
  colorMaskOf,
  encodesSrgb,
  STENCIL_OPERATIONS,
} from '../../draw/fragment-fields.js';
import { scissorBox } from '../../draw/frame.js';
import { asColor } from '../../layout/color-index.js';
import { COMPARISONS, FACES } from '../../state/capabilities.js';
import { type StencilFace, TARGET } from '../../state/frame-buffer-state.js';
import type { Context } from '../context.js';
import { clearAccumulation } from './accumulation.js';

const SOURCE_FACTORS = [...BLEND_FACTORS.keys()];
const DESTINATION_FACTORS = SOURCE_FACTORS.filter((factor) => factor !== C.SRC_ALPHA_SATURATE);
const EQUATIONS = [...BLEND_EQUATIONS.keys()];
const OPERATIONS = [...STENCIL_OPERATIONS.keys()];
const CLEAR_BITS = C.COLOR_BUFFER_BIT | C.DEPTH_BUFFER_BIT | C.STENCIL_BUFFER_BIT | C.ACCUM_BUFFER_BIT;

/** In place, since programs make these calls between any two draws. */
function setFour<T>(kept: T[], first: T, second: T, third: T, fourth: T): void {
  kept[0] = first;
  kept[1] = second;
  kept[2] = third;
  kept[3] = fourth;
}

function blendFuncSeparate(c: Context, srcRGB: number, dstRGB: number, srcAlpha: number, dstAlpha: number): void {
  oneOf('a source factor', srcRGB, SOURCE_FACTORS);
  oneOf('a destination factor', dstRGB, DESTINATION_FACTORS);
  oneOf('a source factor', srcAlpha, SOURCE_FACTORS);
  oneOf('a destination factor', dstAlpha, DESTINATION_FACTORS);
  setFour(c.state.color.blendFactors, srcRGB, dstRGB, srcAlpha, dstAlpha);
}

function blendEquationSeparate(c: Context, modeRGB: number, modeAlpha: number): void {
  c.state.color.blendEquations = [modeRGB, modeAlpha].map((mode) => oneOf('mode', mode, EQUATIONS));
}

function setStencil({ state: { stencil } }: Context, face: number, values: Partial<StencilFace>): void {
  if (oneOf('face', face, FACES) !== C.FRONT_AND_BACK) {
    const { func, reference, readMask, writeMask, operations } = stencil;
    stencil.back ??= { func, reference, readMask, writeMask, operations };
  }
  if (face !== C.BACK) Object.assign(stencil, values);
  if (face !== C.FRONT && stencil.back) Object.assign(stencil.back, values);
}

const stencilFuncSeparate = (c: Context, face: number, func: number, ref: number, mask: number): void =>
  setStencil(c, face, { func: oneOf('func', func, COMPARISONS), reference: ref | 0, readMask: mask >>> 0 });

const stencilOpSeparate = (c: Context, face: number, fail: number, zfail: number, zpass: number): void =>
  setStencil(c, face, { operations: [fail, zfail, zpass].map((name) => oneOf('an operation', name, OPERATIONS)) });

const stencilMaskSeparate = (c: Context, face: number, mask: number): void =>
  setStencil(c, face, { writeMask: mask >>> 0 });

export const fragmentCalls = {
  /** The box that SCISSOR_TEST keeps, in pixels from the lower left corner. */
  scissor(c: Context, x: number, y: number, width: number, height: number): void {
    const box = { x: x | 0, y: y | 0, width: sizeOf('width', width), height: sizeOf('height', height) };
    c.drawer.followSurface();
    c.state.scissor = box;
  },
  /** The share of a pixel's samples that SAMPLE_COVERAGE keeps, or with `invert` drops. */
  sampleCoverage(c: Context, value: number, invert: Bool): void {
    c.state.multisample = { coverage: clamp01(value), invertsCoverage: Boolean(invert) };
  },
  /** ALPHA_TEST keeps a fragment when `alpha func ref` holds. `ref` is from 0 to 1. */
  alphaFunc(c: Context, func: number, ref: number): void {
    c.state.color.alphaFunc = oneOf('func', func, COMPARISONS);
    c.state.color.alphaReference = clamp01(ref);
  },
  /** STENCIL_TEST keeps a fragment when `(ref & mask) func (stencil & mask)` holds. */
  stencilFunc: (c: Context, func: number, ref: number, mask: number): void =>
    stencilFuncSeparate(c, C.FRONT_AND_BACK, func, ref, mask),
  /** What becomes of the stencil value when its test fails, when the depth test fails, and when both pass. */
  stencilOp: (c: Context, fail: number, zfail: number, zpass: number): void =>
    stencilOpSeparate(c, C.FRONT_AND_BACK, fail, zfail, zpass),
  /** The stencil bits that drawing and `clear` may change. */
  stencilMask: (c: Context, mask: number): void => stencilMaskSeparate(c, C.FRONT_AND_BACK, mask),
  /** For polygons that face FRONT, BACK or both. Points, lines, pixels and `clear` count as front faces. */
  stencilFuncSeparate,
  stencilOpSeparate,
  stencilMaskSeparate,
  /** DEPTH_TEST keeps a fragment when `its depth func the stored depth` holds. LESS at first. */
  depthFunc(c: Context, func: number): void {
    c.state.depth.func = oneOf('func', func, COMPARISONS);
  },
  /** Whether drawing and `clear` may write depth. Drawing also needs DEPTH_TEST. */
  depthMask(c: Context, flag: Bool): void {
    c.state.depth.writes = Boolean(flag);
  },
  /** With BLEND on, the result is the fragment × `sfactor` + the frame × `dfactor`. */
  blendFunc: (c: Context, sfactor: number, dfactor: number): void =>
    blendFuncSeparate(c, sfactor, dfactor, sfactor, dfactor),
  blendFuncSeparate,
  /** FUNC_ADD, FUNC_SUBTRACT or FUNC_REVERSE_SUBTRACT; or MIN or MAX, which ignore the factors. */
  blendEquation: (c: Context, mode: number): void => blendEquationSeparate(c, mode, mode),
  blendEquationSeparate,
  /** The colour of the CONSTANT_COLOR and CONSTANT_ALPHA factors. */
  blendColor(c: Context, red: number, green: number, blue: number, alpha: number): void {
    c.state.color.blendColor = [red, green, blue, alpha].map(clamp01);
  },
  /** Takes the place of blending while COLOR_LOGIC_OP is enabled. */
  logicOp(c: Context, opcode: number): void {
    c.state.color.logicOp = oneOf('opcode', opcode, series(C.CLEAR, 16));
  },
  /** The channels that drawing and `clear` may change. */
  colorMask(c: Context, red: Bool, green: Bool, blue: Bool, alpha: Bool): void {
    setFour(c.state.color.mask, Boolean(red), Boolean(green), Boolean(blue), Boolean(alpha));
  },
};

export const clearCalls = {
  clearColor(c: Context, red: number, green: number, blue: number, alpha: number): void {
    c.state.color.clearValue = [red, green, blue, alpha].map(clamp01);
  },
  clearDepth(c: Context, depth: number): void {
    c.state.depth.clearValue = clamp01(depth);
  },
  clearStencil(c: Context, s: number): void {
    c.state.stencil.clearValue = s | 0;
  },
  /** Obeys the scissor and the write masks. */
  clear(c: Context, mask: number): void {
    if (typeof mask !== 'number' || mask & ~CLEAR_BITS) {
      throw invalidValue(
        `mask is ${nameOf(mask)}; it must be made of COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT and ACCUM_BUFFER_BIT`,
      );
    }
    c.drawer.openTarget();
    if (mask & C.ACCUM_BUFFER_BIT) clearAccumulation(c);
    const { color, depth, stencil, target } = c.state;
    c.drawer.clear(scissorBox(c.state, c.drawer.frame), {
      color: c.state.palette ? asColor(color.clearIndex) : color.clearValue,
      colorMask: mask & C.COLOR_BUFFER_BIT ? colorMaskOf(c.state) : 0,
      encodesSrgb: encodesSrgb(c.state),
      depth: mask & C.DEPTH_BUFFER_BIT && target & TARGET.DEPTH && depth.writes ? depth.clearValue : undefined,
      stencil: stencil.clearValue & 0xff,
      stencilMask: mask & C.STENCIL_BUFFER_BIT && target & TARGET.STENCIL ? stencil.writeMask & 0xff : 0,
    });
  },
};
