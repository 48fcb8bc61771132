// Choosing the colour buffers to draw into and to read (OpenGL 2.1, sections 4.2.1 and 4.3.2).

import type { Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidOperation, nameOf, oneOf, sizeOf, vectorOf } from '../../core/errors.js';
import { series } from '../../core/series.js';
import { FACES } from '../../state/capabilities.js';
import type { Framebuffer } from '../../state/framebuffer.js';
import { COLOR_ATTACHMENTS, MAX_COLOR_ATTACHMENTS } from '../../state/framebuffer.js';
import type { Context } from '../context.js';

const SINGLE_BUFFERS = [C.NONE, C.FRONT_LEFT, C.BACK_LEFT, ...COLOR_ATTACHMENTS];
const BUFFERS = [...SINGLE_BUFFERS, ...FACES, C.LEFT];
// biome-ignore format: a list
const ABSENT_BUFFERS = [
  C.FRONT_RIGHT, C.BACK_RIGHT, C.RIGHT, ...series(C.AUX0, 4), ...series(C.COLOR_ATTACHMENT0, 16).slice(MAX_COLOR_ATTACHMENTS),
];

function checkBuffer(framebuffer: Framebuffer, argument: string, buffer: number, allowed: number[]): number {
  if (!ABSENT_BUFFERS.includes(buffer) && framebuffer.accepts(oneOf(argument, buffer, allowed))) return buffer;
  const present = framebuffer.name
    ? `a frame buffer object has COLOR_ATTACHMENT0 to ${MAX_COLOR_ATTACHMENTS - 1}`
    : 'the window has no attachments, and no right or auxiliary buffers';
  throw invalidOperation(`${argument} is ${nameOf(buffer)}, and ${present}`);
}

export const colorBufferCalls = {
  /** The window has FRONT and BACK, which differ only with `doubleBuffer`; an object has COLOR_ATTACHMENT0 to 3. NONE draws no colour. */
  drawBuffer({ state }: Context, mode: number): void {
    state.color.drawBuffers = [checkBuffer(state.framebuffers.draw, 'mode', mode, BUFFERS)];
  },
  /** Draws into up to four buffers at once. Each gets the fragment's colour, and blends it with its own. */
  drawBuffers({ state }: Context, n: number, bufs: Vector): void {
    const buffers = vectorOf('bufs', bufs, sizeOf('n', n, MAX_COLOR_ATTACHMENTS));
    for (const [i, buffer] of buffers.entries()) {
      checkBuffer(state.framebuffers.draw, `bufs[${i}]`, buffer, SINGLE_BUFFERS);
      if (buffer && buffers.indexOf(buffer) < i) throw invalidOperation(`bufs has ${nameOf(buffer)} twice`);
    }
    state.color.drawBuffers = buffers;
  },
  /** Where `readPixels`, `copyPixels`, `copyTexImage` and `blitFramebuffer` take colours from. */
  readBuffer({ state }: Context, mode: number): void {
    state.pixel.readBuffer = checkBuffer(state.framebuffers.read, 'mode', mode, BUFFERS);
  },
};
