// The part of a material that the fixed-function pipeline can show.
import type { GLTF } from '@gltf-transform/core';
import * as C from '../../core/constants.js';
import { cos, sin } from '../../core/portable-math.js';
import { finite, follow, numbers, oneOf, wholeNumber } from './fields.js';

/** An image and how to sample it. glTF's sampler values are GL's. */
export interface TextureUse {
  image: number;
  /** False where the material ignores alpha. */
  hasAlpha: boolean;
  wrapS: number;
  wrapT: number;
  minFilter: number;
  magFilter: number;
}

/** A material's base colour texture. */
export interface BaseTexture {
  use: TextureUse;
  /** The n of TEXCOORD_n. */
  texCoordSet: number;
  /** The rows (a, b, c) and (d, e, f) that take (s, t, 1) to the coordinates that are sampled. */
  transform: number[];
}

/** A checked material, with the defaults filled in. */
export interface Material {
  /** Linear RGBA. */
  color: number[];
  texture?: BaseTexture;
  alphaMode: GLTF.MaterialAlphaMode;
  alphaCutoff: number;
  isDoubleSided: boolean;
  isUnlit: boolean;
}

interface TextureTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

const WRAPS: number[] = [C.REPEAT, C.CLAMP_TO_EDGE, C.MIRRORED_REPEAT];
const MAG_FILTERS: number[] = [C.NEAREST, C.LINEAR];
const MIN_FILTERS: number[] = [
  ...MAG_FILTERS,
  C.NEAREST_MIPMAP_NEAREST,
  C.LINEAR_MIPMAP_NEAREST,
  C.NEAREST_MIPMAP_LINEAR,
  C.LINEAR_MIPMAP_LINEAR,
];

function readTextureUse(json: GLTF.IGLTF, path: string, index: number, hasAlpha: boolean): TextureUse {
  const texture = follow(path, index, json.textures);
  const webp = texture.extensions?.EXT_texture_webp as { source?: number } | undefined;
  const image = texture.source ?? webp?.source;
  follow(`textures[${index}].source`, image, json.images);
  const sampler =
    texture.sampler === undefined ? {} : follow(`textures[${index}].sampler`, texture.sampler, json.samplers);
  const where = `samplers[${texture.sampler}]`;
  return {
    image: Number(image),
    hasAlpha,
    wrapS: oneOf(`${where}.wrapS`, sampler.wrapS ?? C.REPEAT, WRAPS),
    wrapT: oneOf(`${where}.wrapT`, sampler.wrapT ?? C.REPEAT, WRAPS),
    minFilter: oneOf(`${where}.minFilter`, sampler.minFilter ?? C.LINEAR_MIPMAP_LINEAR, MIN_FILTERS),
    magFilter: oneOf(`${where}.magFilter`, sampler.magFilter ?? C.LINEAR, MAG_FILTERS),
  };
}

function readBaseTexture(json: GLTF.IGLTF, path: string, info: GLTF.ITextureInfo, hasAlpha: boolean): BaseTexture {
  const { offset, rotation = 0, scale, texCoord } = (info.extensions?.KHR_texture_transform ?? {}) as TextureTransform;
  const where = `${path}.extensions.KHR_texture_transform`;
  const [offsetS, offsetT] = numbers(`${where}.offset`, offset, [0, 0]);
  const [scaleS, scaleT] = numbers(`${where}.scale`, scale, [1, 1]);
  const [cosine, sine] = [cos(finite(`${where}.rotation`, rotation)), sin(rotation)];
  return {
    use: readTextureUse(json, `${path}.index`, info.index, hasAlpha),
    texCoordSet: wholeNumber(`${path}.texCoord`, texCoord ?? info.texCoord ?? 0),
    transform: [cosine * scaleS, sine * scaleT, offsetS, -sine * scaleS, cosine * scaleT, offsetT],
  };
}

/** The material that the index at `reference` refers to, or glTF's default when there is none. */
export function readMaterial(json: GLTF.IGLTF, reference: string, index: number | undefined): Material {
  const material = index === undefined ? {} : follow(reference, index, json.materials);
  const path = `materials[${index}]`;
  const { baseColorFactor, baseColorTexture: info } = material.pbrMetallicRoughness ?? {};
  const alphaMode = oneOf(`${path}.alphaMode`, material.alphaMode ?? 'OPAQUE', ['OPAQUE', 'MASK', 'BLEND'] as const);
  const hasAlpha = alphaMode !== 'OPAQUE';
  const [red, green, blue, alpha] = numbers(
    `${path}.pbrMetallicRoughness.baseColorFactor`,
    baseColorFactor,
    [1, 1, 1, 1],
  );
  return {
    color: [red, green, blue, hasAlpha ? alpha : 1],
    texture: info && readBaseTexture(json, `${path}.pbrMetallicRoughness.baseColorTexture`, info, hasAlpha),
    alphaMode,
    alphaCutoff: finite(`${path}.alphaCutoff`, material.alphaCutoff ?? 0.5),
    isDoubleSided: oneOf(`${path}.doubleSided`, material.doubleSided ?? false, [true, false]),
    isUnlit: material.extensions?.KHR_materials_unlit !== undefined,
  };
}
