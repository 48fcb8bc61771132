import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as C from '../../../../src/core/constants.js';
import { createGlu } from '../../../../src/toolkit/glu/index.js';
import { cpuContext } from '../../cpu-context.js';
import { areaOf, trianglesOf, windingAt } from './plane.js';

const { gl, batches, warnings } = cpuContext(200, 200);
const glu = createGlu(gl);

const ROOT = Math.SQRT1_2;
const CIRCLE_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];
// biome-ignore format: x, y and w
const CIRCLE = [[1, 0, 1], [ROOT, ROOT, ROOT], [0, 1, 1], [-ROOT, ROOT, ROOT], [-1, 0, 1], [-ROOT, -ROOT, ROOT], [0, -1, 1], [ROOT, -ROOT, ROOT], [1, 0, 1]];
const BEZIER = [0, 0, 0, 1, 1, 1];
const QUARTERS = [0, 0, 0, 1, 2, 3, 4, 4, 4];
const AROUND = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 4],
];

function recorder(properties = {}) {
  const nurbs = glu.newNurbsRenderer();
  const primitives = [];
  const errors: number[] = [];
  for (const [name, value] of Object.entries({ NURBS_MODE: glu.NURBS_TESSELLATOR, ...properties }))
    glu.nurbsProperty(nurbs, glu[name], value);
  glu.nurbsCallback(nurbs, glu.NURBS_BEGIN, (mode) => primitives.push({ mode, points: [] }));
  glu.nurbsCallback(nurbs, glu.NURBS_VERTEX, (point) => primitives.at(-1).points.push(point));
  glu.nurbsCallback(nurbs, glu.NURBS_ERROR, (code) => errors.push(code));
  /** A quadratic surface whose x and y are its u and v. */
  function sheet(knots: number[], height = (_x, _y) => 0, type: number = C.MAP2_VERTEX_3) {
    const places = knots.slice(1, -2).map((knot, i) => (knot + knots[i + 2]) / 2);
    const net = places.flatMap((x) => places.flatMap((y) => [x, y, height(x, y)]));
    glu.nurbsSurface(nurbs, knots.length, knots, knots.length, knots, 3 * places.length, 3, net, 3, 3, type);
  }
  function loop(points: number[][]) {
    glu.beginTrim(nurbs);
    glu.pwlCurve(nurbs, points.length + 1, [...points, points[0]].flat(), 2, glu.MAP1_TRIM_2);
    glu.endTrim(nurbs);
  }
  function surface(...parts: (() => void)[]) {
    glu.beginSurface(nurbs);
    for (const part of parts) part();
    glu.endSurface(nurbs);
  }
  const circle = () =>
    glu.nurbsCurve(
      nurbs,
      12,
      CIRCLE_KNOTS,
      4,
      CIRCLE.flatMap(([x, y, w]) => [x, y, 0, w]),
      3,
      C.MAP1_VERTEX_4,
    );
  const points = () => primitives.flatMap((primitive) => primitive.points);
  const area = () => trianglesOf(primitives).reduce((sum, triangle) => sum + areaOf(triangle), 0);
  return { nurbs, primitives, errors, sheet, loop, surface, circle, points, area };
}

const distance = (a: number[], b: number[]) => Math.hypot(...a.map((x, axis) => x - b[axis]));
const edgesOf = (loop: number[][]) => loop.map((point, i) => [point, loop[(i + 1) % loop.length]]);

/** The length of the edges that have a triangle on one side only. A crack adds to it. */
function openLength(triangles: number[][][]): number {
  const key = (edge: number[][]) =>
    edge.flatMap(([x, y]) => [Math.round(x * 1e7 + 0.123), Math.round(y * 1e7 + 0.123)]).join();
  const edges = triangles.flatMap(edgesOf);
  const keys = new Set(edges.map(key));
  return edges.reduce((sum, [a, b]) => sum + (keys.has(key([b, a])) ? 0 : distance(a.slice(0, 2), b)), 0);
}

describe('curves', () => {
  test('a rational circle is round, in edges of no more pixels than the tolerance', () => {
    const { circle, primitives, points } = recorder({ SAMPLING_TOLERANCE: 10 });
    circle();
    for (const point of points()) expect(Math.hypot(...point)).toBeCloseTo(1, 12);
    const lengths = primitives.flatMap(({ points }) =>
      edgesOf(points)
        .slice(0, -1)
        .map(([a, b]) => 100 * distance(a, b)),
    );
    expect(Math.max(...lengths)).toBeLessThan(10);
    expect(Math.min(...lengths)).toBeGreaterThan(5);
  });

  test('a uniform cubic starts and ends at the means that its basis gives', () => {
    const { nurbs, points } = recorder();
    const control = [0, 6, 18, 6, 0].flatMap((y, x) => [x, y, 0]);
    glu.nurbsCurve(nurbs, 9, [0, 1, 2, 3, 4, 5, 6, 7, 8], 3, control, 4, C.MAP1_VERTEX_3);
    for (const [point, x] of [
      [points()[0], 1],
      [points().at(-1), 3],
    ])
      expect(distance(point, [x, (0 + 4 * 6 + 18) / 6, 0])).toBeLessThan(1e-12);
  });

  test('a map of colours with knots of its own comes before each vertex, with the data', () => {
    const { nurbs, circle, points } = recorder({ SAMPLING_METHOD: glu.DOMAIN_DISTANCE, U_STEP: 1 });
    const reds = [];
    glu.nurbsCallbackData(nurbs, 'data');
    glu.nurbsCallback(nurbs, glu.NURBS_COLOR_DATA, ([red], data) => reds.push([red, points().length, data]));
    glu.beginCurve(nurbs);
    glu.nurbsCurve(nurbs, 4, [0, 0, 2, 2], 4, [0, 0, 0, 1, 1, 0, 0, 1], 2, C.MAP1_COLOR_4);
    circle();
    glu.endCurve(nurbs);
    expect(reds).toEqual([0, 0.25, 0.5, 0.5, 0.75, 1].map((red, i) => [red, i, 'data']));
  });
});

describe('surfaces', () => {
  test("are sampled where Mesa's GLU samples them", () => {
    const { sheet, points, area } = recorder({ SAMPLING_TOLERANCE: 60 });
    sheet(BEZIER);
    const inner = [0.2, 0.4, 0.6, 0.8].flatMap((x) => [0.25, 0.5, 0.75].map((y) => [x, y]));
    const sides = [0, 0.5, 1].flatMap((x) => [0, 0.5, 1].map((y) => [x, y])).toSpliced(4, 1);
    const places = (list: number[][]) => new Set(list.map(([x, y]) => `${x.toFixed(6)} ${y.toFixed(6)}`));
    expect(places(points())).toEqual(places([...inner, ...sides]));
    expect(area()).toBeCloseTo(1, 12);
  });

  test('DOMAIN_DISTANCE gives a plain grid', () => {
    const { sheet, primitives } = recorder({ SAMPLING_METHOD: glu.DOMAIN_DISTANCE, U_STEP: 4, V_STEP: 3 });
    sheet(BEZIER);
    expect(primitives.map(({ mode, points }) => [mode, points.length])).toEqual(Array(4).fill([C.QUAD_STRIP, 8]));
  });

  test('OBJECT_PARAMETRIC_ERROR keeps triangles near the surface, and normals are square to it', () => {
    const { nurbs, sheet, primitives, points } = recorder({
      SAMPLING_METHOD: glu.OBJECT_PARAMETRIC_ERROR,
      PARAMETRIC_TOLERANCE: 0.001,
    });
    const normals = [];
    glu.nurbsCallback(nurbs, glu.NURBS_NORMAL, (normal) => normals.push(normal));
    sheet(BEZIER, (x, y) => x * y);
    for (const [i, [x, y]] of points().entries())
      expect(
        distance(
          normals[i],
          [-y, -x, 1].map((n) => n / Math.hypot(x, y, 1)),
        ),
      ).toBeLessThan(1e-9);
    const inner = trianglesOf(primitives.filter(({ mode }) => mode === C.QUAD_STRIP));
    const middles = inner.flatMap(edgesOf).map(([a, b]) => a.map((x, axis) => (x + b[axis]) / 2));
    const worst = Math.max(...middles.map(([x, y, z]) => Math.abs(z - x * y)));
    expect(worst).toBeLessThan(0.001);
    expect(worst).toBeGreaterThan(0.0005);
  });

  test('culling drops the patches that are outside the loaded view', () => {
    const { nurbs, sheet, area } = recorder({ CULLING: true, AUTO_LOAD_MATRIX: false });
    const scaled = (scale: number) => [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    glu.loadSamplingMatrices(nurbs, scaled(1), scaled(1 / 1.5), [0, 0, 50, 50]);
    sheet(QUARTERS);
    expect(area()).toBeCloseTo(4, 12);
  });

  test('OUTLINE_PATCH gives the edges of patches and of loops', () => {
    const { surface, sheet, loop, primitives } = recorder({ DISPLAY_MODE: glu.OUTLINE_PATCH });
    surface(
      () => sheet(QUARTERS),
      () =>
        loop([
          [0, 0],
          [1.5, 0],
          [1.5, 1],
          [0, 1],
        ]),
    );
    const edges = primitives.flatMap(({ points }) => edgesOf(points).slice(0, -1));
    expect(primitives.every(({ mode }) => mode === C.LINE_STRIP)).toBe(true);
    expect(edges.reduce((sum, [a, b]) => sum + distance(a, b), 0)).toBeCloseTo(4 + 3, 12);
  });

  test('the renderer draws front faces, and leaves the state as it was', () => {
    const { sheet } = recorder({ NURBS_MODE: glu.NURBS_RENDERER });
    const drawn = (face: number) => {
      batches.length = 0;
      gl.cullFace(face);
      sheet(BEZIER);
      gl.flush();
      return batches.length > 0;
    };
    gl.enable(C.CULL_FACE);
    gl.polygonMode(C.FRONT_AND_BACK, C.POINT);
    expect([drawn(C.BACK), drawn(C.FRONT)]).toEqual([true, false]);
    const modes = [0, 0];
    gl.getIntegerv(C.POLYGON_MODE, modes);
    expect([modes, gl.isEnabled(C.MAP2_VERTEX_3), gl.getError()]).toEqual([[C.POINT, C.POINT], false, 0]);
  });
});

describe('trimming', () => {
  test('a round hole across four patches takes its area away', () => {
    const { nurbs, surface, sheet, loop, area } = recorder({ SAMPLING_TOLERANCE: 10 });
    surface(() => {
      sheet(QUARTERS);
      loop(AROUND);
      glu.beginTrim(nurbs);
      glu.nurbsCurve(
        nurbs,
        12,
        CIRCLE_KNOTS,
        3,
        CIRCLE.flatMap(([x, y, w]) => [x + 2 * w, 2 * w - y, w]),
        3,
        glu.MAP1_TRIM_3,
      );
      glu.endTrim(nurbs);
    });
    expect(area()).toBeCloseTo(16 - Math.PI, 2);
  });

  test('any star is covered once, with no cracks, as a hole or as an island', () => {
    const radius = fc.oneof(
      fc.constantFrom(0.5, 1, 1.5),
      fc.integer({ min: 10, max: 190 }).map((n) => n / 100),
    );
    const property = fc.property(fc.array(radius, { minLength: 4, maxLength: 12 }), fc.boolean(), (radii, isHole) => {
      const star = radii.map((r, i) =>
        [Math.cos, Math.sin].map((f) => Math.fround(2 + r * f((2 * Math.PI * i) / radii.length))),
      );
      const loops = isHole ? [AROUND, star.toReversed()] : [star];
      const { surface, sheet, loop, primitives, errors } = recorder({
        SAMPLING_METHOD: glu.OBJECT_PATH_LENGTH,
        SAMPLING_TOLERANCE: 0.9,
      });
      surface(() => sheet(QUARTERS, (x, y) => Math.sin(x * y)), ...loops.map((points) => () => loop(points)));
      const triangles = trianglesOf(primitives);
      expect(errors).toEqual([]);
      expect(Math.min(...triangles.map(areaOf))).toBeGreaterThan(-1e-12);
      const probes = Array.from({ length: 36 }, (_, i) => [
        (i % 6) * 0.6713 + 0.3141,
        Math.floor(i / 6) * 0.6537 + 0.2718,
      ]);
      expect(probes.map((probe) => windingAt(probe, triangles))).toEqual(
        probes.map((probe) => windingAt(probe, loops)),
      );
      expect(openLength(triangles)).toBeCloseTo(
        loops.flatMap(edgesOf).reduce((sum, [a, b]) => sum + distance(a, b), 0),
        4,
      );
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 30) });
  });
});

describe('errors', () => {
  const curve =
    (knots: number[], order = 2, stride = 3, type: number = C.MAP1_VERTEX_3, control = Array(30).fill(0)) =>
    ({ nurbs }) =>
      glu.nurbsCurve(nurbs, knots.length, knots, stride, control, order, type);
  const trimmed =
    (...loops: number[][][]) =>
    ({ surface, sheet, loop }) =>
      surface(() => sheet(QUARTERS), ...loops.map((points) => () => loop(points)));
  const inTrim = (part) => (kit) =>
    kit.surface(
      () => kit.sheet(BEZIER),
      () => glu.beginTrim(kit.nurbs),
      () => part(kit),
      () => glu.endTrim(kit.nurbs),
    );
  const LINE = [0, 0, 1, 1];

  test.each([
    [1, curve(LINE, 25)],
    [2, curve([0, 0, 1])],
    [3, curve([0, 1, 1, 2])],
    [4, curve([0, 2, 1, 3])],
    [5, curve([0, 0, 0, 1, 1])],
    [7, ({ nurbs }) => glu.endCurve(nurbs)],
    [8, ({ sheet }) => sheet(BEZIER, undefined, C.MAP2_NORMAL)],
    [
      10,
      ({ surface, sheet }) =>
        surface(
          () => sheet(BEZIER),
          () => sheet([2, 2, 2, 3, 3, 3], undefined, C.MAP2_NORMAL),
        ),
    ],
    [13, ({ nurbs }) => glu.endSurface(nurbs)],
    [14, inTrim(curve(LINE))],
    [15, ({ nurbs }) => glu.beginTrim(nurbs)],
    [17, ({ nurbs }) => glu.endTrim(nurbs)],
    [18, inTrim(() => undefined)],
    [19, ({ nurbs }) => glu.pwlCurve(nurbs, 2, LINE, 2, glu.MAP1_TRIM_2)],
    [22, curve(LINE, 2, 2, glu.MAP1_TRIM_2)],
    [28, trimmed(AROUND.toReversed())],
    [
      28,
      trimmed(AROUND, [
        [3, 1],
        [3, 2],
        [5, 1],
      ]),
    ],
    [31, inTrim(({ nurbs }) => glu.pwlCurve(nurbs, 2, LINE, 2, glu.MAP1_TRIM_2))],
    [32, curve([0, 0, NaN, 1])],
    [33, inTrim(({ nurbs }) => glu.pwlCurve(nurbs, -1, LINE, 2, glu.MAP1_TRIM_2))],
    [34, curve(LINE, 2, -3)],
    [35, curve(LINE, 2, 3, C.MAP2_VERTEX_3)],
    [36, curve(LINE, 2, 3, C.MAP1_VERTEX_3, [0, 0, 0])],
  ])('NURBS_ERROR%i is reported, and nothing is drawn', (number, mistake) => {
    const kit = recorder();
    mistake(kit);
    const code = glu[`NURBS_ERROR${number}`];
    expect([kit.errors, kit.primitives]).toEqual([[code], []]);
    expect(warnings.at(-1)).toContain(glu.errorString(code));
  });

  test('a bad property keeps its value', () => {
    const { nurbs, errors } = recorder({ U_STEP: 7 });
    glu.nurbsProperty(nurbs, glu.U_STEP, 0);
    glu.nurbsProperty(nurbs, glu.DISPLAY_MODE, C.FILL);
    glu.nurbsProperty(nurbs, glu.TESS_TOLERANCE, 1);
    const step = [0];
    glu.getNurbsProperty(nurbs, glu.U_STEP, step);
    expect([errors, step]).toEqual([[glu.INVALID_VALUE, glu.INVALID_VALUE, glu.INVALID_ENUM], [7]]);
  });

  test('a tolerance near zero gives a bounded number of points', () => {
    const { circle, points } = recorder({ SAMPLING_TOLERANCE: 1e-30 });
    circle();
    expect(points()).toHaveLength(4 * 4098);
  });
});
