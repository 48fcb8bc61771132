// What each computation gives for constants, before it is rounded to its type.
import { exponentOf, powerOfTwo } from '../../core/portable-math.js';
import type { Computation } from './code.js';

export const LARGEST_FLOAT = 3.4028234663852886e38;
const LARGEST_INT = 0x7fffffff;

/** Division by zero saturates, and zero over anything is zero. */
const quotient = (a: number, b: number): number => (b === 0 ? Math.sign(a) * LARGEST_FLOAT : a / b);

type Fold = (a: number, b: number, c: number) => number | boolean;

export const FOLDS: Record<Computation, Fold> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: quotient,
  negate: (a) => -a,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  less: (a, b) => a < b,
  lessOrEqual: (a, b) => a <= b,
  equal: (a, b) => a === b,
  abs: Math.abs,
  floor: Math.floor,
  sqrt: (a) => Math.sqrt(Math.max(a, 0)),
  inverseSqrt: (a) => quotient(1, Math.sqrt(Math.max(a, 0))),
  horner: (a, x, c) => Math.fround(a * x) + c,
  exponent: (a) => Math.max(exponentOf(Math.abs(a)), -127),
  powerOfTwo,
  toInt: (a) => Math.min(Math.max(a, ~LARGEST_INT), LARGEST_INT),
  toFloat: (a) => a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  not: (a) => !a,
  select: (condition, a, b) => (condition ? a : b),
};

export const INT_FOLDS: Record<Computation, Fold> = { ...FOLDS, multiply: Math.imul, divide: (a, b) => b && a / b };

/** The nearest float. There are no infinities, and one zero. */
export const toSingle = (value: number): number =>
  Math.fround(Math.min(Math.max(value, -LARGEST_FLOAT), LARGEST_FLOAT)) || 0;
