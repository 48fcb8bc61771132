// JavaScript engines disagree in the last bits of Math.sin, Math.pow and their kin. These use only + − × ÷, which
// IEEE 754 fixes exactly, so every engine gets the same vertices. Each is good to about 1e-12.

const EXPONENT_BIAS = 1023;
const double = new Float64Array(1);
/** The half of `double` with its sign and exponent is halves[1]: every platform with WebGPU is little-endian. */
const halves = new Int32Array(double.buffer);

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

/** Taylor's series, lowest power first: of atanh(t) / t in t², and of e^t. */
export const LOG_SERIES: readonly number[] = [1, 1 / 3, 1 / 5, 1 / 7, 1 / 9, 1 / 11, 1 / 13, 1 / 15];
// biome-ignore format: a list
export const EXP_SERIES: readonly number[] = [
  1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720, 1 / 5040, 1 / 40320, 1 / 362880, 1 / 3628800,
];

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient);

export function log2(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return x >= 1e300 ? Infinity : x >= 0 ? -Infinity : NaN;
  const exponent = exponentOf(x * Math.SQRT2);
  const mantissa = x * powerOfTwo(-exponent);
  // ln(m) = 2 atanh((m − 1) / (m + 1)), and |t| < 0.172.
  const t = (mantissa - 1) / (mantissa + 1);
  return exponent + 2 * Math.LOG2E * t * polynomial(LOG_SERIES, t * t);
}

export function exp2(x: number): number {
  if (!(Math.abs(x) < 1022)) return x < 0 ? 0 : x * Infinity;
  const whole = Math.floor(x + 0.5);
  return powerOfTwo(whole) * polynomial(EXP_SERIES, (x - whole) * Math.LN2);
}

/** The base is at least zero. 0 to the power 0 is 1, as lighting requires. */
export const pow = (base: number, exponent: number): number => (exponent === 0 ? 1 : exp2(log2(base) * exponent));

/** The sine of `quarterTurns` × 90°. Whole quarter turns are exact. */
function sineOfQuarterTurns(quarterTurns: number): number {
  const whole = Math.floor(quarterTurns + 0.5);
  const x = (quarterTurns - whole) * (Math.PI / 2);
  const quadrant = whole & 3;
  // Taylor's series of the cosine in odd quadrants, and of sin(x) / x in even ones.
  let sum = 1;
  for (let n = 17 - (quadrant & 1); n > 1 && x !== 0; n -= 2) sum = 1 - (sum * x * x) / (n * (n - 1));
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
