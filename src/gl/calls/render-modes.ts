// Selection and feedback (OpenGL 2.1, sections 5.2 and 5.3). Both happen on the CPU, so their results need no wait.

import type { MemoryOrArray } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { GlError, invalidOperation, nameOf, oneOf, sizeOf } from '../../core/errors.js';
import { clamp01 } from '../../core/portable-math.js';
import { scalarType } from '../../core/scalar-types.js';
import { series } from '../../core/series.js';
import type { FeedbackVertex, PrimitiveSink } from '../../geometry/feedback-stage.js';
import { indexIn } from '../../layout/color-index.js';
import { type FeedbackState, MAX_NAME_DEPTH, ResultBuffer } from '../../state/feedback-state.js';
import type { ServerState } from '../../state/server-state.js';
import type { Context } from '../context.js';

/** Table 5.2, from FEEDBACK_2D on: a vertex's count of coordinates, and whether a colour follows, or a texture's too. */
// biome-ignore format: a table
const VERTEX_SIZES = [[2, 0], [3, 0], [3, 1], [3, 2], [4, 2]];

function noteHit(feedback: FeedbackState, { position: [, , z] }: { position: number[] }): void {
  feedback.hit = { near: Math.min(feedback.hit?.near ?? z, z), far: Math.max(feedback.hit?.far ?? z, z) };
}

function writeHit(feedback: FeedbackState): void {
  const { hit, names, buffers } = feedback;
  if (!hit) return;
  buffers[C.SELECT]?.write(
    names.length,
    ...[hit.near, hit.far].map((z) => Math.round(clamp01(z) * 0xffffffff)),
    ...names,
  );
  feedback.hit = undefined;
  feedback.hitCount++;
}

function writePrimitive(
  { feedback: { buffers, type }, palette }: ServerState,
  token: number,
  vertices: FeedbackVertex[],
): void {
  const [coordinates, parts] = VERTEX_SIZES[type - C.FEEDBACK_2D];
  buffers[C.FEEDBACK]?.write(
    ...(token === C.POLYGON_TOKEN ? [token, vertices.length] : [token]),
    ...vertices.flatMap(({ position, color, texCoords }) => [
      ...position.slice(0, coordinates),
      ...(parts > 0 ? (palette ? [indexIn(color)] : color) : []),
      ...(parts > 1 ? texCoords : []),
    ]),
  );
}

/** A valid raster position is a hit. */
export function selectRasterPosition({ renderMode, feedback, raster }: ServerState): void {
  if (renderMode === C.SELECT && raster.isValid) noteHit(feedback, raster);
}

/** Whether a bitmap or a pixel rectangle is to be drawn. In feedback, its token takes its place. */
export function rasterizes(state: ServerState, token: number): boolean {
  const { renderMode, raster } = state;
  if (renderMode === C.FEEDBACK && raster.isValid)
    writePrimitive(state, token, [{ ...raster, texCoords: raster.texCoords[0] }]);
  return renderMode === C.RENDER && raster.isValid;
}

function setBuffer(
  { renderMode, feedback }: ServerState,
  mode: number,
  size: number,
  buffer: MemoryOrArray,
  type: number,
): void {
  if (renderMode === mode) throw invalidOperation(`the render mode is ${nameOf(mode)}; give the buffer before that`);
  feedback.buffers[mode] = new ResultBuffer(buffer, sizeOf('size', size), scalarType(type));
}

export const resultBufferCalls = {
  /** Gives the `size` unsigned ints that hit records go to. */
  selectBuffer: (c: Context, size: number, buffer: MemoryOrArray): void =>
    setBuffer(c.state, C.SELECT, size, buffer, C.UNSIGNED_INT),
  /** Gives the `size` floats that primitives go to. `type` is `gl['2D']` to `gl['4D_COLOR_TEXTURE']`. */
  feedbackBuffer(c: Context, size: number, type: number, buffer: MemoryOrArray): void {
    oneOf('type', type, series(C.FEEDBACK_2D, VERTEX_SIZES.length));
    setBuffer(c.state, C.FEEDBACK, size, buffer, C.FLOAT);
    c.state.feedback.type = type;
  },
};

export const renderModeCalls = {
  /** Chooses RENDER, SELECT or FEEDBACK. Returns the hits or values of the mode that ends, or −1 if they did not fit. */
  renderMode({ state, drawer }: Context, mode: number): number {
    const { feedback } = state;
    if (oneOf('mode', mode, [C.RENDER, C.SELECT, C.FEEDBACK]) !== C.RENDER && !feedback.buffers[mode])
      throw invalidOperation(
        `${nameOf(mode)} has no buffer; call ${mode === C.SELECT ? 'select' : 'feedback'}Buffer first`,
      );
    writeHit(feedback);
    const written = feedback.buffers[state.renderMode]?.finish() ?? 0;
    const result = state.renderMode === C.SELECT && written > 0 ? feedback.hitCount : written;
    feedback.names.length = feedback.hitCount = 0;
    state.renderMode = mode;
    const take: PrimitiveSink = (token, vertices) => {
      if (mode === C.FEEDBACK) writePrimitive(state, token, vertices);
      else for (const vertex of vertices) noteHit(feedback, vertex);
    };
    drawer.pipeline.divert(mode === C.RENDER ? undefined : take);
    return result;
  },
};

/** Outside selection, the name stack's calls do nothing. */
function changeNames({ renderMode, feedback }: ServerState, change: (names: number[]) => number[]): void {
  if (renderMode !== C.SELECT) return;
  const names = change(feedback.names);
  writeHit(feedback);
  feedback.names = names;
}

function withoutTop(names: number[], code: number): number[] {
  if (names.length === 0) throw new GlError(code, 'the name stack is empty; call pushName first');
  return names.slice(0, -1);
}

export const nameCalls = {
  /** Empties the name stack. */
  initNames: (c: Context): void => changeNames(c.state, () => []),
  pushName: (c: Context, name: number): void =>
    changeNames(c.state, (names) => {
      if (names.length < MAX_NAME_DEPTH) return [...names, name >>> 0];
      throw new GlError(C.STACK_OVERFLOW, `the name stack is full at ${MAX_NAME_DEPTH}; is a popName missing?`);
    }),
  popName: (c: Context): void => changeNames(c.state, (names) => withoutTop(names, C.STACK_UNDERFLOW)),
  /** Replaces the top of the name stack. */
  loadName: (c: Context, name: number): void =>
    changeNames(c.state, (names) => [...withoutTop(names, C.INVALID_OPERATION), name >>> 0]),
  /** In feedback, writes PASS_THROUGH_TOKEN and `token` between the primitives. */
  passThrough({ state }: Context, token: number): void {
    if (state.renderMode === C.FEEDBACK) state.feedback.buffers[C.FEEDBACK]?.write(C.PASS_THROUGH_TOKEN, token);
  },
};
