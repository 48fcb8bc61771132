// Sets and reads the values of uniforms (OpenGL 2.1, section 2.15.3).

import type { Bool, Output, Vector } from '../../core/argument-types.js';
import { inRange, invalidOperation, nameOf, requireLength, sizeOf } from '../../core/errors.js';
import { STALE } from '../../draw/stale.js';
import { MAX } from '../../glsl/limits.js';
import type { LinkedProgram, UniformElement } from '../../glsl/link/program.js';
import { type Answer, answerOf, writeFloats, writeIntegers } from '../arguments/parameters.js';
import { linkedNamed } from '../arguments/shader-names.js';
import type { Context } from '../context.js';

/** What a call gives for each element. */
interface Shape {
  isFloat: boolean;
  rows: number;
  columns: number;
}

function elementAt({ elements }: LinkedProgram, location: number): UniformElement {
  const element = typeof location === 'number' && elements[location];
  if (!element) throw invalidOperation(`location is ${nameOf(location)}, which is no uniform's in this program`);
  return element;
}

function checkShape({ uniform: { name, type } }: UniformElement, { isFloat, rows, columns }: Shape): void {
  const fits =
    type.kind === 'sampler'
      ? !isFloat && rows === 1
      : type.rows === rows && type.columns === columns && type.scalar !== (isFloat ? 'int' : 'float');
  if (!fits) throw invalidOperation(`the uniform ${name} is ${type.name}, and this call is for another type`);
}

function setUniform(c: Context, shape: Shape, location: number, count: number, transpose: Bool, values: Vector): void {
  const { program } = c.state;
  if (!program) throw invalidOperation('no program is in use; call useProgram first');
  sizeOf('count', count);
  if (location === -1) return;
  const element = elementAt(program, location);
  checkShape(element, shape);
  const { name, type, length, isArray, word } = element.uniform;
  if (count >= 2 && !isArray) throw invalidOperation(`count is ${count}, and the uniform ${name} is not an array`);
  // Elements past the array's end are ignored.
  const total = Math.min(Math.trunc(count), length - element.index) * type.size;
  requireLength('value', values, total);
  const isSampler = type.kind === 'sampler';
  if (isSampler) for (let i = 0; i < total; i++) inRange('the unit', +values[i], 0, MAX.CombinedTextureImageUnits - 1);

  const { floats, ints } = program;
  const { rows, columns } = shape;
  const scalar = isSampler ? 'int' : type.scalar;
  let changes = 0;
  for (let i = 0, at = word + element.index * type.size; i < total; i++, at++) {
    const within = i % type.size;
    const value = values[transpose ? i - within + (within % rows) * columns + Math.floor(within / rows) : i];
    const before = ints[at];
    if (scalar === 'float') floats[at] = value;
    else ints[at] = scalar === 'int' ? value : +((shape.isFloat ? +value : value | 0) !== 0);
    changes |= before ^ ints[at];
  }
  if (changes === 0) return;
  program.version++;
  c.drawer.stale |= isSampler ? STALE.UNIFORMS | STALE.TEXTURES : STALE.UNIFORMS;
}

type Scalars = [
  [],
  [x: number],
  [x: number, y: number],
  [x: number, y: number, z: number],
  [x: number, y: number, z: number, w: number],
];
type Size = 1 | 2 | 3 | 4;
type MatrixSize = 2 | 3 | 4 | '2x3' | '2x4' | '3x2' | '3x4' | '4x2' | '4x3';

type UniformSetters = {
  [N in Size as `uniform${N}${'f' | 'i'}`]: (c: Context, location: number, ...values: Scalars[N]) => void;
} & Record<`uniform${Size}${'f' | 'i'}v`, (c: Context, location: number, count: number, value: Vector) => void> &
  Record<
    `uniformMatrix${MatrixSize}fv`,
    (c: Context, location: number, count: number, transpose: Bool, value: Vector) => void
  >;

/** Carries the arguments of the calls that take no vector. */
const scalars = new Float64Array(4);

function settersOf(shape: Shape): object {
  const { isFloat, rows, columns } = shape;
  if (columns > 1) {
    return {
      [`uniformMatrix${rows === columns ? rows : `${columns}x${rows}`}fv`]: (
        c: Context,
        location: number,
        count: number,
        transpose: Bool,
        value: Vector,
      ) => setUniform(c, shape, location, count, transpose, value),
    };
  }
  const name = `uniform${rows}${isFloat ? 'f' : 'i'}`;
  return {
    [name](c: Context, location: number, x: number, y = 0, z = 0, w = 0): void {
      scalars[0] = x;
      scalars[1] = y;
      scalars[2] = z;
      scalars[3] = w;
      setUniform(c, shape, location, 1, false, scalars);
    },
    [`${name}v`]: (c: Context, location: number, count: number, value: Vector) =>
      setUniform(c, shape, location, count, false, value),
  };
}

const SHAPES: Shape[] = [1, 2, 3, 4].flatMap((rows) => [
  { isFloat: false, rows, columns: 1 },
  ...(rows > 1 ? [1, 2, 3, 4] : [1]).map((columns) => ({ isFloat: true, rows, columns })),
]);

export const uniformSetters: UniformSetters = Object.assign({}, ...SHAPES.map(settersOf));

export function askUniform(c: Context, program: number, location: number): Answer {
  const linked = linkedNamed(c.shaders, program);
  const { uniform, index } = elementAt(linked, location);
  const { type } = uniform;
  const first = uniform.word + index * type.size;
  const words = type.kind === 'numeric' && type.scalar === 'float' ? linked.floats : linked.ints;
  return answerOf([...words.subarray(first, first + type.size)]);
}

export const uniformQueries = {
  getUniformfv: (c: Context, program: number, location: number, params: Output): void =>
    writeFloats(askUniform(c, program, location), params),
  getUniformiv: (c: Context, program: number, location: number, params: Output): void =>
    writeIntegers(askUniform(c, program, location), params),
};
