// Reading pixels before the call returns (WebGL 1.0, section 5.14.12).
import { bytesOf } from '../../../core/argument-types.js';
import * as C from '../../../core/constants.js';
import { inRange, invalidOperation, invalidValue, memoryOf, oneOf } from '../../../core/errors.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { openForReading } from './completeness.js';
import { checkArray } from './formats.js';

const FORMATS = [C.ALPHA, C.RGB, C.RGBA];
const TYPES = [C.UNSIGNED_BYTE, C.UNSIGNED_SHORT_5_6_5, C.UNSIGNED_SHORT_4_4_4_4, C.UNSIGNED_SHORT_5_5_5_1];
const PIXEL_BYTES = 4;

/** Pixels outside the frame buffer are left as they were. */
function readPixels(
  w: Layer,
  x: number,
  y: number,
  width: number,
  height: number,
  format: number,
  type: number,
  pixels: ArrayBufferView | null,
): void {
  if (!pixels) throw invalidValue('pixels is null');
  inRange('width', width, 0);
  inRange('height', height, 0);
  oneOf('format', format, FORMATS);
  oneOf('type', type, TYPES);
  openForReading(w);
  if (format !== C.RGBA || type !== C.UNSIGNED_BYTE) throw invalidOperation('only RGBA and UNSIGNED_BYTE can be read');
  checkArray(pixels, type);
  if (width * height === 0) return;
  const alignment = w.gl.getParameter(C.PACK_ALIGNMENT) as number;
  const rowBytes = Math.ceil((width * PIXEL_BYTES) / alignment) * alignment;
  const bytes = bytesOf(memoryOf('pixels', pixels, (height - 1) * rowBytes + width * PIXEL_BYTES));
  const colors = w.core.readColors({ x, y, width, height });
  if (!colors) return;
  for (let row = 0; row < colors.height; row++) {
    const line = new Uint8Array(colors.words.buffer, row * colors.stride * PIXEL_BYTES, colors.width * PIXEL_BYTES);
    bytes.set(line, (colors.y - y + row) * rowBytes + (colors.x - x) * PIXEL_BYTES);
  }
}

export const readCalls: Calls = { readPixels: call('int*4 enum*2 view?', readPixels) };
