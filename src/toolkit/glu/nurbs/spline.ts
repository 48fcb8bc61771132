// B-splines, and the Bézier patches that they are made of. A curve is a surface of order 1 in v.
import type { Vector } from '../../../core/argument-types.js';
import * as C from '../../../core/constants.js';
import { nameOf, vectorOf } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import { GLU } from '../all-constants.js';
import { gluError } from '../error-strings.js';

const MAX_ORDER = 24;

/** Components to a point, in the order of the evaluators' targets (OpenGL 2.1, table 5.1). */
const SIZES = [4, 1, 3, 1, 2, 3, 4, 3, 4];

/** A point of the surface's domain. */
export type UV = [u: number, v: number];
/** From and to, in one parameter. */
export type Span = [low: number, high: number];
/** Control points, by their place in u and then in v. */
export type Net = number[][][];

/** One direction of a spline, as a program gives it. */
export interface GivenAxis {
  knotCount: number;
  knots: Vector;
  stride: number;
  order: number;
}

/** A checked copy of what a program gave. */
export interface Spline {
  /** An evaluator's target, or a trimming type. */
  type: number;
  axes: { knots: number[]; order: number }[];
  net: Net;
}

/** One Bézier patch of one spline. */
export interface Patch {
  type: number;
  net: Net;
}

/** The v direction of a curve. */
export const NO_AXIS: GivenAxis = { knotCount: 2, knots: [0, 1], stride: 0, order: 1 };

export const isTrimType = (type: number): boolean => type === GLU.MAP1_TRIM_2 || type === GLU.MAP1_TRIM_3;

export const isVertexType = (type: number): boolean =>
  [C.MAP1_VERTEX_3, C.MAP1_VERTEX_4, C.MAP2_VERTEX_3, C.MAP2_VERTEX_4].includes(type);

function pointSize(type: number, isCurve: boolean): number {
  if (isCurve && isTrimType(type)) return type === GLU.MAP1_TRIM_2 ? 2 : 3;
  const size = SIZES[type - (isCurve ? C.MAP1_COLOR_4 : C.MAP2_COLOR_4)];
  if (size) return size;
  throw gluError(GLU.NURBS_ERROR35, `it is ${nameOf(type)}, and must be such as gl.MAP${isCurve ? 1 : 2}_VERTEX_3`);
}

function checkedKnots({ knotCount, knots: given, order }: GivenAxis): number[] {
  if (!series(1, MAX_ORDER).includes(order))
    throw gluError(GLU.NURBS_ERROR1, `it is ${order}, and must be from 1 to ${MAX_ORDER}`);
  if (!(knotCount >= 2 * order && given?.length >= knotCount))
    throw gluError(
      GLU.NURBS_ERROR2,
      `order ${order} needs ${2 * order}; the count is ${knotCount}, of ${given?.length}`,
    );
  const knots = vectorOf('knots', given, Math.trunc(knotCount));
  if (!knots.every(Number.isFinite)) throw gluError(GLU.NURBS_ERROR32);
  if (knots[order - 1] === knots[knots.length - order]) throw gluError(GLU.NURBS_ERROR3);
  const fall = knots.findIndex((knot, i) => knot < knots[i - 1]);
  if (fall >= 0) throw gluError(GLU.NURBS_ERROR4, `${knots[fall]} follows ${knots[fall - 1]}`);
  const repeated = knots.find((knot, i) => knot === knots[i + order]);
  if (repeated !== undefined) throw gluError(GLU.NURBS_ERROR5, `the knot is ${repeated}`);
  return knots;
}

/** Copies `counts` points in u and in v, `strides` values apart. Throws GlError where they are not all there. */
export function readNet(control: Vector, size: number, counts: number[], strides: number[]): Net {
  if (!strides.every((stride) => stride >= 0)) throw gluError(GLU.NURBS_ERROR34);
  // With a stride of 0 the array would set no bound on the count.
  if (counts.some((count) => count > control?.length)) throw gluError(GLU.NURBS_ERROR36, `the array is too short`);
  const [uStride, vStride] = strides.map(Math.trunc);
  const length = (counts[0] - 1) * uStride + (counts[1] - 1) * vStride + size;
  if (!(control?.length >= length))
    throw gluError(GLU.NURBS_ERROR36, `the array must hold ${length} values, and has ${control?.length ?? 0}`);
  const net = series(0, counts[0]).map((i) =>
    series(0, counts[1]).map((j) => series(i * uStride + j * vStride, size).map((at) => +control[at])),
  );
  if (!net.flat(2).every(Number.isFinite)) throw gluError(GLU.NURBS_ERROR36, 'one is not a finite number');
  return net;
}

/** Throws GlError for a bad argument. */
export function readSpline(type: number, given: GivenAxis[], control: Vector): Spline {
  const size = pointSize(type, given[1] === NO_AXIS);
  const axes = given.map((axis) => ({ knots: checkedKnots(axis), order: axis.order }));
  const counts = axes.map(({ knots, order }) => knots.length - order);
  const strides = given.map(({ stride }) => stride);
  return { type, axes, net: readNet(control, size, counts, strides) };
}

export const sortedSet = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** The parts of a span between those of the rising `cuts` that are in it. */
export function divided([low, high]: Span, cuts: number[]): Span[] {
  const ends = [low, ...cuts.filter((cut) => cut > low && cut < high), high];
  return ends.slice(1).map((end, i) => [ends[i], end]);
}

/** The spans between knots in one direction, over the domain that all the splines have. */
export function spansOf(splines: Spline[], axis: number): Span[] {
  const axes = splines.map(({ axes }) => axes[axis]);
  const low = Math.max(...axes.map(({ knots, order }) => knots[order - 1]));
  const high = Math.min(...axes.map(({ knots, order }) => knots[knots.length - order]));
  if (low >= high) throw gluError(GLU.NURBS_ERROR10);
  return divided([low, high], sortedSet(axes.flatMap(({ knots }) => knots)));
}

/** Exact at both ends, and where `a` and `b` are equal, so that a pole stays one point. */
export const lerp = (a: number, b: number, t: number): number => (t === 1 ? b : a + t * (b - a));

/** `count` equal steps, with both ends. */
export const stepsAcross = ([low, high]: Span, count: number): number[] =>
  series(0, count + 1).map((step) => lerp(low, high, step / count));

/**
 * The Bézier points of a span, from the points that bear on it and the knots from the first of those on. Point i is the
 * blossom of `high` i times and `low` for the rest, which de Boor's algorithm gives.
 */
function bezierPoints(points: number[][], knots: number[], [low, high]: Span): number[][] {
  const order = points.length;
  return points.map((_, i) => {
    const blend = [...points];
    for (let round = 1; round < order; round++) {
      for (let j = order - 1; j >= round; j--) {
        const t = ((round <= i ? high : low) - knots[j]) / (knots[j + order - round] - knots[j]);
        blend[j] = blend[j].map((x, component) => lerp(blend[j - 1][component], x, t));
      }
    }
    return blend[order - 1];
  });
}

export const transposed = (net: Net): Net => net[0].map((_, j) => net.map((row) => row[j]));

/** The spline over a span of u and a span of v, which have no knots inside them. */
export function patchOf({ type, axes, net }: Spline, spans: Span[]): Patch {
  const firsts = axes.map(({ knots, order }, axis) => knots.findIndex((knot) => knot > spans[axis][0]) - order);
  const near = <T>(items: T[], axis: number, times: number = 1): T[] =>
    items.slice(firsts[axis], firsts[axis] + times * axes[axis].order);
  const convert = (points: number[][], axis: number): number[][] =>
    bezierPoints(points, near(axes[axis].knots, axis, 2), spans[axis]);
  const rows = near(net, 0).map((row) => convert(near(row, 1), 1));
  return { type, net: transposed(transposed(rows).map((column) => convert(column, 0))) };
}

/** Points that run along `axis`, at one value of the other parameter. */
export const lineOf = (axis: number, values: number[], across: number): UV[] =>
  values.map((value) => (axis ? [across, value] : [value, across]));
