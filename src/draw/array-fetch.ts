// Reads vertex arrays and indices from client memory or buffer objects (OpenGL 2.1, sections 2.8 and 2.9).

import type { Memory, PointerOrArray } from '../core/argument-types.js';
import * as C from '../core/constants.js';
import { invalidOperation, memoryOf, oneOf } from '../core/errors.js';
import { asMemory } from '../core/plain-arrays.js';
import type { ScalarType } from '../core/scalar-types.js';
import { scalarType } from '../core/scalar-types.js';
import { ATTRIBUTE, ATTRIBUTE_COUNT, type Stream } from '../geometry/mesh.js';
import type { BufferObject, VertexArray } from '../state/client-state.js';

const ARRAY_NAMES: Record<number, string> = {
  [ATTRIBUTE.POSITION]: 'the vertex array',
  [ATTRIBUTE.COLOR]: 'the colour array',
  [ATTRIBUTE.NORMAL]: 'the normal array',
  [ATTRIBUTE.SECONDARY]: 'the secondary colour array',
  [ATTRIBUTE.FOG]: 'the fog coordinate array',
  [ATTRIBUTE.EDGE_FLAG]: 'the edge flag array',
  [ATTRIBUTE.INDEX]: 'the colour index array',
};

const arrayName = (attribute: number): string =>
  attribute >= ATTRIBUTE.GENERIC
    ? `the array of attribute ${attribute - ATTRIBUTE.GENERIC}`
    : (ARRAY_NAMES[attribute] ?? `unit ${attribute - ATTRIBUTE.TEX_COORD}'s texture coordinate array`);

/** The memory behind a pointer. With a buffer, the pointer is an offset into it. Indices have no attribute. */
function memoryBehind(
  pointer: PointerOrArray,
  type: ScalarType,
  buffer: BufferObject | undefined,
  attribute?: number,
): Memory {
  const memory = typeof pointer === 'object' && pointer !== null ? asMemory(pointer, type) : buffer?.bytes;
  if (ArrayBuffer.isView(memory) && !buffer?.isMapped) return memory;
  const what = attribute === undefined ? 'indices' : arrayName(attribute);
  if (buffer?.isMapped)
    throw invalidOperation(`${what} is in buffer ${buffer.name}, which is mapped; call unmapBuffer first`);
  throw invalidOperation(`${what} has no memory; give it a typed array, or bind a buffer before giving an offset`);
}

const offsetOf = (pointer: PointerOrArray): number => (typeof pointer === 'number' ? pointer : 0);

/** Views of a whole ArrayBuffer, kept so that a draw need not make them. */
interface Views {
  bytes: Uint8Array;
  shorts: Uint16Array;
  ints: Int32Array;
  floats: Float32Array;
  data: DataView;
}

const views = new WeakMap<ArrayBufferLike, Views>();

function viewsOf(buffer: ArrayBufferLike): Views {
  let found = views.get(buffer);
  if (found?.bytes.length !== buffer.byteLength) {
    const length = buffer.byteLength;
    found = {
      bytes: new Uint8Array(buffer, 0, length),
      shorts: new Uint16Array(buffer, 0, Math.floor(length / 2)),
      ints: new Int32Array(buffer, 0, Math.floor(length / 4)),
      floats: new Float32Array(buffer, 0, Math.floor(length / 4)),
      data: new DataView(buffer),
    };
    views.set(buffer, found);
  }
  return found;
}

/** Which elements a draw uses: `count` from `first` on, or the first `count` of `picks`. */
export interface Selection {
  first: number;
  last: number;
  count: number;
  picks: Int32Array | undefined;
}

/** An array's memory, checked to reach to the end of element `last`. */
export function memoryUpTo(
  { pointer, buffer, size, stride }: VertexArray,
  type: ScalarType,
  attribute: number,
  last: number,
): Memory {
  const memory = memoryBehind(pointer, type, buffer, attribute);
  const needed = offsetOf(pointer) + last * (stride || size * type.bytes) + size * type.bytes;
  if (needed <= memory.byteLength) return memory;
  throw invalidOperation(
    `${arrayName(attribute)} has ${memory.byteLength} bytes, and element ${last} ends at byte ${needed}`,
  );
}

const converted: Float32Array[] = Array.from({ length: ATTRIBUTE_COUNT }, () => new Float32Array(64));

/** Points a stream at the selected elements. Floats are read where they lie; the rest are converted. */
export function fetchArray(
  array: VertexArray,
  attribute: number,
  { first, last, count, picks }: Selection,
  stream: Stream,
): void {
  const { size, type } = array;
  const scalar = scalarType(type);
  const stride = array.stride || size * scalar.bytes;
  const memory = memoryUpTo(array, scalar, attribute, last);
  const start = memory.byteOffset + offsetOf(array.pointer) + first * stride;
  const { floats, bytes, data } = viewsOf(memory.buffer);
  if (type === C.FLOAT && !picks && start % 4 === 0 && stride % 4 === 0) {
    stream.set(floats, start / 4, stride / 4, size);
    return;
  }

  if (converted[attribute].length < count * size) converted[attribute] = new Float32Array(2 * count * size);
  const out = converted[attribute];
  // Table 2.9: colours and normals are always fractions.
  const isFraction =
    scalar.steps > 0 &&
    (array.isNormalized ||
      attribute === ATTRIBUTE.COLOR ||
      attribute === ATTRIBUTE.NORMAL ||
      attribute === ATTRIBUTE.SECONDARY);
  const scale = isFraction ? (scalar.signed ? 2 : 1) / scalar.steps : 1;
  const bias = isFraction && scalar.signed ? 1 / scalar.steps : 0;
  for (let i = 0, to = 0; i < count; i++) {
    for (let part = 0, at = start + (picks ? picks[i] - first : i) * stride; part < size; part++, at += scalar.bytes) {
      if (type === C.UNSIGNED_BYTE) out[to++] = bytes[at] * scale;
      else if (type === C.FLOAT) out[to++] = data.getFloat32(at, true);
      else if (type === C.DOUBLE) out[to++] = data.getFloat64(at, true);
      else out[to++] = scalar.read(data, at, true) * scale + bias;
    }
  }
  stream.set(out, 0, size, size);
}

const INDEX_TYPES = [C.UNSIGNED_BYTE, C.UNSIGNED_SHORT, C.UNSIGNED_INT];
export const checkIndexType = (type: number): number => oneOf('type', type, INDEX_TYPES);

const selected: Selection & { picks: Int32Array } = { first: 0, last: 0, count: 0, picks: new Int32Array(64) };

/** Reads `count` indices, at least one, as `picks`. The result lasts until the next call. */
export function fetchIndices(
  count: number,
  type: number,
  pointer: PointerOrArray,
  buffer: BufferObject | undefined,
): typeof selected {
  const scalar = scalarType(type);
  const size = scalar.bytes;
  const offset = offsetOf(pointer);
  if (!(offset >= 0)) throw invalidOperation(`the offset of the indices is ${offset}; it must be at least 0`);
  const memory = memoryBehind(pointer, scalar, buffer);
  if (memory.byteLength < offset + count * size) memoryOf('indices', memory, offset + count * size);
  if (selected.picks.length < count) selected.picks = new Int32Array(2 * count);
  const { picks } = selected;
  const start = memory.byteOffset + Math.trunc(offset);
  const { bytes, shorts, ints, data } = viewsOf(memory.buffer);
  if (size === 1) for (let i = 0; i < count; i++) picks[i] = bytes[start + i];
  else if (start % size !== 0) for (let i = 0; i < count; i++) picks[i] = scalar.read(data, start + i * size, true);
  else if (size === 2) for (let i = 0, from = start >>> 1; i < count; i++) picks[i] = shorts[from + i];
  else for (let i = 0, from = start >>> 2; i < count; i++) picks[i] = ints[from + i];

  let first = 0x7fffffff;
  let last = 0;
  for (let i = 0; i < count; i++) {
    const index = picks[i];
    if (index < first) first = index;
    if (index > last) last = index;
  }
  if (first < 0)
    throw invalidOperation(`index ${picks.indexOf(first)} is ${first >>> 0}, which is past the end of any array`);
  selected.first = first;
  selected.last = last;
  selected.count = count;
  return selected;
}
