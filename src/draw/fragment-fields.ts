// From GL's per-fragment state (OpenGL 2.1, section 4.1) to the fields that the kernels read.

import { plainDrawFields } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import { clamp } from '../core/portable-math.js';
import { isMultisampling } from '../geometry/state.js';
import { asColor, MAX_INDEX } from '../layout/color-index.js';
import {
  type DrawFields,
  EQUATION,
  FACTOR,
  FOG,
  packColorPair,
  STENCIL,
  toFixedColor,
} from '../layout/state-layout.js';
import { type StencilFace, TARGET } from '../state/frame-buffer-state.js';
import type { ServerState } from '../state/server-state.js';
import { toByte } from '../texture/pixel-transfer.js';

/** GL numbers each "one minus" factor just after its factor, as FACTOR does. */
const withComplement = (name: number, factor: number): [number, number][] => [
  [name, factor],
  [name + 1, factor | FACTOR.COMPLEMENT],
];

export const BLEND_FACTORS: ReadonlyMap<number, number> = new Map([
  ...withComplement(C.ZERO, FACTOR.ZERO),
  ...withComplement(C.SRC_COLOR, FACTOR.SOURCE_COLOR),
  ...withComplement(C.SRC_ALPHA, FACTOR.SOURCE_ALPHA),
  ...withComplement(C.DST_COLOR, FACTOR.DESTINATION_COLOR),
  ...withComplement(C.DST_ALPHA, FACTOR.DESTINATION_ALPHA),
  ...withComplement(C.CONSTANT_COLOR, FACTOR.CONSTANT_COLOR),
  ...withComplement(C.CONSTANT_ALPHA, FACTOR.CONSTANT_ALPHA),
  [C.SRC_ALPHA_SATURATE, FACTOR.SATURATE],
]);

export const BLEND_EQUATIONS: ReadonlyMap<number, number> = new Map([
  [C.FUNC_ADD, EQUATION.ADD],
  [C.FUNC_SUBTRACT, EQUATION.SUBTRACT],
  [C.FUNC_REVERSE_SUBTRACT, EQUATION.REVERSE_SUBTRACT],
  [C.MIN, EQUATION.MIN],
  [C.MAX, EQUATION.MAX],
]);

export const STENCIL_OPERATIONS: ReadonlyMap<number, number> = new Map([
  [C.KEEP, STENCIL.KEEP],
  [C.ZERO, STENCIL.ZERO],
  [C.REPLACE, STENCIL.REPLACE],
  [C.INCR, STENCIL.INCREMENT],
  [C.DECR, STENCIL.DECREMENT],
  [C.INVERT, STENCIL.INVERT],
  [C.INCR_WRAP, STENCIL.INCREMENT_WRAP],
  [C.DECR_WRAP, STENCIL.DECREMENT_WRAP],
]);

export const FOG_MODES: ReadonlyMap<number, number> = new Map([
  [C.LINEAR, FOG.LINEAR],
  [C.EXP, FOG.EXP],
  [C.EXP2, FOG.EXP2],
]);

/** For a constant that its call has checked already. */
const code = (table: ReadonlyMap<number, number>, name: number): number => table.get(name) as number;

/** The bits of a pixel that may change. */
export function colorMaskOf({ color, target, palette }: ServerState): number {
  if (!(target & TARGET.COLOR)) return 0;
  // The other bytes mean nothing there, and a whole word is the fastest to write.
  if (palette) return color.indexMask & MAX_INDEX ? color.indexMask | ~MAX_INDEX : 0;
  return color.mask.reduce((bits, isOn, channel) => (isOn ? bits | (0xff << (8 * channel)) : bits), 0);
}

export const encodesSrgb = ({ enabled, target, palette }: ServerState): boolean =>
  enabled.has(C.FRAMEBUFFER_SRGB) && !palette && (target & TARGET.SRGB) !== 0;

export function setStencil(draw: DrawFields, stencil: StencilFace): void {
  draw.testsStencil = true;
  draw.stencilFunc = stencil.func & 7;
  draw.stencilReference = clamp(stencil.reference, 0, 0xff);
  draw.stencilReadMask = stencil.readMask & 0xff;
  draw.stencilWriteMask = stencil.writeMask & 0xff;
  [draw.onStencilFail, draw.onDepthFail, draw.onDepthPass] = stencil.operations.map((name) =>
    code(STENCIL_OPERATIONS, name),
  );
}

function setBlend(draw: DrawFields, { color: { blendFactors, blendEquations, blendColor } }: ServerState): void {
  const replaces = blendFactors.every((factor, i) => factor === (i & 1 ? C.ZERO : C.ONE));
  if (replaces && blendEquations.every((equation) => equation === C.FUNC_ADD)) return;
  draw.blends = true;
  draw.sourceRgbFactor = code(BLEND_FACTORS, blendFactors[0]);
  draw.destinationRgbFactor = code(BLEND_FACTORS, blendFactors[1]);
  draw.sourceAlphaFactor = code(BLEND_FACTORS, blendFactors[2]);
  draw.destinationAlphaFactor = code(BLEND_FACTORS, blendFactors[3]);
  draw.rgbEquation = code(BLEND_EQUATIONS, blendEquations[0]);
  draw.alphaEquation = code(BLEND_EQUATIONS, blendEquations[1]);
  draw.blendRedGreen = packColorPair(blendColor, 0);
  draw.blendBlueAlpha = packColorPair(blendColor, 2);
}

/** Section 4.1.3. A coverage value keeps a pixel's first samples, as an alpha does. */
function setSampleOperations(draw: DrawFields, { enabled, samples, multisample }: ServerState): void {
  draw.alphaToCoverage = enabled.has(C.SAMPLE_ALPHA_TO_COVERAGE);
  draw.alphaToOne = enabled.has(C.SAMPLE_ALPHA_TO_ONE);
  if (!enabled.has(C.SAMPLE_COVERAGE)) return;
  const first = (1 << Math.round(multisample.coverage * samples)) - 1;
  draw.droppedSamples = multisample.invertsCoverage ? first : (1 << samples) - 1 - first;
}

/** The fields that are the same for every kind of primitive. */
export function fragmentFields(state: ServerState): DrawFields {
  const { enabled, color, depth, fog, target } = state;
  const draw = plainDrawFields(state.samples);
  const isIndexed = state.palette !== undefined;
  draw.isIndexed = isIndexed;
  if (enabled.has(C.FOG)) {
    const fogColor = isIndexed ? asColor(clamp(fog.index, 0, MAX_INDEX)) : fog.color;
    draw.fog = code(FOG_MODES, fog.mode);
    draw.fogRedGreen = packColorPair(fogColor, 0);
    draw.fogBlue = toFixedColor(fogColor, 2);
  }
  if (isMultisampling(state)) setSampleOperations(draw, state);
  if (enabled.has(C.ALPHA_TEST) && !isIndexed) {
    draw.alphaFunc = color.alphaFunc & 7;
    draw.alphaReference = toByte(color.alphaReference);
  }
  // A test always passes where there is no buffer for it.
  if (enabled.has(C.STENCIL_TEST) && target & TARGET.STENCIL) setStencil(draw, state.stencil);
  if (enabled.has(C.DEPTH_TEST) && target & TARGET.DEPTH) {
    draw.depthFunc = depth.func & 7;
    draw.writesDepth = depth.writes;
  }
  if (enabled.has(isIndexed ? C.INDEX_LOGIC_OP : C.COLOR_LOGIC_OP)) draw.logicTable = color.logicOp & 15;
  else if (enabled.has(C.BLEND) && !isIndexed) setBlend(draw, state);
  draw.queryCounter = state.queries.counter;
  draw.colorMask = colorMaskOf(state);
  draw.encodesSrgb = encodesSrgb(state);
  return draw;
}
