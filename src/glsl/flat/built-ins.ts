// The built-in functions of sections 8.1 to 8.6, 8.8 and 8.9, each as the specification defines it.
import { series } from '../../core/series.js';
import type { NumericType } from '../types.js';
import type { Value } from './code.js';
import { componentwise, dot, greater, greaterOrEqual, notEqual, type Typed } from './operators.js';
import { current } from './recorder.js';
// biome-ignore format: a list
import {
  abs, add, and, clamp, constant, divide, equal, floor, inverseSqrt, isConstant, less, lessOrEqual, max, min, multiply,
  negate, not, or, select, sqrt, subtract,
} from './scalars.js';
import { atan2, cos, exp2, log2, pow, sin } from './transcendentals.js';

export const dFdx = (x: Value): Value => derivative('dFdx', x);
export const dFdy = (x: Value): Value => derivative('dFdy', x);

function derivative(operation: 'dFdx' | 'dFdy', x: Value): Value {
  return isConstant(x) ? constant('float', 0) : current().share('float', operation, [x]);
}

/** The other leg of a right triangle whose hypotenuse is 1. */
const otherLeg = (x: Value): Value => sqrt(multiply(subtract(1, x), add(1, x)));

const ON_EACH_COMPONENT: Record<string, (...scalars: Value[]) => Value> = {
  radians: (x) => multiply(x, Math.PI / 180),
  degrees: (x) => multiply(x, 180 / Math.PI),
  sin,
  cos,
  tan: (x) => divide(sin(x), cos(x)),
  asin: (x) => atan2(x, otherLeg(x)),
  acos: (x) => atan2(otherLeg(x), x),
  atan: (y, x = constant('float', 1)) => atan2(y, x),

  pow,
  exp: (x) => exp2(multiply(x, Math.LOG2E)),
  log: (x) => multiply(log2(x), Math.LN2),
  exp2,
  log2,
  sqrt,
  inversesqrt: inverseSqrt,

  abs,
  sign: (x) => select(less(0, x), 1, select(less(x, 0), -1, 0)),
  floor,
  ceil: (x) => negate(floor(negate(x))),
  fract: (x) => subtract(x, floor(x)),
  mod: (x, y) => subtract(x, multiply(y, floor(divide(x, y)))),
  min,
  max,
  clamp,
  mix: (x, y, a) => add(multiply(x, subtract(1, a)), multiply(y, a)),
  step: (edge, x) => select(less(x, edge), 0, 1),
  smoothstep(from, to, x) {
    const t = clamp(divide(subtract(x, from), subtract(to, from)), 0, 1);
    return multiply(multiply(t, t), subtract(3, multiply(2, t)));
  },

  matrixCompMult: multiply,
  lessThan: less,
  lessThanEqual: lessOrEqual,
  greaterThan: greater,
  greaterThanEqual: greaterOrEqual,
  equal,
  notEqual,
  not,

  dFdx,
  dFdy,
  fwidth: (x) => add(abs(dFdx(x)), abs(dFdy(x))),
};

const scaled = (vector: Value[], factor: Value): Value[] => componentwise(multiply, vector, [factor]);
const minus = (a: Value[], b: Value[]): Value[] => componentwise(subtract, a, b);
const length = (vector: Value[]): Value[] => [vector.length > 1 ? sqrt(dot(vector, vector)) : abs(vector[0])];
/** The specification asks for noise, and every implementation that programs are written for gives 0. */
const silence = (size: number) => (): Value[] => new Array(size).fill(constant('float', 0));

const ON_WHOLE_VALUES: Record<string, (...operands: Value[][]) => Value[]> = {
  length,
  distance: (a, b) => length(minus(a, b)),
  dot: (a, b) => [dot(a, b)],
  cross: (a, b) => [1, 2, 0].map((i) => subtract(multiply(a[i], b[(i + 1) % 3]), multiply(b[i], a[(i + 1) % 3]))),
  normalize: (x) => scaled(x, inverseSqrt(dot(x, x))),
  faceforward: (n, i, reference) => n.map((part) => select(less(dot(reference, i), 0), part, negate(part))),
  reflect: (i, n) => minus(i, scaled(n, multiply(2, dot(n, i)))),
  refract(i, n, [eta]) {
    const cosine = dot(n, i);
    const k = subtract(1, multiply(multiply(eta, eta), subtract(1, multiply(cosine, cosine))));
    const bent = minus(scaled(i, eta), scaled(n, add(multiply(eta, cosine), sqrt(k))));
    return bent.map((part) => select(less(k, 0), 0, part));
  },
  ftransform: () => series(0, 4).map((i) => current().share('float', 'input', [], i, 'ftransform')),
  outerProduct: (column, row) => row.flatMap((factor) => scaled(column, factor)),
  any: (x) => [x.reduce(or)],
  all: (x) => [x.reduce(and)],
  noise1: silence(1),
  noise2: silence(2),
  noise3: silence(3),
  noise4: silence(4),
};

/** Undefined for a function that reads a texture. */
export function applyBuiltIn(name: string, operands: Typed[]): Value[] | undefined {
  const lists = operands.map(({ values }) => values);
  if (name === 'transpose') {
    const { rows, columns } = operands[0].type as NumericType;
    return lists[0].map((_, at) => lists[0][(at % columns) * rows + Math.floor(at / columns)]);
  }
  return name in ON_EACH_COMPONENT
    ? componentwise(ON_EACH_COMPONENT[name], ...lists)
    : ON_WHOLE_VALUES[name]?.(...lists);
}
