// Vectors and powers, for routines. Sums go from left to right, since another order would round differently.
import { EXP_SERIES, LOG_SERIES } from '../core/portable-math.js';
import { type Pair, type PairLike, pair } from './values.js';

/** A vector with a pair for each component. */
export type Vec = Pair[];

export const dot = (a: Vec, b: PairLike[]): Pair =>
  a.map((part, i) => part.mul(b[i])).reduce((sum, term) => sum.add(term));

export const scaled = (vector: Vec, factor: PairLike): Vec => vector.map((part) => part.mul(factor));

export const magnitude = (vector: Vec): Pair => dot(vector, vector).sqrt();

/** A length that is safe to divide by: 1 in place of zero and of NaN. */
export const orOne = (length: Pair): Pair => length.gt(0).select(length, 1);

function polynomial(coefficients: readonly number[], x: Pair): Pair {
  return coefficients
    .slice(0, -1)
    .reduceRight((sum, coefficient) => sum.mul(x).add(coefficient), pair(coefficients[coefficients.length - 1]));
}

/** As `pow` in core/portable-math.ts, bit for bit, for a base that is at least zero. */
export function power(base: Pair, exponent: Pair): Pair {
  const whole = base.abs().mul(Math.SQRT2).exponent();
  const mantissa = base.mul(whole.neg().powerOfTwo());
  const t = mantissa.sub(1).div(mantissa.add(1));
  const log = whole.add(t.mul(2 * Math.LOG2E).mul(polynomial(LOG_SERIES, t.mul(t))));
  const x = base.gt(1e-300).select(base.lt(1e300).select(log, Infinity), -Infinity).mul(exponent);

  const nearest = x.round();
  const result = nearest.powerOfTwo().mul(polynomial(EXP_SERIES, x.sub(nearest).mul(Math.LN2)));
  return exponent.eq(0).select(1, x.abs().lt(1022).select(result, x.gt(0).keep(Infinity)));
}
