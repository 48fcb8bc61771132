// Decodes the images that a scene shows, and makes GL textures of them.
import type { GLTF } from '@gltf-transform/core';
import type { DecodedImage, GL } from 'tilegl';
import { hasImage, withPlainPixels } from '../shared/plain-pixels.js';
import { describeResource, readUri } from './buffers.js';
import { follow, naming } from './fields.js';
import type { ModelFiles } from './files.js';
import type { TextureUse } from './materials.js';

/** Turns an image file into RGBA bytes, top row first. */
export type ImageDecoder = (file: Uint8Array) => DecodedImage | Promise<DecodedImage>;

/** A decoded image, and what a message calls it. */
export interface NamedImage extends DecodedImage {
  name: string;
}

/** Each image that `uses` shows, by its index. The others, such as normal maps, are not even fetched. */
export async function decodeImages(
  json: GLTF.IGLTF,
  views: Uint8Array[],
  files: ModelFiles,
  uses: TextureUse[],
  decode: ImageDecoder,
): Promise<NamedImage[]> {
  const images: NamedImage[] = [];
  const decodeOne = async (index: number): Promise<void> => {
    const image = follow('the image', index, json.images);
    const name = describeResource(`images[${index}]`, image);
    images[index] = await naming(name, async () => {
      const { bufferView, uri } = image;
      const file = bufferView === undefined ? await readUri(files, uri) : follow('its bufferView', bufferView, views);
      const { width, height, data } = await decode(file);
      if (data?.length !== 4 * width * height) throw new Error('the decoder must give a width, a height and RGBA data');
      return { name, width, height, data };
    });
  };
  await Promise.all([...new Set(uses.map(({ image }) => image))].map(decodeOne));
  return images;
}

function upload(gl: GL, use: TextureUse, { width, height, data }: DecodedImage, anisotropy: number): void {
  const target = gl.TEXTURE_2D;
  // glTF has t = 0 at the top of a picture, so the rows go in as they come.
  gl.texImage2D(
    target,
    0,
    use.hasAlpha ? gl.SRGB8_ALPHA8 : gl.SRGB8,
    width,
    height,
    0,
    gl.RGBA,
    gl.UNSIGNED_BYTE,
    data,
  );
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
  uses: TextureUse[],
  images: NamedImage[],
  anisotropy: number,
): Map<TextureUse, number> {
  if (gl.getParameter(gl.LIST_INDEX)) throw new Error('a display list is open; load before newList');
  return withPlainPixels(gl, 'loadGltf', () => {
    const made = new Map<string, number>();
    const textureFor = (use: TextureUse): number => {
      const key = JSON.stringify(use);
      const existing = made.get(key);
      if (existing) return existing;
      const [texture, image] = [gl.createTexture(), images[use.image]];
      made.set(key, texture);
      gl.bindTexture(gl.TEXTURE_2D, texture);
      upload(gl, use, image, anisotropy);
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
