// Most polygons are one small contour that can be seen whole from its first corner. GLU draws those as a fan, which
// decides how their colours blend, and so do we.
import * as C from '../../../core/constants.js';
import { add, cross, dot, lengthOf, scale, subtract, type Vec3 } from '../../../core/vectors.js';
import { GLU } from '../all-constants.js';
import type { Corner, Primitive, SweepRules } from './sweep.js';

const MAX_FAN_CORNERS = 100;

/** 1 if the spokes turn anticlockwise about the normal and less than once round, −1 if clockwise, and otherwise 0. */
function turnOf(spokes: Vec3[], givenNormal: Vec3): number {
  const faces = spokes.slice(1).map((spoke, i) => cross(spokes[i], spoke));
  const normal =
    lengthOf(givenNormal) > 0
      ? givenNormal
      : faces.reduce((sum, face) => add(sum, scale(face, dot(sum, face) < 0 ? -1 : 1)));
  const signs = faces.map((face) => Math.sign(dot(face, normal))).filter((sign) => sign !== 0);
  if (signs.length === 0 || signs.includes(-signs[0])) return 0;
  const sides = spokes.map((spoke) => signs[0] * dot(cross(spokes[0], spoke), normal));
  const pastHalf = sides.findIndex((side) => side < 0);
  return pastHalf >= 0 && sides.slice(pastHalf).some((side) => side > 0) ? 0 : signs[0];
}

/** Undefined when the polygon needs the sweep. */
export function asFan<Point extends Corner>(contours: Point[][], rules: SweepRules): Primitive<Point>[] | undefined {
  if (contours.length !== 1 || contours[0].length < 3 || contours[0].length > MAX_FAN_CORNERS) return undefined;
  const [hub, ...rim] = contours[0];
  const spokes = rim.map(({ position }) => subtract(position, hub.position));
  const turn = turnOf(spokes, rules.normal);
  if (!turn) return undefined;
  if (
    [GLU.TESS_WINDING_ABS_GEQ_TWO, turn > 0 ? GLU.TESS_WINDING_NEGATIVE : GLU.TESS_WINDING_POSITIVE].some(
      (rule) => rule === rules.windingRule,
    )
  )
    return [];
  const mode = rules.boundaryOnly ? C.LINE_LOOP : rim.length > 2 ? C.TRIANGLE_FAN : C.TRIANGLES;
  return [{ mode, corners: [hub, ...(turn > 0 ? rim : rim.reverse())], onBoundary: [] }];
}
