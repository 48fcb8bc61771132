// The part of a material that the fixed-function pipeline can show.
import type { GLTF } from '@gltf-transform/core';
import { cos, sin } from '../../core/portable-math.js';
import type { Material, TextureUse } from '../shared/model/parts.js';
import { emissionOf } from '../shared/model/pictures.js';
import { type Asset, GLTF_FORMAT } from './asset.js';
import { finite, follow, numbers, oneOf, wholeNumber } from './fields.js';
import { readTextureUse } from './textures.js';

/** Where a texture's coordinates come from. */
export interface Mapping {
  /** The n of TEXCOORD_n. */
  texCoordSet: number;
  /** The rows (a, b, c) and (d, e, f) that take (s, t, 1) to the coordinates that are sampled. */
  transform: number[];
}

/** A factor, and the texture that it multiplies. */
interface Layer {
  factor: number[];
  use?: TextureUse;
  mapping?: Mapping;
}

interface TextureTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

interface SpecularGlossiness {
  diffuseFactor?: number[];
  diffuseTexture?: GLTF.ITextureInfo;
  specularFactor?: number[];
}

const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness';
const EMISSIVE_STRENGTH = 'KHR_materials_emissive_strength';
const WHITE = [1, 1, 1, 1];

function readMapping(path: string, info: GLTF.ITextureInfo): Mapping {
  const { offset, rotation = 0, scale, texCoord } = (info.extensions?.KHR_texture_transform ?? {}) as TextureTransform;
  const where = `${path}.extensions.KHR_texture_transform`;
  const [offsetS, offsetT] = numbers(`${where}.offset`, offset, [0, 0]);
  const [scaleS, scaleT] = numbers(`${where}.scale`, scale, [1, 1]);
  const [cosine, sine] = [cos(finite(`${where}.rotation`, rotation)), sin(rotation)];
  return {
    texCoordSet: wholeNumber(`${path}.texCoord`, texCoord ?? info.texCoord ?? 0),
    transform: [cosine * scaleS, sine * scaleT, offsetS, -sine * scaleS, cosine * scaleT, offsetT],
  };
}

function layerOf(
  asset: Asset,
  factor: number[],
  path: string,
  info: GLTF.ITextureInfo | undefined,
  hasAlpha: boolean,
): Layer {
  if (!info) return { factor };
  return {
    factor,
    use: readTextureUse(asset, `${path}.index`, info.index, hasAlpha),
    mapping: readMapping(path, info),
  };
}

function readDiffuse(asset: Asset, path: string, values: SpecularGlossiness, hasAlpha: boolean): Layer {
  const diffuse = numbers(`${path}.diffuseFactor`, values.diffuseFactor, WHITE);
  // A metal has no diffuse colour. What it reflects is the base colour of the other workflow.
  const isMetal = values.specularFactor && !values.diffuseTexture && diffuse.slice(0, 3).every((value) => value === 0);
  const factor = isMetal
    ? [...numbers(`${path}.specularFactor`, values.specularFactor, [1, 1, 1]), diffuse[3]]
    : diffuse;
  return layerOf(asset, factor, `${path}.diffuseTexture`, values.diffuseTexture, hasAlpha);
}

function readBase(asset: Asset, path: string, material: GLTF.IMaterial, hasAlpha: boolean): Layer {
  const { baseColorFactor, baseColorTexture } = material.pbrMetallicRoughness ?? {};
  const other = material.extensions?.[SPECULAR_GLOSSINESS] as SpecularGlossiness | undefined;
  // A real fallback is the better of the two here, since a diffuse texture leaves metals black.
  const hasFallback =
    !asset.json.extensionsRequired?.includes(SPECULAR_GLOSSINESS) &&
    (baseColorTexture || (baseColorFactor && !other?.diffuseTexture));
  if (other && !hasFallback) return readDiffuse(asset, `${path}.extensions.${SPECULAR_GLOSSINESS}`, other, hasAlpha);
  const where = `${path}.pbrMetallicRoughness`;
  const factor = numbers(`${where}.baseColorFactor`, baseColorFactor, WHITE);
  return layerOf(asset, factor, `${where}.baseColorTexture`, baseColorTexture, hasAlpha);
}

function readEmission(asset: Asset, path: string, material: GLTF.IMaterial): Layer {
  const extension = material.extensions?.[EMISSIVE_STRENGTH] as { emissiveStrength?: number } | undefined;
  const strength = finite(`${path}.extensions.${EMISSIVE_STRENGTH}.emissiveStrength`, extension?.emissiveStrength ?? 1);
  const factor = numbers(`${path}.emissiveFactor`, material.emissiveFactor, [0, 0, 0]).map((value) => strength * value);
  return layerOf(
    asset,
    factor,
    `${path}.emissiveTexture`,
    factor.some(Boolean) ? material.emissiveTexture : undefined,
    false,
  );
}

/** The material that the index at `reference` refers to, or glTF's default when there is none. */
export function readMaterial(
  asset: Asset,
  reference: string,
  index: number | undefined,
): { material: Material; mappings: { texture?: Mapping; emission?: Mapping } } {
  const material = index === undefined ? {} : follow(reference, index, asset.json.materials);
  const path = `materials[${index}]`;
  const alphaMode = oneOf(`${path}.alphaMode`, material.alphaMode ?? 'OPAQUE', ['OPAQUE', 'MASK', 'BLEND'] as const);
  const hasAlpha = alphaMode !== 'OPAQUE';
  const isUnlit = material.extensions?.KHR_materials_unlit !== undefined;
  const base = readBase(asset, path, material, hasAlpha);
  // An unlit material's emission is a fallback for viewers that lack the extension.
  const glow = isUnlit ? undefined : readEmission(asset, path, material);
  return {
    material: {
      color: hasAlpha ? base.factor : [...base.factor.slice(0, 3), 1],
      texture: base.use,
      emission: glow && emissionOf(glow.factor, glow.use, GLTF_FORMAT),
      alphaMode,
      alphaCutoff: finite(`${path}.alphaCutoff`, material.alphaCutoff ?? 0.5),
      isDoubleSided: oneOf(`${path}.doubleSided`, material.doubleSided ?? false, [true, false]),
      isUnlit,
    },
    mappings: { texture: base.mapping, emission: glow?.mapping },
  };
}
