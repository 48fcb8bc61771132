// The checks that all the calls share which make or change a texture's level.
import * as C from '../../../core/constants.js';
import { inRange, invalidOperation, invalidValue, nameOf } from '../../../core/errors.js';
import { holdsDepth } from '../../../texture/internal-format.js';
import type { Layer } from '../layer.js';
import type { Image } from '../objects.js';
import { bindingOf } from './formats.js';
import { hasPowerOfTwoSides, reviewSampling } from './sampling.js';
import { boundTexture } from './textures.js';

/** Checks a new level, has `define` make it in `gl`, and notes it. */
export function defineLevel(
  w: Layer,
  target: number,
  level: number,
  border: number,
  image: Image,
  define: () => void,
): void {
  const texture = boundTexture(w, bindingOf(target));
  inRange('border', border, 0, 0);
  if (level > 0 && !hasPowerOfTwoSides(image)) {
    throw invalidValue(`the size is ${image.width}×${image.height}; above level 0 the sides must be powers of two`);
  }
  if (holdsDepth(image.format) && (target !== C.TEXTURE_2D || level !== 0)) {
    throw invalidOperation('only level 0 of TEXTURE_2D can hold depths');
  }
  if (!w.succeeds(define)) return;
  texture.setImage(target, level, { ...image, isFresh: true });
  reviewSampling(w, texture);
}

/** The level that a sub-image call changes. */
export function levelToChange(w: Layer, target: number, level: number): Image {
  const texture = boundTexture(w, bindingOf(target));
  const longest = w.gl.getParameter(target === C.TEXTURE_2D ? C.MAX_TEXTURE_SIZE : C.MAX_CUBE_MAP_TEXTURE_SIZE);
  const image = texture.imageAt(target, inRange('level', level, 0, 31 - Math.clz32(longest as number)));
  if (!image)
    throw invalidOperation(`level ${level} of ${nameOf(target)} has no image; define it with texImage2D first`);
  if (holdsDepth(image.format)) throw invalidOperation('a depth texture can be changed only by drawing into it');
  return image;
}
