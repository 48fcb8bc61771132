import { mat4d } from 'wgpu-matrix';
import { requireLength, vectorOf } from '../../core/errors.js';

type Destination = { [index: number]: number; length: number };

/** Where C fills three pointers and returns GL_TRUE or GL_FALSE, this returns one array or null. */
type PointMapping = <Point extends Destination = [number, number, number]>(
  x: number,
  y: number,
  z: number,
  modelview: ArrayLike<number>,
  projection: ArrayLike<number>,
  viewport: ArrayLike<number>,
  destination?: Point,
) => Point | null;

/** The calls that map one point, with no context. */
export interface ProjectionCalls {
  /** Object to window coordinates, in `destination` or a new array. Null for a point in the plane of the eye. */
  project: PointMapping;
  /** Window to object coordinates, in `destination` or a new array. Null when the matrices have no inverse. */
  unProject: PointMapping;
  /**
   * As `unProject`, for a point with its own clip w and a depth range from `near` to `far`. The result is x, y, z and w,
   * not divided. Null when the matrices have no inverse, or w is 0.
   */
  unProject4<Point extends Destination = [number, number, number, number]>(
    x: number,
    y: number,
    z: number,
    clipW: number,
    modelview: ArrayLike<number>,
    projection: ArrayLike<number>,
    viewport: ArrayLike<number>,
    near: number,
    far: number,
    destination?: Point,
  ): Point | null;
}

/** A column-major matrix times a point, whose w is 1 if it has none. */
export const transform = (matrix: ArrayLike<number>, [x, y, z, w = 1]: number[]): number[] =>
  [0, 1, 2, 3].map((row) => matrix[row] * x + matrix[4 + row] * y + matrix[8 + row] * z + matrix[12 + row] * w);

const divide = ([x, y, z, w]: number[]): number[] => [x / w, y / w, z / w];

const objectToClip = (modelview: ArrayLike<number>, projection: ArrayLike<number>): Float64Array =>
  mat4d.multiply(vectorOf('projection', projection, 16), vectorOf('modelview', modelview, 16));

/** Window to normalized device coordinates, for the depth range from 0 to 1. */
function fromWindow([x, y, z]: number[], viewport: ArrayLike<number>): number[] {
  const [left, bottom, width, height] = vectorOf('viewport', viewport, 4);
  return [(2 * (x - left)) / width - 1, (2 * (y - bottom)) / height - 1, 2 * z - 1];
}

function resultOf<Point extends Destination>(point: number[], destination: Point | undefined): Point | null {
  if (destination) requireLength('destination', destination, point.length);
  return point.every(Number.isFinite) ? (Object.assign(destination ?? [], point) as Point) : null;
}

/** They throw GlError for an array that is too short. */
export const projectionCalls = (): ProjectionCalls => ({
  project(x, y, z, modelview, projection, viewport, destination) {
    const device = divide(transform(objectToClip(modelview, projection), [x, y, z]));
    const [left, bottom, width, height] = vectorOf('viewport', viewport, 4);
    const point = [left + (width * (device[0] + 1)) / 2, bottom + (height * (device[1] + 1)) / 2, (device[2] + 1) / 2];
    return resultOf(point, destination);
  },
  unProject(x, y, z, modelview, projection, viewport, destination) {
    const clipToObject = mat4d.inverse(objectToClip(modelview, projection));
    return resultOf(divide(transform(clipToObject, fromWindow([x, y, z], viewport))), destination);
  },
  unProject4(x, y, z, clipW, modelview, projection, viewport, near, far, destination) {
    const clipToObject = mat4d.inverse(objectToClip(modelview, projection));
    const point = transform(clipToObject, [...fromWindow([x, y, (z - near) / (far - near)], viewport), clipW]);
    return point[3] === 0 ? null : resultOf(point, destination);
  },
});
