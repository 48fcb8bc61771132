// The first step of a two-step mapping: from a point of the mesh to a point in the space of the simple shape.

import { boxAround, centerOf, cross, dot, flatten, lengthOf, subtract, unit, type Vec3 } from '../../core/vectors.js';
import { badArgument, checkNumbers, checkOptionNames } from '../shared/arguments.js';
import type { SurfacePoint } from './mesh-builder.js';

/** What is projected, and how the plane, cylinder, sphere or box is placed. */
export interface ProjectionOptions {
  /** What is projected: each vertex's position, which is the default, or its unit normal. */
  from?: 'position' | 'normal';
  /** The shape's y axis, along which t grows. [0, 1, 0] by default. */
  up?: ArrayLike<number>;
  /** The shape's z axis, which the texture's middle faces. By default +z, or −y when `up` is along z. */
  front?: ArrayLike<number>;
  /** The shape's middle. By default that of the mesh's bounding box, or the origin for normals. */
  center?: ArrayLike<number>;
  /** The length that the texture covers, for all of the shape's axes or each. By default the box's, or 2 for normals. */
  size?: number | ArrayLike<number>;
}

/** A placed shape. */
export interface Projector {
  from: keyof SurfacePoint;
  /** The point's position or normal, along the shape's axes and from its middle. */
  locate(point: SurfacePoint): Vec3;
  /** The direction along the shape's axes. */
  orient(direction: Vec3): Vec3;
  /** Where a located point lies along one of the shape's axes, from 0 to 1 across its size. */
  fraction(located: Vec3, axis: Vec3): number;
}

/** The sine of an angle too small to tell two directions apart, and the like share of a length. */
const NEGLIGIBLE = 1e-6;

function axesOf(caller: string, options: ProjectionOptions): Vec3[] {
  const direction = (name: string, vector: ArrayLike<number>): Vec3 => {
    const result = unit(checkNumbers(caller, name, vector, 3) as Vec3);
    if (!result) throw badArgument(caller, name, vector, 'a direction, not zero');
    return result;
  };
  const up = direction('up', options.up ?? [0, 1, 0]);
  const levelled = (vector: Vec3): Vec3 | undefined =>
    lengthOf(flatten(vector, up)) > NEGLIGIBLE ? unit(flatten(vector, up)) : undefined;
  const front = options.front
    ? levelled(direction('front', options.front))
    : (levelled([0, 0, 1]) ?? levelled([0, -1, 0]));
  if (!front) throw badArgument(caller, 'front', options.front, 'a direction that is not along up');
  return [cross(up, front), up, front];
}

function checkSize(caller: string, size: number | ArrayLike<number>): Vec3 {
  const sizes = typeof size === 'number' ? [size, size, size] : checkNumbers(caller, 'size', size, 3);
  if (!sizes.every((length) => length > 0 && length < Infinity)) throw badArgument(caller, 'size', size, 'above 0');
  return sizes as Vec3;
}

/** Places a shape around `points` as the options say. */
export function placeProjector(caller: string, points: SurfacePoint[], options: ProjectionOptions): Projector {
  checkOptionNames(caller, options, ['from', 'up', 'front', 'center', 'size']);
  const { from = 'position' } = options;
  if (from !== 'position' && from !== 'normal') throw badArgument(caller, 'from', from, '"position" or "normal"');
  const [right, up, front] = axesOf(caller, options);
  const orient = (vector: Vec3): Vec3 => [dot(vector, right), dot(vector, up), dot(vector, front)];
  const box = boxAround(
    from === 'position'
      ? points.map(({ position }) => orient(position))
      : [
          [-1, -1, -1],
          [1, 1, 1],
        ],
  );
  const center = options.center ? orient(checkNumbers(caller, 'center', options.center, 3) as Vec3) : centerOf(box);
  const extent = subtract(box.max, box.min);
  // A flat mesh has no size across itself, and rounding errors must not be stretched over the texture.
  const fitted = extent.map((length) => (length > NEGLIGIBLE * lengthOf(extent) ? length : Infinity)) as Vec3;
  const size = options.size === undefined ? fitted : checkSize(caller, options.size);
  return {
    from,
    orient,
    locate: ({ position, normal }) =>
      subtract(orient(from === 'position' ? position : (unit(normal) ?? normal)), center),
    fraction: ([x, y, z], axis) => 0.5 + dot([x / size[0], y / size[1], z / size[2]], axis),
  };
}
