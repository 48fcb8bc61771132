// sRGB's transfer function (OpenGL 2.1, section 3.8.15) as tables, which the CPU and the kernels share.
import { pow } from '../core/portable-math.js';
import { COLOR_ONE } from './state-layout.js';

/** The tables' first 256 words decode a byte to 0..0xff00. From here on they encode 0..COLOR_ONE to a byte. */
export const SRGB_ENCODE_AT = 256;

const toLinear = (encoded: number): number =>
  encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);

let tables: Int32Array<ArrayBuffer> | undefined;

export function srgbTables(): Int32Array<ArrayBuffer> {
  if (tables) return tables;
  tables = new Int32Array(SRGB_ENCODE_AT + COLOR_ONE + 1);
  const firstOf = (byte: number): number => SRGB_ENCODE_AT + Math.ceil(toLinear((byte - 0.5) / 255) * COLOR_ONE);
  for (let byte = 1; byte < 256; byte++) {
    tables[byte] = Math.round(toLinear(byte / 255) * 0xff00);
    tables.fill(byte, firstOf(byte), firstOf(byte + 1));
  }
  return tables;
}
