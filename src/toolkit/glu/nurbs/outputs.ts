// Where samples go: to the context's evaluators, or to the program's callbacks.
import * as C from '../../../core/constants.js';
import { type BezierMap, evaluate, POINT, surfaceNormal } from '../../../geometry/bezier.js';
import type { GL } from '../../../gl/api.js';
import { GLU } from '../all-constants.js';
import type { Callbacks } from '../callbacks.js';
import { isVertexType, lineOf, type Patch, type Span, type UV } from './spline.js';

/** Grid lines across a patch: the values of u, and those of v. They are evenly spaced. */
export type Grid = number[][];

/** Takes a curve or a surface, a patch at a time. */
export interface Sink {
  /** The maps for what follows. */
  load(patches: Patch[], spans: Span[]): void;
  primitive(mode: number, points: UV[]): void;
  /** Every cell of a grid. */
  cells(grid: Grid): void;
}

const isCurveType = (type: number): boolean => type < C.MAP2_COLOR_4;

/** Draws through the evaluators, so that AUTO_NORMAL, display lists and the current values all behave as theirs do. */
export function withEvaluators(gl: GL, polygonMode: number, draw: (sink: Sink) => void): void {
  let isCurve = false;
  const sink: Sink = {
    load(patches, [us, vs]) {
      for (const { type, net } of patches) {
        const [uOrder, vOrder, size] = [net.length, net[0].length, net[0][0].length];
        isCurve = isCurveType(type);
        if (isCurve) gl.map1d(type, ...us, size, uOrder, net.flat(2));
        else gl.map2d(type, ...us, vOrder * size, uOrder, ...vs, size, vOrder, net.flat(2));
        gl.enable(type);
      }
    },
    primitive(mode, points) {
      gl.begin(mode);
      for (const [u, v] of points) {
        if (isCurve) gl.evalCoord1d(u);
        else gl.evalCoord2d(u, v);
      }
      gl.end();
    },
    cells([us, vs]) {
      const [columns, rows] = [us.length - 1, vs.length - 1];
      // evalMesh2's triangles run clockwise unless v falls.
      gl.mapGrid2d(columns, us[0], us[columns], rows, vs[rows], vs[0]);
      gl.evalMesh2(polygonMode, 0, columns, 0, rows);
    },
  };
  gl.pushAttrib(C.EVAL_BIT | C.POLYGON_BIT);
  try {
    gl.polygonMode(C.FRONT_AND_BACK, polygonMode);
    // The program's own map of vertices would be taken before one of ours with three components.
    gl.disable(C.MAP1_VERTEX_4);
    gl.disable(C.MAP2_VERTEX_4);
    draw(sink);
  } finally {
    gl.popAttrib();
  }
}

/** The patch as the evaluators keep it. */
export const bezierMapOf = ({ net }: Patch, spans: Span[]): BezierMap => ({
  orders: [net.length, net[0].length],
  domain: spans.flat(),
  size: net[0][0].length,
  points: net.flat(2),
});

/** The callback for each target, in the order of their constants. An index has none. */
// biome-ignore format: a table
const CALLBACK_KINDS = [GLU.NURBS_COLOR, 0, GLU.NURBS_NORMAL, ...Array<number>(4).fill(GLU.NURBS_TEXTURE_COORD)];

/** Evaluates the maps here, and gives each vertex's attributes and then its position to the callbacks. */
export function callbackSink(callbacks: Callbacks): Sink {
  let attributes: { kind: number; map: BezierMap }[] = [];
  let vertices: BezierMap;
  let makesNormals = false;
  const giveVertex = ([u, v]: UV): void => {
    for (const { kind, map } of attributes) {
      evaluate(map, u, v);
      callbacks.call(kind, Array.from(POINT.subarray(0, map.size)));
    }
    evaluate(vertices, u, v);
    const position = [POINT[0] / POINT[3], POINT[1] / POINT[3], POINT[2] / POINT[3]];
    if (makesNormals) callbacks.call(GLU.NURBS_NORMAL, surfaceNormal());
    callbacks.call(GLU.NURBS_VERTEX, position);
  };
  const sink: Sink = {
    load(patches, spans) {
      attributes = [];
      for (const patch of patches) {
        const [kind, map] = [CALLBACK_KINDS[patch.type & 15], bezierMapOf(patch, spans)];
        if (isVertexType(patch.type)) vertices = map;
        else if (callbacks.has(kind)) attributes.push({ kind, map });
      }
      const hasNormals = attributes.some(({ kind }) => kind === GLU.NURBS_NORMAL);
      makesNormals = !hasNormals && !isCurveType(patches[0].type) && callbacks.has(GLU.NURBS_NORMAL);
    },
    primitive(mode, points) {
      callbacks.call(GLU.NURBS_BEGIN, mode);
      points.forEach(giveVertex);
      callbacks.call(GLU.NURBS_END);
    },
    cells([us, vs]) {
      // Which way the strips run decides their diagonals, and this is Mesa's choice.
      const strips =
        us.length < vs.length
          ? vs.slice(1).map((top, j) => [...us].reverse().flatMap((u) => lineOf(1, [vs[j], top], u)))
          : us.slice(1).map((right, i) => vs.flatMap((v) => lineOf(0, [us[i], right], v)));
      for (const strip of strips) sink.primitive(C.QUAD_STRIP, strip);
    },
  };
  return sink;
}
