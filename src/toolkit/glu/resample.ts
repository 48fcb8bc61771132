// Box filtering from one image in client memory to another, a row at a time.
import type { PixelLayout } from '../../texture/pixel-format.js';
import { newRow, readRow, writeRow } from '../../texture/pixel-rows.js';

/** Client memory, and where the pixels lie in it. */
export interface ClientImage {
  memory: DataView;
  layout: PixelLayout;
}

/**
 * How an axis is enlarged; GLU has both ways. `area` takes what the new pixel covers. `wrapped` takes a box as wide as
 * an old pixel, which interpolates linearly, and joins opposite edges.
 */
export type Enlargement = 'area' | 'wrapped';

interface Tap {
  index: number;
  weight: number;
}

/** For each new pixel along an axis, the old ones under its box. */
function boxTaps(from: number, to: number, enlargement: Enlargement): Tap[][] {
  // In units of 1 / (2 × to) of an old pixel, every edge is a whole number.
  const pixel = 2 * to;
  const reach = enlargement === 'wrapped' ? Math.max(from, to) : from;
  return Array.from({ length: to }, (_: unknown, target: number): Tap[] => {
    const low = (2 * target + 1) * from - reach;
    const high = low + 2 * reach;
    const taps: Tap[] = [];
    for (let index = Math.floor(low / pixel); index * pixel < high; index++) {
      const overlap = Math.min(high, (index + 1) * pixel) - Math.max(low, index * pixel);
      taps.push({ index: (index + from) % from, weight: overlap / (2 * reach) });
    }
    return taps;
  });
}

/** Added to each sum so that it is stored as the nearest whole number, with halves going up despite rounding errors. */
function roundingBias({ isIndex, element }: PixelLayout): number {
  if (isIndex) return 0.5;
  return element.steps === 0 ? 0 : 1e-13;
}

/** Fills `target` with `source` at its own size and type. Both have one format, and do not share memory. */
export function resample(source: ClientImage, target: ClientImage, enlargement: Enlargement): void {
  const [columns, rows, slices] = (['width', 'height', 'depth'] as const).map((axis): Tap[][] =>
    boxTaps(source.layout[axis], target.layout[axis], enlargement),
  );
  const components = source.layout.channels.length;
  const sourceRow = newRow(source.layout);
  const blendedRow = newRow(source.layout);
  const targetRow = newRow(target.layout);
  for (let z = 0; z < slices.length; z++) {
    for (let y = 0; y < rows.length; y++) {
      blendedRow.fill(0);
      for (const slice of slices[z]) {
        for (const row of rows[y]) {
          readRow(source.memory, source.layout, row.index, slice.index, sourceRow);
          const weight = slice.weight * row.weight;
          for (let i = 0; i < sourceRow.length; i++) blendedRow[i] += weight * sourceRow[i];
        }
      }
      targetRow.fill(roundingBias(target.layout));
      blendColumns(blendedRow, columns, components, targetRow);
      writeRow(target.memory, target.layout, y, z, targetRow);
    }
  }
}

function blendColumns(row: Float64Array, columns: Tap[][], components: number, sums: Float64Array): void {
  for (let x = 0; x < columns.length; x++) {
    for (const { index, weight } of columns[x]) {
      for (let i = 0; i < components; i++) sums[x * components + i] += weight * row[index * components + i];
    }
  }
}
