// Giving textures their images from memory or a picture (OpenGL 2.1, sections 3.8.1 and 3.8.2).

import { isNull, type OptionalMemory } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, invalidOperation, nameOf } from '../../core/errors.js';
import { compress } from '../../draw/compressed-images.js';
import { sidesAfter, sinks } from '../../texture/imaging.js';
import { holdsDepth, type InternalFormat, isDepthFormat } from '../../texture/internal-format.js';
import { type PixelFormat, pixelFormat } from '../../texture/pixel-format.js';
import type { ImageSource } from '../../texture/source-pixels.js';
import type { ClientImage } from '../../texture/unpack.js';
import { imageInMemory, imageOfSource } from '../arguments/client-image.js';
import { imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { imagingOf, writeImage } from './imaged-pixels.js';
import { afterChange, checkSides, defineImage, regionOf } from './texture-levels.js';

function pixelsFor(internal: InternalFormat, format: number, type: number, source?: ClientImage): PixelFormat {
  const pixel = pixelFormat(format, type);
  if (source && isDepthFormat(internal))
    throw invalidOperation('a picture holds colours, and cannot fill a depth texture');
  if (format === C.STENCIL_INDEX) throw invalidEnum('format is STENCIL_INDEX, which a texture cannot hold');
  if (isDepthFormat(internal) !== holdsDepth(format)) {
    throw invalidOperation(
      `format is ${nameOf(format)} and the internal format ${nameOf(internal.name)}; both or neither must be depth`,
    );
  }
  return pixel;
}

function texImage(
  c: Context,
  name: number,
  level: number,
  internal: number,
  sides: number[],
  border: number,
  format: number,
  type: number,
  pixels: OptionalMemory,
  source?: ClientImage,
): void {
  const [width, height = 1, depth] = checkSides(sides);
  const imaging = imagingOf(c.state, format, sides.length);
  defineImage(c, name, level, internal, sidesAfter(imaging, checkSides(sides)), border, (shape) => {
    const pixel = pixelsFor(shape.format, format, type, source);
    return (image) => {
      if (!source && isNull(pixels)) return void image.texels.fill(shape.format.constant);
      const contents = source ?? imageInMemory(c.client.pixelStore.unpack, pixels, pixel, width, height, depth);
      writeImage(c, image, [-shape.border[0], -shape.border[1], -shape.border[2]], contents, imaging);
      compress(c.textureStore, image);
    };
  });
}

function texSubImage(
  c: Context,
  name: number,
  level: number,
  offsets: number[],
  sideArguments: number[],
  format: number,
  type: number,
  pixels: OptionalMemory,
  source?: ClientImage,
): void {
  const target = imageTarget(name, offsets.length, false);
  const sides = checkSides(sideArguments);
  const imaging = imagingOf(c.state, format, sides.length);
  const changed = sidesAfter(imaging, sides);
  const [image, corner] = regionOf(c.state.texture, target, level, offsets, changed);
  const pixel = pixelsFor(image.format, format, type, source);
  const contents =
    source ?? imageInMemory(c.client.pixelStore.unpack, pixels, pixel, sides[0], sides[1] ?? 1, sides[2]);
  writeImage(c, image, corner, contents, imaging);
  if (!sinks(imaging)) compress(c.textureStore, image, corner, changed);
  afterChange(c, target, level);
}

type FromSource = [format: number, type: number, source: ImageSource];
type FromMemory = [format: number, type: number, pixels: OptionalMemory];

export const textureImageCalls = {
  /** As `texImage2D`, for one row. */
  texImage1D(
    c: Context,
    target: number,
    level: number,
    internalformat: number,
    width: number,
    border: number,
    ...image: FromMemory
  ): void {
    texImage(c, target, level, internalformat, [width], border, ...image);
  },
  /**
   * Defines one level of the bound texture, from memory whose first row is t = 0. With WebGL's six arguments it takes
   * an image, canvas, bitmap, video or ImageData, whose top row is t = 0 unless UNPACK_FLIP_Y_WEBGL is set.
   */
  texImage2D(
    c: Context,
    target: number,
    level: number,
    internalformat: number,
    ...image: [width: number, height: number, border: number, ...FromMemory] | FromSource
  ): void {
    if (image.length !== 3) {
      texImage(c, target, level, internalformat, [image[0], image[1]], image[2], image[3], image[4], image[5]);
      return;
    }
    const source = imageOfSource(c.client.pixelStore.unpack, image[2], c.diagnostics);
    texImage(
      c,
      target,
      level,
      internalformat,
      [source.layout.width, source.layout.height],
      0,
      image[0],
      image[1],
      null,
      source,
    );
  },
  /** As `texImage2D`, for `depth` slices that follow each other in memory. */
  texImage3D(
    c: Context,
    target: number,
    level: number,
    internalformat: number,
    width: number,
    height: number,
    depth: number,
    border: number,
    ...image: FromMemory
  ): void {
    texImage(c, target, level, internalformat, [width, height, depth], border, ...image);
  },
  texSubImage1D(c: Context, target: number, level: number, xoffset: number, width: number, ...image: FromMemory): void {
    texSubImage(c, target, level, [xoffset], [width], ...image);
  },
  /** Replaces a part of a level. WebGL's form, with a source in place of the size and memory, works too. */
  texSubImage2D(
    c: Context,
    target: number,
    level: number,
    xoffset: number,
    yoffset: number,
    ...image: [width: number, height: number, ...FromMemory] | FromSource
  ): void {
    if (image.length !== 3) {
      texSubImage(c, target, level, [xoffset, yoffset], [image[0], image[1]], image[2], image[3], image[4]);
      return;
    }
    const source = imageOfSource(c.client.pixelStore.unpack, image[2], c.diagnostics);
    texSubImage(
      c,
      target,
      level,
      [xoffset, yoffset],
      [source.layout.width, source.layout.height],
      image[0],
      image[1],
      null,
      source,
    );
  },
  texSubImage3D(
    c: Context,
    target: number,
    level: number,
    xoffset: number,
    yoffset: number,
    zoffset: number,
    width: number,
    height: number,
    depth: number,
    ...image: FromMemory
  ): void {
    texSubImage(c, target, level, [xoffset, yoffset, zoffset], [width, height, depth], ...image);
  },
};
