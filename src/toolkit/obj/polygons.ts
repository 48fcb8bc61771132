// Cuts a face into triangles. Faces may be concave, and need not be flat.
import { add, dot, faceNormal, type Vec3 } from '../../core/vectors.js';

/** Clipping ears can take time in the cube of this. */
export const MAX_CONCAVE_CORNERS = 2048;

/** Points to the side from which the corners run anticlockwise, and is twice the polygon's area long. */
export function polygonNormal(points: Vec3[]): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (let i = 2; i < points.length; i++) sum = add(sum, faceNormal([points[0], points[i - 1], points[i]]));
  return sum;
}

/** Three corner numbers for each triangle of the fan from corner 0, which is how GL draws a polygon. */
function fanOf(corners: number[]): number[] {
  const triangles: number[] = [];
  for (let i = 2; i < corners.length; i++) triangles.push(corners[0], corners[i - 1], corners[i]);
  return triangles;
}

/** Positive where three corners run the way that the polygon does, and zero where they are in line. */
type Turn = (a: number, b: number, c: number) => number;

/** Works in the plane of two axes, the one in which the polygon is largest. */
function turnIn(points: Vec3[], normal: Vec3): Turn {
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const [xs, ys] = [1, 2].map((step) => points.map((point) => point[(axis + step) % 3]));
  const sign = Math.sign(normal[axis]);
  return (a, b, c) => sign * ((xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]));
}

function clipEars(points: Vec3[], turn: Turn): number[] {
  const ring = points.map((_, corner) => corner);
  const triangles: number[] = [];
  // The cut that joins a hole to the outline visits two places twice.
  const coincide = (a: number, b: number): boolean => points[a].every((value, axis) => value === points[b][axis]);
  const isEar = (a: number, b: number, c: number): boolean =>
    !ring.some(
      (other) =>
        turn(c, a, other) >= 0 &&
        turn(a, b, other) >= 0 &&
        turn(b, c, other) >= 0 &&
        ![a, b, c].some((corner) => coincide(corner, other)),
    );
  // A polygon that crosses itself runs out of ears, and what is left of it becomes a fan.
  for (let at = 0, misses = 0; ring.length > 3 && misses < ring.length; at %= ring.length) {
    const [a, b, c] = [-1, 0, 1].map((step) => ring[(at + step + ring.length) % ring.length]);
    const area = turn(a, b, c);
    if (area === 0 || (area > 0 && isEar(a, b, c))) {
      triangles.push(a, b, c);
      ring.splice(at, 1);
      misses = 0;
    } else {
      at++;
      misses++;
    }
  }
  return triangles.concat(fanOf(ring));
}

/** Three corner numbers for each triangle, wound as the polygon is. Undefined for a concave one past the limit. */
export function triangulate(points: Vec3[]): number[] | undefined {
  if (points.length === 3) return [0, 1, 2];
  const normal = polygonNormal(points);
  const foldsOver = points.some((point, i) => i >= 2 && dot(faceNormal([points[0], points[i - 1], point]), normal) < 0);
  if (!foldsOver) return fanOf(points.map((_, corner) => corner));
  return points.length <= MAX_CONCAVE_CORNERS ? clipEars(points, turnIn(points, normal)) : undefined;
}
