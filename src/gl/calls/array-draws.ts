// Drawing from vertex arrays (OpenGL 2.1, section 2.8). A display list reads the arrays when it is compiled.

import type { Pointer, Vector } from '../../core/argument-types.js';
import { inRange, requireLength, sizeOf } from '../../core/errors.js';
import { checkIndexType, fetchArray, fetchIndices, memoryUpTo, type Selection } from '../../draw/array-fetch.js';
import { boundsOf } from '../../geometry/bounds.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT, fetch, Stream } from '../../geometry/mesh.js';
import type { ArrayState } from '../../state/client-state.js';
import type { OpenList } from '../../state/display-list.js';
import { checkMode } from '../arguments/primitive-mode.js';
import type { Context } from '../context.js';
import { requireUsable } from '../dispatch.js';
import { addStep, guardedStep } from '../lists/steps.js';

/** Indices that use less than one in this many of the vertices they span are cheaper to follow one by one. */
const SPARSE = 3;

/** Fetches the enabled arrays among `attributes`, and returns their bits. */
function fetchArrays(vertexArrays: ArrayState, attributes: number, selection: Selection, streams: Stream[]): number {
  let fetched = 0;
  vertexArrays.arrays.forEach((array, attribute) => {
    if (!array.isEnabled || !((attributes >> attribute) & 1)) return;
    fetchArray(array, attribute, selection, streams[attribute]);
    fetched |= 1 << attribute;
  });
  return fetched;
}

const newStreams = (): Stream[] => Array.from({ length: ATTRIBUTE_COUNT }, () => new Stream());

/** A list's own copy of the streams that have a bit in `attributes`, in one array with nothing else between them. */
function interleave(
  streams: Stream[],
  attributes: number,
  count: number,
): { values: Float32Array; sizes: number[]; stride: number } {
  const sizes = streams.map(({ size }, attribute) => ((attributes >> attribute) & 1 ? size : 0));
  const stride = sizes.reduce((sum, size) => sum + size);
  const values = new Float32Array(stride * count);
  let first = 0;
  streams.forEach(({ data, offset, stride: step }, attribute) => {
    for (let part = 0; part < sizes[attribute]; part++, first++) {
      for (let vertex = 0; vertex < count; vertex++)
        values[first + vertex * stride] = data[offset + part + vertex * step];
    }
  });
  return { values, sizes, stride };
}

function compileDraw(
  c: Context,
  list: OpenList,
  mode: number,
  count: number,
  vertices: Selection,
  indices?: Int32Array,
): void {
  const streams = newStreams();
  const fetched = fetchArrays(c.client.vertexArrays, -1, vertices, streams);
  const vertexCount = vertices.count;
  const { values, sizes, stride } = interleave(streams, fetched, vertexCount);
  const ownIndices = indices?.slice(0, count);
  const bounds = boundsOf(streams[ATTRIBUTE.POSITION], vertexCount);
  addStep(
    c,
    list,
    guardedStep(c.diagnostics, 'callList', () => {
      requireUsable(c, false);
      if (c.drawer.skipsOutOfView(bounds)) return;
      c.drawer.prepare();
      c.immediate.describe(c.drawer.mesh, 0);
      for (let attribute = 0, offset = 0; fetched >> attribute; offset += sizes[attribute++]) {
        if (sizes[attribute]) c.drawer.mesh.streams[attribute].set(values, offset, stride, sizes[attribute]);
      }
      c.drawer.drawMesh(mode, 0, count, ownIndices, vertexCount);
    }),
  );
}

function draw(c: Context, mode: number, count: number, vertices: Selection, indices?: Int32Array): void {
  if (!c.client.vertexArrays.arrays[ATTRIBUTE.POSITION].isEnabled) {
    c.diagnostics.warn('an array draw has no positions, and draws nothing; call enableClientState(VERTEX_ARRAY)');
  } else if (c.openList) compileDraw(c, c.openList, mode, count, vertices, indices);
  else {
    c.drawer.prepare();
    c.immediate.describe(c.drawer.mesh, 0);
    fetchArrays(c.client.vertexArrays, c.drawer.usedAttributes, vertices, c.drawer.mesh.streams);
    c.drawer.drawMesh(mode, 0, count, indices, vertices.count);
  }
}

function drawRange(c: Context, mode: number, first: number, count: number): void {
  if (count > 0) draw(c, mode, count, { first, last: first + count - 1, count, picks: undefined });
}

function drawIndices(c: Context, mode: number, count: number, type: number, pointer: Pointer): void {
  if (count === 0) return;
  const selection = fetchIndices(count, type, pointer, c.client.vertexArrays.elementBuffer);
  const { first, last, picks } = selection;
  const span = last - first + 1;
  if (span > SPARSE * count) draw(c, mode, count, selection);
  else draw(c, mode, count, { first, last, count: span, picks: undefined }, picks);
}

function checkSizes(argument: string, sizes: Vector, length: number): number[] {
  requireLength(argument, sizes, sizeOf('primcount', length));
  return Array.from({ length }, (_, i) => sizeOf(`${argument}[${i}]`, sizes[i]));
}

/** A multi-draw that is going to be refused must not draw its first parts. `lasts` has −1 for an empty part. */
function checkReach(c: Context, lasts: number[]): void {
  const { arrays } = c.client.vertexArrays;
  const last = lasts.reduce((highest, element) => Math.max(highest, element), -1);
  if (last < 0 || !arrays[ATTRIBUTE.POSITION].isEnabled) return;
  if (!c.openList) c.drawer.prepare();
  const used = c.openList ? -1 : c.drawer.usedAttributes;
  arrays.forEach((array, attribute) => {
    if (array.isEnabled && (used >> attribute) & 1) memoryUpTo(array, attribute, last);
  });
}

export const arrayDrawCalls = {
  /** Draws `count` vertices of the enabled arrays, from number `first`. */
  drawArrays(c: Context, mode: number, first: number, count: number): void {
    drawRange(c, checkMode(mode), sizeOf('first', first), sizeOf('count', count));
  },
  /** `indices` is memory, or a byte offset into the bound ELEMENT_ARRAY_BUFFER. */
  drawElements(c: Context, mode: number, count: number, type: number, indices: Pointer): void {
    drawIndices(c, checkMode(mode), sizeOf('count', count), checkIndexType(type), indices);
  },
  /** The range is only a hint: indices outside it draw correctly. */
  drawRangeElements(
    c: Context,
    mode: number,
    start: number,
    end: number,
    count: number,
    type: number,
    indices: Pointer,
  ): void {
    inRange('end', end, inRange('start', start, 0));
    drawIndices(c, checkMode(mode), sizeOf('count', count), checkIndexType(type), indices);
  },
  /** `drawArrays` for each of `primcount` pairs of `first` and `count`. */
  multiDrawArrays(c: Context, mode: number, first: Vector, count: Vector, primcount: number): void {
    checkMode(mode);
    const firsts = checkSizes('first', first, primcount);
    const counts = checkSizes('count', count, primcount);
    const lasts = counts.map((length, i) => (length ? firsts[i] + length - 1 : -1));
    checkReach(c, lasts);
    for (const [i, length] of counts.entries()) drawRange(c, mode, firsts[i], length);
  },
  /** `drawElements` for each of `primcount` pairs of `count` and `indices`. */
  multiDrawElements(
    c: Context,
    mode: number,
    count: Vector,
    type: number,
    indices: ArrayLike<Pointer>,
    primcount: number,
  ): void {
    checkMode(mode);
    checkIndexType(type);
    const counts = checkSizes('count', count, primcount);
    requireLength('indices', indices, counts.length);
    const { elementBuffer } = c.client.vertexArrays;
    const lasts = counts.map((length, i) => (length ? fetchIndices(length, type, indices[i], elementBuffer).last : -1));
    checkReach(c, lasts);
    for (const [i, length] of counts.entries()) drawIndices(c, mode, length, type, indices[i]);
  },
};

const elementStreams = newStreams();
const element = new Float64Array(4);

export const arrayElementCalls = {
  /** Gives element `i` of each enabled array, as the calls between `begin` and `end` would. */
  arrayElement(c: Context, i: number): void {
    const index = sizeOf('i', i);
    const fetched = fetchArrays(
      c.client.vertexArrays,
      -1,
      { first: index, last: index, count: 1, picks: undefined },
      elementStreams,
    );
    // The position makes the vertex, so it comes last.
    for (let attribute = ATTRIBUTE_COUNT - 1; attribute >= 0; attribute--) {
      if (!((fetched >> attribute) & 1)) continue;
      fetch(elementStreams[attribute], 0, 1, element, 0, 4);
      c.input.setAny(attribute, element[0], element[1], element[2], element[3]);
    }
  },
};
