// Three-vectors as values. None of their users is a hot path, so clarity counts for more here than allocation.

/** x, y and z. */
export type Vec3 = [x: number, y: number, z: number];

/** Vector number `index` of a packed array. */
export const vectorAt = (array: ArrayLike<number>, index: number): Vec3 => [
  array[3 * index],
  array[3 * index + 1],
  array[3 * index + 2],
];

/** a + b. */
export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

/** a − b. */
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** a × factor. */
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];

/** The scalar product. */
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The right-handed vector product. */
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Not Math.hypot, which differs between engines. */
export const lengthOf = (a: Vec3): number => Math.sqrt(dot(a, a));

/** Undefined for a vector with no direction. */
export function unit(a: Vec3): Vec3 | undefined {
  const length = lengthOf(a);
  return length > 0 ? [a[0] / length, a[1] / length, a[2] / length] : undefined;
}

/** The part of `a` at right angles to the unit vector `normal`. */
export const flatten = (a: Vec3, normal: Vec3): Vec3 => subtract(a, scale(normal, dot(a, normal)));

/** Points to the side from which the corners run anticlockwise, and is twice the triangle's area long. */
export const faceNormal = ([a, b, c]: Vec3[]): Vec3 => cross(subtract(b, a), subtract(c, a));

/** A box along the axes. */
export interface Box {
  min: Vec3;
  max: Vec3;
}

/** The least box around the points, or a point at the origin if there are none. */
export function boxAround(points: Iterable<Vec3>): Box {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return min[0] > max[0] ? { min: [0, 0, 0], max: [0, 0, 0] } : { min, max };
}

/** Half-way between the box's corners. */
export const centerOf = ({ min, max }: Box): Vec3 => scale(add(min, max), 0.5);
