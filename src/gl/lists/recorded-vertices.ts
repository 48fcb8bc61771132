// A display list's run of vertex calls. Whole primitives replay as one prepared mesh, with no work per call.

import * as C from '../../core/constants.js';
import { lowestBitOf, series } from '../../core/series.js';
import { PreparedMesh } from '../../draw/prepared-mesh.js';
import { ATTRIBUTE_COUNT, componentOf, Parts, Stream } from '../../geometry/mesh.js';
import type { Boundary, ListStep } from '../../state/display-list.js';
import type { VertexInput } from '../../state/vertex-input.js';
import { isMode } from '../arguments/primitive-mode.js';
import { begin, end } from '../calls/immediate-mode.js';
import type { Context } from '../context.js';
import { drawHeld, reportFailure } from '../dispatch.js';

const VERTICES_EACH: Record<number, number> = { [C.POINTS]: 1, [C.LINES]: 2, [C.TRIANGLES]: 3, [C.QUADS]: 4 };

/** The primitives, if the run is nothing but matched begins and ends. Neighbours that can be one part are joined. */
function wholePrimitives(boundaries: Boundary[], vertexCount: number): Parts | undefined {
  const primitives: { mode: number; first: number; count: number }[] = [];
  let next = 0;
  for (let i = 0; i < boundaries.length; i += 2) {
    const [{ mode, vertex: first, isBegin, followsCall }, closing] = [boundaries[i], boundaries[i + 1]];
    if (!isBegin || !isMode(mode) || first !== next || closing?.isBegin !== false) return undefined;
    next = closing.vertex;
    const previous = followsCall ? undefined : primitives.at(-1);
    if (previous?.mode === mode && previous.count % VERTICES_EACH[mode] === 0) previous.count += next - first;
    else primitives.push({ mode, first, count: next - first });
  }
  const parts = new Parts();
  for (const { mode, first, count } of primitives) parts.add(mode, first, count);
  return next === vertexCount && parts.count > 0 ? parts : undefined;
}

/** For a run that starts or stops inside a primitive, or is wrong, or is captured: makes the calls again. */
function replayCalls(c: Context, prepared: PreparedMesh, boundaries: Boundary[], vertexCount: number): void {
  for (let vertex = 0, next = 0; vertex <= vertexCount; vertex++) {
    for (; next < boundaries.length && boundaries[next].vertex === vertex; next++) {
      if (boundaries[next].isBegin) begin(c, boundaries[next].mode as number);
      else end(c);
    }
    for (let i = 0; i < prepared.attributes.length && vertex < vertexCount; i++) {
      const { attribute, stream, givenFrom } = prepared.attributes[i];
      const number = prepared.numberOf(vertex);
      if (number < givenFrom) continue;
      c.immediate.setAny(
        attribute,
        componentOf(stream, number, 0),
        componentOf(stream, number, 1),
        componentOf(stream, number, 2),
        componentOf(stream, number, 3),
      );
    }
  }
}

export function drawPrepared({ drawer, listener }: Context, prepared: PreparedMesh): void {
  if (drawer.skipsOutOfView(prepared.bounds)) return;
  const mesh = drawer.startMesh();
  prepared.describe(mesh);
  listener?.onArrays(mesh);
  drawer.drawMesh();
}

/** Sets the `attributes` to their values in `values`, which has four floats for each. */
function setCurrent(input: VertexInput, attributes: number, values: Float32Array): void {
  for (let left = attributes; left !== 0; left &= left - 1) {
    const at = 4 * lowestBitOf(left);
    input.set(at / 4, values[at], values[at + 1], values[at + 2], values[at + 3]);
  }
}

export function recordedVertices(c: Context, input: VertexInput, boundaries: Boundary[]): ListStep {
  const { count, varying, given } = input;
  const last = input.current.slice(0, 4 * (32 - Math.clz32(given)));
  const parts = wholePrimitives(boundaries, count);
  const attributes = series(0, ATTRIBUTE_COUNT)
    .filter((attribute) => (varying >> attribute) & 1)
    .reverse()
    .map((attribute) => ({
      attribute,
      stream: new Stream().set(input.arrays[attribute], 0, 4, 4),
      givenFrom: (given >> attribute) & 1 ? input.givenFrom[attribute] : 0,
    }));
  const prepared = new PreparedMesh(attributes, count, parts ?? new Parts());
  return () => {
    const { immediate } = c;
    if (!parts || c.primitiveMode !== undefined || c.listener) {
      setCurrent(immediate, given & ~varying, last);
      replayCalls(c, prepared, boundaries, count);
      setCurrent(immediate, given & varying, last);
      return;
    }
    drawHeld(c);
    prepared.inherit(immediate.current);
    setCurrent(immediate, given, last);
    try {
      drawPrepared(c, prepared);
    } catch (error) {
      reportFailure(c.diagnostics, 'end', error);
    }
  };
}
