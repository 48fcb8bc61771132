// The state of per-fragment operations and of the buffers that they write (OpenGL 2.1, chapter 4).
import * as C from '../core/constants.js';
import type { Renderbuffer } from './framebuffer.js';
import { Framebuffer } from './framebuffer.js';
import { NameTable } from './name-table.js';

/** What the buffers that are drawn into have. SRGB says that FRAMEBUFFER_SRGB applies to them. */
export const TARGET = { COLOR: 1, DEPTH: 2, STENCIL: 4, SRGB: 8 };

export interface StencilFace {
  func: number;
  reference: number;
  readMask: number;
  writeMask: number;
  /** For a failed stencil test, a failed depth test, and a pass. */
  operations: number[];
}

/** Its own fields are for front faces, and for points, lines and pixels. */
export interface StencilState extends StencilFace {
  /** Undefined until a call sets the two faces apart. */
  back: StencilFace | undefined;
  clearValue: number;
}

export interface ColorBufferState {
  alphaFunc: number;
  alphaReference: number;
  /** Source RGB, destination RGB, source alpha, destination alpha. */
  blendFactors: number[];
  /** RGB, alpha. */
  blendEquations: number[];
  blendColor: number[];
  logicOp: number;
  mask: boolean[];
  clearValue: number[];
  indexMask: number;
  clearIndex: number;
  /** The draw frame buffer's. The array is replaced, and never changed. */
  drawBuffers: number[];
}

export interface FramebufferBindings {
  objects: NameTable<Framebuffer>;
  renderbuffers: NameTable<Renderbuffer>;
  window: Framebuffer;
  draw: Framebuffer;
  read: Framebuffer;
  renderbuffer: Renderbuffer | undefined;
}

/** One use of a query object, from `beginQuery` on. */
export interface Query {
  name: number;
  samples: number;
  isAvailable: boolean;
  /** Resolves when the counters that have been asked for are added to `samples`. */
  reading?: Promise<unknown>;
}

export interface QueryState {
  objects: NameTable<Query>;
  active: Query | undefined;
  /** The active query's counter on the GPU, or 0. */
  counter: number;
  /** The queries that have counters, from 1 on. */
  counted: Query[];
}

export interface FrameBufferState {
  depth: { func: number; writes: boolean; clearValue: number };
  stencil: StencilState;
  color: ColorBufferState;
  accumulation: { clearValue: number[] };
  /** pushAttrib saves none of the rest. */
  framebuffers: FramebufferBindings;
  queries: QueryState;
  /** TARGET bits, and the samples to a pixel, as of the last draw. */
  target: number;
  samples: number;
  /** The RGBA word that each index shows as. Only a colour-index context has one. */
  palette: Int32Array | undefined;
}

export function initialFrameBufferState(): FrameBufferState {
  const window = new Framebuffer(0);
  return {
    depth: { func: C.LESS, writes: true, clearValue: 1 },
    stencil: {
      func: C.ALWAYS,
      reference: 0,
      readMask: 0xff,
      writeMask: 0xff,
      operations: [C.KEEP, C.KEEP, C.KEEP],
      back: undefined,
      clearValue: 0,
    },
    color: {
      alphaFunc: C.ALWAYS,
      alphaReference: 0,
      blendFactors: [C.ONE, C.ZERO, C.ONE, C.ZERO],
      blendEquations: [C.FUNC_ADD, C.FUNC_ADD],
      blendColor: [0, 0, 0, 0],
      logicOp: C.COPY,
      mask: [true, true, true, true],
      clearValue: [0, 0, 0, 0],
      indexMask: 0x7fffffff,
      clearIndex: 0,
      drawBuffers: window.drawBuffers,
    },
    accumulation: { clearValue: [0, 0, 0, 0] },
    framebuffers: {
      objects: new NameTable(),
      renderbuffers: new NameTable(),
      window,
      draw: window,
      read: window,
      renderbuffer: undefined,
    },
    queries: { objects: new NameTable(), active: undefined, counter: 0, counted: [] },
    target: 0,
    samples: 1,
    palette: undefined,
  };
}
