// Makes GL textures of the pictures that a scene shows.
import type { GL } from 'tilegl';
import { hasImage, withPlainPixels } from '../plain-pixels.js';
import type { Format, NamedImage, TextureUse } from './parts.js';

/** Each picture's image, by the picture's key. */
export type Images = Map<string, NamedImage>;

/** Reads the pictures that `uses` show. A file's others, such as normal maps, are not even fetched. */
export async function readImages(uses: TextureUse[]): Promise<Images> {
  const pictures = new Map(uses.map(({ picture }) => [picture.key, picture]));
  return new Map(await Promise.all([...pictures].map(async ([key, picture]) => [key, await picture.read()] as const)));
}

function upload(gl: GL, format: Format, use: TextureUse, image: NamedImage, anisotropy: number): void {
  const target = gl.TEXTURE_2D;
  const [opaque, translucent] = format.isLinear ? [gl.SRGB8, gl.SRGB8_ALPHA8] : [gl.RGB8, gl.RGBA8];
  const { width, height, data } = image;
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, Number(format.isBottomUp));
  gl.texImage2D(target, 0, use.hasAlpha ? translucent : opaque, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
  const isMipmapped = use.minFilter !== gl.NEAREST && use.minFilter !== gl.LINEAR;
  if (isMipmapped) gl.generateMipmap(target);
  gl.texParameteri(target, gl.TEXTURE_WRAP_S, use.wrapS);
  gl.texParameteri(target, gl.TEXTURE_WRAP_T, use.wrapT);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, use.minFilter);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, use.magFilter);
  // An author who asks for hard texels should get them.
  if (isMipmapped && use.magFilter === gl.LINEAR) gl.texParameterf(target, gl.TEXTURE_MAX_ANISOTROPY, anisotropy);
}

/** A texture's name for each use. GL keeps the sampler in the texture, so only equal uses share one. */
export function createTextures(
  gl: GL,
  format: Format,
  uses: TextureUse[],
  images: Images,
  anisotropy: number,
): Map<TextureUse, number> {
  if (gl.getParameter(gl.LIST_INDEX)) throw new Error('a display list is open; load before newList');
  return withPlainPixels(gl, format.loader, () => {
    const made = new Map<string, number>();
    const textureFor = (use: TextureUse): number => {
      const key = JSON.stringify(use);
      const existing = made.get(key);
      if (existing) return existing;
      const [texture, image] = [gl.createTexture(), images.get(use.picture.key) as NamedImage];
      made.set(key, texture);
      gl.bindTexture(gl.TEXTURE_2D, texture);
      upload(gl, format, use, image, anisotropy);
      if (hasImage(gl, gl.TEXTURE_2D)) return texture;
      const limit = gl.getParameter(gl.MAX_TEXTURE_SIZE);
      throw new Error(
        `${image.name}: the context cannot hold ${image.width}×${image.height} (MAX_TEXTURE_SIZE is ${limit})`,
      );
    };
    try {
      return new Map(uses.map((use) => [use, textureFor(use)]));
    } catch (error) {
      for (const texture of made.values()) gl.deleteTexture(texture);
      throw error;
    }
  });
}
