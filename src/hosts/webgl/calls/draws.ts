// Drawing and clearing (WebGL 1.0, section 5.14.11), with the checks that WebGL adds to a draw.
import * as C from '../../../core/constants.js';
import { inRange, invalidOperation, invalidValue, nameOf, oneOf } from '../../../core/errors.js';
import { lowestBitOf, series } from '../../../core/series.js';
import { type Calls, call } from '../call.js';
import { ALL_BUFFERS } from '../drawing-buffer.js';
import type { Layer } from '../layer.js';
import { openFramebuffer } from './completeness.js';
import { requireNoFeedback, switchUnsampled } from './sampling.js';

const MODES = series(C.POINTS, 7);
const SHORT_INDICES = [C.UNSIGNED_BYTE, C.UNSIGNED_SHORT];
const ALL_INDICES = [...SHORT_INDICES, C.UNSIGNED_INT];

const STENCIL_PAIRS = [
  [C.STENCIL_REF, C.STENCIL_BACK_REF],
  [C.STENCIL_VALUE_MASK, C.STENCIL_BACK_VALUE_MASK],
  [C.STENCIL_WRITEMASK, C.STENCIL_BACK_WRITEMASK],
];

/** Section 6.11. */
function requireEqualStencilFaces({ gl }: Layer): void {
  if (!gl.isEnabled(C.STENCIL_TEST) || !gl.getParameter(C.STENCIL_BITS)) return;
  for (const [front, back] of STENCIL_PAIRS) {
    if (((gl.getParameter(front) as number) ^ (gl.getParameter(back) as number)) & 0xff) {
      throw invalidOperation(`${nameOf(front)} and ${nameOf(back)} must be equal`);
    }
  }
}

function openTarget(w: Layer): void {
  if (!w.framebuffer) w.buffer.openForDrawing();
  else {
    w.buffer.schedule();
    openFramebuffer(w, w.framebuffer);
  }
}

function prepare(w: Layer, mode: number, count: number, instances: number): void {
  oneOf('mode', mode, MODES);
  inRange('count', count, 0);
  inRange('primcount', instances, 0);
  if (!w.program) throw invalidOperation('no program is in use; call useProgram first');
  if (!w.program.isLinked) throw invalidOperation('the last link of the program in use failed');
  const unbuffered = w.arrays.enabled & ~w.arrays.buffered;
  if (unbuffered) {
    throw invalidOperation(`attribute ${lowestBitOf(unbuffered)} is enabled as an array, and has no buffer`);
  }
  if (w.program.attributes && !(w.program.attributes & ~w.arrays.instanced)) {
    throw invalidOperation("at least one of the program's attributes must have divisor 0");
  }
  if (w.hasSeparateStencil) requireEqualStencilFaces(w);
  openTarget(w);
  if (w.framebuffer) requireNoFeedback(w, w.program, w.framebuffer);
}

function drawArrays(w: Layer, mode: number, first: number, count: number, instances: number = 1): void {
  inRange('first', first, 0);
  prepare(w, mode, count, instances);
  switchUnsampled(w, false);
  w.gl.drawArraysInstanced(mode, first, count, instances);
  switchUnsampled(w, true);
}

function drawElements(
  w: Layer,
  mode: number,
  count: number,
  type: number,
  offset: number,
  instances: number = 1,
): void {
  oneOf('type', type, w.has('OES_element_index_uint') ? ALL_INDICES : SHORT_INDICES);
  inRange('offset', offset, 0);
  prepare(w, mode, count, instances);
  const bytes = 1 << ALL_INDICES.indexOf(type);
  if (offset % bytes) throw invalidOperation(`offset is ${offset}; it must be a multiple of ${bytes}`);
  if (!w.arrays.elements) throw invalidOperation('no buffer is bound to ELEMENT_ARRAY_BUFFER; call bindBuffer first');
  switchUnsampled(w, false);
  w.gl.drawElementsInstanced(mode, count, type, offset, instances);
  switchUnsampled(w, true);
}

export const drawCalls: Calls = {
  drawArrays: call('enum int*2', drawArrays),
  drawElements: call('enum int enum long', drawElements),
  clear: call('uint', (w, mask: number) => {
    if (mask & ~ALL_BUFFERS) {
      throw invalidValue(
        `mask is ${mask}; it must be made of COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT and STENCIL_BUFFER_BIT`,
      );
    }
    if (!w.framebuffer) w.buffer.noteClear(mask);
    openTarget(w);
    w.gl.clear(mask);
  }),
};

export const instancedCalls: Calls = {
  drawArraysInstancedANGLE: call('enum int*3', drawArrays),
  drawElementsInstancedANGLE: call('enum int enum long int', drawElements),
};
