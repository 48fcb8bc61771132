// A display list's run of vertex calls, kept as arrays. Whole primitives replay as array draws, with no work per call.

import * as C from '../../core/constants.js';
import { boundsOf } from '../../geometry/bounds.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT, Stream } from '../../geometry/mesh.js';
import type { Boundary, ListStep } from '../../state/display-list.js';
import type { VertexInput } from '../../state/vertex-input.js';
import { begin, end } from '../calls/immediate-mode.js';
import type { Context } from '../context.js';
import { reportFailure } from '../dispatch.js';

interface RecordedAttribute {
  attribute: number;
  /** Four floats a vertex; or, with a stride of 0, one value for all. */
  values: Float32Array;
  stride: number;
  /** The vertices before this one take whatever is current when the list is called. */
  givenFrom: number;
  last: number[];
}

interface Primitive {
  mode: number;
  first: number;
  count: number;
}

const VERTICES_EACH: Record<number, number> = { [C.POINTS]: 1, [C.LINES]: 2, [C.TRIANGLES]: 3, [C.QUADS]: 4 };

/** The primitives, if the run is nothing but matched begins and ends. Neighbours that can be one draw are joined. */
function wholePrimitives(boundaries: Boundary[], vertexCount: number): Primitive[] | undefined {
  const primitives: Primitive[] = [];
  let next = 0;
  for (let i = 0; i < boundaries.length; i += 2) {
    const [{ mode, vertex: first, isBegin }, closing] = [boundaries[i], boundaries[i + 1]];
    const isMode = mode !== undefined && Number.isInteger(mode) && mode >= C.POINTS && mode <= C.POLYGON;
    if (!isBegin || !isMode || first !== next || closing?.isBegin !== false) return undefined;
    next = closing.vertex;
    const previous = primitives.at(-1);
    if (previous?.mode === mode && previous.count % VERTICES_EACH[mode] === 0) previous.count += next - first;
    else primitives.push({ mode, first, count: next - first });
  }
  return next === vertexCount && primitives.length > 0 ? primitives : undefined;
}

function drawPrimitives(c: Context, attributes: RecordedAttribute[], primitives: Primitive[]): void {
  const { immediate } = c;
  const { mesh } = c.drawer;
  try {
    c.drawer.prepare();
    immediate.describe(mesh, 0);
    for (const { attribute, values, stride, givenFrom } of attributes) {
      for (let i = 0; i < 4 * givenFrom; i++) values[i] = immediate.current[4 * attribute + (i & 3)];
      mesh.streams[attribute].set(values, 0, stride, 4);
    }
    for (const { mode, first, count } of primitives) c.drawer.drawMesh(mode, first, count);
  } catch (error) {
    reportFailure(c.diagnostics, 'end', error);
  }
}

/** For a run that starts or stops inside a primitive, or is wrong: makes the calls again. The position comes last. */
function replayCalls(c: Context, attributes: RecordedAttribute[], boundaries: Boundary[], vertexCount: number): void {
  for (let vertex = 0, next = 0; vertex <= vertexCount; vertex++) {
    for (; boundaries[next]?.vertex === vertex; next++) {
      if (boundaries[next].isBegin) begin(c, boundaries[next].mode as number);
      else end(c);
    }
    for (let i = 0; i < attributes.length && vertex < vertexCount; i++) {
      const { attribute, values, stride, givenFrom } = attributes[i];
      const at = vertex * stride;
      if (vertex >= givenFrom)
        c.immediate.setAny(attribute, values[at], values[at + 1], values[at + 2], values[at + 3]);
    }
  }
}

export function recordedVertices(c: Context, input: VertexInput, boundaries: Boundary[]): ListStep {
  const { count, varying, given } = input;
  const attributes: RecordedAttribute[] = [];
  for (let attribute = ATTRIBUTE_COUNT - 1; attribute >= 0; attribute--) {
    if (!(((given | varying) >> attribute) & 1)) continue;
    const last = input.get(attribute);
    const stride = (varying >> attribute) & 1 ? 4 : 0;
    const values = stride ? input.arrays[attribute].slice(0, 4 * count) : Float32Array.from(last);
    attributes.push({
      attribute,
      values,
      stride,
      givenFrom: (given >> attribute) & 1 ? input.givenFrom[attribute] : 0,
      last,
    });
  }
  const primitives = wholePrimitives(boundaries, count);
  const positions = new Stream();
  positions.set(input.arrays[ATTRIBUTE.POSITION], 0, 4, 4);
  const bounds = boundsOf(positions, count);
  return () => {
    if (!primitives || c.primitiveMode !== undefined) replayCalls(c, attributes, boundaries, count);
    else if (!c.drawer.skipsOutOfView(bounds)) drawPrimitives(c, attributes, primitives);
    for (const { attribute, last } of attributes) {
      if (attribute !== ATTRIBUTE.POSITION) c.immediate.set(attribute, last[0], last[1], last[2], last[3]);
    }
  };
}
