// Giving textures their images (OpenGL 2.1, sections 3.8.1 and 3.8.2).

import { isNull, type OptionalMemory } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidEnum, invalidOperation, invalidValue, nameOf, sizeOf } from '../../core/errors.js';
import type { Size3 } from '../../core/extents.js';
import { compress } from '../../draw/compressed-images.js';
import type { TextureStore } from '../../draw/texture-store.js';
import type { TexturingState } from '../../state/server-state.js';
import { chainOf } from '../../texture/completeness.js';
import { type Imaging, sidesAfter, sinks } from '../../texture/imaging.js';
import {
  holdsDepth,
  type InternalFormat,
  internalFormat,
  isDepthFormat,
  isNamedFormat,
} from '../../texture/internal-format.js';
import { type PixelFormat, pixelFormat } from '../../texture/pixel-format.js';
import type { ImageSource } from '../../texture/source-pixels.js';
import { CUBE_FACES, type Texture } from '../../texture/texture.js';
import type { ImageShape, TextureImage } from '../../texture/texture-image.js';
import type { ClientImage } from '../../texture/unpack.js';
import { imageInMemory, imageOfSource } from '../arguments/client-image.js';
import { requireReadable } from '../arguments/needed-buffers.js';
import { boundTexture, checkLevel, type ImageTarget, imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { imagingOf, readColors, whenRead, writeImage } from './imaged-pixels.js';
import { transferOf } from './pixel-modes.js';

const SIDES = ['width', 'height', 'depth'];
const OFFSETS = ['xoffset', 'yoffset', 'zoffset'];

/** One value for each of the call's dimensions, filled up to three. */
const padded = (values: number[], filler: number): Size3 => [values[0], values[1] ?? filler, values[2] ?? filler];
export const checkSides = (sides: number[]): number[] => sides.map((side, axis) => sizeOf(SIDES[axis], side));

function shapeOf(target: ImageTarget, internal: number, sides: number[], border: number): ImageShape {
  const format = internalFormat(internal);
  const ring = sizeOf('border', border, target.binding === C.TEXTURE_RECTANGLE ? 0 : 1);
  const inner = checkSides(sides).map((side, axis) => inRange(`${SIDES[axis]} less its border`, side - 2 * ring, 0));
  if (target.binding === C.TEXTURE_CUBE_MAP && inner[0] !== inner[1]) {
    throw invalidValue(`the size is ${sides.join('×')}, and a cube map's faces must be square`);
  }
  if (isDepthFormat(format) && (target.binding === C.TEXTURE_3D || target.binding === C.TEXTURE_CUBE_MAP)) {
    throw invalidOperation('only TEXTURE_1D, TEXTURE_2D and TEXTURE_RECTANGLE can hold depths');
  }
  if (format.s3tc && target.binding !== C.TEXTURE_2D && target.binding !== C.TEXTURE_CUBE_MAP)
    throw invalidEnum('only TEXTURE_2D and cube maps can hold S3TC');
  if (format.s3tc && ring) throw invalidOperation('an S3TC image cannot have a border');
  return {
    size: padded(inner, 1),
    border: padded(
      sides.map(() => ring),
      0,
    ),
    format,
  };
}

const isTooLarge = (target: ImageTarget, level: number, { size }: ImageShape): boolean =>
  Math.max(...size) > target.maxSide >> level;

function allocate(store: TextureStore, target: ImageTarget, level: number, shape: ImageShape): TextureImage {
  if (isTooLarge(target, level, shape)) {
    const size = shape.size.slice(0, target.dimensions).join('×');
    throw invalidValue(
      `the size is ${size}, and a side of level ${level} of ${nameOf(target.name)} may be ${target.maxSide >> level} at most`,
    );
  }
  return store.allocate(shape);
}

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

function generateMipmaps(store: TextureStore, texture: Texture, face: number): void {
  store.generateMipmaps(texture, face);
  for (const image of texture.faces[face]) if (image && !image.blocks && !image.isNewerOnGpu) compress(store, image);
}

/** Section 3.8.8: GENERATE_MIPMAP follows every change to the base level. */
export function afterChange(
  c: Context,
  target: ImageTarget,
  level: number,
  texture: Texture = boundTexture(c.state.texture, target.binding),
): void {
  if (target.binding === C.TEXTURE_RECTANGLE) c.state.hasRectangles = true;
  else if (texture.parameters.generatesMipmaps && level === texture.parameters.baseLevel)
    generateMipmaps(c.textureStore, texture, target.face);
}

/** `prepare` checks the call's other arguments, and returns what fills the new image. A proxy has none to fill. */
export function defineImage(
  c: Context,
  name: number,
  levelArgument: number,
  internal: number,
  sides: number[],
  border: number,
  prepare: (shape: ImageShape) => (image: TextureImage) => void,
): void {
  const target = imageTarget(name, sides.length, true);
  const level = checkLevel(target, levelArgument);
  const shape = shapeOf(target, internal, sides, border);
  const fill = prepare(shape);
  if (target.isProxy) {
    const levels = c.proxies.get(name) ?? [];
    const faces = target.binding === C.TEXTURE_CUBE_MAP ? CUBE_FACES : 1;
    levels[level] = isTooLarge(target, level, shape) || !c.textureStore.fits(shape, faces) ? undefined : shape;
    c.proxies.set(name, levels);
    return;
  }
  const image = allocate(c.textureStore, target, level, shape);
  fill(image);
  c.textureStore.define(boundTexture(c.state.texture, target.binding), target.face, level, image);
  afterChange(c, target, level);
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

/** The image that a sub-image call changes, and the checked corner of the change. */
export function regionOf(
  texturing: TexturingState,
  target: ImageTarget,
  level: number,
  offsets: number[],
  sides: number[],
): [TextureImage, Size3] {
  const image = boundTexture(texturing, target.binding).faces[target.face][checkLevel(target, level)];
  if (!image)
    throw invalidOperation(`level ${level} of ${nameOf(target.name)} has no image; define it with texImage first`);
  const corner = offsets.map((offset, axis) => {
    const [ring, side] = [image.border[axis], sides[axis] ?? 1];
    const start = Math.trunc(inRange(OFFSETS[axis], offset, -ring));
    if (image.format.s3tc && (start % 4 || (side % 4 && start + side < image.size[axis])))
      throw invalidOperation(
        `${OFFSETS[axis]} is ${start} and ${SIDES[axis]} ${side}; S3TC changes in whole blocks of 4×4`,
      );
    if (start + side <= image.size[axis] + ring) return start;
    throw invalidValue(
      `${OFFSETS[axis]} + ${SIDES[axis]} is ${start + side}, and the image ends at ${image.size[axis] + ring}`,
    );
  });
  return [image, padded(corner, 0)];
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

export const mipmapCalls = {
  /** Makes every level below the bound texture's base level. */
  generateMipmap(c: Context, target: number): void {
    const texture = boundTexture(c.state.texture, target);
    if (target === C.TEXTURE_RECTANGLE) throw invalidEnum('a rectangle texture has no mipmaps');
    const base = chainOf(texture, false);
    if (typeof base === 'string')
      throw invalidOperation(`${nameOf(target)} ${texture.name} cannot have mipmaps made: ${base}`);
    for (let face = 0; face < texture.faces.length; face++) generateMipmaps(c.textureStore, texture, face);
  },
};
