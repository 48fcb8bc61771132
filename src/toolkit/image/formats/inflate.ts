// Decompresses a PNG's pixels with the runtime's own DecompressionStream.

import { damaged } from './reading.js';

const ZLIB_HEADER_LENGTH = 2;
const ZLIB_CHECKSUM_LENGTH = 4;
/** The most that deflate can shrink anything by. */
const MAX_DEFLATE_RATIO = 1032;
/** A runtime inflates all of a piece at once, so this bounds what a file can make it allocate. */
const PIECE_LENGTH = 0x10000;

/** The first `length` bytes of the zlib stream that `parts` hold between them. */
export async function inflate(parts: Uint8Array[], length: number): Promise<Uint8Array> {
  const tooShort = damaged('it holds too few pixels for its size');
  const input = new Uint8Array(parts.reduce((sum: number, part: Uint8Array): number => sum + part.length, 0));
  if (input.length * MAX_DEFLATE_RATIO < length) throw tooShort;
  let at = 0;
  for (const part of parts) {
    input.set(part, at);
    at += part.length;
  }
  // Some programs get zlib's checksum wrong, and the chunks have their own.
  const deflated = input.subarray(ZLIB_HEADER_LENGTH, -ZLIB_CHECKSUM_LENGTH);
  const { writable, readable } = new DecompressionStream('deflate-raw');
  // A fault that stops the writing stops the reading too, and is reported there.
  writeInPieces(writable.getWriter(), deflated).catch(() => {});
  const reader = readable.getReader();
  const output = new Uint8Array(length);
  for (let filled = 0; filled < length; ) {
    // Browsers' image decoders forgive what their streams do not, such as bytes after the end.
    const { value } = await reader.read().catch((): never => {
      throw damaged('its pixels do not decompress', true);
    });
    if (!value) throw tooShort;
    output.set(value.subarray(0, length - filled), filled);
    filled += value.length;
  }
  reader.cancel().catch(() => {});
  return output;
}

async function writeInPieces(writer: WritableStreamDefaultWriter, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; at += PIECE_LENGTH) await writer.write(bytes.subarray(at, at + PIECE_LENGTH));
  await writer.close();
}
