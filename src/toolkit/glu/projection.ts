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
}

/** Multiplies the point by the matrix and divides by w. */
function transform(matrix: ArrayLike<number>, [x, y, z]: number[]): number[] {
  const row = (i: number): number => matrix[i] * x + matrix[4 + i] * y + matrix[8 + i] * z + matrix[12 + i];
  const w = row(3);
  return [row(0) / w, row(1) / w, row(2) / w];
}

function pointMapping(
  map: (point: number[], objectToClip: Float64Array, viewport: number[]) => number[],
): PointMapping {
  return (...[x, y, z, modelview, projection, viewport, destination]) => {
    if (destination) requireLength('destination', destination, 3);
    const objectToClip = mat4d.multiply(vectorOf('projection', projection, 16), vectorOf('modelview', modelview, 16));
    const point = map([x, y, z], objectToClip, vectorOf('viewport', viewport, 4));
    if (!point.every(Number.isFinite)) return null;
    return Object.assign(destination ?? [], point) as NonNullable<typeof destination>;
  };
}

/** They throw GlError for an array that is too short. */
export const projectionCalls = (): ProjectionCalls => ({
  project: pointMapping((point, objectToClip, [left, bottom, width, height]): number[] => {
    const [x, y, z] = transform(objectToClip, point);
    return [left + (width * (x + 1)) / 2, bottom + (height * (y + 1)) / 2, (z + 1) / 2];
  }),
  unProject: pointMapping(([x, y, z], objectToClip, [left, bottom, width, height]): number[] =>
    transform(mat4d.inverse(objectToClip), [(2 * (x - left)) / width - 1, (2 * (y - bottom)) / height - 1, 2 * z - 1]),
  ),
});
