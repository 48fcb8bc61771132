// Whether variables fit into rows of four components, as WebGL decides it (GLSL ES 1.00, appendix A.7).
import type { ActiveUniform } from './program.js';

export function fitsInRows(variables: Pick<ActiveUniform, 'type' | 'length'>[], rowCount: number): boolean {
  /** By width, the height of each variable. */
  const heights: number[][] = [[], [], [], [], []];
  for (const { type, length } of variables) {
    if (type.kind === 'numeric') heights[type.name === 'mat2' ? 4 : type.rows].push(type.columns * length);
  }
  const [, ones, twos, threes, fours] = heights.map((list) => list.sort((a, b) => b - a));
  const sum = (list: number[]): number => list.reduce((a, b) => a + b, 0);
  const rest = rowCount - sum(fours) - sum(threes);
  const halves = [rest, rest];
  for (const height of twos) halves[halves[0] >= height ? 0 : 1] -= height;
  if (Math.min(...halves) < 0) return false;
  // The last column is free beside the variables that are three wide.
  const columns = [halves[0], halves[0], halves[1], halves[1] + sum(threes)];
  return ones.every((height) => {
    const tightest = columns.indexOf(Math.min(...columns.filter((room) => room >= height)));
    if (tightest >= 0) columns[tightest] -= height;
    return tightest >= 0;
  });
}
