// Decodes S3TC blocks (EXT_texture_compression_s3tc). The extension leaves rounding open; this rounds as Mesa does.

/** `DXT1_RGB` has opaque black where `DXT1` has transparent black. */
export type S3tcFormat = 'DXT1_RGB' | 'DXT1' | 'DXT3' | 'DXT5';

/** Writes the 16 texels of the block that starts at byte `at`, row by row. */
export type BlockDecoder = (blocks: DataView, at: number, texels: Uint32Array) => void;

const OPAQUE = 0xff000000;

/** The values that one block's codes choose from. */
const choices = new Uint32Array(8);

/** The bytes that an image takes. */
export function s3tcByteLength(format: S3tcFormat, width: number, height: number): number {
  return Math.ceil(width / 4) * Math.ceil(height / 4) * (format.startsWith('DXT1') ? 8 : 16);
}

/**
 * One word to a texel, red in its low byte, with the rows in the order of the blocks. The sides need not be multiples
 * of 4. `blocks` must hold `s3tcByteLength` bytes.
 */
export function decodeS3tc(
  format: S3tcFormat,
  blocks: ArrayBufferView,
  width: number,
  height: number,
  image: Uint32Array = new Uint32Array(width * height),
): Uint32Array {
  decodeBlocks(BLOCK_DECODERS[format], s3tcByteLength(format, 4, 4), blocks, width, height, image);
  return image;
}

export const BLOCK_DECODERS: Record<S3tcFormat, BlockDecoder> = {
  DXT1_RGB: (blocks, at, texels) => decodeColors(blocks, at, texels, OPAQUE),
  DXT1: (blocks, at, texels) => decodeColors(blocks, at, texels, 0),
  DXT3(blocks, at, texels) {
    decodeColors(blocks, at + 8, texels);
    for (let texel = 0; texel < 16; texel++) {
      const alpha = (blocks.getUint8(at + (texel >> 1)) >> (4 * (texel & 1))) & 15;
      texels[texel] = (texels[texel] & ~OPAQUE) | ((alpha * 17) << 24);
    }
  },
  DXT5(blocks, at, texels) {
    decodeColors(blocks, at + 8, texels);
    decodeChannel(blocks, at, texels, 24);
  },
};

/** Fills `image` from blocks of 4×4 texels, dropping what overhangs its edges. */
export function decodeBlocks(
  decodeBlock: BlockDecoder,
  blockBytes: number,
  blocks: ArrayBufferView,
  width: number,
  height: number,
  image: Uint32Array,
): void {
  const view = new DataView(blocks.buffer, blocks.byteOffset, blocks.byteLength);
  const texels = new Uint32Array(16);
  for (let top = 0, at = 0; top < height; top += 4) {
    const rows = Math.min(height - top, 4);
    for (let left = 0; left < width; left += 4, at += blockBytes) {
      const columns = Math.min(width - left, 4);
      decodeBlock(view, at, texels);
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < columns; x++) image[(top + y) * width + left + x] = texels[4 * y + x];
      }
    }
  }
}

/** Two end colours and 2-bit codes. Only DXT1 has a `black`, which ends in rising order select. */
function decodeColors(blocks: DataView, at: number, texels: Uint32Array, black?: number): void {
  const packedFirst = blocks.getUint16(at, true);
  const packedLast = blocks.getUint16(at + 2, true);
  const first = widen565(packedFirst);
  const last = widen565(packedLast);
  const hasBlack = black !== undefined && packedFirst <= packedLast;
  choices[0] = first | OPAQUE;
  choices[1] = last | OPAQUE;
  choices[2] = mix(first, last, hasBlack ? 1 : 2);
  choices[3] = hasBlack ? black : mix(last, first, 2);
  const codes = blocks.getInt32(at + 4, true);
  for (let texel = 0; texel < 16; texel++) texels[texel] = choices[(codes >> (2 * texel)) & 3];
}

/** Each channel's high bits repeat below it. */
function widen565(color: number): number {
  const red = ((color >> 11) * 33) >> 2;
  const green = (((color >> 5) & 63) * 65) >> 4;
  const blue = ((color & 31) * 33) >> 2;
  return red | (green << 8) | (blue << 16);
}

/** `parts` of `near` to one of `far`, rounded down. */
function mix(near: number, far: number, parts: number): number {
  let color = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    color |= ((((near >> shift) & 255) * parts + ((far >> shift) & 255)) / (parts + 1)) << shift;
  }
  return color;
}

/** Two end values and 3-bit codes, as in DXT5's alpha. Replaces the byte of each texel that starts at bit `shift`. */
export function decodeChannel(blocks: DataView, at: number, texels: Uint32Array, shift: number): void {
  const first = blocks.getUint8(at);
  const last = blocks.getUint8(at + 1);
  const steps = first > last ? 7 : 5;
  choices[0] = first;
  choices[1] = last;
  choices[6] = 0;
  choices[7] = 255;
  for (let step = 1; step < steps; step++) choices[step + 1] = (first * (steps - step) + last * step) / steps;
  for (let half = 0; half < 2; half++) {
    let codes = blocks.getInt32(at + 1 + 3 * half, true) >> 8;
    for (let texel = 8 * half; texel < 8 * half + 8; texel++, codes >>= 3) {
      texels[texel] = (texels[texel] & ~(255 << shift)) | (choices[codes & 7] << shift);
    }
  }
}
