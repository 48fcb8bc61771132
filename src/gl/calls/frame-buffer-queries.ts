// The state variables and extensions of chapter 4.

import * as C from '../../core/constants.js';
import { clamp } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { MAX_FRAME_SIDE } from '../../draw/frame.js';
import { INDEX_BITS } from '../../layout/color-index.js';
import { MAX_SAMPLES } from '../../layout/sample-layout.js';
import type { StencilFace } from '../../state/frame-buffer-state.js';
import { MAX_COLOR_ATTACHMENTS } from '../../state/framebuffer.js';
import type { ServerState } from '../../state/server-state.js';
import { componentBits } from '../../texture/render-image.js';
import type { Context } from '../context.js';
import type { Entry } from './query-entry.js';
import { itemsOf } from './query-entry.js';

function caughtUp(c: Context): ServerState['framebuffers'] {
  c.drawer.targets.catchUp();
  return c.state.framebuffers;
}

const drawBuffer = (c: Context, i: number): number => caughtUp(c).draw.drawBuffers[i] ?? C.NONE;

/** Of the draw frame buffer: red, green, blue, alpha, depth or stencil. */
function bitsOf(c: Context, component: number): number {
  const { draw } = caughtUp(c);
  const color = draw.name ? drawBuffer(c, 0) : C.BACK_LEFT;
  const point = [C.DEPTH_ATTACHMENT, C.STENCIL_ATTACHMENT][component - 4] ?? color;
  return componentBits(c.drawer.targets.imagesOf(draw).get(point)?.format)[component];
}

/** GL counts a frame of one sample as having none. */
function samplesOf({ drawer, state }: Context): number {
  const samples = drawer.targets.samplesOf(state.framebuffers.draw);
  return samples > 1 ? samples : 0;
}

const stencilEntries = (faceOf: (state: ServerState) => StencilFace, names: number[]): Entry[] =>
  itemsOf(names, (state) => {
    const { func, operations, reference, readMask, writeMask } = faceOf(state);
    return [func, ...operations, clamp(reference, 0, 0xff), readMask, writeMask];
  });

// biome-ignore format: a table
export const FRAME_BUFFER_VARIABLES: Entry[] = [
  [C.ALPHA_TEST_FUNC, ({ color }) => color.alphaFunc],
  ...stencilEntries(({ stencil }) => stencil, [C.STENCIL_FUNC, C.STENCIL_FAIL, C.STENCIL_PASS_DEPTH_FAIL,
    C.STENCIL_PASS_DEPTH_PASS, C.STENCIL_REF, C.STENCIL_VALUE_MASK, C.STENCIL_WRITEMASK]),
  ...stencilEntries(({ stencil }) => stencil.back ?? stencil, [...series(C.STENCIL_BACK_FUNC, 4), ...series(C.STENCIL_BACK_REF, 3)]),
  [C.STENCIL_CLEAR_VALUE, ({ stencil }) => stencil.clearValue],
  [C.DEPTH_FUNC, ({ depth }) => depth.func],
  [C.DEPTH_WRITEMASK, ({ depth }) => depth.writes],
  ...itemsOf([C.BLEND_SRC, C.BLEND_DST], ({ color }) => color.blendFactors),
  ...itemsOf([C.BLEND_SRC_RGB, C.BLEND_DST_RGB, C.BLEND_SRC_ALPHA, C.BLEND_DST_ALPHA], ({ color }) => color.blendFactors),
  ...itemsOf([C.BLEND_EQUATION_RGB, C.BLEND_EQUATION_ALPHA], ({ color }) => color.blendEquations),
  [C.LOGIC_OP_MODE, ({ color }) => color.logicOp],
  [C.COLOR_WRITEMASK, ({ color }) => color.mask],
  [C.DRAW_BUFFER, (_, c) => drawBuffer(c, 0)],
  ...series(0, MAX_COLOR_ATTACHMENTS).map((i): Entry => [C.DRAW_BUFFER0 + i, (_, c) => drawBuffer(c, i)]),
  [C.READ_BUFFER, (_, c) => caughtUp(c).read.readBuffer],
  ...series(0, 6).map((i): Entry => [C.RED_BITS + i, ({ palette }, c) => (palette && i < 4 ? 0 : bitsOf(c, i))]),
  ...series(C.ACCUM_RED_BITS, 4).map((name): Entry => [name, ({ framebuffers, palette }) => (framebuffers.draw.name || palette ? 0 : 16)]),
  [C.RGBA_MODE, ({ palette }) => !palette],
  [C.INDEX_MODE, ({ palette }) => palette !== undefined],
  [C.INDEX_BITS, ({ palette }) => (palette ? INDEX_BITS : 0)],
  [C.INDEX_WRITEMASK, ({ color }) => color.indexMask],
  [C.INDEX_CLEAR_VALUE, ({ color }) => color.clearIndex],
  [C.DRAW_FRAMEBUFFER_BINDING, ({ framebuffers }) => framebuffers.draw.name],
  [C.READ_FRAMEBUFFER_BINDING, ({ framebuffers }) => framebuffers.read.name],
  [C.RENDERBUFFER_BINDING, ({ framebuffers }) => framebuffers.renderbuffer?.name ?? 0],
  [C.SAMPLE_BUFFERS, (_, c) => +(samplesOf(c) > 0)],
  [C.SAMPLES, (_, c) => samplesOf(c)],
  [C.MAX_SAMPLES, () => MAX_SAMPLES],
  [C.MAX_COLOR_ATTACHMENTS, () => MAX_COLOR_ATTACHMENTS],
  [C.MAX_DRAW_BUFFERS, () => MAX_COLOR_ATTACHMENTS],
  [C.MAX_RENDERBUFFER_SIZE, () => MAX_FRAME_SIDE],
];

/** As integers, these span the whole range of an int. */
export const FRAME_BUFFER_FRACTIONS: Entry[] = [[C.ACCUM_CLEAR_VALUE, ({ accumulation }) => accumulation.clearValue]];
