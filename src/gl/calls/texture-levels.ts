// Making a texture's levels, and finding the parts of them that change, for all the calls that give images.

import * as C from '../../core/constants.js';
import { inRange, invalidEnum, invalidOperation, invalidValue, nameOf, sizeOf } from '../../core/errors.js';
import type { Size3 } from '../../core/extents.js';
import { compress } from '../../draw/compressed-images.js';
import type { TextureStore } from '../../draw/texture-store.js';
import type { TexturingState } from '../../state/server-state.js';
import { chainOf } from '../../texture/completeness.js';
import { internalFormat, isDepthFormat } from '../../texture/internal-format.js';
import { CUBE_FACES, type Texture } from '../../texture/texture.js';
import type { ImageShape, TextureImage } from '../../texture/texture-image.js';
import { boundTexture, checkLevel, type ImageTarget, imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';

const SIDES = ['width', 'height', 'depth'];
const OFFSETS = ['xoffset', 'yoffset', 'zoffset'];

/** One value for each of the call's dimensions, filled up to three. */
const padded = (values: number[], filler: number): Size3 => [values[0], values[1] ?? filler, values[2] ?? filler];
export const checkSides = (sides: number[]): number[] => sides.map((side, axis) => sizeOf(SIDES[axis], side));

export function shapeOf(target: ImageTarget, internal: number, sides: number[], border: number): ImageShape {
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

export function allocate(store: TextureStore, target: ImageTarget, level: number, shape: ImageShape): TextureImage {
  if (isTooLarge(target, level, shape)) {
    const size = shape.size.slice(0, target.dimensions).join('×');
    throw invalidValue(
      `the size is ${size}, and a side of level ${level} of ${nameOf(target.name)} may be ${target.maxSide >> level} at most`,
    );
  }
  return store.allocate(shape);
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
