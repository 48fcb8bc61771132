// Coordinate transformations and clip planes (OpenGL 2.1, sections 2.11 and 2.12).

import { mat4d } from 'wgpu-matrix';
import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, oneOf, sizeOf, vectorOf } from '../../core/errors.js';
import { clamp01, cosDegrees, sinDegrees } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { MAX_FRAME_SIDE } from '../../draw/frame.js';
import { STALE } from '../../draw/stale.js';
import type { Transforms } from '../../geometry/transform.js';
import { MAX_CLIP_PLANES } from '../../state/capabilities.js';
import type { MatrixStack } from '../../state/matrix-stack.js';
import { answerOf, writeFloats } from '../arguments/parameters.js';
import type { Context } from '../context.js';

/** The current stack, which is about to change. */
function stackToChange(c: Context): MatrixStack {
  const { matrixMode } = c.state.transform;
  if (matrixMode !== C.TEXTURE)
    return matrixMode === C.MODELVIEW ? c.state.matrices.modelview : c.state.matrices.projection;
  c.drawer.stale |= STALE.GEOMETRY;
  return c.state.matrices.textures[c.state.texture.activeUnit];
}

const operand = mat4d.identity();

function multiply(c: Context, matrix: Vector): void {
  const { top } = stackToChange(c);
  operand.set(matrix);
  mat4d.multiply(top, operand, top);
}

const transposed = (m: Vector): Float64Array => mat4d.transpose(vectorOf('m', m, 16));

const loadMatrix = (c: Context, m: Vector): void => stackToChange(c).top.set(vectorOf('m', m, 16));
const multMatrix = (c: Context, m: Vector): void => multiply(c, vectorOf('m', m, 16));
const loadTransposeMatrix = (c: Context, m: Vector): void => loadMatrix(c, transposed(m));
const multTransposeMatrix = (c: Context, m: Vector): void => multiply(c, transposed(m));

function translate(c: Context, x: number, y: number, z: number): void {
  const { top } = stackToChange(c);
  mat4d.translate(top, [x, y, z], top);
}

function scale(c: Context, x: number, y: number, z: number): void {
  const { top } = stackToChange(c);
  mat4d.scale(top, [x, y, z], top);
}

/** wgpu-matrix's rotations use Math.sin, and its projections WebGPU's depth range, so these are written out. */
function rotate(c: Context, angle: number, axisX: number, axisY: number, axisZ: number): void {
  const length = Math.sqrt(axisX * axisX + axisY * axisY + axisZ * axisZ);
  if (length === 0) return;
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  const [sin, cos] = [sinDegrees(angle), cosDegrees(angle)];
  const t = 1 - cos;
  // biome-ignore format: a column to a line
  multiply(c, [
    x * x * t + cos, y * x * t + z * sin, z * x * t - y * sin, 0,
    x * y * t - z * sin, y * y * t + cos, z * y * t + x * sin, 0,
    x * z * t + y * sin, y * z * t - x * sin, z * z * t + cos, 0,
    0, 0, 0, 1,
  ]);
}

function spanOf(names: string, low: number, high: number): number {
  if (low === high) throw invalidValue(`${names} are both ${low}; they must differ`);
  return high - low;
}

export const matrixCalls = {
  /** Chooses the stack that the matrix calls change: MODELVIEW, PROJECTION, or the active unit's TEXTURE. */
  matrixMode(c: Context, mode: number): void {
    c.state.transform.matrixMode = oneOf('mode', mode, [C.MODELVIEW, C.PROJECTION, C.TEXTURE]);
  },
  /** Saves the current matrix on its own stack, for `popMatrix`. */
  pushMatrix(c: Context): void {
    stackToChange(c).push();
  },
  popMatrix(c: Context): void {
    stackToChange(c).pop();
  },
  loadIdentity(c: Context): void {
    mat4d.identity(stackToChange(c).top);
  },
  /** `m` is 16 values, column after column. */
  loadMatrixf: loadMatrix,
  loadMatrixd: loadMatrix,
  /** Multiplies the current matrix on the right by 16 numbers, column by column. */
  multMatrixf: multMatrix,
  multMatrixd: multMatrix,
  /** `m` is 16 values, row after row. */
  loadTransposeMatrixf: loadTransposeMatrix,
  loadTransposeMatrixd: loadTransposeMatrix,
  /** As `multMatrixf`, with the numbers row by row. */
  multTransposeMatrixf: multTransposeMatrix,
  multTransposeMatrixd: multTransposeMatrix,
  translatef: translate,
  translated: translate,
  scalef: scale,
  scaled: scale,
  /** Turns counter-clockwise about the axis, by `angle` degrees. */
  rotatef: rotate,
  rotated: rotate,
  /** Multiplies by a perspective projection. The first four bound the near plane; `near` and `far` are positive. */
  frustum(c: Context, left: number, right: number, bottom: number, top: number, near: number, far: number): void {
    if (!(near > 0 && far > 0)) throw invalidValue(`near is ${near} and far is ${far}; both must be above 0`);
    const [width, height, depth] = [
      spanOf('left and right', left, right),
      spanOf('bottom and top', bottom, top),
      spanOf('near and far', near, far),
    ];
    // biome-ignore format: a column to a line
    multiply(c, [
      2 * near / width, 0, 0, 0,
      0, 2 * near / height, 0, 0,
      (right + left) / width, (top + bottom) / height, -(far + near) / depth, -1,
      0, 0, -2 * far * near / depth, 0,
    ]);
  },
  /** Multiplies by a parallel projection. `near` and `far` are distances along −z. */
  ortho(c: Context, left: number, right: number, bottom: number, top: number, near: number, far: number): void {
    const [width, height, depth] = [
      spanOf('left and right', left, right),
      spanOf('bottom and top', bottom, top),
      spanOf('near and far', near, far),
    ];
    // biome-ignore format: a column to a line
    multiply(c, [
      2 / width, 0, 0, 0,
      0, 2 / height, 0, 0,
      0, 0, -2 / depth, 0,
      -(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1,
    ]);
  },
};

/** A plane given in object space, in eye space: a row vector times the inverse of the modelview as it is now. */
export function planeToEye({ eyeToObject: inverse }: Transforms, plane: number[]): number[] {
  return [0, 4, 8, 12].map((column) => plane.reduce((sum, value, row) => sum + value * inverse[column + row], 0));
}

const planeNumber = (plane: number): number =>
  oneOf('plane', plane, series(C.CLIP_PLANE0, MAX_CLIP_PLANES)) - C.CLIP_PLANE0;

export const viewCalls = {
  /** A viewport that covers the whole frame keeps covering it when the canvas is resized. */
  viewport(c: Context, x: number, y: number, width: number, height: number): void {
    const size = {
      width: Math.min(sizeOf('width', width), MAX_FRAME_SIDE),
      height: Math.min(sizeOf('height', height), MAX_FRAME_SIDE),
    };
    c.drawer.followSurface();
    // Further out than this, a viewport misses every frame anyway.
    const place = (offset: number): number => Math.max(-2 * MAX_FRAME_SIDE, Math.min(offset | 0, 2 * MAX_FRAME_SIDE));
    Object.assign(c.state.viewport, size, { x: place(x), y: place(y) });
  },
  /** The depths, from 0 to 1, that the near and far planes get. */
  depthRange(c: Context, near: number, far: number): void {
    c.state.viewport.near = clamp01(near);
    c.state.viewport.far = clamp01(far);
  },
  /** Keeps the points where `equation` · (x, y, z, w) ≥ 0. The plane is fixed by the modelview at this moment. */
  clipPlane(c: Context, plane: number, equation: Vector): void {
    c.state.transform.clipPlanes[planeNumber(plane)] = planeToEye(
      c.drawer.currentTransforms(),
      vectorOf('equation', equation, 4),
    );
  },
};

export const transformQueries = {
  /** Gives the plane in eye space. */
  getClipPlane(c: Context, plane: number, equation: Output): void {
    writeFloats(answerOf(c.state.transform.clipPlanes[planeNumber(plane)]), equation);
  },
};
