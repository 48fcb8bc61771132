// Vertex specification (OpenGL 2.1, sections 2.6, 2.7, 2.10 and 2.13), in every size and type. These calls are made
// by the million, so they are plain closures that skip ../dispatch.

import type { Bool, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { type GlError, invalidValue, requireLength } from '../../core/errors.js';
import { scalarType, toFraction } from '../../core/scalar-types.js';
import { ATTRIBUTE, MAX_GENERIC_ATTRIBUTES, MAX_VERTEX_ATTRIBS } from '../../geometry/mesh.js';
import { MAX_UNITS } from '../../layout/state-layout.js';
import { notAUnit } from '../../state/capabilities.js';
import type { Context } from '../context.js';
import { refuse } from '../lists/steps.js';
import { begin, end } from './immediate-mode.js';

type Wide = 's' | 'f' | 'd';
type Plain = Wide | 'i';
type Signed = 'b' | Plain;
type Any = Signed | 'ub' | 'us' | 'ui';

/** A call, and its twin that takes a vector. */
type Family<Name extends string, Args extends number[], Lead extends number[] = []> = {
  [Call in Name]: (...args: [...Lead, ...Args]) => void;
} & { [Call in `${Name}v`]: (...args: [...Lead, v: Vector]) => void };

type Position<Name extends string> = Family<`${Name}2${Plain}`, [x: number, y: number]> &
  Family<`${Name}3${Plain}`, [x: number, y: number, z: number]>;
type Homogeneous<Name extends string> = Position<Name> &
  Family<`${Name}4${Plain}`, [x: number, y: number, z: number, w: number]>;
type TexCoord<Name extends string, Lead extends number[]> = Family<`${Name}1${Plain}`, [s: number], Lead> &
  Family<`${Name}2${Plain}`, [s: number, t: number], Lead> &
  Family<`${Name}3${Plain}`, [s: number, t: number, r: number], Lead> &
  Family<`${Name}4${Plain}`, [s: number, t: number, r: number, q: number], Lead>;

export type VertexCalls = Homogeneous<'vertex' | 'rasterPos'> &
  Position<'windowPos'> &
  TexCoord<'texCoord', []> &
  TexCoord<'multiTexCoord', [target: number]> &
  Family<`${'color' | 'secondaryColor'}3${Any}`, [red: number, green: number, blue: number]> &
  Family<`color4${Any}`, [red: number, green: number, blue: number, alpha: number]> &
  Family<'attrib1f', [x: number], [index: number]> &
  Family<'attrib2f', [x: number, y: number], [index: number]> &
  Family<'attrib3f', [x: number, y: number, z: number], [index: number]> &
  Family<'attrib4f', [x: number, y: number, z: number, w: number], [index: number]> &
  Family<`vertexAttrib1${Wide}`, [x: number], [index: number]> &
  Family<`vertexAttrib2${Wide}`, [x: number, y: number], [index: number]> &
  Family<`vertexAttrib3${Wide}`, [x: number, y: number, z: number], [index: number]> &
  Family<`vertexAttrib4${Wide | 'Nub'}`, [x: number, y: number, z: number, w: number], [index: number]> & {
    [Call in `vertexAttrib4${Exclude<Any, Wide> | `N${Exclude<Any, 'f' | 'd' | 'ub'>}`}v`]: (
      index: number,
      v: Vector,
    ) => void;
  } & Family<`normal3${Signed}`, [x: number, y: number, z: number]> &
  Family<`index${Plain | 'ub'}`, [index: number]> &
  Family<`fogCoord${'f' | 'd'}`, [coord: number]> & {
    [Call in `rect${Plain}`]: (x1: number, y1: number, x2: number, y2: number) => void;
  } & { [Call in `rect${Plain}v`]: (v1: Vector, v2: Vector) => void } & {
    /** Starts a primitive, such as TRIANGLES or QUADS. Give its vertices, then call `end`. */
    begin(mode: number): void;
    /** Draws the vertices given since `begin`. */
    end(): void;
    /** Whether the edge that starts at the next vertices shows when `polygonMode` is LINE or POINT. */
    edgeFlag(flag: Bool): void;
    edgeFlagv(flag: ArrayLike<Bool>): void;
  };

type Setter = (x: number, y: number, z: number, w: number) => void;
type AnyCall = (...args: never[]) => void;

const PLAIN = ['s', 'i', 'f', 'd'];
const ANY = ['b', 'ub', 'us', 'ui', ...PLAIN];
const INTEGER_TYPES: Record<string, number> = {
  b: C.BYTE,
  ub: C.UNSIGNED_BYTE,
  s: C.SHORT,
  us: C.UNSIGNED_SHORT,
  i: C.INT,
  ui: C.UNSIGNED_INT,
};

/** How an integer argument becomes a float. It is first cut to its C type, as a C compiler would. */
function converterOf(suffix: string, isFraction: boolean): ((value: number) => number) | undefined {
  if (!(suffix in INTEGER_TYPES)) return undefined;
  const type = scalarType(INTEGER_TYPES[suffix]);
  const unused = 32 - 8 * type.bytes;
  const cut = (value: number): number => (type.signed ? (value << unused) >> unused : (value << unused) >>> unused);
  return isFraction ? (value) => toFraction(type, cut(value)) : cut;
}

/** A setter of `size` floats. */
function attributeSetter(c: Context, attribute: number, size: number): Setter {
  if (attribute === ATTRIBUTE.POSITION) return positionSetter(c, size);
  if (size === 1) return (x) => c.input.set(attribute, x, 0, 0, 1);
  if (size === 2) return (x, y) => c.input.set(attribute, x, y, 0, 1);
  if (size === 3) return (x, y, z) => c.input.set(attribute, x, y, z, 1);
  return (x, y, z, w) => c.input.set(attribute, x, y, z, w);
}

function positionSetter(c: Context, size: number): Setter {
  if (size === 2) return (x, y) => c.input.setPosition(x, y, 0, 1);
  if (size === 3) return (x, y, z) => c.input.setPosition(x, y, z, 1);
  return (x, y, z, w) => c.input.setPosition(x, y, z, w);
}

function converting(set: Setter, convert: ((value: number) => number) | undefined): Setter {
  return convert ? (x, y, z, w) => set(convert(x), convert(y), convert(z), convert(w)) : set;
}

function isLongEnough(c: Context, name: string, v: ArrayLike<unknown>, size: number): boolean {
  try {
    requireLength('v', v, size);
    return true;
  } catch (error) {
    refuse(c, name, error);
    return false;
  }
}

function fromVector(c: Context, name: string, size: number, set: Setter): (v: Vector) => void {
  return (v) => {
    if (v?.length >= size || isLongEnough(c, name, v, size))
      set(v[0], size > 1 ? v[1] : 0, size > 2 ? v[2] : 0, size > 3 ? v[3] : 1);
  };
}

/** The same for floats, which are most of these calls. Going through another closure would box each number. */
function fromFloats(c: Context, name: string, size: number, attribute: number): (v: Vector) => void {
  if (attribute === ATTRIBUTE.POSITION) {
    return (v) => {
      if (v?.length >= size || isLongEnough(c, name, v, size))
        c.input.setPosition(v[0], v[1], size > 2 ? v[2] : 0, size > 3 ? v[3] : 1);
    };
  }
  return (v) => {
    if (v?.length >= size || isLongEnough(c, name, v, size))
      c.input.set(attribute, v[0], size > 1 ? v[1] : 0, size > 2 ? v[2] : 0, size > 3 ? v[3] : 1);
  };
}

const padded =
  (set: Setter, size: number): Setter =>
  (x, y, z, w) =>
    set(x, y, size > 2 ? z : 0, size > 3 ? w : 1);

/** The calls that go through ../dispatch, under the names of their widest forms. */
export interface PositionCalls {
  rasterPos: Setter;
  windowPos: Setter;
  rect: Setter;
}

export function vertexCalls(c: Context, { rasterPos, windowPos, rect }: PositionCalls): VertexCalls {
  const calls: Record<string, AnyCall> = {
    begin: (mode: number) => (c.openList ? c.openList.addBoundary(mode, true) : begin(c, mode)),
    end: () => (c.openList ? c.openList.addBoundary(undefined, false) : end(c)),
  };
  const addFamily = (
    name: string,
    sizes: number[],
    suffixes: string[],
    isFraction: boolean,
    target: number | Setter,
  ): void => {
    const attribute = typeof target === 'number' ? target : undefined;
    for (const size of sizes) {
      for (const suffix of suffixes) {
        const call = `${name}${sizes.length === 1 && size === 1 ? '' : size}${suffix}`;
        const set = converting(
          typeof target === 'number' ? attributeSetter(c, target, size) : padded(target, size),
          converterOf(suffix, isFraction),
        );
        calls[call] = set;
        calls[`${call}v`] =
          attribute === undefined || suffix in INTEGER_TYPES
            ? fromVector(c, `${call}v`, size, set)
            : fromFloats(c, `${call}v`, size, attribute);
      }
    }
  };
  addFamily('vertex', [2, 3, 4], PLAIN, false, ATTRIBUTE.POSITION);
  addFamily('texCoord', [1, 2, 3, 4], PLAIN, false, ATTRIBUTE.TEX_COORD);
  addFamily('color', [3, 4], ANY, true, ATTRIBUTE.COLOR);
  addFamily('secondaryColor', [3], ANY, true, ATTRIBUTE.SECONDARY);
  addFamily('normal', [3], ['b', ...PLAIN], true, ATTRIBUTE.NORMAL);
  addFamily('fogCoord', [1], ['f', 'd'], false, ATTRIBUTE.FOG);
  addFamily('index', [1], ['ub', ...PLAIN], false, ATTRIBUTE.INDEX);
  addFamily('rasterPos', [2, 3, 4], PLAIN, false, rasterPos);
  addFamily('windowPos', [2, 3], PLAIN, false, windowPos);

  const edgeFlag = (flag: Bool): void => c.input.set(ATTRIBUTE.EDGE_FLAG, flag ? 1 : 0, 0, 0, 1);
  calls.edgeFlag = edgeFlag;
  calls.edgeFlagv = fromVector(c, 'edgeFlagv', 1, edgeFlag);

  for (const suffix of PLAIN) {
    const drawRect = converting(rect, converterOf(suffix, false));
    calls[`rect${suffix}`] = drawRect;
    calls[`rect${suffix}v`] = (v1: Vector, v2: Vector) => {
      if ([v1, v2].every((v) => isLongEnough(c, `rect${suffix}v`, v, 2))) drawRect(v1[0], v1[1], v2[0], v2[1]);
    };
  }
  for (const size of [1, 2, 3, 4]) {
    for (const suffix of PLAIN) addNumbered(c, calls, size, suffix, TEX_COORDS);
    for (const suffix of ['s', 'f', 'd']) addNumbered(c, calls, size, suffix, VERTEX_ATTRIBS);
    addNumbered(c, calls, size, 'f', GENERICS);
  }
  for (const suffix of Object.keys(INTEGER_TYPES)) {
    addNumbered(c, calls, 4, suffix, VERTEX_ATTRIBS, suffix === 's');
    addNumbered(c, calls, 4, `N${suffix}`, VERTEX_ATTRIBS, suffix === 'ub');
  }
  return calls as VertexCalls;
}

/** A run of attributes, of which a call's first argument picks one. `count` is a power of two. */
interface AttributeRun {
  family: string;
  first: number;
  firstName: number;
  count: number;
  refusal: (name: number) => GlError;
}

const TEX_COORDS: AttributeRun = {
  family: 'multiTexCoord',
  first: ATTRIBUTE.TEX_COORD,
  firstName: C.TEXTURE0,
  count: MAX_UNITS,
  refusal: (name) => notAUnit('target', name),
};
const genericsOf = (family: string, count: number): AttributeRun => ({
  family,
  first: ATTRIBUTE.GENERIC,
  firstName: 0,
  count,
  refusal: (name) => invalidValue(`index is ${name}; it must be from 0 to ${count - 1}`),
});
const GENERICS = genericsOf('attrib', MAX_GENERIC_ATTRIBUTES);
const VERTEX_ATTRIBS = genericsOf('vertexAttrib', MAX_VERTEX_ATTRIBS);

function addNumbered(
  c: Context,
  calls: Record<string, AnyCall>,
  size: number,
  suffix: string,
  run: AttributeRun,
  hasScalarForm: boolean = true,
): void {
  const { family, first, firstName, count, refusal } = run;
  const name = `${family}${size}${suffix}`;
  const convert = converterOf(suffix.replace('N', ''), suffix[0] === 'N');
  const hasPosition = run === VERTEX_ATTRIBS;
  const setFloats = (target: number, s: number, t: number, r: number, q: number): void => {
    const index = target - firstName;
    if ((index & (count - 1)) !== index) refuse(c, name, refusal(target));
    else if (hasPosition && index === 0)
      c.input.setAttributeZero(s, size > 1 ? t : 0, size > 2 ? r : 0, size > 3 ? q : 1);
    else c.input.set(first + index, s, size > 1 ? t : 0, size > 2 ? r : 0, size > 3 ? q : 1);
  };
  const set: typeof setFloats = convert
    ? (target, s, t, r, q) => setFloats(target, convert(s), convert(t), convert(r), convert(q))
    : setFloats;
  if (hasScalarForm) calls[name] = set;
  calls[`${name}v`] = (target: number, v: Vector) => {
    if (v?.length >= size || isLongEnough(c, `${name}v`, v, size)) set(target, v[0], v[1], v[2], v[3]);
  };
}
