// Flat code's computations in WGSL. The functions are those of wgsl/shader/arithmetic.wgsl.
import type { Computation, Transcendental, Value } from '../flat/code.js';

/** Smaller floats are 0 in a fragment shader. */
const SMALLEST_FLOAT = 7.888609052210118e-31;

/** `$` and a digit stand for that operand, and a bare name is a function of them all. */
// biome-ignore format: a table
const ON_FLOATS: Record<Computation | Transcendental, string> = {
  add: '$0 + $1', subtract: '$0 - $1', multiply: '$0 * $1', divide: 'quotient_of', negate: '-$0',
  min: 'lesser', max: 'greater', less: '$0 < $1', lessOrEqual: '$0 <= $1', equal: '$0 == $1',
  abs: 'abs', floor: 'floor', sqrt: 'root_of', inverseSqrt: 'inverse_root_of', horner: '$0 * $1 + $2',
  exponent: 'exponent_of', powerOfTwo: 'two_to_the', toInt: 'float_to_int', toFloat: 'int_to_float',
  and: '$0 & $1', or: '$0 | $1', not: '!$0', select: 'select($2, $1, $0)',
  exp2: 'exp2', log2: 'log2', sin: 'sin', cos: 'cos', atan: 'atan',
};

const bitsOf = (result: string): string => `bitcast<i32>(${result})`;
const fenced = (result: string): string => `bitcast<f32>(min(${bitsOf(result)}, highest))`;
const finite = (bits: string): string => `min(u32(min(${bits}, highest)), lowest)`;

/**
 * `sum_of`, `product_of` and `horner`, written out: a shader has thousands of them, and a call takes longer to compile.
 * A product needs its bits twice, so `$p` is a value of its own.
 */
const EXACT: Partial<typeof ON_FLOATS> = {
  add: `bitcast<f32>(${finite(bitsOf('$0 + $1'))})`,
  subtract: `bitcast<f32>(${finite(bitsOf('$0 - $1'))})`,
  multiply: `bitcast<f32>(select(${finite('$p')}, 0, ($p & EXPONENT_BITS) < SMALLEST_BITS))`,
  horner: fenced(`${fenced('$0 * $1')} + $2`),
};

/** What those need in scope. */
export const BOUNDS = 'let highest = largest_bits; let lowest = u32(highest) | 0x80000000;';

/** Whatever may wrap round is unsigned. */
const ON_INTS: Partial<typeof ON_FLOATS> = {
  add: 'i32(u32($0) + u32($1))',
  subtract: 'i32(u32($0) - u32($1))',
  multiply: 'i32(u32($0) * u32($1))',
  negate: 'i32(0u - u32($0))',
  divide: 'int_quotient_of',
  min: 'min',
  max: 'max',
};

export function textOf({ operation, type, immediate, id }: Value): string {
  if (operation !== 'constant') return `v${id}`;
  if (type === 'float') return `${Math.abs(immediate) < SMALLEST_FLOAT ? 0 : immediate}f`;
  return type === 'int' ? `i32(${immediate})` : `${immediate !== 0}`;
}

/** The statements that compute a value. */
export function computationOf(value: Value, isExact: boolean): string {
  const name = value.operation as Computation;
  const form = (value.type === 'int' ? ON_INTS[name] : isExact && EXACT[name]) || ON_FLOATS[name];
  const texts = value.operands.map(textOf);
  const product = form.includes('$p') ? `let $p = ${bitsOf('$0 * $1')}; ` : '';
  const statements = `${product}let ${textOf(value)} = ${form.includes('$') ? form : `${form}(${texts.join(', ')})`};`;
  return statements.replace(/\$(\w)/g, (_, place) => texts[place] ?? `p${value.id}`);
}
