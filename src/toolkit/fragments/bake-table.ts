import type { GL } from 'tilegl';
import { clamp01 } from '../../core/portable-math.js';
import { badArgument, checkOptionNames } from '../shared/arguments.js';
import { BAKE_OPTION_NAMES, type BakeOptions, bakedShape, createBakedTexture } from './baked-image.js';

/** A table's size and format. */
export type BakeTableOptions = BakeOptions;

/** A grey, or RGB, or RGBA, from 0 to 1. */
export type TableEntry = number | ArrayLike<number>;

const CALLER = 'bakeTable';

function colorOf(entry: TableEntry, at: number[]): number[] {
  const color = typeof entry === 'number' ? [entry, entry, entry] : Array.from(entry ?? []);
  if (color.length === 3) color.push(1);
  if (color.length !== 4 || color.some((value) => typeof value !== 'number' || Number.isNaN(value))) {
    throw badArgument(CALLER, `the entry at (${at.join(', ')})`, entry, 'a number, or 3 or 4 numbers');
  }
  return color;
}

/**
 * Fills a new texture with a JavaScript function's values at the texels' centres, and returns its name. The texture is
 * filtered linearly and clamped to its edges. It is not bound, and the context's state stays as it was.
 */
export function bakeTable(
  gl: GL,
  entryAt: (s: number, t: number, r: number) => TableEntry,
  options: BakeTableOptions,
): number {
  checkOptionNames(CALLER, options, BAKE_OPTION_NAMES);
  const shape = bakedShape(gl, CALLER, options);
  if (typeof entryAt !== 'function') throw badArgument(CALLER, 'entryAt', entryAt, 'a function of s, t and r');
  const [width, height, depth] = shape.size;
  const texels = new Uint8Array(4 * width * height * depth);
  let next = 0;
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const at: [number, number, number] = [(x + 0.5) / width, (y + 0.5) / height, (z + 0.5) / depth];
        for (const value of colorOf(entryAt(...at), at)) texels[next++] = Math.round(255 * clamp01(value));
      }
    }
  }
  const { internalFormat, mipmaps = false } = options;
  return createBakedTexture(gl, CALLER, shape, texels, { internalFormat, mipmaps, wrap: gl.CLAMP_TO_EDGE });
}
