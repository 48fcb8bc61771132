// Exponentials and trigonometry from + and ×, whose results IEEE 754 fixes. A GPU's own differ in their last bits.
// The coefficients are those of the polynomial through the Chebyshev nodes of each reduced range.
import type { Transcendental, Value } from './code.js';
import { LARGEST_FLOAT } from './folding.js';
import { current } from './recorder.js';
// biome-ignore format: a list
import {
  abs, add, clamp, divide, equal, exponent, floor, isConstant, less, max, min, multiply, negate, polynomial, powerOfTwo,
  select, subtract,
} from './scalars.js';

/** 2^x, for |x| up to 1/2. */
const EXP2 = [1, 0.693147188, 0.240226508, 0.0555035711, 0.00961808256, 0.00133908634, 0.000154531629];
/** log2(1 + t) / t, for 1 + t from √½ to √2. */
// biome-ignore format: a list
const LOG2 = [
  Math.LOG2E, -0.721347468, 0.480910753, -0.360693268, 0.287903261, -0.239169881, 0.216078226, -0.20586188, 0.123109685,
];
/** sin(x) / x in x², for |x| up to π/2. The last is raised a little, so that the peak reaches 1. */
const SINE = [1, -0.166666667, 0.00833333275, -0.000198410811, 2.75360497e-6, -2.35e-8];
/** atan(x) / x in x², for x up to 1. */
// biome-ignore format: a list
const ARC_TANGENT = [
  1, -0.333333231, 0.199986812, -0.142570449, 0.108657591, -0.0800968172, 0.0489143216, -0.0200267477, 0.00386673892,
];
/** π as a sum whose first terms have so few bits that multiplying them by a count of half turns is exact. */
const PI_PARTS = [3.140625, 2029 / 0x200000, 1.509957990978376e-7];

type Unary = (x: Value) => Value;

const unlessNative =
  (operation: Transcendental, exact: Unary): Unary =>
  (x) =>
    current().isExact || isConstant(x) ? exact(x) : current().share('float', operation, [x]);

const nearest: Unary = (x) => floor(add(x, 0.5));
const odd = (coefficients: number[], x: Value): Value => multiply(x, polynomial(coefficients, multiply(x, x)));

export const exp2: Unary = unlessNative('exp2', (x) => {
  const inRange = clamp(x, -126, 127);
  const whole = nearest(inRange);
  return multiply(polynomial(EXP2, subtract(inRange, whole)), powerOfTwo(whole));
});

const log2OfPositive: Unary = unlessNative('log2', (x) => {
  const inRange = clamp(x, 1e-30, 5e37);
  const whole = exponent(multiply(inRange, Math.SQRT2));
  const t = subtract(multiply(inRange, powerOfTwo(negate(whole))), 1);
  return add(whole, multiply(t, polynomial(LOG2, t)));
});

export const log2: Unary = (x) => select(less(0, x), log2OfPositive(x), -LARGEST_FLOAT);

/** The sine of what is left of x after some half turns, negated if `whole` is odd. */
function sineAfter(x: Value, halfTurns: Value, whole: Value): Value {
  const rest = PI_PARTS.reduce((left, part) => subtract(left, multiply(halfTurns, part)), x);
  // Past a million turns the rest is only rounding error.
  const sine = clamp(odd(SINE, clamp(rest, -1.6, 1.6)), -1, 1);
  const half = multiply(whole, 0.5);
  return select(equal(half, floor(half)), sine, negate(sine));
}

export const sin: Unary = unlessNative('sin', (x) => {
  const whole = nearest(multiply(x, 1 / Math.PI));
  return sineAfter(x, whole, whole);
});

export const cos: Unary = unlessNative('cos', (x) => {
  const whole = floor(multiply(x, 1 / Math.PI));
  return negate(sineAfter(x, add(whole, 0.5), whole));
});

const atanUpToOne: Unary = unlessNative('atan', (x) => odd(ARC_TANGENT, x));

export function atan2(y: Value, x: Value): Value {
  const [rise, run] = [abs(y), abs(x)];
  const inOctant = atanUpToOne(divide(min(rise, run), max(max(rise, run), 1e-30)));
  const inQuadrant = select(less(run, rise), subtract(Math.PI / 2, inOctant), inOctant);
  const inHalf = select(less(x, 0), subtract(Math.PI, inQuadrant), inQuadrant);
  return select(less(y, 0), negate(inHalf), inHalf);
}

/** A negative base is undefined. It gives 0 here, but for the small whole powers that Mesa multiplies out too. */
export function pow(base: Value, power: Value): Value {
  if (isConstant(power) && [1, 2, 4].includes(power.immediate)) {
    let result = base;
    for (let reached = 1; reached < power.immediate; reached *= 2) result = multiply(result, result);
    return result;
  }
  const atZero = select(equal(power, 0), 1, select(less(power, 0), LARGEST_FLOAT, 0));
  return select(less(0, base), exp2(multiply(log2OfPositive(base), power)), atZero);
}
