// Regions of the (u, v) plane. A region is what its loops go round anticlockwise.
import type { Vec3 } from '../../../core/vectors.js';
import { GLU } from '../all-constants.js';
import { sweep } from '../tess/sweep.js';
import type { UV } from './spline.js';

/** Closed: its last point joins its first. */
export type Loop = UV[];

/** Each point with the next. */
export const edgesOf = (loop: Loop): [from: UV, to: UV][] =>
  loop.map((point, i) => [point, loop[(i + 1) % loop.length]]);

/** Negative for a clockwise loop. */
export function areaOf(loop: Loop): number {
  const [u0, v0] = loop[0] ?? [];
  return edgesOf(loop).reduce((sum, [a, b]) => sum + ((a[0] - u0) * (b[1] - v0) - (b[0] - u0) * (a[1] - v0)) / 2, 0);
}

function swept(loops: Loop[], windingRule: number, boundaryOnly: boolean): UV[][] {
  // A quarter turn makes the sweep run along v, as Mesa's does.
  const cornerAt = (position: Vec3): { position: Vec3; point: UV } => ({
    position,
    point: [0 - position[1], position[0]],
  });
  const contours = loops.map((loop) => loop.map(([u, v]) => cornerAt([v, -u, 0])));
  const primitives = sweep(contours, { windingRule, boundaryOnly, normal: [0, 0, 1] }, cornerAt) ?? [];
  return primitives.map(({ corners }) => corners.map(({ point }) => point));
}

/** The outlines of what a winding rule takes to be inside. */
export const outlinesOf = (loops: Loop[], windingRule: number = GLU.TESS_WINDING_POSITIVE): Loop[] =>
  swept(loops, windingRule, true);

/** Three corners to a triangle, anticlockwise. Triangles that meet at a point share its array. */
export const trianglesOf = (loops: Loop[]): UV[] => swept(loops, GLU.TESS_WINDING_POSITIVE, false).flat();
