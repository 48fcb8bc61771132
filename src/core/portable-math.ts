// JavaScript engines disagree in the last bits of Math.sin, Math.pow and their kin. These use only + − × ÷, which
// IEEE 754 fixes exactly, so every engine gets the same vertices. Each is good to about 1e-12.

const EXPONENT_BIAS = 1023;
const double = new Float64Array(1);
/** The half of `double` with its sign and exponent is halves[1]: every platform with WebGPU is little-endian. */
const halves = new Int32Array(double.buffer);
const operands = new Float64Array(2);

/** 2 to a whole power, from −1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  halves[0] = 0;
  halves[1] = (exponent + EXPONENT_BIAS) << 20;
  return double[0];
}

/** floor(log2 |x|), exactly. */
export function exponentOf(x: number): number {
  double[0] = x;
  return ((halves[1] >> 20) & 0x7ff) - EXPONENT_BIAS;
}

// The next three work in place, because a loop that passed them fractions would allocate for each.

function takeLog2(cell: Float64Array): void {
  const x = cell[0];
  if (!(x > 1e-300 && x < 1e300)) {
    cell[0] = x >= 1e300 ? Infinity : x >= 0 ? -Infinity : NaN;
    return;
  }
  const exponent = exponentOf(x * Math.SQRT2);
  const mantissa = x * powerOfTwo(-exponent);
  // ln(m) = 2 atanh((m − 1) / (m + 1)), and |t| < 0.172.
  const t = (mantissa - 1) / (mantissa + 1);
  const u = t * t;
  const series = 1 + u * (1 / 3 + u * (1 / 5 + u * (1 / 7 + u * (1 / 9 + u * (1 / 11 + u * (1 / 13 + u * (1 / 15)))))));
  cell[0] = exponent + 2 * Math.LOG2E * t * series;
}

function takeExp2(cell: Float64Array): void {
  const x = cell[0];
  if (!(Math.abs(x) < 1022)) {
    cell[0] = x < 0 ? 0 : x * Infinity;
    return;
  }
  const whole = Math.floor(x + 0.5);
  const t = (x - whole) * Math.LN2;
  const tail = 1 / 120 + t * (1 / 720 + t * (1 / 5040 + t * (1 / 40320 + t * (1 / 362880 + t * (1 / 3628800)))));
  cell[0] = powerOfTwo(whole) * (1 + t * (1 + t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * tail)))));
}

/** Raises pair[0], which is at least zero, to the power pair[1]. 0 to the power 0 is 1, as lighting requires. */
export function exponentiate(pair: Float64Array): void {
  if (pair[1] === 0) {
    pair[0] = 1;
    return;
  }
  takeLog2(pair);
  pair[0] *= pair[1];
  takeExp2(pair);
}

function applied(operation: (cells: Float64Array) => void, first: number, second: number): number {
  operands[0] = first;
  operands[1] = second;
  operation(operands);
  return operands[0];
}

export const log2 = (x: number): number => applied(takeLog2, x, 0);
export const exp2 = (x: number): number => applied(takeExp2, x, 0);
export const pow = (base: number, exponent: number): number => applied(exponentiate, base, exponent);

/** The sine of `quarterTurns` × 90°. Whole quarter turns are exact. */
function sineOfQuarterTurns(quarterTurns: number): number {
  const whole = Math.floor(quarterTurns + 0.5);
  const x = (quarterTurns - whole) * (Math.PI / 2);
  const quadrant = whole & 3;
  // Taylor's series of the cosine in odd quadrants, and of sin(x) / x in even ones.
  let sum = 1;
  for (let n = 17 - (quadrant & 1); n > 1; n -= 2) sum = 1 - (sum * x * x) / (n * (n - 1));
  const magnitude = quadrant & 1 ? sum : sum * x;
  return quadrant & 2 ? 0 - magnitude : magnitude;
}

export const sin = (radians: number): number => sineOfQuarterTurns(radians / (Math.PI / 2));
export const cos = (radians: number): number => sineOfQuarterTurns(radians / (Math.PI / 2) + 1);
export const tan = (radians: number): number => sin(radians) / cos(radians);
export const sinDegrees = (degrees: number): number => sineOfQuarterTurns(degrees / 90);
export const cosDegrees = (degrees: number): number => sineOfQuarterTurns(degrees / 90 + 1);

/** NaN gives `low`. */
export function clamp(x: number, low: number, high: number): number {
  return x > low ? Math.min(x, high) : low;
}

export const clamp01 = (x: number): number => clamp(x, 0, 1);
