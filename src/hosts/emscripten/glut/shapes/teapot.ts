// Martin Newell's teapot (University of Utah, 1975): 32 bicubic Bézier patches. docs/glut.md says where the points are from.
import { series } from '../../../../core/series.js';
import { add, cross, scale, subtract, unit, type Vec3 } from '../../../../core/vectors.js';
import type { FigureBuilder } from './figure.js';

type Patch = Vec3[][];

/** The outlines that are turned about the axis, as radius and height: rim, body (two), knob, lid and bottom. */
// biome-ignore format: a table
const OUTLINES: number[][][] = [
  [[1.4, 2.4], [1.3375, 2.53125], [1.4375, 2.53125], [1.5, 2.4]],
  [[1.5, 2.4], [1.75, 1.875], [2, 1.35], [2, 0.9]],
  [[2, 0.9], [2, 0.45], [1.5, 0.225], [1.5, 0.15]],
  [[0, 3.15], [0.8, 3.15], [0, 2.85], [0.2, 2.7]],
  [[0.2, 2.7], [0.4, 2.55], [1.3, 2.55], [1.3, 2.4]],
  [[0, 0], [1.425, 0], [1.5, 0.075], [1.5, 0.15]],
];
const BOTTOM = 5;
/** How far along a quarter circle's tangents its inner control points lie. The knob's widest row has its own. */
const handleOf = (radius: number): number => (radius === 0.8 ? 0.45 : radius * 0.56);

/** Half sections of the handle (two patches) and the spout (two): x and height of one edge and the other, and half the width. */
// biome-ignore format: a table
const TUBES: number[][][] = [
  [[-1.6, 2.025, -1.5, 2.25, 0.3], [-2.3, 2.025, -2.5, 2.25, 0.3], [-2.7, 2.025, -3, 2.25, 0.3], [-2.7, 1.8, -3, 1.8, 0.3]],
  [[-2.7, 1.8, -3, 1.8, 0.3], [-2.7, 1.575, -3, 1.35, 0.3], [-2.5, 1.125, -2.65, 0.9375, 0.3], [-2, 0.9, -1.9, 0.6, 0.3]],
  [[1.7, 1.425, 1.7, 0.6, 0.66], [2.6, 1.425, 3.1, 0.825, 0.66], [2.3, 2.1, 2.4, 2.025, 0.25], [2.7, 2.4, 3.3, 2.4, 0.25]],
  [[2.7, 2.4, 3.3, 2.4, 0.25], [2.8, 2.475, 3.525, 2.49375, 0.25], [2.9, 2.475, 3.45, 2.5125, 0.15], [2.8, 2.4, 3.2, 2.4, 0.15]],
];
const HALF_HEIGHT = 3.15 / 2;

const mapPoints = (patch: Patch, move: (point: Vec3) => Vec3): Patch => patch.map((row) => row.map(move));

/** With y up. The order and direction of the patches decide the texture coordinates, and are freeglut's. */
function patches(): Patch[] {
  const turned = OUTLINES.flatMap((outline, part) => {
    const quarters: Patch[] = [
      outline.map(([radius, y]) => {
        const handle = handleOf(radius);
        // biome-ignore format: a row
        const row: Vec3[] = [[radius, y, 0], [radius, y, handle], [handle, y, radius], [0, y, radius]];
        return part === BOTTOM ? row.reverse() : row;
      }),
    ];
    for (let i = 0; i < 3; i++) quarters.push(mapPoints(quarters[i], ([x, y, z]) => [z, y, -x]));
    return quarters;
  });
  const mirrored = TUBES.flatMap((sections) => {
    // biome-ignore format: a row
    const half: Patch = sections.map(([x0, y0, x1, y1, z]) => [[x0, y0, 0], [x0, y0, z], [x1, y1, z], [x1, y1, 0]]);
    return [half, mapPoints(half, ([x, y, z]) => [x, y, -z]).reverse()];
  });
  return [...turned, ...mirrored].map((patch) => mapPoints(patch, (point) => subtract(point, [0, HALF_HEIGHT, 0])));
}

/** A cubic's point and direction, by de Casteljau's steps. Equal control points give a direction of exactly 0. */
function curveAt(points: Vec3[], t: number): { point: Vec3; tangent: Vec3 } {
  const nearer = points.slice(1).map((next, i) => add(points[i], scale(subtract(next, points[i]), t)));
  return nearer.length > 1 ? curveAt(nearer, t) : { point: nearer[0], tangent: subtract(points[1], points[0]) };
}

function addVertex(builder: FigureBuilder, patch: Patch, size: number, u: number, v: number): number {
  const rows = patch.map((row) => curveAt(row, v));
  const { point, tangent } = curveAt(
    rows.map((row) => row.point),
    u,
  );
  const across = curveAt(
    rows.map((row) => row.tangent),
    u,
  ).point;
  // A patch closes to a point at the top of the knob and in the middle of the bottom.
  const normal = unit(cross(across, tangent)) ?? [0, Math.sign(point[1]), 0];
  return builder.vertex(scale(point, size / 2), normal, builder.isWire ? [] : [u, v]);
}

/** As in GLUT, its faces wind clockwise from outside. */
export function teapot(builder: FigureBuilder, size: number): void {
  const cells = builder.isWire ? 9 : 7;
  const steps = series(0, cells + 1);
  for (const patch of patches()) {
    const grid = steps.map((u) => steps.map((v) => addVertex(builder, patch, size, u / cells, v / cells)));
    if (builder.isWire) {
      for (const v of steps) builder.path(grid.map((row) => row[v]));
      for (const row of grid) builder.path(row);
      continue;
    }
    for (let u = 0; u < cells; u++) {
      for (let v = 0; v < cells; v++) {
        builder.triangle(grid[u][v], grid[u + 1][v], grid[u + 1][v + 1]);
        builder.triangle(grid[u][v], grid[u + 1][v + 1], grid[u][v + 1]);
      }
    }
  }
}
