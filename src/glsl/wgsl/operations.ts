// Flat code's computations in WGSL. The functions are those of wgsl/shader/arithmetic.wgsl.
import type { Computation, Transcendental, Value } from '../flat/code.js';

/** Smaller floats are 0 in a fragment shader. */
const SMALLEST_FLOAT = 7.888609052210118e-31;

/** A digit stands for that operand, and a bare name is a function of them all. */
// biome-ignore format: a table
const ON_FLOATS: Record<Computation | Transcendental, string> = {
  add: 'sum_of', subtract: 'sum_of($0, -($1))', multiply: 'product_of', divide: 'quotient_of', negate: '-$0',
  min: 'min', max: 'max', less: '$0 < $1', lessOrEqual: '$0 <= $1', equal: '$0 == $1',
  abs: 'abs', floor: 'floor', sqrt: 'root_of', inverseSqrt: 'inverse_root_of', horner: 'horner',
  exponent: 'exponent_of', powerOfTwo: 'two_to_the', toInt: 'float_to_int', toFloat: 'int_to_float',
  and: '$0 & $1', or: '$0 | $1', not: '!$0', select: 'select($2, $1, $0)',
  exp2: 'exp2', log2: 'log2', sin: 'sin', cos: 'cos', atan: 'atan',
};

/** Whatever may wrap round is unsigned. */
const ON_INTS: Partial<typeof ON_FLOATS> = {
  add: 'i32(u32($0) + u32($1))',
  subtract: 'i32(u32($0) - u32($1))',
  multiply: 'i32(u32($0) * u32($1))',
  negate: 'i32(0u - u32($0))',
  divide: 'int_quotient_of',
};

export function textOf({ operation, type, immediate, id }: Value): string {
  if (operation !== 'constant') return `v${id}`;
  if (type === 'float') return `${Math.abs(immediate) < SMALLEST_FLOAT ? 0 : immediate}f`;
  return type === 'int' ? `i32(${immediate})` : `${immediate !== 0}`;
}

export function computationOf({ operation, operands, type }: Value): string {
  const name = operation as Computation;
  const form = (type === 'int' && ON_INTS[name]) || ON_FLOATS[name];
  const texts = operands.map(textOf);
  return form.includes('$') ? form.replace(/\$(\d)/g, (_, i) => texts[i]) : `${form}(${texts.join(', ')})`;
}
