// Compressed images (OpenGL 2.1, section 3.8.3), in the formats of EXT_texture_compression_s3tc and EXT_texture_sRGB.

import { bytesOf, isNull, type MemoryOrArray, type OptionalMemory } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, invalidOperation, invalidValue, memoryOf, nameOf, oneOf } from '../../core/errors.js';
import { asMemory, copyBack } from '../../core/plain-arrays.js';
import { scalarType } from '../../core/scalar-types.js';
import { writeBlocks } from '../../draw/compressed-images.js';
import type { TexturingState } from '../../state/server-state.js';
import { internalFormat, S3TC_FORMATS } from '../../texture/internal-format.js';
import { type S3tcFormat, s3tcByteLength } from '../../texture/s3tc.js';
import { encodeS3tc } from '../../texture/s3tc-encoding.js';
import { compressedSize, type TextureImage } from '../../texture/texture-image.js';
import { boundTexture, checkLevel, imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { afterChange, checkSides, defineImage, regionOf } from './texture-levels.js';

const BYTE = scalarType(C.UNSIGNED_BYTE);

function checkSize(argument: string, format: number, sides: number[], imageSize: number): void {
  const [width, height] = checkSides(sides);
  const needed = s3tcByteLength(
    internalFormat(oneOf(argument, format, S3TC_FORMATS)).s3tc as S3tcFormat,
    width,
    height,
  );
  if (imageSize !== needed)
    throw invalidValue(`imageSize is ${imageSize}, and ${width}×${height} of ${nameOf(format)} takes ${needed}`);
}

const blocksOf = (imageSize: number, data: OptionalMemory): Uint8Array =>
  bytesOf(memoryOf('data', asMemory(data, BYTE), imageSize));

function refuseDimensions(): void {
  throw invalidEnum('the S3TC formats are for 2D images, and there are no others');
}

export const compressedImageCalls = {
  /** Defines a level from blocks of DXT1, DXT3 or DXT5. The first row of blocks is at t = 0. */
  compressedTexImage2D(
    c: Context,
    target: number,
    level: number,
    internalformat: number,
    width: number,
    height: number,
    border: number,
    imageSize: number,
    data: OptionalMemory,
  ): void {
    checkSize('internalformat', internalformat, [width, height], imageSize);
    defineImage(c, target, level, internalformat, [width, height], border, () => (image) => {
      if (!isNull(data)) writeBlocks(c.textureStore, image, [0, 0, 0], image.size, blocksOf(imageSize, data));
    });
  },
  /** Replaces whole blocks of a level. */
  compressedTexSubImage2D(
    c: Context,
    target: number,
    level: number,
    xoffset: number,
    yoffset: number,
    width: number,
    height: number,
    format: number,
    imageSize: number,
    data: OptionalMemory,
  ): void {
    const [found, sides] = [imageTarget(target, 2, false), checkSides([width, height])];
    checkSize('format', format, sides, imageSize);
    const [image, corner] = regionOf(c.state.texture, found, level, [xoffset, yoffset], sides);
    if (image.format.name !== format)
      throw invalidOperation(`format is ${nameOf(format)}, and the image is ${nameOf(image.format.name)}`);
    writeBlocks(c.textureStore, image, corner, sides, blocksOf(imageSize, data));
    afterChange(c, found, level);
  },
  /** No compressed format has one or three dimensions, so these four set INVALID_ENUM. */
  compressedTexImage1D: refuseDimensions as Refused,
  compressedTexImage3D: refuseDimensions as Refused,
  compressedTexSubImage1D: refuseDimensions as Refused,
  compressedTexSubImage3D: refuseDimensions as Refused,
};

type Refused = (c: Context, ...args: [...number[], data: OptionalMemory]) => void;

export function compressedLevel(texturing: TexturingState, target: number, level: number): TextureImage {
  const found = imageTarget(target, undefined, false);
  const image = boundTexture(texturing, found.binding).faces[found.face][checkLevel(found, level)];
  if (!image?.format.s3tc) throw invalidOperation(`level ${level} of ${nameOf(target)} has no compressed image`);
  return image;
}

export const compressedReadCalls = {
  /** Fills `img` with the TEXTURE_COMPRESSED_IMAGE_SIZE bytes of a level's blocks. */
  getCompressedTexImage(c: Context, target: number, level: number, img: MemoryOrArray | number): Promise<void> {
    const image = compressedLevel(c.state.texture, target, level);
    const memory = memoryOf('img', asMemory(img, BYTE), compressedSize(image));
    const [width, height] = image.size;
    const kept = image.isNewerOnGpu ? undefined : image.blocks?.slice();
    return c.batch.backend.heap.read(image).then((texels) => {
      bytesOf(memory).set(kept ?? encodeS3tc(image.format.s3tc as S3tcFormat, texels, width, width, height));
      copyBack(img, memory, BYTE);
    });
  },
};
