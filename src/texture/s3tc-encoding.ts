// Makes S3TC blocks. A block's ends are two of its texels that lie far apart, and each texel takes the nearest of the
// values that the decoder makes of those.
import { BLOCK_DECODERS, type S3tcFormat, s3tcByteLength } from './s3tc.js';

/** Codes that count up from 0, so that decoding a block lists what its codes can choose. */
const COLOR_CODES = 0b11_10_01_00;
const ALPHA_CODES = 0o76543210;
const HOLE = 3;

const texels = new Uint32Array(16);
const palette = new Uint32Array(16);

function colorDistance(a: number, b: number): number {
  let sum = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const difference = ((a >> shift) & 255) - ((b >> shift) & 255);
    sum += difference * difference;
  }
  return sum;
}

const alphaDistance = (a: number, b: number): number => Math.abs((a >>> 24) - (b >>> 24));

function nearestCode(texel: number, count: number, distance: typeof colorDistance): number {
  let best = 0;
  for (let code = 1; code < count; code++)
    if (distance(texel, palette[code]) < distance(texel, palette[best])) best = code;
  return best;
}

const farthest = (among: Uint32Array, from: number, distance: typeof colorDistance): number =>
  among.reduce((best, texel) => (distance(texel, from) > distance(best, from) ? texel : best), from);

function narrow565(texel: number): number {
  const channel = (shift: number, steps: number): number => Math.round((((texel >> shift) & 255) * steps) / 255);
  return (channel(0, 31) << 11) | (channel(8, 63) << 5) | channel(16, 31);
}

function encodeBlock(format: S3tcFormat, blocks: DataView, at: number, colorsAt: number): void {
  const isHole = (texel: number): boolean => format === 'DXT1' && texel >>> 24 < 128;
  const solid = texels.some(isHole) ? texels.filter((texel) => !isHole(texel)) : texels;
  const first = farthest(solid, solid[0] ?? 0, colorDistance);
  const [a, b] = [narrow565(first), narrow565(farthest(solid, first, colorDistance))];
  // Ends in rising order make a code for holes.
  const [start, end] = a < b === solid.length < 16 ? [a, b] : [b, a];
  blocks.setInt32(colorsAt, start | (end << 16), true);
  blocks.setUint8(colorsAt + 4, COLOR_CODES);
  if (format === 'DXT5') {
    blocks.setUint8(at, farthest(texels, 0, alphaDistance) >>> 24);
    blocks.setUint8(at + 1, farthest(texels, -1, alphaDistance) >>> 24);
    blocks.setInt32(at + 2, ALPHA_CODES, true);
  }
  BLOCK_DECODERS[format](blocks, at, palette);

  /** Writes a code of `bits` bits for each texel, from byte `to` on. */
  const writeCodes = (to: number, bits: number, codeOf: (texel: number) => number): void => {
    for (let i = 0, waiting = 0, count = 0; i < 16; i++) {
      waiting |= codeOf(texels[i]) << count;
      count += bits;
      if (count < 8) continue;
      blocks.setUint8(to++, waiting);
      waiting >>= 8;
      count -= 8;
    }
  };
  writeCodes(colorsAt + 4, 2, (texel) =>
    isHole(texel) ? HOLE : nearestCode(texel, start > end ? 4 : 3, colorDistance),
  );
  if (format === 'DXT3') writeCodes(at, 4, (texel) => Math.round((texel >>> 24) / 17));
  if (format === 'DXT5') writeCodes(at + 2, 3, (texel) => nearestCode(texel, 8, alphaDistance));
}

/** `image` has a word to a texel, and rows that are `stride` apart. */
export function encodeS3tc(
  format: S3tcFormat,
  image: Int32Array,
  stride: number,
  width: number,
  height: number,
): Uint8Array {
  const blocks = new DataView(new ArrayBuffer(s3tcByteLength(format, width, height)));
  const blockBytes = s3tcByteLength(format, 4, 4);
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += blockBytes) {
      for (let i = 0; i < 16; i++)
        texels[i] = image[Math.min(top + (i >> 2), height - 1) * stride + Math.min(left + (i & 3), width - 1)];
      encodeBlock(format, blocks, at, at + blockBytes - 8);
    }
  }
  return new Uint8Array(blocks.buffer);
}
