// A file's images, and the textures that sample them.
import type { GLTF } from '@gltf-transform/core';
import * as C from '../../core/constants.js';
import type { Loading } from '../shared/model/load-model.js';
import { causeOf, naming } from '../shared/model/messages.js';
import type { Picture, TextureUse } from '../shared/model/parts.js';
import { decodeNamed, pictureOf } from '../shared/model/pictures.js';
import { refuseWebPage } from '../shared/model/text.js';
import type { Asset } from './asset.js';
import { describeResource, readUri } from './buffers.js';
import { follow, objectsOf, oneOf } from './fields.js';

const WRAPS: number[] = [C.REPEAT, C.CLAMP_TO_EDGE, C.MIRRORED_REPEAT];
const MAG_FILTERS: number[] = [C.NEAREST, C.LINEAR];
const MIN_FILTERS: number[] = [
  ...MAG_FILTERS,
  C.NEAREST_MIPMAP_NEAREST,
  C.LINEAR_MIPMAP_NEAREST,
  C.NEAREST_MIPMAP_LINEAR,
  C.LINEAR_MIPMAP_LINEAR,
];

/** A picture for each image. None is fetched yet. */
export function picturesOf(json: GLTF.IGLTF, views: Uint8Array[], { files, decode }: Loading): Picture[] {
  return objectsOf('images', json.images).map((image, index) => {
    const { bufferView, uri } = image;
    const name = describeResource(`images[${index}]`, image);
    return pictureOf(`images[${index}]`, () =>
      naming(name, async () => {
        const file = bufferView === undefined ? await readUri(files, uri) : follow('its bufferView', bufferView, views);
        refuseWebPage(file);
        return decodeNamed(decode, name, file);
      }),
    );
  });
}

/** The images that a texture offers, best first. DDS is a lossy copy for other hardware, so it comes last. */
function choicesOf({ pictures }: Asset, path: string, texture: GLTF.ITexture): Picture[] {
  const from = (name: string): [string, number | undefined] => [
    `${path}.extensions.${name}.source`,
    (texture.extensions?.[name] as { source?: number } | undefined)?.source,
  ];
  const own: [string, number | undefined] = [`${path}.source`, texture.source];
  const offered = [from('EXT_texture_webp'), from('EXT_texture_avif'), own, from('MSFT_texture_dds')].filter(
    ([, index]) => index !== undefined,
  );
  return (offered.length > 0 ? offered : [own]).map(([where, index]) => follow(where, index, pictures));
}

/** The first choice that can be read. */
function firstReadable(asset: Asset, [first, ...others]: Picture[]): Picture {
  if (others.length === 0) return first;
  const fallback = firstReadable(asset, others);
  return pictureOf(`${first.key} or ${fallback.key}`, () =>
    first.read().catch((error: unknown) => {
      asset.warn(`${causeOf(error)}; its fallback is used`);
      return fallback.read();
    }),
  );
}

/** The texture that the index at `path` refers to. glTF's sampler values are GL's. */
export function readTextureUse(asset: Asset, path: string, index: number, hasAlpha: boolean): TextureUse {
  const { json } = asset;
  const texture = follow(path, index, json.textures);
  const picture = firstReadable(asset, choicesOf(asset, `textures[${index}]`, texture));
  const sampler =
    texture.sampler === undefined ? {} : follow(`textures[${index}].sampler`, texture.sampler, json.samplers);
  const where = `samplers[${texture.sampler}]`;
  return {
    picture,
    hasAlpha,
    wrapS: oneOf(`${where}.wrapS`, sampler.wrapS ?? C.REPEAT, WRAPS),
    wrapT: oneOf(`${where}.wrapT`, sampler.wrapT ?? C.REPEAT, WRAPS),
    minFilter: oneOf(`${where}.minFilter`, sampler.minFilter ?? C.LINEAR_MIPMAP_LINEAR, MIN_FILTERS),
    magFilter: oneOf(`${where}.magFilter`, sampler.magFilter ?? C.LINEAR, MAG_FILTERS),
  };
}
