// The accumulation buffer (OpenGL 2.1, section 4.2.4). Only the window has one, and it is made on first use.

import * as C from '../../core/constants.js';
import { invalidOperation, oneOf } from '../../core/errors.js';
import { clamp } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { colorMaskOf } from '../../draw/fragment-fields.js';
import { scissorBox } from '../../draw/frame.js';
import { RenderImage } from '../../texture/render-image.js';
import type { Context } from '../context.js';
import { requireRgba } from './color-index.js';

const ACCUM_ONE = 0x7fff;
/** A factor's product with a channel, and what is added to round it, fit 32 bits. */
const MAX_FACTOR = 1 << 15;
const MAX_SHIFT = 30;
const NOTHING = [0, 0, 0, 0];

/** `scale` is from the units of what is read to those of what is written, and `added` is in the buffer's own range. */
function run(c: Context, color: RenderImage, operation: number, scale: number, added: number[]): void {
  const { targets } = c.drawer;
  let shift = 0;
  while (shift < MAX_SHIFT && Math.abs(scale) * (2 << shift) <= MAX_FACTOR) shift++;
  const factor = Math.round(clamp(scale * (1 << shift), -MAX_FACTOR, MAX_FACTOR));
  const constant = added.map((value) => Math.round(clamp(value, -2, 2) * ACCUM_ONE));
  targets.accumulation ??= [0, 1].map(() => new RenderImage(color.width, color.height, color.format));
  c.batch.flush();
  c.batch.backend.accumulate([color, ...targets.accumulation], scissorBox(c.state, color), [
    ...constant,
    operation - C.ACCUM,
    factor,
    shift,
    colorMaskOf(c.state),
  ]);
}

export function clearAccumulation(c: Context): void {
  const { targets } = c.drawer;
  const { clearValue } = c.state.accumulation;
  if (!c.state.framebuffers.draw.name && !c.state.palette && (targets.accumulation || clearValue.some(Boolean)))
    run(c, targets.windowImage(C.BACK_LEFT), C.MULT, 0, clearValue);
}

export const accumulationCalls = {
  /** What `clear(ACCUM_BUFFER_BIT)` writes, from −1 to 1. */
  clearAccum(c: Context, red: number, green: number, blue: number, alpha: number): void {
    c.state.accumulation.clearValue = [red, green, blue, alpha].map((value) => clamp(+value || 0, -1, 1));
  },
  /**
   * LOAD or ACCUM puts the frame × `value` into the accumulation buffer, or adds it. MULT and ADD change the buffer by
   * `value`. RETURN draws the buffer × `value`. All obey the scissor.
   */
  accum(c: Context, op: number, value: number): void {
    const { drawer, state } = c;
    oneOf('op', op, series(C.ACCUM, 5));
    requireRgba(state, 'accumulation buffer');
    if (state.framebuffers.draw.name || state.framebuffers.read.name)
      throw invalidOperation('only the window has an accumulation buffer; bind frame buffer 0');
    drawer.openTarget();
    const back = drawer.targets.windowImage(C.BACK_LEFT);
    const amount = +value || 0;
    if (op === C.ADD) run(c, back, C.MULT, 1, [amount, amount, amount, amount]);
    else if (op === C.MULT) run(c, back, op, amount, NOTHING);
    else if (op === C.RETURN) {
      for (const color of drawer.targets.current?.colors ?? []) run(c, color, op, (amount * 255) / ACCUM_ONE, NOTHING);
    } else {
      const [color] = drawer.targets.openForReading().colors;
      if (!color) throw invalidOperation('readBuffer is NONE');
      run(c, color, op, (amount * ACCUM_ONE) / 255, NOTHING);
    }
  },
};
