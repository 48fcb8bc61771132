// The object that a program calls.

import * as constants from '../core/constants.js';
import { diagnosticsOf } from '../core/diagnostics.js';
import { invalidOperation } from '../core/errors.js';
import { type PositionCalls, type VertexCalls, vertexCalls } from './calls/vertex.js';
import type { Context } from './context.js';
import { drawHeld, execute } from './dispatch.js';
import { takeIntoList } from './lists/recording.js';
import { closeVertices } from './lists/steps.js';
import type { Call } from './table/call.js';
import type { TableCalls } from './table/calls.js';
import { CALLS, POSITION_CALLS } from './table/calls.js';
import { addTap } from './tap.js';

/** C's constants whose names start with a digit. */
const NUMBERED_CONSTANTS = {
  '2_BYTES': constants.TWO_BYTES,
  '3_BYTES': constants.THREE_BYTES,
  '4_BYTES': constants.FOUR_BYTES,
  '2D': constants.FEEDBACK_2D,
  '3D': constants.FEEDBACK_3D,
  '3D_COLOR': constants.FEEDBACK_3D_COLOR,
  '3D_COLOR_TEXTURE': constants.FEEDBACK_3D_COLOR_TEXTURE,
  '4D_COLOR_TEXTURE': constants.FEEDBACK_4D_COLOR_TEXTURE,
};

type Constants = { readonly [Name in keyof typeof constants | keyof typeof NUMBERED_CONSTANTS]: number };

/** An OpenGL 2.1 context. Names and arguments are C's, less the prefix: `glTexEnvi` is `gl.texEnvi`. */
export interface GL extends Constants, VertexCalls, TableCalls {
  /** The canvas that `flush` draws to, if there is one. */
  readonly canvas: HTMLCanvasElement | OffscreenCanvas | undefined;
  /** The frame's size in pixels. It follows the canvas's `width` and `height`. */
  readonly drawingBufferWidth: number;
  readonly drawingBufferHeight: number;
  /** Returns the first error since it was last called, or NO_ERROR. */
  getError(): number;
  /** Frees all that the context holds. A device that was passed to createContext is left alone. */
  destroy(): void;
}

const CONSTANTS: object = { ...constants, ...NUMBERED_CONSTANTS };

function getError(c: Context): number {
  if (c.openList?.alsoExecutes) closeVertices(c, c.openList);
  drawHeld(c);
  if (c.primitiveMode === undefined) return c.diagnostics.takeError();
  c.diagnostics.report('getError', invalidOperation('this call may not come between begin and end'));
  return constants.NO_ERROR;
}

function bindCalls(c: Context, calls: readonly Call[]): object {
  const bind =
    (call: Call) =>
    (...args: unknown[]): unknown =>
      c.openList ? takeIntoList(c, c.openList, call, ...args) : execute(c, call, ...args);
  return Object.fromEntries(calls.map((call) => [call.name, bind(call)]));
}

export function bindApi(c: Context, canvas: GL['canvas'], destroy: () => void): GL {
  const positions = bindCalls(c, POSITION_CALLS) as unknown as PositionCalls;
  const calls = Object.assign(Object.create(CONSTANTS), vertexCalls(c, positions), bindCalls(c, CALLS), {
    getError: () => getError(c),
    destroy,
  });
  // Engines keep an object with this many properties fast only if it is a prototype.
  const gl: GL = Object.create(calls, {
    canvas: { value: canvas },
    drawingBufferWidth: { get: () => c.drawer.surface.width },
    drawingBufferHeight: { get: () => c.drawer.surface.height },
  });
  diagnosticsOf.set(gl, c.diagnostics);
  addTap(c, gl, canvas);
  return gl;
}
