// A triangle's edges, box and interpolation basis, from its snapped vertices (OpenGL 2.1, section 3.5.1).
//
// Snapped coordinates are whole numbers below 2^23, so all that decides coverage is exact in doubles.
import { repeat, when } from '../codegen/control.js';
import { reserveStruct, struct } from '../codegen/memory.js';
import { Float, float, Int, int, Pair, pair } from '../codegen/values.js';
import { SAMPLE_STEPS } from '../layout/sample-layout.js';
import { PendingRecords } from './pending.js';
import type { RecordOptions } from './record-options.js';
import { completeRecords, writeRecords } from './records.js';
import type { Edge, Shape } from './shape.js';
import { loadOne, loadTwo, sumOf } from './shape.js';
import { HALF_PIXEL, SUBPIXELS, VERTEX } from './vertex-layout.js';

/** A triangle to draw: the addresses of its vertices, which run counter-clockwise, and its side. */
export const TRIANGLE = struct(4, { a: 1, b: 1, c: 1, provoking: 1, side: 1 });
/** From this `side` on, an entry is not ready to draw, and the rest of that word says why. */
export const NOT_READY = 2;

/** Polygon offset, with a flag for each side that has it. */
export const OFFSET = reserveStruct(8, { applies: 2, factor: 1, bias: 1, result: 1 });

/** The first pixel whose centre is at or past a place in sub-pixels. */
const pixelFrom = (place: Pair): Pair =>
  place
    .add(HALF_PIXEL - 1)
    .mul(1 / SUBPIXELS)
    .floor();

/** The pixels from one corner up to the other hold every pixel centre inside the triangle. */
export const boxAroundTriangle = ([a, b, c]: Pair[]): Pair[] => [
  pixelFrom(a.min(b).min(c)),
  pixelFrom(a.max(b).max(c)),
];

/** The same for every sample inside it. */
const boxAroundSamples = ([a, b, c]: Pair[]): Pair[] =>
  [
    a.min(b).min(c),
    a
      .max(b)
      .max(c)
      .add(SUBPIXELS - 1),
  ].map((place) => place.mul(1 / SUBPIXELS).floor());

/** The inside is on the edge's left. */
function edgeOf(from: Pair, to: Pair, isMultisampled: boolean): Edge {
  const slopes = to.sub(from).swap().mul(pair(-1, 1));
  // The fill rule: a pixel centre exactly on an edge is inside if the edge is a left or a bottom one. Two triangles
  // that share an edge run along it in opposite directions, so exactly one of them has the pixel.
  const tie = sumOf(slopes.mul(pair(1 << 24, 1)))
    .le(0)
    .keep(1);
  const exact = sumOf(slopes.mul(pair(HALF_PIXEL).sub(from))).sub(tie);
  // Only pixel centres or samples are ever tested, so finer bits can be rounded away here without changing any sign.
  if (!isMultisampled) return { slopes, atOrigin: exact.mul(1 / SUBPIXELS).floor() };
  const inSteps = exact.mul(SAMPLE_STEPS / SUBPIXELS).floor();
  return { slopes, atOrigin: inSteps.mul(1 / SAMPLE_STEPS).add(sumOf(slopes.abs()).mul(0.5)) };
}

/** Twice the area between two vectors, without its sign. */
function spanOf(u: Pair, v: Pair): Pair {
  const products = u.mul(v.swap());
  return products.sub(products.swap()).abs();
}

/** Section 3.5.5, with the larger of the two slopes for m. */
function polygonOffset([a, b, c]: Int[]): Float {
  const [toB, toC] = [b, c].map((vertex) => loadTwo(vertex, VERTEX.X).sub(loadTwo(a, VERTEX.X)));
  const [riseB, riseC] = [b, c].map((vertex) => loadOne(vertex, VERTEX.Z).sub(loadOne(a, VERTEX.Z)));
  const area = spanOf(toB, toC);
  const slope = area.gt(0).keep(riseB.mul(toC).sub(riseC.mul(toB)).abs().greater().mul(SUBPIXELS).div(area));
  const offset = slope.mul(Pair.loadSplat(OFFSET.factor)).add(Pair.loadSplat(OFFSET.bias));
  return offset.eq(offset).keep(offset).first();
}

/** For a polygon that is drawn as lines or points: leaves its offset in OFFSET.result. */
export function findPolygonOffset(_: undefined, a: Int, b: Int, c: Int): void {
  polygonOffset([a, b, c]).store(OFFSET.result);
}

/** The same vertices in the same direction, starting with the nearest to the eye. */
function nearestFirst(vertices: Int[]): Int[] {
  const [first, second, third] = vertices.map((vertex) => Float.load(vertex, 8 * VERTEX.INVERSE_W));
  const [turns, isSecond] = [second.gt(first).or(third.gt(first)), second.ge(third)];
  return vertices.map((own, i) => turns.select(isSecond.select(vertices[(i + 1) % 3], vertices[(i + 2) % 3]), own));
}

function shapeOfTriangle(entry: Int, side: Int, { isMultisampled }: RecordOptions): Shape {
  const vertices = nearestFirst([TRIANGLE.a, TRIANGLE.b, TRIANGLE.c].map((corner) => Int.load(entry, corner)));
  const depthOffset = float(0).variable();
  when(Float.load(side.shl(3), OFFSET.applies).ne(0), () =>
    depthOffset.set(polygonOffset([TRIANGLE.a, TRIANGLE.b, TRIANGLE.c].map((corner) => Int.load(entry, corner)))),
  );
  const [a, b, c] = vertices.map((vertex) => loadTwo(vertex, VERTEX.X));
  const edges = [c, a, b].map((from, i) => edgeOf(from, [a, b, c][i], isMultisampled));
  // A vertex's weight is the opposite edge's plane over twice the area.
  const perArea = pair(SUBPIXELS).div(spanOf(edges[0].slopes, edges[1].slopes));
  const [low, high] = (isMultisampled ? boxAroundSamples : boxAroundTriangle)([a, b, c]);
  return {
    vertices,
    provoking: Int.load(entry, TRIANGLE.provoking),
    side,
    origin: a.mul(1 / SUBPIXELS).sub(0.5),
    bSlopes: edges[0].slopes.mul(perArea),
    cSlopes: edges[1].slopes.mul(perArea),
    depthOffset,
    edges,
    low,
    high,
  };
}

/** Writes the records of the entries from `first` up to `end`. Returns the first that is not ready or finds no room. */
export function setUpTriangles(options: RecordOptions, first: Int, end: Int): Int {
  const pending = new PendingRecords();
  const [entry, last] = [first.variable(), end.variable()];
  repeat(() => {
    repeat(() => {
      const side = Int.load(entry, TRIANGLE.side);
      const isWritten = int(0).variable();
      when(side.lt(NOT_READY), () =>
        isWritten.set(writeRecords(options, pending, shapeOfTriangle(entry, side, options))),
      );
      when(
        isWritten,
        () => entry.increase(TRIANGLE.BYTES),
        () => last.set(entry),
      );
      return entry.lt(last).and(pending.isFull.eq(0));
    });
    completeRecords(options, pending);
    return entry.lt(last);
  });
  return entry;
}
