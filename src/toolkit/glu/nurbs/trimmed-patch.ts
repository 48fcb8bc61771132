// A patch that loops cut: the grid's cells that are well inside them, and triangles from those cells to the loops.
import * as C from '../../../core/constants.js';
import { clamp } from '../../../core/portable-math.js';
import { makeDelaunay } from './delaunay.js';
import type { Grid, Sink } from './outputs.js';
import { edgesOf, type Loop, trianglesOf } from './regions.js';
import { lerp, type UV } from './spline.js';

/** A cell that comes this near to a loop, in cells, is left to the triangles, which are then not needles. */
const MARGIN = 0.001;

/** Measures a point in cells from the grid's first corner. */
const inCells = (grid: Grid, point: UV): UV =>
  grid.map(
    (lines, axis) => ((point[axis] - lines[0]) / (lines[lines.length - 1] - lines[0])) * (lines.length - 1),
  ) as UV;

/** By column and row: whether the cell is in the region, and clear of its edges. */
function innerCells(grid: Grid, loops: Loop[]): boolean[][] {
  const [columns, rows] = grid.map((lines) => lines.length - 1);
  const touched = Array.from({ length: columns }, () => new Uint8Array(rows));
  /** What the winding number gains at each cell's centre, going up a column. */
  const gains = Array.from({ length: columns }, () => new Int32Array(rows + 1));
  const cellsFrom = (a: number, b: number): number[] => [
    Math.max(0, Math.floor(Math.min(a, b) - MARGIN)),
    Math.floor(Math.max(a, b) + MARGIN) + 1,
  ];
  for (const [[x0, y0], [x1, y1]] of loops.flatMap((loop) => edgesOf(loop.map((point) => inCells(grid, point))))) {
    const yAt = (x: number): number => lerp(y0, y1, clamp((x - x0) / (x1 - x0), 0, 1));
    const [first, end] = cellsFrom(x0, x1);
    for (let column = first; column < Math.min(end, columns); column++) {
      touched[column].fill(1, ...cellsFrom(yAt(column - MARGIN), yAt(column + 1 + MARGIN)));
      const centre = column + 0.5;
      if (x0 < centre !== x1 < centre) gains[column][Math.round(yAt(centre))] += x0 < x1 ? 1 : -1;
    }
  }
  return touched.map((cells, column) => {
    let winding = 0;
    return Array.from(cells, (isTouched, row) => {
      winding += gains[column][row];
      return winding > 0 && !isTouched;
    });
  });
}

/** Clockwise loops round the cells, with a point at every grid line. */
function loopsAround([us, vs]: Grid, cells: boolean[][]): Loop[] {
  const corner = (column: number, row: number): number => column * vs.length + row;
  const exits = new Map<number, number[]>();
  const addEdge = (from: number, to: number): unknown => exits.set(from, [...(exits.get(from) ?? []), to]);
  for (const [i, column] of cells.entries()) {
    for (const [j, isInner] of column.entries()) {
      if (!isInner) continue;
      if (!cells[i - 1]?.[j]) addEdge(corner(i, j), corner(i, j + 1));
      if (!column[j + 1]) addEdge(corner(i, j + 1), corner(i + 1, j + 1));
      if (!cells[i + 1]?.[j]) addEdge(corner(i + 1, j + 1), corner(i + 1, j));
      if (!column[j - 1]) addEdge(corner(i + 1, j), corner(i, j));
    }
  }
  return Array.from(exits.keys(), (start) => {
    const loop: Loop = [];
    for (let at = exits.get(start)?.pop(); at !== undefined; at = exits.get(at)?.pop()) {
      loop.push([us[Math.floor(at / vs.length)], vs[at % vs.length]]);
    }
    return loop;
  }).filter((loop) => loop.length > 0);
}

export function fillTrimmedPatch(sink: Sink, grid: Grid, loops: Loop[]): void {
  const cells = innerCells(grid, loops);
  const triangles = trianglesOf([...loops, ...loopsAround(grid, cells)]);
  makeDelaunay(triangles, (point) => inCells(grid, point));
  if (triangles.length > 0) sink.primitive(C.TRIANGLES, triangles);
  for (const [i, column] of cells.entries()) {
    // The last cell of a column is never inner, since it touches a loop or is outside them.
    for (let start = column.indexOf(true); start >= 0; ) {
      const end = column.indexOf(false, start);
      sink.cells([grid[0].slice(i, i + 2), grid[1].slice(start, end + 1)]);
      start = column.indexOf(true, end);
    }
  }
}
