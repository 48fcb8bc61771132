// What a program has: its state, its attributes and its uniforms (OpenGL 2.1, sections 2.15.3 and 6.1.14).

import type { Output } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, lookUp, nameOf, sizeOf } from '../../core/errors.js';
import type { ActiveUniform, LinkedProgram } from '../../glsl/link/program.js';
import { leavesOf } from '../../glsl/link/uniforms.js';
import type { ProgramObject } from '../../state/shader-objects.js';
import { answerOf, writeIntegers } from '../arguments/parameters.js';
import { linkedNamed, programNamed, textOf } from '../arguments/shader-names.js';
import type { Context } from '../context.js';
import { lengthInC } from './shaders.js';

/** An attribute or a uniform, as WebGL describes one. */
export interface ActiveInfo {
  /** An array's ends with `[0]`. */
  name: string;
  /** An array's length, or 1. */
  size: number;
  /** FLOAT_VEC3, SAMPLER_2D or one of their kin. */
  type: number;
}

/** In the order of their constants, from FLOAT_VEC2 on. */
const TYPE_NAMES = `vec2 vec3 vec4 ivec2 ivec3 ivec4 bool bvec2 bvec3 bvec4 mat2 mat3 mat4 sampler1D sampler2D sampler3D
  samplerCube sampler1DShadow sampler2DShadow sampler2DRect sampler2DRectShadow mat2x3 mat2x4 mat3x2 mat3x4 mat4x2 mat4x3`.split(
  /\s+/,
);

const constantOf = ({ name }: ActiveUniform['type']): number =>
  name === 'float' ? C.FLOAT : name === 'int' ? C.INT : C.FLOAT_VEC2 + TYPE_NAMES.indexOf(name);

interface Listing {
  attributes: ActiveInfo[];
  uniforms: ActiveInfo[];
  /** The location of each uniform's first element, by name. */
  locations: Map<string, number>;
}

const NOTHING: Listing = { attributes: [], uniforms: [], locations: new Map() };
const listings = new WeakMap<LinkedProgram, Listing>();

/** The built-in attributes and uniforms are listed last. */
function listingOf(linked: LinkedProgram | undefined): Listing {
  if (!linked) return NOTHING;
  const listing = listings.get(linked) ?? {
    attributes: [...linked.attributes, ...linked.builtInAttributes].map(({ name, type }) => ({
      name,
      size: 1,
      type: constantOf(type),
    })),
    uniforms: [...linked.uniforms, ...linked.builtInUniforms.flatMap(leavesOf)].map(
      ({ name, isArray, length, type }) => ({
        name: isArray ? `${name}[0]` : name,
        size: length,
        type: constantOf(type),
      }),
    ),
    locations: new Map(linked.elements.map(({ uniform, index }, location) => [uniform.name, location - index])),
  };
  listings.set(linked, listing);
  return listing;
}

const longestName = (list: ActiveInfo[]): number => list.reduce((most, { name }) => Math.max(most, name.length + 1), 0);

const PARAMETERS = new Map<number, (program: ProgramObject) => number | boolean>([
  [C.DELETE_STATUS, ({ isDeleted }) => isDeleted],
  [C.LINK_STATUS, ({ linked }) => linked !== undefined],
  [C.VALIDATE_STATUS, ({ isValid }) => isValid],
  [C.INFO_LOG_LENGTH, ({ log }) => lengthInC(log)],
  [C.ATTACHED_SHADERS, ({ shaders }) => shaders.length],
  [C.ACTIVE_ATTRIBUTES, ({ linked }) => listingOf(linked).attributes.length],
  [C.ACTIVE_ATTRIBUTE_MAX_LENGTH, ({ linked }) => longestName(listingOf(linked).attributes)],
  [C.ACTIVE_UNIFORMS, ({ linked }) => listingOf(linked).uniforms.length],
  [C.ACTIVE_UNIFORM_MAX_LENGTH, ({ linked }) => longestName(listingOf(linked).uniforms)],
]);

function parameterOf(c: Context, name: number, pname: number): number | boolean {
  const program = programNamed(c.shaders, name);
  return lookUp('pname', pname, PARAMETERS)(program);
}

function activeOf(c: Context, program: number, kind: 'attributes' | 'uniforms', index: number): ActiveInfo {
  const list = listingOf(programNamed(c.shaders, program).linked)[kind];
  if (!list[index]) throw invalidValue(`index is ${nameOf(index)}, and the program has ${list.length} active ${kind}`);
  return { ...list[index] };
}

export const programStateQueries = {
  getProgramiv: (c: Context, program: number, pname: number, params: Output): void =>
    writeIntegers(answerOf(parameterOf(c, program, pname)), params),
  /** `count` may be null. */
  getAttachedShaders(c: Context, program: number, maxCount: number, count: Output | null, shaders: Output): void {
    const attached = programNamed(c.shaders, program).shaders.slice(0, sizeOf('maxCount', maxCount));
    writeIntegers(answerOf(attached.map(({ name }) => name)), shaders);
    if (count) writeIntegers(answerOf(attached.length), count);
  },
};

/** These have WebGL's forms, and give null after an error. */
export const programQueries = {
  getProgramParameter: (c: Context, program: number, pname: number): number | boolean | null =>
    parameterOf(c, program, pname),
  getProgramInfoLog: (c: Context, program: number): string | null => programNamed(c.shaders, program).log,
  getActiveAttrib: (c: Context, program: number, index: number): ActiveInfo | null =>
    activeOf(c, program, 'attributes', index),
  getActiveUniform: (c: Context, program: number, index: number): ActiveInfo | null =>
    activeOf(c, program, 'uniforms', index),
};

/** These give −1 for a name that is not active. */
export const locationQueries = {
  getAttribLocation(c: Context, program: number, name: string): number {
    const { attributes } = linkedNamed(c.shaders, program);
    textOf('name', name);
    return attributes.find((attribute) => attribute.name === name)?.location ?? -1;
  },
  getUniformLocation(c: Context, program: number, name: string): number {
    const linked = linkedNamed(c.shaders, program);
    const [, whole = name, index] = /^(.*)\[(0|[1-9]\d*)\]$/.exec(textOf('name', name)) ?? [];
    const first = listingOf(linked).locations.get(whole) ?? -1;
    if (first < 0 || index === undefined) return first;
    const { isArray, length } = linked.elements[first].uniform;
    return isArray && Number(index) < length ? first + Number(index) : -1;
  },
};
