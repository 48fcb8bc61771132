// The pictures that several examples use, each a colour for every (s, t).
import { blotches, type Color, fract, hash, length, mix, ramp, shade } from './paint.js';

/** The gallery's palette. */
export const CREAM: Color = [0.96, 0.92, 0.83];
export const NAVY: Color = [0.09, 0.2, 0.32];
export const TEAL: Color = [0.13, 0.62, 0.64];
export const CORAL: Color = [0.93, 0.36, 0.26];
export const GOLD: Color = [1, 0.76, 0.26];

/** A sun over hills. It has no symmetry, so a flip shows. */
export function sunset(s: number, t: number): Color {
  const sky = mix(mix(GOLD, CORAL, ramp(0.3, 0.7, t)), [0.36, 0.2, 0.46], ramp(0.55, 1.1, t));
  const sun = mix(sky, CREAM, ramp(0.15, 0.135, length(s - 0.68, t - 0.64)));
  const far = mix(sun, TEAL, ramp(0.01, -0.01, t - Math.max(0.62 - 1.1 * Math.abs(s - 0.28), 0.3)));
  return mix(far, NAVY, ramp(0.01, -0.01, t - Math.max(0.38 - 0.7 * Math.abs(s - 0.7), 0.14)));
}

/** Two squares by two. */
export const checks = (s: number, t: number): Color => (s < 0.5 === t < 0.5 ? CREAM : NAVY);

/** Eight squares by eight, with a colour for each quarter. */
export function chart(s: number, t: number): Color {
  const isLight = fract(4 * s) < 0.5 === fract(4 * t) < 0.5;
  return isLight ? CREAM : [NAVY, CORAL, TEAL, GOLD][Math.floor(2 * s) + 2 * Math.floor(2 * t)];
}

/** Which brick of a wall a point is in, and how far inside it: 0 in the mortar, and 1 on its face. */
export function brickAt(s: number, t: number): { tone: number; height: number } {
  const row = Math.floor(fract(t) * 8);
  const along = fract(s + row / 8) * 4;
  const inset = Math.min(2 * (0.5 - Math.abs(fract(along) - 0.5)), 0.5 - Math.abs(fract(t * 8) - 0.5));
  return { tone: hash(Math.floor(along), row), height: ramp(0.02, 0.16, inset + 0.06 * (blotches(s, t, 40) - 0.5)) };
}

/** A brick wall that tiles. */
export function bricks(s: number, t: number): Color {
  const { tone, height } = brickAt(s, t);
  const clay = mix([0.62, 0.27, 0.2], [0.86, 0.55, 0.38], tone);
  return shade(mix([0.62, 0.59, 0.54], clay, ramp(0.1, 0.5, height)), 0.9 + 0.2 * blotches(s, t, 64));
}
