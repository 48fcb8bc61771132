import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as C from '../../../../src/core/constants.js';
import { createGlu } from '../../../../src/toolkit/glu/index.js';
import { cpuContext } from '../../cpu-context.js';
import { areaOf, trianglesOf, windingAt } from './plane.js';

const { gl, warnings } = cpuContext();
const glu = createGlu(gl);

const square = (low: number, high: number) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];
const BOW_TIE = [
  [0, 0],
  [2, 2],
  [2, 0],
  [0, 2],
];

function recorder({ combines = true } = {}) {
  const tess = glu.newTess();
  const primitives = [];
  const errors: number[] = [];
  glu.tessCallback(tess, glu.TESS_BEGIN, (mode) => primitives.push({ mode, points: [] }));
  glu.tessCallback(tess, glu.TESS_VERTEX, (point) => primitives.at(-1).points.push(point));
  glu.tessCallback(tess, glu.TESS_ERROR, (code) => errors.push(code));
  if (combines) glu.tessCallback(tess, glu.TESS_COMBINE, ([x, y]) => [x, y]);
  function draw(contours: number[][][], data?: unknown, dataOf = (point, _index): unknown => point) {
    glu.tessBeginPolygon(tess, data);
    for (const contour of contours) {
      glu.tessBeginContour(tess);
      for (const [index, point] of contour.entries()) glu.tessVertex(tess, [...point, 0], dataOf(point, index));
      glu.tessEndContour(tess);
    }
    glu.tessEndPolygon(tess);
  }
  const area = () => trianglesOf(primitives).reduce((sum, triangle) => sum + areaOf(triangle), 0);
  return { tess, primitives, errors, draw, area };
}

describe('winding rules', () => {
  const RULES = {
    TESS_WINDING_ODD: (n) => n % 2 !== 0,
    TESS_WINDING_NONZERO: (n) => n !== 0,
    TESS_WINDING_POSITIVE: (n) => n > 0,
    TESS_WINDING_NEGATIVE: (n) => n < 0,
    TESS_WINDING_ABS_GEQ_TWO: (n) => Math.abs(n) >= 2,
  };
  // A coarse lattice gives many shared corners and overlapping edges.
  const coordinate = fc.integer({ min: 0, max: 6 });
  const polygons = fc.array(fc.array(fc.tuple(coordinate, coordinate), { maxLength: 8 }), { maxLength: 3 });
  const probes = Array.from({ length: 49 }, (_, i) => [(i % 7) * 0.8713 + 0.3141, Math.floor(i / 7) * 0.8537 + 0.2718]);

  test.each(Object.keys(RULES))('%s covers once just what it takes to be inside', (rule) => {
    const property = fc.property(polygons, fc.boolean(), (contours, boundaryOnly) => {
      const { tess, primitives, draw } = recorder();
      glu.tessProperty(tess, glu.TESS_WINDING_RULE, glu[rule]);
      glu.tessProperty(tess, glu.TESS_BOUNDARY_ONLY, boundaryOnly);
      glu.tessNormal(tess, 0, 0, 1);
      draw(contours);
      const loops = boundaryOnly ? primitives.map(({ points }) => points) : trianglesOf(primitives);
      expect(probes.map((probe) => windingAt(probe, loops))).toEqual(
        probes.map((probe) => Number(RULES[rule](windingAt(probe, contours)))),
      );
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
  });
});

test('a convex contour is a fan from its first corner, turned to face the normal', () => {
  const { tess, primitives, draw } = recorder();
  const [a, b, c, d] = square(0, 1);
  draw([[a, b, c, d]]);
  glu.tessNormal(tess, 0, 0, -1);
  draw([[a, b, c, d]]);
  expect(primitives).toEqual([
    { mode: C.TRIANGLE_FAN, points: [a, b, c, d] },
    { mode: C.TRIANGLE_FAN, points: [a, d, c, b] },
  ]);
});

test('edge flags mark the edges of the contours, and come with separate triangles', () => {
  const { tess, primitives, draw } = recorder();
  const flags: boolean[] = [];
  let flag: boolean;
  glu.tessCallback(tess, glu.TESS_EDGE_FLAG, (value) => (flag = value));
  glu.tessCallback(tess, glu.TESS_VERTEX, (index) => primitives[0].points.push(index) && flags.push(flag));
  draw([square(0, 1)], null, (_, index) => index);
  const [{ mode, points }] = primitives;
  expect([mode, points.length]).toEqual([C.TRIANGLES, 6]);
  expect(flags).toEqual(points.map((index, i) => points[i % 3 === 2 ? i - 2 : i + 1] === (index + 1) % 4));
});

test('combine is given the crossing, its four sources and their weights, and _DATA callbacks the polygon', () => {
  const { tess, primitives, draw } = recorder();
  const seen = [];
  glu.tessCallback(tess, glu.TESS_COMBINE_DATA, (...values) => seen.push(values) && 0);
  glu.tessCallback(tess, glu.TESS_END_DATA, (data) => seen.push(data));
  draw([BOW_TIE], 'tie', (_, index) => index + 1);
  const [[coords, sources, weights, data], end] = seen;
  expect([coords, sources.sort(), weights, data, end]).toEqual([
    [1, 1, 0],
    [1, 2, 3, 4],
    Array(4).fill(0.25),
    'tie',
    'tie',
  ]);
  expect(primitives[0].points.filter((point) => point === 0)).toHaveLength(2);
});

test('crossing edges with no combine callback give an error and nothing else', () => {
  const { primitives, errors, draw } = recorder({ combines: false });
  draw([BOW_TIE]);
  expect([primitives, errors]).toEqual([[], [glu.TESS_NEED_COMBINE_CALLBACK]]);
  expect(warnings.at(-1)).toMatch(/glu.tessEndPolygon: edges cross.*TESS_COMBINE/);
});

test("GLU 1.0's calls draw a square with a hole", () => {
  const { tess, errors, area } = recorder();
  glu.beginPolygon(tess);
  for (const point of square(0, 3)) glu.tessVertex(tess, [...point, 0], point);
  glu.nextContour(tess, glu.INTERIOR);
  for (const point of square(1, 2)) glu.tessVertex(tess, [...point, 0], point);
  glu.endPolygon(tess);
  expect([area(), errors]).toEqual([8, []]);
});

test('missing calls are reported and supplied', () => {
  const { tess, errors, area } = recorder();
  for (const point of square(0, 2)) glu.tessVertex(tess, [...point, 0], point);
  glu.tessEndPolygon(tess);
  glu.tessBeginPolygon(tess);
  glu.deleteTess(tess);
  expect(area()).toBe(4);
  expect(errors).toEqual(
    ['BEGIN_POLYGON', 'BEGIN_CONTOUR', 'END_CONTOUR', 'END_POLYGON'].map((name) => glu[`TESS_MISSING_${name}`]),
  );
});

test('bad values are reported, and change nothing', () => {
  const { tess, errors, draw } = recorder();
  glu.tessProperty(tess, glu.TESS_WINDING_RULE, 3);
  glu.tessProperty(tess, glu.TESS_TOLERANCE, 2);
  glu.tessProperty(tess, glu.CULLING, 1);
  glu.tessCallback(tess, glu.NURBS_BEGIN, () => 0);
  draw([
    [
      [NaN, 0],
      [Infinity, 0],
    ],
  ]);
  const [value, name] = [glu.INVALID_VALUE, glu.INVALID_ENUM];
  expect(errors).toEqual([value, value, name, name, value, glu.TESS_COORD_TOO_LARGE]);
  const rule = [0];
  glu.getTessProperty(tess, glu.TESS_WINDING_RULE, rule);
  expect(rule).toEqual([glu.TESS_WINDING_ODD]);
});
