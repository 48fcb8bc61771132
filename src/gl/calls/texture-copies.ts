import { invalidEnum, nameOf } from '../../core/errors.js';
import type { Size3 } from '../../core/extents.js';
import { compress } from '../../draw/compressed-images.js';
import { type Imaging, sidesAfter } from '../../texture/imaging.js';
import { internalFormat, isNamedFormat } from '../../texture/internal-format.js';
import type { TextureImage } from '../../texture/texture-image.js';
import { requireReadable } from '../arguments/needed-buffers.js';
import { boundTexture, checkLevel, type ImageTarget, imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { imagingOf, readColors, whenRead, writeImage } from './imaged-pixels.js';
import { transferOf } from './pixel-modes.js';
import { afterChange, allocate, checkSides, regionOf, shapeOf } from './texture-levels.js';

/** A copy stays on the GPU, but for one through the imaging subset, which is done when its promise resolves. */
function copyInto(
  c: Context,
  target: ImageTarget,
  level: number,
  [image, corner]: [TextureImage, Size3],
  x: number,
  y: number,
  sides: number[],
  imaging: Imaging | undefined,
): void | Promise<void> {
  if (imaging) {
    const texture = boundTexture(c.state.texture, target.binding);
    return whenRead(c, 'a copy to a texture', readColors(c, x, y, sides), (source) => {
      writeImage(c, image, corner, source, imaging);
      if (!image.isNewerOnGpu) compress(c.textureStore, image);
      afterChange(c, target, level, texture);
    });
  }
  const area = c.drawer.readablePart({ x: x | 0, y: y | 0, width: sides[0], height: sides[1] ?? 1 });
  if (area)
    c.textureStore.copy(
      image,
      [corner[0] + area.x - (x | 0), corner[1] + area.y - (y | 0), corner[2]],
      area,
      transferOf(c.state),
    );
  afterChange(c, target, level);
}

function copyTexImage(
  c: Context,
  name: number,
  levelArgument: number,
  internal: number,
  x: number,
  y: number,
  sides: number[],
  border: number,
): void | Promise<void> {
  const target = imageTarget(name, sides.length, false);
  const level = checkLevel(target, levelArgument);
  if (!isNamedFormat(internal))
    throw invalidEnum(`internalformat is ${nameOf(internal)}; a copy needs a named format, such as RGB or RGBA8`);
  const imaging = imagingOf(c.state, internalFormat(internal).base, sides.length);
  const image = allocate(
    c.textureStore,
    target,
    level,
    shapeOf(target, internal, sidesAfter(imaging, checkSides(sides)), border),
  );
  // Texels from outside the frame are undefined, but a format without alpha is opaque there too.
  image.texels.fill(image.format.constant);
  // This can be refused, so it comes before any change.
  requireReadable(c, image.format.base);
  c.textureStore.define(boundTexture(c.state.texture, target.binding), target.face, level, image);
  return copyInto(c, target, level, [image, [-image.border[0], -image.border[1], 0]], x, y, checkSides(sides), imaging);
}

function copyTexSubImage(
  c: Context,
  name: number,
  level: number,
  offsets: number[],
  x: number,
  y: number,
  sideArguments: number[],
): void | Promise<void> {
  const target = imageTarget(name, offsets.length, false);
  const sides = checkSides(sideArguments);
  const { base } = regionOf(c.state.texture, target, level, [], [])[0].format;
  requireReadable(c, base);
  const imaging = imagingOf(c.state, base, sides.length);
  const region = regionOf(c.state.texture, target, level, offsets, sidesAfter(imaging, sides));
  return copyInto(c, target, level, region, x, y, sides, imaging);
}

export const textureCopyCalls = {
  /** Makes a level from a row of the frame, on the GPU. */
  copyTexImage1D(
    c: Context,
    target: number,
    level: number,
    internalformat: number,
    x: number,
    y: number,
    width: number,
    border: number,
  ): void | Promise<void> {
    return copyTexImage(c, target, level, internalformat, x, y, [width], border);
  },
  /** Defines a level from the frame's colours, or its depths for a depth format. The pixels stay on the GPU. */
  copyTexImage2D(
    c: Context,
    target: number,
    level: number,
    internalformat: number,
    x: number,
    y: number,
    width: number,
    height: number,
    border: number,
  ): void | Promise<void> {
    return copyTexImage(c, target, level, internalformat, x, y, [width, height], border);
  },
  copyTexSubImage1D(
    c: Context,
    target: number,
    level: number,
    xoffset: number,
    x: number,
    y: number,
    width: number,
  ): void | Promise<void> {
    return copyTexSubImage(c, target, level, [xoffset], x, y, [width]);
  },
  /** Replaces part of a level with the frame's pixels from (x, y), on the GPU. */
  copyTexSubImage2D(
    c: Context,
    target: number,
    level: number,
    xoffset: number,
    yoffset: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void | Promise<void> {
    return copyTexSubImage(c, target, level, [xoffset, yoffset], x, y, [width, height]);
  },
  /** As `copyTexSubImage2D`, into the slice `zoffset`. */
  copyTexSubImage3D(
    c: Context,
    target: number,
    level: number,
    xoffset: number,
    yoffset: number,
    zoffset: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void | Promise<void> {
    return copyTexSubImage(c, target, level, [xoffset, yoffset, zoffset], x, y, [width, height]);
  },
};
