// A box around a display list's vertices, so that a draw which is out of view costs almost nothing.

import type { Stream } from './mesh.js';
import { componentOf } from './mesh.js';

/** The least x, y, z and w, then the greatest. */
export type Bounds = Float64Array;

/** Far more than the clipper's slack and any rounding, as a share of the terms that are summed. */
const MARGIN = 1e-5;

export function boundsOf(positions: Stream, count: number): Bounds {
  const bounds = new Float64Array(8).fill(Infinity, 0, 4).fill(-Infinity, 4);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < 4; axis++) {
      bounds[axis] = Math.min(bounds[axis], componentOf(positions, vertex, axis));
      bounds[4 + axis] = Math.max(bounds[4 + axis], componentOf(positions, vertex, axis));
    }
  }
  return bounds;
}

/** Most boxes are in view, and this settles that far sooner. */
function hasCornerInView(low: Bounds, m: Float64Array): boolean {
  const w = m[3] * low[0] + m[7] * low[1] + m[11] * low[2] + m[15] * low[3];
  for (let row = 0; row < 3; row++) {
    if (!(Math.abs(m[row] * low[0] + m[4 + row] * low[1] + m[8 + row] * low[2] + m[12 + row] * low[3]) <= w))
      return false;
  }
  return true;
}

/** Whether one side of the view volume has the whole box outside it. With a NaN anywhere, the answer is no. */
export function isOutOfView(bounds: Bounds, objectToClip: Float64Array): boolean {
  if (hasCornerInView(bounds, objectToClip)) return false;
  for (let plane = 0; plane < 6; plane++) {
    const side = plane & 1 ? -1 : 1;
    let furthestIn = 0;
    for (let axis = 0; axis < 4; axis++) {
      const toW = objectToClip[4 * axis + 3];
      const toCoordinate = side * objectToClip[4 * axis + (plane >> 1)];
      const low = bounds[axis];
      const high = bounds[4 + axis];
      const slack = MARGIN * (Math.abs(toW) + Math.abs(toCoordinate)) * Math.max(-low, high);
      furthestIn += Math.max((toW + toCoordinate) * low, (toW + toCoordinate) * high) + slack;
    }
    if (furthestIn < 0) return true;
  }
  return false;
}
