// Images of an S3TC format. The kernels read them decoded, and the CPU keeps their blocks to be read back.
import type { Size3 } from '../core/extents.js';
import { NO_TRANSFER } from '../texture/pixel-transfer.js';
import { decodeS3tc, type S3tcFormat, s3tcByteLength } from '../texture/s3tc.js';
import { encodeS3tc } from '../texture/s3tc-encoding.js';
import type { TextureImage } from '../texture/texture-image.js';
import { rgbaImage } from '../texture/unpack.js';
import type { TextureStore } from './texture-store.js';

/** Replaces a region that starts on a block. */
export function writeBlocks(
  store: TextureStore,
  image: TextureImage,
  corner: Size3,
  [width, height]: readonly number[],
  blocks: Uint8Array,
): void {
  const s3tc = image.format.s3tc as S3tcFormat;
  const bytesOf = (columns: number, rows: number): number => s3tcByteLength(s3tc, columns, rows);
  store.write(image, corner, rgbaImage(decodeS3tc(s3tc, blocks, width, height), width, height), NO_TRANSFER);
  image.blocks ??= new Uint8Array(bytesOf(image.size[0], image.size[1]));
  for (let row = 0; row < height; row += 4) {
    image.blocks.set(
      blocks.subarray(bytesOf(width, row), bytesOf(width, row + 4)),
      bytesOf(image.size[0], corner[1] + row) + bytesOf(corner[0], 4),
    );
  }
}

/** If the image's format is compressed, replaces a region that the CPU has just written by what its blocks hold. */
export function compress(
  store: TextureStore,
  image: TextureImage,
  corner: Size3 = [0, 0, 0],
  sides: readonly number[] = image.size,
): void {
  const { s3tc } = image.format;
  if (!s3tc) return;
  const region = image.texels.subarray(image.indexOf(...corner));
  writeBlocks(store, image, corner, sides, encodeS3tc(s3tc, region, image.size[0], sides[0], sides[1]));
}
