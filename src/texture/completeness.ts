// Texture completeness (OpenGL 2.1, section 3.8.10), with the reason when a texture falls short.
import * as C from '../core/constants.js';
import { nameOf } from '../core/errors.js';
import type { Size3 } from '../core/extents.js';
import { dimensionsOf, lastLevelOf, sizeAtLevel, type Texture, usesMipmaps } from './texture.js';
import { type TextureImage, volumeOf } from './texture-image.js';

function describeSize(texture: Texture, size: Size3): string {
  return size.slice(0, dimensionsOf(texture.target)).join('×');
}

/** What is wrong with one image, given the base image and the size that follows from it. */
function faultOf(texture: Texture, face: number, level: number, base: TextureImage, size: Size3): string | undefined {
  const image = texture.faces[face][level];
  const faceName = texture.faces.length > 1 ? ` of ${nameOf(C.TEXTURE_CUBE_MAP_POSITIVE_X + face)}` : '';
  const subject = `level ${level}${faceName}`;
  if (!image) return `${subject} (${describeSize(texture, size)}) is missing`;
  if (image.size.some((side, axis) => side !== size[axis])) {
    return `${subject} is ${describeSize(texture, image.size)} and should be ${describeSize(texture, size)}`;
  }
  // Formats that differ only in their asked-for size are stored alike, and Mesa mixes them too.
  if ((['base', 'isSrgb', 's3tc'] as const).some((trait) => image.format[trait] !== base.format[trait])) {
    return `${subject} has internal format ${nameOf(image.format.name)} and should have ${nameOf(base.format.name)}`;
  }
  return image.border[0] === base.border[0] ? undefined : `${subject} has a different border from the base level`;
}

/** The images of every face at the base level and, `withMipmaps`, those below; or what is wrong with the first misfit. */
export function chainOf(texture: Texture, withMipmaps: boolean): TextureImage[] | string {
  const { baseLevel, maxLevel, minFilter } = texture.parameters;
  const base = texture.faces.map((levels) => levels[baseLevel]).find((image) => image !== undefined);
  if (!base) return `its base level, ${baseLevel}, has no image; give it one with texImage`;
  if (volumeOf(base.size) === 0) return `its base level, ${baseLevel}, has a size of zero`;
  if (withMipmaps && maxLevel < baseLevel)
    return `TEXTURE_MAX_LEVEL (${maxLevel}) is below TEXTURE_BASE_LEVEL (${baseLevel})`;

  const images: TextureImage[] = [];
  const lastLevel = withMipmaps ? lastLevelOf(texture.parameters, base.size) : baseLevel;
  for (let level = baseLevel; level <= lastLevel; level++) {
    for (let face = 0; face < texture.faces.length; face++) {
      const fault = faultOf(texture, face, level, base, sizeAtLevel(base.size, level - baseLevel));
      if (fault && level === baseLevel) return fault;
      if (fault) {
        return (
          `${fault}, and TEXTURE_MIN_FILTER is ${nameOf(minFilter)}, which needs every level down to ${lastLevel}. ` +
          'Call generateMipmap, lower TEXTURE_MAX_LEVEL, or set TEXTURE_MIN_FILTER to LINEAR'
        );
      }
      images.push(texture.faces[face][level] as TextureImage);
    }
  }
  return images;
}

/** The images that sampling can reach, or why the texture is incomplete. */
export function sampledImages(texture: Texture): TextureImage[] | string {
  texture.sampled ??= chainOf(texture, usesMipmaps(texture.parameters.minFilter));
  return texture.sampled;
}
