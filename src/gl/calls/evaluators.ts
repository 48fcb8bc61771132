// Evaluators (OpenGL 2.1, section 5.1). They give their vertices as the calls between begin and end do.

import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import {
  inRange,
  invalidOperation,
  invalidValue,
  oneOf,
  outOfMemory,
  requireLength,
  vectorOf,
} from '../../core/errors.js';
import { series } from '../../core/series.js';
import { type BezierMap, evaluate, MAX_EVAL_ORDER, POINT, surfaceNormal } from '../../geometry/bezier.js';
import { ATTRIBUTE } from '../../geometry/mesh.js';
import type { Grid, ServerState } from '../../state/server-state.js';
import { type Answer, answerOf, writeFloats, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';
import { begin, end } from './immediate-mode.js';

const MAX_MESH_POINTS = 1 << 22;

/** Table 5.1, in the order of the targets' constants: the one point that each map starts with. */
// biome-ignore format: a table
const INITIAL_POINTS = [[1, 1, 1, 1], [1], [0, 0, 1], [0], [0, 0], [0, 0, 0], [0, 0, 0, 1], [0, 0, 0], [0, 0, 0, 1]];
/** For curves, then for surfaces. */
const TARGETS = [C.MAP1_COLOR_4, C.MAP2_COLOR_4].map((first) => series(first, INITIAL_POINTS.length));

/** Each attribute, and the places in TARGETS of the maps that give it. The first that is enabled counts. */
const SOURCES = [
  [ATTRIBUTE.COLOR, 0],
  [ATTRIBUTE.INDEX, 1],
  [ATTRIBUTE.NORMAL, 2],
  [ATTRIBUTE.TEX_COORD, 6, 5, 4, 3],
  [ATTRIBUTE.POSITION, 8, 7],
].map(([attribute, ...places]) => ({ attribute, places }));

function mapOf({ evaluatorMaps }: ServerState, target: number): BezierMap {
  const points = INITIAL_POINTS[target & 15];
  return evaluatorMaps.get(target) ?? { orders: [1, 1], domain: [0, 1, 0, 1], size: points.length, points };
}

/** The count of values that a map call reads. `axes` has its arguments for u, and then any for v. */
export function mapLength(target: number, axes: readonly number[]): number {
  const size = INITIAL_POINTS[oneOf('target', target, TARGETS[axes.length > 4 ? 1 : 0]) & 15].length;
  let length = size;
  for (let at = 0; at < axes.length; at += 4) {
    const [low, high, stride, order] = axes.slice(at);
    const name = at ? 'v' : 'u';
    if (low === high) throw invalidValue(`${name}1 and ${name}2 are both ${low}; they must differ`);
    length +=
      Math.trunc(inRange(`${name}stride`, stride, size, 0x7fffffff)) *
      Math.trunc(inRange(`${name}order`, order, 1, MAX_EVAL_ORDER) - 1);
  }
  return length;
}

function setMap(c: Context, target: number, axes: number[], given: Vector): void {
  requireLength('points', given, mapLength(target, axes));
  if (c.state.texture.activeUnit) throw invalidOperation('maps belong to TEXTURE0; make it the active texture first');
  const { size } = mapOf(c.state, target);
  const [u1, u2, , , v1 = 0, v2 = 1] = axes;
  const [, , uStride, uOrder, , , vStride = 0, vOrder = 1] = axes.map(Math.trunc);
  const points = series(0, uOrder).flatMap((i) =>
    series(0, vOrder).flatMap((j) => series(i * uStride + j * vStride, size).map((at) => +given[at])),
  );
  c.state.evaluatorMaps.set(target, { orders: [uOrder, vOrder], domain: [+u1, +u2, +v1, +v2], size, points });
}

type Map1 = [target: number, u1: number, u2: number, stride: number, order: number, points: Vector];
// biome-ignore format: a line to an axis
type Map2 = [target: number,
  u1: number, u2: number, ustride: number, uorder: number,
  v1: number, v2: number, vstride: number, vorder: number, points: Vector];

const map1 = (c: Context, ...args: Map1): void => setMap(c, args[0], args.slice(1, 5) as number[], args[5]);
const map2 = (c: Context, ...args: Map2): void => setMap(c, args[0], args.slice(1, 9) as number[], args[9]);

export function askMap(state: ServerState, target: number, query: number): Answer {
  const dimensions = oneOf('target', target, TARGETS.flat()) < C.MAP2_COLOR_4 ? 1 : 2;
  const { points, orders, domain } = mapOf(state, target);
  const answers = [points, orders.slice(0, dimensions), domain.slice(0, 2 * dimensions)];
  return answerOf(answers[oneOf('query', query, series(C.COEFF, 3)) - C.COEFF]);
}

/** Makes the function that gives the vertex at (u, v), from the maps that are enabled. `keepingCurrent` must call it. */
function evaluatorOf({ state, immediate }: Context, dimensions: number): ((u: number, v: number) => void) | undefined {
  const targets = TARGETS[dimensions - 1];
  const maps = SOURCES.flatMap(({ attribute, places }) => {
    const place = places.find((each) => state.enabled.has(targets[each]));
    return place === undefined ? [] : [{ attribute, map: mapOf(state, targets[place]) }];
  });
  if (maps.at(-1)?.attribute !== ATTRIBUTE.POSITION) return undefined;
  const makesNormals = dimensions === 2 && state.enabled.has(C.AUTO_NORMAL);
  return (u, v) => {
    for (const { attribute, map } of maps) {
      evaluate(map, u, v);
      if (makesNormals && attribute === ATTRIBUTE.POSITION) immediate.set(ATTRIBUTE.NORMAL, ...surfaceNormal(), 1);
      immediate.setAny(attribute, POINT[0], POINT[1], POINT[2], POINT[3]);
    }
  };
}

/** Evaluated colours, normals and coordinates do not become the current ones. */
function keepingCurrent({ immediate }: Context, giveVertices: () => void): void {
  const saved = immediate.current.slice();
  giveVertices();
  for (const { attribute } of SOURCES) {
    const values = saved.subarray(4 * attribute, 4 * attribute + 4);
    if (values.some((value, i) => value !== immediate.current[4 * attribute + i]))
      immediate.set(attribute, values[0], values[1], values[2], values[3]);
  }
}

const evalCoord = (c: Context, dimensions: number, u: number, v: number): void =>
  keepingCurrent(c, () => evaluatorOf(c, dimensions)?.(u, v));

/** The last step is the grid's end exactly, so that neighbouring patches meet. */
const stepOf = ([count, low, high]: Grid, step: number): number =>
  step === count ? high : low + (step * (high - low)) / count;

const gridOf = (argument: string, count: number, low: number, high: number): Grid => [
  Math.trunc(inRange(argument, count, 1, 0x7fffffff)),
  +low,
  +high,
];

function evalMesh(c: Context, mode: number, [uGrid, vGrid]: Grid[], limits: number[]): void {
  const [i1, i2, j1, j2] = limits.map((limit) => limit | 0);
  const [columns, rows] = [i2 - i1 + 1, j2 - j1 + 1];
  const evaluator = evaluatorOf(c, vGrid ? 2 : 1);
  if (!evaluator || columns < 1 || rows < 1) return;
  if (columns * rows > MAX_MESH_POINTS)
    throw outOfMemory(`the mesh has ${columns}×${rows} points, and may have ${MAX_MESH_POINTS} at most`);
  const point = (i: number, j: number): void => evaluator(stepOf(uGrid, i1 + i), vGrid ? stepOf(vGrid, j1 + j) : 0);
  const strips = (primitive: number, count: number, length: number, give: (strip: number, n: number) => void): void => {
    for (let strip = 0; strip < count; strip++) {
      begin(c, primitive);
      for (let n = 0; n < length; n++) give(strip, n);
      end(c);
    }
  };
  keepingCurrent(c, () => {
    // Mesa makes strips of triangles, whose diagonals differ from those of the specification's strips of quads.
    if (mode === C.FILL) strips(C.TRIANGLE_STRIP, rows - 1, 2 * columns, (j, n) => point(n >> 1, j + (n & 1)));
    else strips(mode === C.POINT ? C.POINTS : C.LINE_STRIP, rows, columns, (j, i) => point(i, j));
    if (mode === C.LINE && vGrid) strips(C.LINE_STRIP, columns, rows, point);
  });
}

function mapGrid1(c: Context, un: number, u1: number, u2: number): void {
  c.state.grids.curve = [gridOf('un', un, u1, u2)];
}

function mapGrid2(c: Context, un: number, u1: number, u2: number, vn: number, v1: number, v2: number): void {
  c.state.grids.surface = [gridOf('un', un, u1, u2), gridOf('vn', vn, v1, v2)];
}

export const evaluatorCalls = {
  /** Defines a Bézier curve of `order` control points, `stride` values apart, for u from `u1` to `u2`. */
  map1f: map1,
  map1d: map1,
  /** Defines a Bézier surface of `uorder` × `vorder` control points. */
  map2f: map2,
  map2d: map2,
  /** Divides `u1` to `u2` into `un` steps, for `evalMesh1` and `evalPoint1`. */
  mapGrid1f: mapGrid1,
  mapGrid1d: mapGrid1,
  mapGrid2f: mapGrid2,
  mapGrid2d: mapGrid2,
  /** Draws the enabled curve from step `i1` of the grid to step `i2`, as POINT or LINE. */
  evalMesh1: (c: Context, mode: number, i1: number, i2: number): void =>
    evalMesh(c, oneOf('mode', mode, [C.POINT, C.LINE]), c.state.grids.curve, [i1, i2, 0, 0]),
  /** Draws the enabled surface over a part of the grid, as POINT, LINE or FILL. */
  evalMesh2: (c: Context, mode: number, i1: number, i2: number, j1: number, j2: number): void =>
    evalMesh(c, oneOf('mode', mode, [C.POINT, C.LINE, C.FILL]), c.state.grids.surface, [i1, i2, j1, j2]),
};

const evalCoord1 = (c: Context, u: number): void => evalCoord(c, 1, u, 0);
const evalCoord2 = (c: Context, u: number, v: number): void => evalCoord(c, 2, u, v);
const evalCoord1v = (c: Context, u: Vector): void => evalCoord1(c, vectorOf('u', u, 1)[0]);
const evalCoord2v = (c: Context, u: Vector): void => evalCoord2(c, vectorOf('u', u, 2)[0], u[1]);

export const evaluatedVertexCalls = {
  /** Between `begin` and `end`, gives the vertex that the enabled maps have at `u`. */
  evalCoord1f: evalCoord1,
  evalCoord1d: evalCoord1,
  evalCoord1fv: evalCoord1v,
  evalCoord1dv: evalCoord1v,
  evalCoord2f: evalCoord2,
  evalCoord2d: evalCoord2,
  evalCoord2fv: evalCoord2v,
  evalCoord2dv: evalCoord2v,
  /** `evalCoord1f` at step `i` of the grid. */
  evalPoint1: (c: Context, i: number): void => evalCoord1(c, stepOf(c.state.grids.curve[0], i | 0)),
  evalPoint2(c: Context, i: number, j: number): void {
    const [uGrid, vGrid] = c.state.grids.surface;
    evalCoord2(c, stepOf(uGrid, i | 0), stepOf(vGrid, j | 0));
  },
};

const getMap = (c: Context, target: number, query: number, v: Output): void =>
  writeFloats(askMap(c.state, target, query), v);

export const evaluatorQueries = {
  /** Reads a map's COEFF, ORDER or DOMAIN. */
  getMapfv: getMap,
  getMapdv: getMap,
  getMapiv: (c: Context, target: number, query: number, v: Output): void =>
    writeIntegers(askMap(c.state, target, query), v),
};
