// The chunks of a PNG file (section 5 of the specification).

import { bytesAt, damaged, printable, tagAt, unsupported } from './reading.js';

const SIGNATURE_LENGTH = 8;
/** Length, name and checksum. */
const CHUNK_OVERHEAD = 12;

export interface PngChunks {
  IHDR?: Uint8Array;
  PLTE?: Uint8Array;
  tRNS?: Uint8Array;
  eXIf?: Uint8Array;
  /** The still picture, compressed. Of an animation that does not start with that, the first frame, as in browsers. */
  pixelData: Uint8Array[];
}

/** The chunks that decide the pixels. An optional one is dropped if its checksum is wrong or it is out of place. */
export function readChunks(file: DataView): PngChunks {
  if (tagAt(file, 4) !== '\r\n\x1a\n') throw damaged('its signature has changed, as when a file is copied as text');
  const chunks: PngChunks = { pixelData: [] };
  const firstFrame: Uint8Array[] = [];
  let isAnimated = false;
  let frames = 0;
  for (let at = SIGNATURE_LENGTH; ; ) {
    const length = file.getUint32(at);
    const name = tagAt(file, at + 4);
    const checksum = file.getInt32(at + 8 + length);
    if (name === 'IEND') return firstFrame.length > 0 ? { ...chunks, pixelData: firstFrame } : chunks;
    const checked = bytesAt(file, at + 4, 4 + length);
    const data = checked.subarray(4);
    at += CHUNK_OVERHEAD + length;
    const isLate = chunks.pixelData.length > 0;
    // A capital marks a chunk without which the pixels cannot be understood.
    const isCritical = /^[A-Z]/.test(name);
    if (crc32(checked) !== checksum) {
      if (isCritical) throw damaged(`the checksum of its ${printable(name)} chunk is wrong`);
    } else if (name === 'IDAT') {
      chunks.pixelData.push(data);
    } else if (name === 'fcTL') {
      // A frame that covers only part of the picture leaves the still one in use.
      isAnimated &&= [0, 1, 2, 3, 4, 5, 6, 7].every((byte: number): boolean => data[4 + byte] === chunks.IHDR?.[byte]);
      frames++;
    } else if (name === 'fdAT') {
      if (isAnimated && frames === 1) firstFrame.push(data.subarray(4));
    } else if (!isLate) {
      if (name === 'IHDR' || name === 'PLTE' || name === 'tRNS' || name === 'eXIf') chunks[name] ??= data;
      else if (name === 'acTL') isAnimated = true;
      else if (isCritical) throw unsupported(`a ${printable(name)} chunk`);
    }
  }
}

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  crcTable ??= new Int32Array(256).map((_, byte: number): number => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  const table = crcTable;
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}
