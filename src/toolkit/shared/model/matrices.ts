import { mat4d } from 'wgpu-matrix';
import { cross, dot, type Vec3 } from '../../../core/vectors.js';

/** Sixteen numbers, column by column, as in GL and glTF. */
export type Matrix = number[];

/** The matrix that changes nothing. */
export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** a × b, which applies b first. */
export const multiply = (a: Matrix, b: Matrix): Matrix => Array.from(mat4d.multiply(a, b));

/** The point, moved by an affine matrix. */
export const transformPoint = (m: Matrix, [x, y, z]: Vec3): Vec3 => [
  m[0] * x + m[4] * y + m[8] * z + m[12],
  m[1] * x + m[5] * y + m[9] * z + m[13],
  m[2] * x + m[6] * y + m[10] * z + m[14],
];

/** Whether the matrix turns anticlockwise triangles clockwise. */
export const mirrors = (m: Matrix): boolean =>
  dot(cross([m[0], m[1], m[2]], [m[4], m[5], m[6]]), [m[8], m[9], m[10]]) < 0;
