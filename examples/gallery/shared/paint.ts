// Makes textures from formulas. Plain arithmetic gives the same texels on every engine.
import type { GL } from 'tilegl';
import { bakeTable } from 'tilegl/fragments';

/** Red, green, blue and perhaps alpha, from 0 to 1. */
export type Color = number[];

/** The part of a number after its floor. */
export const fract = (x: number): number => x - Math.floor(x);

/** The length of a vector. */
export const length = (...parts: number[]): number => Math.sqrt(parts.reduce((sum, part) => sum + part * part, 0));

/** Goes from `a` to `b` as `amount` goes from 0 to 1. */
export const mix = (a: Color, b: Color, amount: number): Color => a.map((value, i) => value + (b[i] - value) * amount);

/** A colour made brighter or darker. */
export const shade = (color: Color, factor: number): Color => color.map((value) => value * factor);

/** Rises smoothly from 0 to 1 as x goes from `from` to `to`. */
export function ramp(from: number, to: number, x: number): number {
  const t = Math.min(Math.max((x - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

/** A number from 0 to 1 that looks random, for a pair of whole numbers. */
export function hash(x: number, y: number): number {
  const mixed = Math.imul(x, 0x6a09e667) + Math.imul(y, 0x3c6ef373) + 0x1f83d9ab;
  return (Math.imul(mixed ^ (mixed >>> 15), 0x510e527f) >>> 0) / 0x100000000;
}

/** Smooth blotches from 0 to 1, `cells` of them across a texture that tiles. */
export function blotches(s: number, t: number, cells: number): number {
  const [x, y] = [Math.floor(fract(s) * cells), Math.floor(fract(t) * cells)];
  const row = (at: number): Color =>
    mix([hash(x, at % cells)], [hash((x + 1) % cells, at % cells)], ramp(0, 1, fract(s * cells)));
  return mix(row(y), row(y + 1), ramp(0, 1, fract(t * cells)))[0];
}

/** Makes and binds a square 2D texture that has mipmaps and repeats. */
export function paint(
  gl: GL,
  size: number,
  colorAt: (s: number, t: number) => Color,
  internalFormat: number = gl.RGBA,
): number {
  const texture = bakeTable(gl, colorAt, { width: size, height: size, mipmaps: true, internalFormat });
  gl.bindTexture(gl.TEXTURE_2D, texture);
  wrap(gl, gl.REPEAT);
  return texture;
}

/** Sets the wrap modes of the bound 2D texture. */
export function wrap(gl: GL, alongS: number, alongT: number = alongS): void {
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, alongS);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, alongT);
}
