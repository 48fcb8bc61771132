// What the tests of tilegl/fragments share: vectors, and the noise formula in doubles.

export type Vec = number[];

export const dot = (a: Vec, b: Vec) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const scale = (a: Vec, factor: number) => a.map((value) => value * factor);
export const add = (...terms: Vec[]) => terms[0].map((_, i) => terms.reduce((sum, term) => sum + term[i], 0));
export const times = (a: Vec, b: Vec) => a.map((value, i) => value * b[i]);
export const unit = (a: Vec) => scale(a, 1 / Math.hypot(...a));
export const saturate = (value: number) => Math.min(Math.max(value, 0), 1);
export const toBytes = (color: Vec) => color.map((value) => 255 * saturate(value));
export const mirror = (incident: Vec, normal: Vec) => add(incident, scale(normal, -2 * dot(incident, normal)));

function slopeAt([x, y, z]: Vec): Vec {
  const seed = (Math.imul(x, 0x6a09e667) + Math.imul(y, 0xbb67ae85) + Math.imul(z, 0x3c6ef373) + 0xa54ff53b) | 0;
  const mixed = Math.imul(seed ^ (seed >>> 16), 0x510e527f);
  return [0x9b05688d, 0x1f83d9ab, 0x5be0cd19].map((key) => (1.4 * Math.imul(mixed ^ (mixed >>> 15), key)) / 2 ** 31);
}

/** Each of the cell's corners adds its ramp, weighted by its nearness. */
export function noiseAt(point: Vec, period?: Vec): number {
  let sum = 0;
  for (let i = 0; i < 8; i++) {
    const corner = point.map((value, axis) => Math.floor(value) + ((i >> axis) & 1));
    const offset = add(point, scale(corner, -1));
    const weight = offset.map(Math.abs).reduce((all, t) => all * (1 - 6 * t ** 5 + 15 * t ** 4 - 10 * t ** 3), 1);
    const wrapped = period
      ? corner.map((value, axis) => value - period[axis] * Math.floor(value / period[axis]))
      : corner;
    sum += weight * dot(slopeAt(wrapped), offset);
  }
  return sum;
}
