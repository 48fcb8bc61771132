// Bézier curves and surfaces (OpenGL 2.1, section 5.1), by de Casteljau's algorithm. Unlike a sum of Bernstein
// polynomials, it gives a slope of exactly zero along an edge whose control points are one point.

import { cross, unit, type Vec3 } from '../core/vectors.js';

export const MAX_EVAL_ORDER = 30;

/** A curve is a surface of order 1 in v. */
export interface BezierMap {
  /** In u and v. */
  orders: number[];
  /** u1, u2, v1, v2. */
  domain: number[];
  /** Components to a point. */
  size: number;
  /** With no gaps, and v changing fastest. */
  points: number[];
}

const [controls, rowValues, rowSlopes] = [0, 1, 2].map(() => new Float64Array(MAX_EVAL_ORDER));

/** Leaves the curve's value at t in `values[0]`, and returns a positive multiple of its slope. */
function collapse(values: Float64Array, order: number, t: number): number {
  let slope = 0;
  for (let last = order - 1; last > 0; last--) {
    slope = values[1] - values[0];
    for (let i = 0; i < last; i++) values[i] = (1 - t) * values[i] + t * values[i + 1];
  }
  return slope;
}

/** What `evaluate` last found: a point, filled up with (0, 0, 0, 1), and its slopes in u and v. */
export const POINT: Float64Array = new Float64Array(4);
const SLOPE_U = new Float64Array(4);
const SLOPE_V = new Float64Array(4);

export function evaluate({ orders: [uOrder, vOrder], domain, size, points }: BezierMap, u: number, v: number): void {
  const s = (u - domain[0]) / (domain[1] - domain[0]);
  const t = (v - domain[2]) / (domain[3] - domain[2]);
  POINT.fill(0)[3] = 1;
  SLOPE_U[3] = SLOPE_V[3] = 0;
  for (let component = 0; component < size; component++) {
    for (let i = 0; i < uOrder; i++) {
      for (let j = 0; j < vOrder; j++) controls[j] = points[(i * vOrder + j) * size + component];
      rowSlopes[i] = collapse(controls, vOrder, t);
      rowValues[i] = controls[0];
    }
    SLOPE_U[component] = collapse(rowValues, uOrder, s);
    collapse(rowSlopes, uOrder, s);
    POINT[component] = rowValues[0];
    SLOPE_V[component] = rowSlopes[0];
  }
}

/** The slope of the point once it is divided by its w, times w². */
const projected = (slope: Float64Array): Vec3 =>
  [0, 1, 2].map((axis) => slope[axis] * POINT[3] - slope[3] * POINT[axis]) as Vec3;

/** The unit normal of the surface of vertices that was last evaluated, or zero where it has none. */
export const surfaceNormal = (): Vec3 => unit(cross(projected(SLOPE_U), projected(SLOPE_V))) ?? [0, 0, 0];
