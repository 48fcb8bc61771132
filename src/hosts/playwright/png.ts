/// <reference types="node" preserve="true" />
import { constants, crc32, deflateSync } from 'node:zlib';

/** A frame as a canvas shows it. */
export interface CanvasPixels {
  width: number;
  height: number;
  /** RGBA, top row first. */
  pixels: Buffer;
}

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const BIT_DEPTH = 8;
const COLOR_TYPE_RGBA = 6;
const FILTER_SUB = 1;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([word(body.length - type.length), body, word(crc32(body))]);
}

/** Each byte less the one a pixel to its left, which turns flat colour into runs of zeros. */
function filteredRows({ width, height, pixels }: CanvasPixels): Buffer {
  const rowBytes = 4 * width;
  const rows = Buffer.alloc(height * (rowBytes + 1));
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_SUB;
    for (let i = 0; i < rowBytes; i++, from++) rows[to++] = pixels[from] - (i < 4 ? 0 : pixels[from - 4]);
  }
  return rows;
}

/** A PNG with no time, gamma or colour profile in it, so that it depends on the pixels alone. */
export function encodePng(image: CanvasPixels): Buffer {
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', word(image.width), word(image.height), Buffer.of(BIT_DEPTH, COLOR_TYPE_RGBA, 0, 0, 0)),
    // Run-length matching uses no hash table, whose hash a build of zlib may choose by processor.
    chunk('IDAT', deflateSync(filteredRows(image), { strategy: constants.Z_RLE })),
    chunk('IEND'),
  ]);
}
