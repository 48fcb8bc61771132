// Coordinate transformations and clip planes (OpenGL 2.1, sections 2.11 and 2.12).

import { mat4d } from 'wgpu-matrix';
import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, oneOf, requireLength, sizeOf, vectorOf } from '../../core/errors.js';
import { clamp01, cosDegrees, sinDegrees } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { MAX_FRAME_SIDE } from '../../draw/frame.js';
import { STALE } from '../../draw/stale.js';
import type { Transforms } from '../../geometry/transform.js';
import { MAX_CLIP_PLANES } from '../../geometry/uniforms.js';
import type { MatrixStack } from '../../state/matrix-stack.js';
import { answerOf, writeFloats } from '../arguments/parameters.js';
import type { Context } from '../context.js';

const MATRIX_MODES = [C.MODELVIEW, C.PROJECTION, C.TEXTURE, C.COLOR];

/** The current stack, which is about to change. */
function stackToChange(c: Context): MatrixStack {
  const { matrixMode } = c.state.transform;
  if (matrixMode === C.MODELVIEW) return c.state.matrices.modelview;
  if (matrixMode !== C.TEXTURE) return matrixMode === C.COLOR ? c.state.matrices.color : c.state.matrices.projection;
  c.drawer.stale |= STALE.VERTICES;
  return c.state.matrices.textures[c.state.texture.activeUnit];
}

/** The matrix or vector that the current matrix is about to be multiplied by. */
const operand = mat4d.identity();

function multiplyByOperand(c: Context): void {
  const { top } = stackToChange(c);
  mat4d.multiply(top, operand, top);
}

function readOperand(m: Vector): Float64Array {
  requireLength('m', m, 16);
  for (let i = 0; i < 16; i++) operand[i] = m[i];
  return operand;
}

function multMatrix(c: Context, m: Vector): void {
  readOperand(m);
  multiplyByOperand(c);
}

const loadMatrix = (c: Context, m: Vector): void => void mat4d.copy(readOperand(m), stackToChange(c).top);
const transposed = (m: Vector): Float64Array => mat4d.transpose(readOperand(m));
const loadTransposeMatrix = (c: Context, m: Vector): void => loadMatrix(c, transposed(m));
const multTransposeMatrix = (c: Context, m: Vector): void => multMatrix(c, transposed(m));

function vectorOperand(x: number, y: number, z: number): Float64Array {
  operand[0] = x;
  operand[1] = y;
  operand[2] = z;
  return operand;
}

function translate(c: Context, x: number, y: number, z: number): void {
  const { top } = stackToChange(c);
  mat4d.translate(top, vectorOperand(x, y, z), top);
}

function scale(c: Context, x: number, y: number, z: number): void {
  const { top } = stackToChange(c);
  mat4d.scale(top, vectorOperand(x, y, z), top);
}

/** wgpu-matrix's rotations use Math.sin, and its projections WebGPU's depth range, so these are written out. */
function rotate(c: Context, angle: number, axisX: number, axisY: number, axisZ: number): void {
  const length = Math.sqrt(axisX * axisX + axisY * axisY + axisZ * axisZ);
  if (length === 0) return;
  const x = axisX / length;
  const y = axisY / length;
  const z = axisZ / length;
  const sin = sinDegrees(angle);
  const cos = cosDegrees(angle);
  const t = 1 - cos;
  // biome-ignore format: a column to a line
  mat4d.set(
    x * x * t + cos, y * x * t + z * sin, z * x * t - y * sin, 0,
    x * y * t - z * sin, y * y * t + cos, z * y * t + x * sin, 0,
    x * z * t + y * sin, y * z * t - x * sin, z * z * t + cos, 0,
    0, 0, 0, 1,
    operand,
  );
  multiplyByOperand(c);
}

function spanOf(names: string, low: number, high: number): number {
  if (low === high) throw invalidValue(`${names} are both ${low}; they must differ`);
  return high - low;
}

export const matrixCalls = {
  /** Chooses the stack that the matrix calls change: MODELVIEW, PROJECTION, COLOR, or the active unit's TEXTURE. */
  matrixMode(c: Context, mode: number): void {
    c.state.transform.matrixMode = oneOf('mode', mode, MATRIX_MODES);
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
    multMatrix(c, [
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
    multMatrix(c, [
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
    Object.assign(c.state.viewport, size, { x: x | 0, y: y | 0 });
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
