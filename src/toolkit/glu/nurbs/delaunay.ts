// A sweep makes long, thin triangles, which would cut through a curved surface. Lawson's flips make them compact.
import type { UV } from './spline.js';

/** Four corners of a cell are on one circle, and rounding must not flip its diagonal for ever. */
const LEAST_GAIN = 1e-9;

/** A boundary edge that rises more than this keeps the fan from its end, as in Mesa. No flip makes that compact. */
const LONG_EDGE = 8;

/** Whether `d` is clearly inside the circle through the anticlockwise a, b and c. */
function isInCircle(corners: UV[], d: UV): boolean {
  const offsets = corners.map(([x, y]) => [x - d[0], y - d[1]]);
  let [sum, size] = [0, 0];
  offsets.forEach(([x, y], i) => {
    const [[ax, ay], [bx, by]] = [offsets[(i + 1) % 3], offsets[(i + 2) % 3]];
    sum += (x * x + y * y) * (ax * by - bx * ay);
    size += (x * x + y * y) * (Math.abs(ax * by) + Math.abs(bx * ay));
  });
  return sum > LEAST_GAIN * size;
}

/** An edge goes by the place of the corner that it leaves. */
const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/** For each edge, the same edge of the triangle across it, or −1. */
function twinsOf(corners: UV[]): number[] {
  const leaving = new Map<UV, Map<UV, number>>(corners.map((corner) => [corner, new Map()]));
  for (const [edge, corner] of corners.entries()) leaving.get(corner)?.set(corners[next(edge)], edge);
  return corners.map((corner, edge) => leaving.get(corners[next(edge)])?.get(corner) ?? -1);
}

/** Flips inner edges, in place, until no triangle's circle holds a neighbour. `measure` gives the space for circles. */
export function makeDelaunay(corners: UV[], measure: (point: UV) => UV): void {
  const twins = twinsOf(corners);
  const places = corners.map(measure);
  const link = (edge: number, twin: number): void => {
    twins[edge] = twin;
    if (twin >= 0) twins[twin] = edge;
  };
  const hubs = new Set(
    corners.flatMap((corner, edge) => {
      const [from, to] = [places[edge], places[next(edge)]];
      const isLong = Math.abs(from[1] - to[1]) > LONG_EDGE;
      return twins[edge] < 0 && isLong ? [corner, corners[next(edge)]] : [];
    }),
  );
  const waiting = [...corners.keys()];
  for (let edge = waiting.pop(); edge !== undefined; edge = waiting.pop()) {
    const twin = twins[edge];
    if (twin < 0 || hubs.has(corners[edge]) || hubs.has(corners[twin])) continue;
    const [apex, twinApex] = [next(next(edge)), next(next(twin))];
    if (!isInCircle([places[edge], places[next(edge)], places[apex]], places[twinApex])) continue;
    // Each triangle gives up the corner that the shared edge leaves, and takes the other's apex.
    for (const list of [corners, places]) [list[edge], list[twin]] = [list[twinApex], list[apex]];
    const [beyondApex, beyondTwinApex] = [twins[apex], twins[twinApex]];
    link(edge, beyondTwinApex);
    link(twin, beyondApex);
    link(apex, twinApex);
    waiting.push(edge, next(edge), twin, next(twin));
  }
}
