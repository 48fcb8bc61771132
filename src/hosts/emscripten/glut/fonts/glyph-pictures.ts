// Pictures of glyphs: the fixed fonts' own, and those that stand in for Helvetica and Times at GLUT's widths.
import { series } from '../../../../core/series.js';
import { CAP_HEIGHT, inkWidthOf, strokesOf } from './hershey.js';
import fixed from './misc-fixed.json' with { type: 'json' };

export type FixedFace = '6x10' | '6x13' | '8x13' | '9x15' | '10x20';

/** Columns from the left, each with its lowest pixel in bit 0. That pixel is `descent` below the baseline. */
export interface Picture {
  columns: number[];
  descent: number;
}

const countBits = (bits: number): number => (bits === 0 ? 0 : (bits & 1) + countBits(bits >>> 1));

export function fixedPicture(face: FixedFace, character: number): Picture {
  const { width, descent, glyphs } = fixed[face];
  const digits = glyphs[character >> 4].split(' ')[character & 15].match(/../g) ?? [];
  const rows = digits.map((pair) => Number.parseInt(pair, 32));
  const columnAt = (x: number): number =>
    rows.reduce((bits, row, y) => bits | (((row >> (width - 1 - x)) & 1) << y), 0);
  return { columns: series(0, width).map(columnAt), descent };
}

/** Takes out the column that will be missed least: one that is like its neighbour, or a serif at an edge. */
function narrow(columns: number[]): number[] {
  const last = columns.length - 1;
  const lossOf = (bits: number, x: number): number =>
    Math.min(countBits(bits & ~(columns[x - 1] ?? 0)), countBits(bits & ~(columns[x + 1] ?? 0))) +
    // Without a gap, the stems on both sides of it would run together.
    (x > 0 && x < last ? countBits(columns[x - 1] & columns[x + 1] & ~bits) : countBits(bits) / 8);
  const losses = columns.map(lossOf);
  return columns.toSpliced(losses.lastIndexOf(Math.min(...losses)), 1);
}

/** Repeats the thinnest columns, in mirrored pairs, so that stems keep their weight and the letter its balance. */
function widen(columns: number[], width: number): number[] {
  const last = columns.length - 1;
  const weightOf = (x: number): number => countBits(columns[x]) + countBits(columns[last - x]);
  const left = series(1, Math.max(0, last >> 1)).sort((a, b) => weightOf(a) - weightOf(b) || b - a)[0];
  if (left === undefined) return columns;
  // More than twice the width would turn a dot or a stem into a block.
  const extra = Math.min(width - columns.length, last);
  const repeats = (x: number): number => (x === left ? extra - (extra >> 1) : 0) + (x === last - left ? extra >> 1 : 0);
  return columns.flatMap((bits, x) => Array(1 + repeats(x)).fill(bits));
}

const centered = (columns: number[], advance: number): number[] => [
  ...Array((advance - columns.length) >> 1).fill(0),
  ...columns,
];

/** A fixed font's glyph, made narrower or wider to leave `gap` pixels of its advance free. */
export function fittedPicture(face: FixedFace, character: number, advance: number, gap: number): Picture {
  const { columns: all, descent } = fixedPicture(face, character);
  let columns = all.slice(all.findIndex(Boolean), all.findLastIndex(Boolean) + 1);
  const text = String.fromCharCode(character);
  // These are only a stem without their bars, so they may touch their neighbours.
  const room = /[ftr*[\]{}]/.test(text) ? Math.min(advance, Math.max(3, advance - 1)) : advance - 1 - (gap >> 1);
  while (columns.length > Math.max(1, room)) columns = narrow(columns);
  if (/\p{L}/u.test(text) && columns.length < advance - gap) columns = widen(columns, advance - gap);
  return { columns: centered(columns, advance), descent };
}

/** How a Hershey face is drawn into pixels. */
export interface Pen {
  face: 'simplex' | 'complex';
  capHeight: number;
  /** The side of the square pen. */
  size: number;
  /** The characters that look better so than fitted. */
  draws: RegExp;
}

const TRACED_DESCENT = 6;

/** An ASCII character of a Hershey face, no wider than its advance allows. */
export function tracedPicture({ face, capHeight, size }: Pen, character: number, advance: number): Picture {
  const strokes = strokesOf(face, character);
  const yScale = (capHeight - size) / CAP_HEIGHT;
  const natural = inkWidthOf(strokes);
  const width = Math.min(
    Math.floor(natural * yScale * 1.15),
    Math.max(advance - size - 1, Math.min(2, advance - size)),
  );
  const columns: number[] = Array(width + size).fill(0);
  for (const stroke of strokes) {
    const points = stroke.map(([x, y]) => [Math.round((x * width) / (natural || 1)), Math.floor(y * yScale + 0.2)]);
    for (const [i, [x1, y1]] of points.entries()) {
      const [x0, y0] = points[Math.max(0, i - 1)];
      const steps = Math.max(1, Math.abs(x1 - x0), Math.abs(y1 - y0));
      for (let step = 0; step <= steps; step++) {
        const x = Math.round(x0 + ((x1 - x0) * step) / steps);
        const y = Math.max(0, Math.round(y0 + ((y1 - y0) * step) / steps) + TRACED_DESCENT);
        for (let dx = 0; dx < size; dx++) columns[x + dx] |= ((1 << size) - 1) << y;
      }
    }
  }
  return { columns: centered(columns, advance), descent: TRACED_DESCENT };
}
