// A texture's parameters and its unit's environment, as the fields that the kernels read.
import * as C from '../core/constants.js';
import { clamp, log2 } from '../core/portable-math.js';
import { ENCODING, LOG_ONE, UNIT_CONTROL, UNIT_DATA, type UnitFields, WRAP } from '../layout/state-layout.js';
import { type Environment, setCombiner } from './environment.js';
import { isDepthFormat, toTexel } from './internal-format.js';
import { MAX_DEPTH, packRgba } from './pixel-transfer.js';
import type { Texture } from './texture.js';
import type { TextureImage } from './texture-image.js';

export const MAX_ANISOTROPY = 16;
export const MAX_LOD_BIAS = 16;

export const WRAP_MODES: ReadonlyMap<number, number> = new Map([
  [C.REPEAT, WRAP.REPEAT],
  [C.MIRRORED_REPEAT, WRAP.MIRROR],
  [C.CLAMP_TO_EDGE, WRAP.EDGE],
  [C.CLAMP, WRAP.CLAMP],
  [C.CLAMP_TO_BORDER, WRAP.BORDER],
]);

export const DEPTH_MODES: ReadonlyMap<number, number> = new Map([
  [C.LUMINANCE, ENCODING.DEPTH_AS_LUMINANCE],
  [C.INTENSITY, ENCODING.DEPTH_AS_INTENSITY],
  [C.ALPHA, ENCODING.DEPTH_AS_ALPHA],
]);

/** A unit whose texture is complete. */
export interface ActiveUnit {
  unit: number;
  texture: Texture;
  images: TextureImage[];
  environment: Environment;
}

/** Filters' constants have bit 0 for linear within a level, and mipmap filters' bit 1 for linear between levels. */
export const isLinear = (filter: number): boolean => (filter & 1) !== 0;

/** In 256ths of a level. Below 0 and past the last level all values act alike. */
const lodLimit = (lod: number): number => Math.round(clamp(lod, 0, 15) * 256);

const exponentAbove = (size: number): number => 32 - Math.clz32(size - 1);

/** Adding this many fields to an object one by one would turn it into a slow hash table; copying one does not. */
const UNSET_UNIT: UnitFields = JSON.parse(
  JSON.stringify(
    Object.fromEntries(
      [...UNIT_CONTROL.fields, ...UNIT_DATA.fields].map(({ name, isFlag }) => [name, isFlag ? false : 0]),
    ),
  ),
);

/** The context's own part in how every texture is filtered. */
export interface Filtering {
  isSeamless: boolean;
  isNicest: boolean;
}

/** All but the combiner's fields. */
export function samplingFields(
  { unit, texture, images, environment }: ActiveUnit,
  isProjective: boolean,
  { isSeamless, isNicest }: Filtering,
): UnitFields {
  const { parameters, target } = texture;
  const { format, size, border } = images[0];
  const isCube = target === C.TEXTURE_CUBE_MAP;
  const isVolume = target === C.TEXTURE_3D;
  const isDepth = isDepthFormat(format);
  const compares = isDepth && parameters.compareMode !== C.NONE;
  const lastLevel = images.length / texture.faces.length - 1;
  const isAnisotropic = parameters.maxAnisotropy > 1 && !isVolume;
  const wrapOf = (mode: number): number => (isCube && isSeamless ? WRAP.SEAMLESS : (WRAP_MODES.get(mode) as number));
  return {
    ...UNSET_UNIT,
    wrapS: wrapOf(parameters.wrapS),
    wrapT: target === C.TEXTURE_1D ? WRAP.REPEAT : wrapOf(parameters.wrapT),
    wrapR: isVolume ? wrapOf(parameters.wrapR) : compares ? WRAP.EDGE : WRAP.REPEAT,
    hasR: isVolume || isCube || compares,
    isRow: target === C.TEXTURE_1D,
    isVolume,
    isCube,
    isProjective: isProjective || isCube,
    needsLod: lastLevel > 0 || isAnisotropic || isLinear(parameters.minFilter) !== isLinear(parameters.magFilter),
    blendsLevels: lastLevel > 0 && (parameters.minFilter & 2) !== 0,
    minifiesLinearly: isLinear(parameters.minFilter),
    magnifiesLinearly: isLinear(parameters.magFilter),
    isAnisotropic,
    isNicest: isAnisotropic && isNicest,
    border: border[0],
    encoding: isDepth
      ? (DEPTH_MODES.get(parameters.depthMode) as number)
      : format.isSrgb
        ? ENCODING.SRGB
        : ENCODING.RGBA,
    compares,
    compareFunc: compares ? parameters.compareFunc & 7 : 0,
    width: size[0],
    height: size[1],
    depth: size[2],
    widthExponent: exponentAbove(size[0]),
    heightExponent: exponentAbove(size[1]),
    depthExponent: exponentAbove(size[2]),
    lastLevel,
    number: unit,
    minLod: lodLimit(Math.min(parameters.minLod, parameters.maxLod)),
    maxLod: lodLimit(parameters.maxLod),
    lodBias: Math.round(clamp(parameters.lodBias + environment.lodBias, -MAX_LOD_BIAS, MAX_LOD_BIAS) * LOG_ONE),
    logMaxAnisotropy: isAnisotropic
      ? Math.round(log2(Math.min(parameters.maxAnisotropy, MAX_ANISOTROPY)) * LOG_ONE)
      : 0,
    borderColor: isDepth
      ? Math.round(parameters.borderColor[0] * MAX_DEPTH)
      : toTexel(format, packRgba(parameters.borderColor)),
  };
}

/** `activeUnits` are the numbers of all the units that are on, for crossbar sources. */
export function unitFields(
  active: ActiveUnit,
  activeUnits: number[],
  isProjective: boolean,
  filtering: Filtering,
): UnitFields {
  const fields = samplingFields(active, isProjective, filtering);
  const { format } = active.images[0];
  const base = isDepthFormat(format) ? active.texture.parameters.depthMode : format.base;
  setCombiner(fields, active.environment, base, activeUnits);
  return fields;
}
