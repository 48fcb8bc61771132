// Texture objects and their parameters (OpenGL 2.1, sections 3.8.4 and 3.8.12).

import type { Bool, Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import {
  invalidOperation,
  invalidValue,
  lookUp,
  nameOf,
  oneOf,
  requireLength,
  sizeOf,
  vectorOf,
} from '../../core/errors.js';
import { clamp01 } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { COMPARISONS, TEXTURE_TARGETS, unitNumber } from '../../state/capabilities.js';
import { generateNames, objectName } from '../../state/name-table.js';
import type { TexturingState } from '../../state/server-state.js';
import { activeUnit } from '../../state/server-state.js';
import { reportedName } from '../../texture/internal-format.js';
import { DEPTH_MODES, WRAP_MODES } from '../../texture/sampler.js';
import { Texture, type TextureParameters } from '../../texture/texture.js';
import { compressedSize, type ImageShape, storedSize } from '../../texture/texture-image.js';
import {
  type Answer,
  answerOf,
  Fields,
  float,
  floats,
  type Given,
  getParameter,
  int,
  ints,
  type ParameterTable,
  valuesOf,
  writeFloats,
  writeIntegers,
} from '../arguments/parameters.js';
import { boundTexture, checkLevel, imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';

const CLAMPS = [C.CLAMP, C.CLAMP_TO_EDGE, C.CLAMP_TO_BORDER];

const fields = new Fields<TextureParameters>();
export const TEXTURE_PARAMETERS: ParameterTable<TextureParameters> = new Map([
  [C.TEXTURE_MIN_FILTER, fields.choice('minFilter', [C.NEAREST, C.LINEAR, ...series(C.NEAREST_MIPMAP_NEAREST, 4)])],
  [C.TEXTURE_MAG_FILTER, fields.choice('magFilter', [C.NEAREST, C.LINEAR])],
  [C.TEXTURE_WRAP_S, fields.choice('wrapS', WRAP_MODES.keys())],
  [C.TEXTURE_WRAP_T, fields.choice('wrapT', WRAP_MODES.keys())],
  [C.TEXTURE_WRAP_R, fields.choice('wrapR', WRAP_MODES.keys())],
  [C.TEXTURE_BORDER_COLOR, fields.clampedColor('borderColor')],
  // Section 3.8.4: as an integer, a priority is scaled like a colour.
  [C.TEXTURE_PRIORITY, fields.field('priority', 1, true, ([priority]) => clamp01(priority))],
  [C.TEXTURE_MIN_LOD, fields.number('minLod')],
  [C.TEXTURE_MAX_LOD, fields.number('maxLod')],
  [C.TEXTURE_LOD_BIAS, fields.number('lodBias')],
  [C.TEXTURE_BASE_LEVEL, fields.whole('baseLevel', 0)],
  [C.TEXTURE_MAX_LEVEL, fields.whole('maxLevel', 0)],
  [C.TEXTURE_MAX_ANISOTROPY, fields.number('maxAnisotropy', 1)],
  [C.DEPTH_TEXTURE_MODE, fields.choice('depthMode', DEPTH_MODES.keys())],
  [C.TEXTURE_COMPARE_MODE, fields.choice('compareMode', [C.NONE, C.COMPARE_R_TO_TEXTURE])],
  [C.TEXTURE_COMPARE_FUNC, fields.choice('compareFunc', COMPARISONS)],
  [C.GENERATE_MIPMAP, fields.flag('generatesMipmaps')],
]);

/** A rectangle has one level, and does not repeat. */
const RECTANGLE_PARAMETERS: ParameterTable<TextureParameters> = new Map([
  ...TEXTURE_PARAMETERS,
  [C.TEXTURE_MIN_FILTER, fields.choice('minFilter', [C.NEAREST, C.LINEAR])],
  [C.TEXTURE_WRAP_S, fields.choice('wrapS', CLAMPS)],
  [C.TEXTURE_WRAP_T, fields.choice('wrapT', CLAMPS)],
  [C.TEXTURE_WRAP_R, fields.choice('wrapR', CLAMPS)],
  [C.TEXTURE_BASE_LEVEL, fields.number('baseLevel', 0, 0)],
]);

function setTexParameter(texturing: TexturingState, target: number, pname: number, given: Given): void {
  const texture = boundTexture(texturing, target);
  const parameter = lookUp('pname', pname, target === C.TEXTURE_RECTANGLE ? RECTANGLE_PARAMETERS : TEXTURE_PARAMETERS);
  const before = parameter.get(texture.parameters);
  parameter.set(texture.parameters, valuesOf(parameter, pname, given));
  // Programs set the same filters at every bind, which must not cost the states that are kept for the texture.
  if (parameter.count > 1 || parameter.get(texture.parameters) !== before) texture.sampled = undefined;
}

function getTexParameter(texturing: TexturingState, target: number, pname: number): Answer {
  const { parameters } = boundTexture(texturing, target);
  return pname === C.TEXTURE_RESIDENT ? answerOf(true) : getParameter(TEXTURE_PARAMETERS, parameters, pname);
}

/** The bits really stored for a component, in the base formats that have it. */
const bitsIn =
  (bits: number, ...bases: number[]) =>
  ({ format }: ImageShape): number =>
    bases.includes(format.base) ? bits : 0;

const LEVEL_QUERIES: ReadonlyMap<number, (shape: ImageShape) => number> = new Map([
  [C.TEXTURE_WIDTH, (shape: ImageShape) => storedSize(shape)[0]],
  [C.TEXTURE_HEIGHT, (shape) => storedSize(shape)[1]],
  [C.TEXTURE_DEPTH, (shape) => storedSize(shape)[2]],
  [C.TEXTURE_BORDER, (shape) => shape.border[0]],
  [C.TEXTURE_INTERNAL_FORMAT, ({ format }) => reportedName(format)],
  [C.TEXTURE_RED_SIZE, bitsIn(8, C.RGB, C.RGBA)],
  [C.TEXTURE_GREEN_SIZE, bitsIn(8, C.RGB, C.RGBA)],
  [C.TEXTURE_BLUE_SIZE, bitsIn(8, C.RGB, C.RGBA)],
  [C.TEXTURE_ALPHA_SIZE, bitsIn(8, C.ALPHA, C.LUMINANCE_ALPHA, C.RGBA)],
  [C.TEXTURE_LUMINANCE_SIZE, bitsIn(8, C.LUMINANCE, C.LUMINANCE_ALPHA)],
  [C.TEXTURE_INTENSITY_SIZE, bitsIn(8, C.INTENSITY)],
  [C.TEXTURE_DEPTH_SIZE, bitsIn(24, C.DEPTH_COMPONENT, C.DEPTH_STENCIL)],
  [C.TEXTURE_STENCIL_SIZE, bitsIn(8, C.DEPTH_STENCIL)],
  [C.TEXTURE_COMPRESSED, ({ format }) => (format.s3tc ? 1 : 0)],
  [C.TEXTURE_COMPRESSED_IMAGE_SIZE, compressedSize],
]);

function getLevelParameter(c: Context, name: number, levelArgument: number, pname: number): Answer {
  const target = imageTarget(name, undefined, true);
  const level = checkLevel(target, levelArgument);
  const query = lookUp('pname', pname, LEVEL_QUERIES);
  const shape = target.isProxy
    ? c.proxies.get(name)?.[level]
    : boundTexture(c.state.texture, target.binding).faces[target.face][level];
  if (pname === C.TEXTURE_COMPRESSED_IMAGE_SIZE && (target.isProxy || !shape?.format.s3tc))
    throw invalidOperation('the image is a proxy, or is not compressed');
  // An image that was never given has internal format 1; a proxy that did not fit has all zeros.
  const isRefusedProxy = level in (c.proxies.get(name) ?? []);
  return answerOf(shape ? query(shape) : pname === C.TEXTURE_INTERNAL_FORMAT && !isRefusedProxy ? 1 : 0);
}

/** Puts texture 0 wherever a deleted texture is bound. */
export function unbindDeletedTextures({ units }: TexturingState, defaults: ReadonlyMap<number, Texture>): void {
  for (const { bound } of units) {
    for (const [target, texture] of bound) if (texture.isDeleted) bound.set(target, defaults.get(target) as Texture);
  }
}

function deleteTextures(c: Context, n: number, textures: Vector): void {
  for (const name of vectorOf('textures', textures, sizeOf('n', n))) {
    const texture = c.textures.delete(name);
    if (texture) c.textureStore.delete(texture);
  }
  unbindDeletedTextures(c.state.texture, c.defaultTextures);
}

export const textureObjectCalls = {
  /** Chooses the unit, from TEXTURE0 on, that the texture calls change. */
  activeTexture(c: Context, texture: number): void {
    c.state.texture.activeUnit = unitNumber('texture', texture);
  },
  /** Binding a name makes the texture; no `genTextures` is needed. 0 or null binds the default texture. */
  bindTexture(c: Context, target: number, texture: number | null): void {
    oneOf('target', target, TEXTURE_TARGETS);
    const name = objectName('texture', texture);
    const object =
      (name ? c.textures.get(name) : c.defaultTextures.get(target)) ?? c.textures.set(name, new Texture(name, target));
    if (object.target !== target)
      throw invalidOperation(`texture ${name} is a ${nameOf(object.target)}, and cannot be bound to ${nameOf(target)}`);
    activeUnit(c.state.texture).bound.set(target, object);
  },
  /** Sets a filter, a wrap mode, a level bound or a comparison of the texture bound to `target`. */
  texParameteri: (c: Context, target: number, pname: number, param: Bool): void =>
    setTexParameter(c.state.texture, target, pname, int(param)),
  /** As `texParameteri`, for fractions such as TEXTURE_LOD_BIAS and the anisotropy. */
  texParameterf: (c: Context, target: number, pname: number, param: Bool): void =>
    setTexParameter(c.state.texture, target, pname, float(param)),
  texParameteriv: (c: Context, target: number, pname: number, params: Vector): void =>
    setTexParameter(c.state.texture, target, pname, ints(params)),
  /** Sets TEXTURE_BORDER_COLOR from four numbers, or any other parameter from one. */
  texParameterfv: (c: Context, target: number, pname: number, params: Vector): void =>
    setTexParameter(c.state.texture, target, pname, floats(params)),
  /** Priorities are kept to be read back. The heap evicts by last use. */
  prioritizeTextures(c: Context, n: number, textures: Vector, priorities: Vector): void {
    const values = vectorOf('priorities', priorities, sizeOf('n', n));
    vectorOf('textures', textures, values.length).forEach((name, i) => {
      const texture = c.textures.get(name);
      if (texture) texture.parameters.priority = clamp01(values[i]);
    });
  },
};

export const textureDeletions = {
  deleteTextures,
  /** WebGL's form of `deleteTextures`. */
  deleteTexture: (c: Context, texture: number | null): void => deleteTextures(c, 1, [texture ?? 0]),
};

export const textureQueries = {
  genTextures: (c: Context, n: number, textures: Output): void => generateNames(c.textures, n, 'textures', textures),
  getTexParameteriv: (c: Context, target: number, pname: number, params: Output): void =>
    writeIntegers(getTexParameter(c.state.texture, target, pname), params),
  getTexParameterfv: (c: Context, target: number, pname: number, params: Output): void =>
    writeFloats(getTexParameter(c.state.texture, target, pname), params),
  /** Component sizes are those really stored: 8 bits for colours and 24 for depth. */
  getTexLevelParameteriv: (c: Context, target: number, level: number, pname: number, params: Output): void =>
    writeIntegers(getLevelParameter(c, target, level, pname), params),
  getTexLevelParameterfv: (c: Context, target: number, level: number, pname: number, params: Output): void =>
    writeFloats(getLevelParameter(c, target, level, pname), params),
};

export const textureTests = {
  /** True once the name has been bound, until it is deleted. */
  isTexture: (c: Context, texture: number | null): boolean => c.textures.get(texture ?? 0) !== undefined,
  /** Every texture counts as resident, so this returns true and, as GL says, leaves `residences` alone. */
  areTexturesResident(c: Context, n: number, textures: Vector, residences: Output<boolean | number>): boolean {
    const unknown = vectorOf('textures', textures, sizeOf('n', n)).find((name) => !c.textures.get(name));
    if (unknown !== undefined) throw invalidValue(`${unknown} is not the name of a texture`);
    requireLength('residences', residences, n);
    return true;
  },
};

export const textureMakers = {
  /** WebGL's form of `genTextures`. */
  createTexture: (c: Context): number => c.textures.generate(1),
};
