// Drawing from vertex arrays (OpenGL 2.1, section 2.8). A display list reads the arrays when it is compiled.

import type { PointerOrArray, Vector } from '../../core/argument-types.js';
import { inRange, invalidOperation, outOfMemory, requireLength, sizeOf } from '../../core/errors.js';
import { scalarType } from '../../core/scalar-types.js';
import { lowestBitOf } from '../../core/series.js';
import { checkIndexType, fetchArray, fetchIndices, memoryUpTo, type Selection } from '../../draw/array-fetch.js';
import { PreparedMesh } from '../../draw/prepared-mesh.js';
import type { Indices } from '../../geometry/mesh.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT, COLOR_BITS, componentOf, Parts, Stream } from '../../geometry/mesh.js';
import { type ArrayState, arrayFeeding } from '../../state/client-state.js';
import type { ListStep, OpenList } from '../../state/display-list.js';
import { checkMode } from '../arguments/primitive-mode.js';
import type { Context } from '../context.js';
import { drawHeld, reportFailure, requireUsable } from '../dispatch.js';
import { drawPrepared } from '../lists/recorded-vertices.js';
import { addStep } from '../lists/steps.js';

/** Indices that use less than one in this many of the vertices they span are cheaper to follow one by one. */
const SPARSE = 3;
/** No array need bound this count, and each instance is a draw. */
const MAX_INSTANCES = 1 << 22;

const ofInstance: Selection = { first: 0, last: 0, count: 1, picks: undefined };

/** Fetches the enabled arrays among `attributes`, and returns their bits. */
function fetchArrays(
  state: ArrayState,
  attributes: number,
  selection: Selection,
  streams: Stream[],
  instance: number = 0,
): number {
  let fetched = 0;
  for (let left = attributes & state.mayBeEnabled; left !== 0; left &= left - 1) {
    const attribute = lowestBitOf(left);
    const array = arrayFeeding(state, attribute);
    if (!array.isEnabled) continue;
    if (array.divisor) {
      ofInstance.first = ofInstance.last = Math.floor(instance / array.divisor);
      fetchArray(array, attribute, ofInstance, streams[attribute]);
      streams[attribute].stride = 0;
    } else fetchArray(array, attribute, selection, streams[attribute]);
    fetched |= 1 << attribute;
  }
  return fetched;
}

const ALL_ATTRIBUTES = -1;
const newStreams = (): Stream[] => Array.from({ length: ATTRIBUTE_COUNT }, () => new Stream());

function compileDraw(
  c: Context,
  list: OpenList,
  mode: number,
  count: number,
  vertices: Selection,
  indices?: Indices,
): void {
  const streams = newStreams();
  const fetched = fetchArrays(c.client.vertexArrays, ALL_ATTRIBUTES, vertices, streams);
  const attributes = streams
    .map((stream, attribute) => ({ attribute, stream, givenFrom: 0 }))
    .filter(({ attribute }) => (fetched >> attribute) & 1);
  const ownIndices = indices && { ...indices, values: indices.values.slice(0, count) };
  addStep(
    c,
    list,
    stepThatDraws(
      c,
      new PreparedMesh(attributes.reverse(), vertices.count, new Parts().setOne(mode, 0, count), ownIndices),
    ),
  );
}

const stepThatDraws =
  (c: Context, prepared: PreparedMesh): ListStep =>
  () => {
    try {
      requireUsable(c, false);
      drawHeld(c);
      drawPrepared(c, prepared);
    } catch (error) {
      reportFailure(c.diagnostics, 'callList', error);
    }
  };

// A draw's descriptions are reused, so that it makes no garbage.
const parts = new Parts();
const range: Selection = { first: 0, last: 0, count: 0, picks: undefined };
const programsIndices: Indices = { values: new Int32Array(0), count: 0, lowest: 0, areProgramsOwn: true };

function rangeOf(first: number, count: number): Selection {
  range.first = first;
  range.last = first + count - 1;
  range.count = count;
  return range;
}

/** A vertex shader can do without them. */
const lacksPositions = (c: Context): boolean =>
  !arrayFeeding(c.client.vertexArrays, ATTRIBUTE.POSITION).isEnabled &&
  (c.openList !== undefined || !c.state.program?.vertex);

function draw(
  c: Context,
  mode: number,
  count: number,
  instances: number,
  vertices: Selection,
  indices?: Indices,
): void {
  if (lacksPositions(c)) {
    c.diagnostics.warn('an array draw has no positions, and draws nothing; call enableClientState(VERTEX_ARRAY)');
  } else if (c.openList) compileDraw(c, c.openList, mode, count, vertices, indices);
  else {
    const { client, drawer } = c;
    const mesh = drawer.startMesh();
    // A draw that is going to be refused must not draw its first instances.
    if (instances > 1) fetchArrays(client.vertexArrays, drawer.usedAttributes, vertices, mesh.streams, instances - 1);
    if (instances > MAX_INSTANCES) throw outOfMemory(`primcount is ${instances}, and may be ${MAX_INSTANCES} at most`);
    for (let instance = 0; instance < instances; instance++) {
      const fetched = fetchArrays(client.vertexArrays, drawer.usedAttributes, vertices, mesh.streams, instance);
      mesh.vertexCount = vertices.count;
      mesh.colorVaries = (fetched & COLOR_BITS) !== 0;
      mesh.parts = parts.setOne(mode, 0, count);
      mesh.indices = indices;
      c.listener?.onArrays(mesh);
      drawer.drawMesh();
    }
  }
}

function drawRange(c: Context, mode: number, first: number, count: number, instances: number = 1): void {
  if (count > 0 && instances > 0) draw(c, mode, count, instances, rangeOf(first, count));
}

function drawIndices(
  c: Context,
  mode: number,
  count: number,
  type: number,
  pointer: PointerOrArray,
  instances: number = 1,
): void {
  if (count === 0 || instances === 0) return;
  const selection = fetchIndices(count, type, pointer, c.client.vertexArrays.elementBuffer);
  const span = selection.last - selection.first + 1;
  programsIndices.values = selection.picks;
  programsIndices.count = count;
  programsIndices.lowest = selection.first;
  if (span > SPARSE * count) draw(c, mode, count, instances, selection);
  else draw(c, mode, count, instances, rangeOf(selection.first, span), programsIndices);
}

function checkSizes(argument: string, sizes: Vector, length: number): number[] {
  requireLength(argument, sizes, sizeOf('primcount', length));
  return Array.from({ length }, (_, i) => sizeOf(`${argument}[${i}]`, sizes[i]));
}

/** A multi-draw that is going to be refused must not draw its first parts. `lasts` has −1 for an empty part. */
function checkReach(c: Context, lasts: number[]): void {
  const last = lasts.reduce((highest, element) => Math.max(highest, element), -1);
  if (last < 0 || lacksPositions(c)) return;
  if (!c.openList) c.drawer.prepare();
  const used = c.openList ? -1 : c.drawer.usedAttributes;
  for (let attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
    const array = arrayFeeding(c.client.vertexArrays, attribute);
    if (array.isEnabled && (used >> attribute) & 1)
      memoryUpTo(array, scalarType(array.type), attribute, array.divisor ? 0 : last);
  }
}

/** ARB_draw_instanced keeps these draws out of lists. */
function checkInstances(c: Context, primcount: number): number {
  if (c.openList) throw invalidOperation('an instanced draw cannot go into a display list');
  return sizeOf('primcount', primcount);
}

export const arrayDrawCalls = {
  /** Draws `count` vertices of the enabled arrays, from number `first`. */
  drawArrays(c: Context, mode: number, first: number, count: number): void {
    drawRange(c, checkMode(mode), sizeOf('first', first), sizeOf('count', count));
  },
  /** `indices` is memory, or a byte offset into the bound ELEMENT_ARRAY_BUFFER. */
  drawElements(c: Context, mode: number, count: number, type: number, indices: PointerOrArray): void {
    drawIndices(c, checkMode(mode), sizeOf('count', count), checkIndexType(type), indices);
  },
  /** Draws the vertices `primcount` times. Arrays that have a `vertexAttribDivisor` tell the instances apart. */
  drawArraysInstanced(c: Context, mode: number, first: number, count: number, primcount: number): void {
    drawRange(c, checkMode(mode), sizeOf('first', first), sizeOf('count', count), checkInstances(c, primcount));
  },
  drawElementsInstanced(
    c: Context,
    mode: number,
    count: number,
    type: number,
    indices: PointerOrArray,
    primcount: number,
  ): void {
    drawIndices(
      c,
      checkMode(mode),
      sizeOf('count', count),
      checkIndexType(type),
      indices,
      checkInstances(c, primcount),
    );
  },
  /** The range is only a hint: indices outside it draw correctly. */
  drawRangeElements(
    c: Context,
    mode: number,
    start: number,
    end: number,
    count: number,
    type: number,
    indices: PointerOrArray,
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
    indices: ArrayLike<PointerOrArray>,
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

export const arrayElementCalls = {
  /** Gives element `i` of each enabled array, as the calls between `begin` and `end` would. */
  arrayElement(c: Context, i: number): void {
    const index = sizeOf('i', i);
    const fetched = fetchArrays(c.client.vertexArrays, ALL_ATTRIBUTES, rangeOf(index, 1), elementStreams);
    // The position makes the vertex, so it comes last.
    for (let attribute = 31 - Math.clz32(fetched); attribute >= 0; attribute--) {
      if (!((fetched >> attribute) & 1)) continue;
      const stream = elementStreams[attribute];
      c.input.setAny(
        attribute,
        componentOf(stream, 0, 0),
        componentOf(stream, 0, 1),
        componentOf(stream, 0, 2),
        componentOf(stream, 0, 3),
      );
    }
  },
};
