// JavaScript engines disagree in the last bits of Math.sin, Math.pow and their kin. These use only + − × ÷, which
// IEEE 754 fixes exactly, so every engine gets the same vertices. Each is good to about 1e-12.

const bits = new DataView(new ArrayBuffer(8));
const EXPONENT_BIAS = 1023;

/** 2 to a whole power, from −1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** floor(log2(|x|)), exactly. Zero gives −1023. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  return ((bits.getUint32(0) >>> 20) & 0x7ff) - EXPONENT_BIAS;
}

export function log2(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  const exponent = Math.max(-1022, Math.min(exponentOf(x * Math.SQRT2), 1023));
  const mantissa = x / powerOfTwo(exponent);
  // ln(m) = 2 atanh((m − 1) / (m + 1)), and |t| < 0.172.
  const t = (mantissa - 1) / (mantissa + 1);
  const u = t * t;
  const series = 1 + u * (1 / 3 + u * (1 / 5 + u * (1 / 7 + u * (1 / 9 + u * (1 / 11 + u * (1 / 13 + u / 15))))));
  return exponent + 2 * Math.LOG2E * t * series;
}

export function exp2(x: number): number {
  if (!(Math.abs(x) < 1022)) return x < 0 ? 0 : x * Infinity;
  const whole = Math.floor(x + 0.5);
  const t = (x - whole) * Math.LN2;
  const tail = 1 / 120 + t * (1 / 720 + t * (1 / 5040 + t * (1 / 40320 + t * (1 / 362880 + t * (1 / 3628800)))));
  return powerOfTwo(whole) * (1 + t * (1 + t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * tail)))));
}

/** For a base of zero or more. pow(0, 0) is 1, as lighting requires. */
export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exp2(exponent * log2(base));
}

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
  return x > low ? (x < high ? x : high) : low;
}

export const clamp01 = (x: number): number => clamp(x, 0, 1);
