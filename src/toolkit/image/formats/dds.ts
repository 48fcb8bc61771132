// Decodes a level of a DirectDraw Surface.

import { type BlockDecoder, decodeBlocks, decodeChannel, decodeS3tc } from '../../../texture/s3tc.js';
import type { DecodedImage } from '../../../texture/source-pixels.js';
import { maskedColors, OPAQUE } from './colors.js';
import { type Dds, type DdsLevel, levelLength, type PackedFormat, readDds } from './dds-levels.js';
import { type Picture, viewOf } from './reading.js';

/** One channel is grey; two are red and green. */
const CHANNEL_DECODERS: Record<'BC4' | 'BC5', BlockDecoder> = {
  BC4(blocks, at, texels) {
    decodeChannel(blocks, at, texels.fill(0), 0);
    for (let texel = 0; texel < 16; texel++) texels[texel] = (texels[texel] * 0x10101) | OPAQUE;
  },
  BC5(blocks, at, texels) {
    decodeChannel(blocks, at, texels.fill(OPAQUE), 0);
    decodeChannel(blocks, at + 8, texels, 8);
  },
};

export function openDds(file: DataView): Picture {
  const decode = (pixels: Uint32Array): void => {
    const dds = readDds(file);
    decodeDdsLevel(dds, dds.levels[0], pixels);
  };
  const mipmaps = (): DecodedImage[] => {
    const dds = readDds(file);
    return dds.levels.slice(1).map((level) => {
      const { width, height } = level;
      const pixels = new Uint32Array(width * height);
      decodeDdsLevel(dds, level, pixels);
      return { width, height, data: new Uint8Array(pixels.buffer) };
    });
  };
  return { width: file.getUint32(16, true), height: file.getUint32(12, true), decode, mipmaps };
}

/** Fills `pixels` with RGBA words, top row first. */
export function decodeDdsLevel({ format, isPremultiplied }: Dds, level: DdsLevel, pixels: Uint32Array): void {
  const { width, height, data } = level;
  if (typeof format === 'object') decodePacked(format, data, pixels);
  else if (format === 'BC4' || format === 'BC5')
    decodeBlocks(CHANNEL_DECODERS[format], levelLength(format, 4, 4), data, width, height, pixels);
  else decodeS3tc(format, data, width, height, pixels);
  if (isPremultiplied) divideByAlpha(new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength));
}

function decodePacked({ texelBytes, masks, palette }: PackedFormat, data: Uint8Array, pixels: Uint32Array): void {
  const entries = palette && viewOf(palette);
  const colorAt = entries
    ? (at: number): number => entries.getInt32(4 * data[at], true)
    : maskedColors(viewOf(data), texelBytes, masks);
  for (let texel = 0; texel < pixels.length; texel++) pixels[texel] = colorAt(texel * texelBytes);
}

function divideByAlpha(bytes: Uint8ClampedArray): void {
  for (let at = 0; at < bytes.length; at++) {
    const alpha = bytes[at | 3];
    if (alpha > 0 && at % 4 < 3) bytes[at] = (bytes[at] * 255) / alpha;
  }
}
