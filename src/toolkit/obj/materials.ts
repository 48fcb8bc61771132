// Turns an MTL definition into what the pipeline draws.
import * as C from '../../core/constants.js';
import { clamp01 } from '../../core/portable-math.js';
import { isAbsolute } from '../shared/model/files.js';
import type { Loading } from '../shared/model/load-model.js';
import { causeOf, type Warn } from '../shared/model/messages.js';
import type { Format, Material, NamedImage, TextureUse } from '../shared/model/parts.js';
import { decodeNamed, emissionOf, pictureOf } from '../shared/model/pictures.js';
import type { Definition, Placement, TextureMap } from './mtl-file.js';
import { isCutOut, withOpacity } from './opacity.js';

/** MTL's colours are those of `glMaterial`, and t = 0 is the bottom of a picture. */
export const OBJ_FORMAT: Format = {
  loader: 'loadObj',
  typeName: 'ObjModel',
  endings: ['.obj'],
  isLinear: false,
  isBottomUp: true,
};

/** A material, and the maps whose scales and offsets its textures follow. */
export interface MappedMaterial {
  material: Material;
  baseMap?: Placement;
  emissionMap?: Placement;
}

/** Gives a map's image, or undefined if there is no map or its file cannot be read. */
export type MapReader = (map: TextureMap | undefined) => Promise<NamedImage | undefined>;

const WHITE = [1, 1, 1];
/** OBJ does not say which side of a face is its front, so both are drawn. */
const PLAIN: Material = {
  color: [...WHITE, 1],
  alphaMode: 'OPAQUE',
  alphaCutoff: 0.5,
  isDoubleSided: true,
  isUnlit: false,
};
const MAX_SHININESS = 128;

const isBlack = (color: number[]): boolean => !color.some((channel) => channel > 0);

/** Reads each file once. Models often travel without some of their pictures, so a missing one is only a warning. */
export function mapReader({ files, decode, warn }: Loading): MapReader {
  const images = new Map<string, Promise<NamedImage | undefined>>();
  const read = async (path: string, fallback: string): Promise<NamedImage | undefined> => {
    const name = `the texture "${path}"`;
    try {
      const bytes = await files.readPath(path).catch((error) => {
        if (fallback === path) throw error;
        return files.readPath(fallback);
      });
      return await decodeNamed(decode, name, bytes);
    } catch (error) {
      warn(`${name}: ${causeOf(error)}; the model is drawn without it`);
      return undefined;
    }
  };
  return async (map) => {
    if (!map) return undefined;
    // Most tools mean a path from the MTL file, and some from the OBJ file.
    const path = isAbsolute(map.path) ? map.path : map.folder + map.path;
    if (!images.has(path)) images.set(path, read(path, map.path));
    return images.get(path);
  };
}

function textureUse(image: NamedImage, { isClamped }: TextureMap, hasAlpha: boolean): TextureUse {
  const wrap = isClamped ? C.CLAMP_TO_EDGE : C.REPEAT;
  const picture = pictureOf(image.name, async () => image);
  return { picture, hasAlpha, wrapS: wrap, wrapT: wrap, minFilter: C.LINEAR_MIPMAP_LINEAR, magFilter: C.LINEAR };
}

function opacityOf({ name, d, tr = 0 }: Definition, hasMap: boolean, warn: Warn): number {
  const opacity = clamp01(d ?? 1 - tr);
  // Exporters disagree on which end is opaque, and nobody saves a model to have it invisible.
  if (opacity === 0 && !hasMap) warn(`the material "${name}" would be invisible, and is drawn opaque`);
  return opacity || 1;
}

/** Models 0 and 1 have no highlight. With an exponent under 1, one would whiten the whole lit side. */
function highlightOf({ ks, ns = 0, illum = 2 }: Definition): Material['highlight'] {
  if (!ks || isBlack(ks) || illum < 2 || ns < 1) return undefined;
  return { color: [...ks, 1], shininess: Math.min(ns, MAX_SHININESS) };
}

/** A map's colour multiplies it, but exporters leave the colour black when the map is meant to replace it. */
const colorUnder = (color: number[] | undefined): number[] => (color && !isBlack(color) ? color : WHITE);

/** For faces with no material. Lessons give such a model a texture of their own, so it takes the program's. */
export function plainMaterial(hasTexCoords: boolean): MappedMaterial {
  const baseMap = hasTexCoords ? { scale: [1, 1], offset: [0, 0] } : undefined;
  return { material: { ...PLAIN, borrowsTexture: hasTexCoords }, baseMap };
}

/** The material that a definition describes, less any map that cannot be read. */
export async function materialOf(definition: Definition, readMap: MapReader, warn: Warn): Promise<MappedMaterial> {
  const { kd, ke, map_kd, map_ke, map_d } = definition;
  const [diffuse, glow, opacityMap] = await Promise.all([map_kd, map_ke, map_d].map(readMap));
  const image = opacityMap ? withOpacity(diffuse, opacityMap) : diffuse;
  const baseMap = diffuse ? map_kd : opacityMap && map_d;
  const emissionMap = glow && map_ke;
  const opacity = opacityOf(definition, map_d !== undefined, warn);
  const isMasked = image && opacityMap && opacity === 1 && isCutOut(image);
  const emissionColor = glow ? colorUnder(ke) : map_ke ? undefined : ke;
  const material: Material = {
    ...PLAIN,
    color: [...(map_kd ? colorUnder(kd) : (kd ?? WHITE)), opacity],
    texture: image && baseMap && textureUse(image, baseMap, opacityMap !== undefined),
    emission: emissionColor && emissionOf(emissionColor, glow && map_ke && textureUse(glow, map_ke, false), OBJ_FORMAT),
    highlight: highlightOf(definition),
    alphaMode: isMasked ? 'MASK' : opacityMap || opacity < 1 ? 'BLEND' : 'OPAQUE',
    isUnlit: definition.illum === 0,
  };
  return { material, baseMap, emissionMap };
}
