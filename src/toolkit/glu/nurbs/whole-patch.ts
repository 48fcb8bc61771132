// A patch that nothing trims: a grid inside, and a band of triangles that joins it to each side's own samples.
import * as C from '../../../core/constants.js';
import type { Grid, Sink } from './outputs.js';
import type { Rate } from './sampling.js';
import { lineOf, type Span, stepsAcross, type UV } from './spline.js';

/** Where a patch is sampled. */
export interface Samples {
  spans: Span[];
  grid: Grid;
  /** For u and then for v: the samples of the side at the other parameter's low end, and of that at its high end. */
  sides: number[][][];
}

/** Rounds the rates up as Mesa's GLU does, with one more step in u. */
export const samplesOf = (spans: Span[], rates: Rate[]): Samples => ({
  spans,
  grid: rates.map(({ inside }, axis) => stepsAcross(spans[axis], Math.floor(inside) + (axis ? 1 : 2))),
  sides: rates.map(({ sides }, axis) => sides.map((rate) => stepsAcross(spans[axis], Math.floor(rate) + 1))),
});

/** Fills the band between two lines that run along `axis`, always moving on along the one that is behind. */
function zip(left: UV[], right: UV[], axis: number): UV[] {
  const triangles: UV[] = [];
  for (let i = 0, j = 0; i + 1 < left.length || j + 1 < right.length; ) {
    const movesLeft = j + 1 === right.length || (i + 1 < left.length && left[i][axis] <= right[j][axis]);
    triangles.push(left[i], right[j], movesLeft ? left[++i] : right[++j]);
  }
  return triangles;
}

export function fillWholePatch(sink: Sink, { spans, grid, sides }: Samples): void {
  const inner = grid.map((lines) => lines.slice(1, -1));
  const bands = [0, 1].flatMap((axis) =>
    [0, 1].flatMap((end) => {
      const across = inner[1 - axis];
      const outside = lineOf(axis, sides[axis][end], spans[1 - axis][end]);
      const inside = lineOf(axis, inner[axis], across[end * (across.length - 1)]);
      return axis === end ? zip(inside, outside, axis) : zip(outside, inside, axis);
    }),
  );
  sink.primitive(C.TRIANGLES, bands);
  if (inner.every((lines) => lines.length > 1)) sink.cells(inner);
}

export function outlineWholePatch(sink: Sink, { spans, sides }: Samples): void {
  for (const axis of [0, 1]) {
    for (const end of [0, 1]) sink.primitive(C.LINE_STRIP, lineOf(axis, sides[axis][end], spans[1 - axis][end]));
  }
}
