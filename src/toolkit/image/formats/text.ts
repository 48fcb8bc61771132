// Editors and shells on Windows save text with a byte-order mark, and some as UTF-16.

import { bytesAt, viewOf } from './reading.js';

/** The file as UTF-8 with no byte-order mark. One that has no mark is left as it is. */
export function withoutByteOrderMark(file: DataView): DataView {
  const bytes = bytesAt(file, 0, file.byteLength);
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xefbb) return viewOf(bytes.subarray(3));
  if (mark !== 0xfffe && mark !== 0xfeff) return file;
  return viewOf(new TextEncoder().encode(new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(bytes)));
}

/** At most `length` bytes from the start, one character to a byte. */
export function startOf(file: DataView, length: number): string {
  return String.fromCharCode(...bytesAt(file, 0, Math.min(length, file.byteLength)));
}
