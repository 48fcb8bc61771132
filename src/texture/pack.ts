// From words to client memory (OpenGL 2.1, section 4.3.2).

import * as C from '../core/constants.js';
import { holdsDepth } from './internal-format.js';
import { LUMINANCE_CHANNEL, type PixelLayout } from './pixel-format.js';
import { newRow, rowStart, writeRow } from './pixel-rows.js';
import {
  DEPTH_CHANNEL,
  leavesColorAlone,
  MAX_DEPTH,
  type PixelTransfer,
  transferChannel,
  transferIndex,
  transferStencil,
} from './pixel-transfer.js';

function componentOf(word: number, format: number, channel: number, transfer: PixelTransfer): number {
  if (format === C.STENCIL_INDEX) return transferStencil(transfer, word >>> 24);
  if (format === C.COLOR_INDEX) return transferIndex(transfer, word & 0xff);
  if (format === C.DEPTH_STENCIL && channel === 1) return (transferStencil(transfer, word >>> 24) & 0xff) / 255;
  if (holdsDepth(format)) return transferChannel(transfer, DEPTH_CHANNEL, (word & MAX_DEPTH) / MAX_DEPTH);
  if (channel !== LUMINANCE_CHANNEL) return transferChannel(transfer, channel, ((word >> (8 * channel)) & 0xff) / 255);
  const sum = [0, 1, 2].reduce((total, part) => total + componentOf(word, format, part, transfer), 0);
  return Math.min(sum, 1);
}

/** `words` is the whole image with no gaps: RGBA8, or 24-bit depths with stencil indices in the top byte. */
export function packPixels(words: Int32Array, memory: DataView, layout: PixelLayout, transfer: PixelTransfer): void {
  const { width, height, depth, format, channels } = layout;
  const isPlain = format === C.RGBA && layout.type === C.UNSIGNED_BYTE && leavesColorAlone(transfer);
  const bytes = new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength);
  const row = newRow(layout);
  for (let line = 0; line < height * depth; line++) {
    const [y, z] = [line % height, Math.floor(line / height)];
    if (isPlain) {
      bytes.set(new Uint8Array(words.buffer, words.byteOffset + 4 * line * width, 4 * width), rowStart(layout, y, z));
      continue;
    }
    for (let x = 0, at = 0; x < width; x++) {
      for (const channel of channels) row[at++] = componentOf(words[line * width + x], format, channel, transfer);
    }
    writeRow(memory, layout, y, z, row);
  }
}

/** `values` is RGBA with no gaps. Luminance is the sum of red, green and blue, up to `maxLuminance`. */
export function packColors(values: Float32Array, memory: DataView, layout: PixelLayout, maxLuminance: number): void {
  const row = newRow(layout);
  for (let y = 0, from = 0; y < layout.height; y++) {
    for (let at = 0; at < row.length; from += 4) {
      for (const channel of layout.channels) {
        row[at++] =
          channel === LUMINANCE_CHANNEL
            ? Math.min(values[from] + values[from + 1] + values[from + 2], maxLuminance)
            : values[from + channel];
      }
    }
    writeRow(memory, layout, y, 0, row);
  }
}
