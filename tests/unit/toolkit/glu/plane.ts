// Measures of the primitives that GLU gives to callbacks, seen along z.
import * as C from '../../../../src/core/constants.js';

export function trianglesOf(primitives: { mode: number; points: number[][] }[]): number[][][] {
  return primitives.flatMap(({ mode, points }) =>
    points.slice(2).flatMap((point, i) => {
      if (mode === C.TRIANGLES) return i % 3 ? [] : [points.slice(i, i + 3)];
      if (mode === C.TRIANGLE_FAN) return [[points[0], points[i + 1], point]];
      return [i % 2 ? [points[i + 1], points[i], point] : points.slice(i, i + 3)];
    }),
  );
}

export const areaOf = ([a, b, c]: number[][]): number =>
  ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;

/** How often the loops go anticlockwise round a point. */
export function windingAt(point: number[], loops: number[][][]): number {
  let winding = 0;
  for (const loop of loops) {
    for (const [i, from] of loop.entries()) {
      const to = loop[(i + 1) % loop.length];
      const rise = Number(to[1] > point[1]) - Number(from[1] > point[1]);
      if (rise * areaOf([from, to, point]) > 0) winding += rise;
    }
  }
  return winding;
}
