// Reads vertex arrays and indices from client memory or buffer objects (OpenGL 2.1, sections 2.8 and 2.9).

import type { Memory, Pointer } from '../core/argument-types.js';
import * as C from '../core/constants.js';
import { invalidOperation, memoryOf, oneOf } from '../core/errors.js';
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
};

const arrayName = (attribute: number): string =>
  attribute >= ATTRIBUTE.GENERIC
    ? `the array of attribute ${attribute - ATTRIBUTE.GENERIC}`
    : (ARRAY_NAMES[attribute] ?? `unit ${attribute - ATTRIBUTE.TEX_COORD}'s texture coordinate array`);

/** The memory behind a pointer. With a buffer, the pointer is an offset into it. */
function memoryBehind(what: string, pointer: Pointer, buffer: BufferObject | undefined): Memory {
  if (buffer?.isMapped)
    throw invalidOperation(`${what} is in buffer ${buffer.name}, which is mapped; call unmapBuffer first`);
  const memory = ArrayBuffer.isView(pointer) ? pointer : buffer?.bytes;
  if (!memory)
    throw invalidOperation(`${what} has no memory; give it a typed array, or bind a buffer before giving an offset`);
  return memory;
}

const offsetOf = (pointer: Pointer): number => (typeof pointer === 'number' ? pointer : 0);

/** Views of a whole ArrayBuffer, kept so that a draw need not make them. */
const views = new WeakMap<ArrayBufferLike, { floats: Float32Array; bytes: Uint8Array; data: DataView }>();

function viewsOf(buffer: ArrayBufferLike): { floats: Float32Array; bytes: Uint8Array; data: DataView } {
  let found = views.get(buffer);
  if (found?.bytes.length !== buffer.byteLength) {
    const length = buffer.byteLength;
    found = {
      floats: new Float32Array(buffer, 0, Math.floor(length / 4)),
      bytes: new Uint8Array(buffer, 0, length),
      data: new DataView(buffer),
    };
    views.set(buffer, found);
  }
  return found;
}

/** Which elements a draw uses: `count` from `first` on, or `first` plus each of the first `count` of `picks`. */
export interface Selection {
  first: number;
  last: number;
  count: number;
  picks: Int32Array | undefined;
}

const strideOf = ({ stride, size, type }: VertexArray): number => stride || size * scalarType(type).bytes;

/** An array's memory, checked to reach to the end of element `last`. */
export function memoryUpTo(array: VertexArray, attribute: number, last: number): Memory {
  const memory = memoryBehind(arrayName(attribute), array.pointer, array.buffer);
  const needed = offsetOf(array.pointer) + last * strideOf(array) + array.size * scalarType(array.type).bytes;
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
  const stride = strideOf(array);
  const memory = memoryUpTo(array, attribute, last);
  const start = memory.byteOffset + offsetOf(array.pointer) + first * stride;
  const { floats, bytes, data } = viewsOf(memory.buffer);
  if (type === C.FLOAT && !picks && start % 4 === 0 && stride % 4 === 0) {
    stream.set(floats, start / 4, stride / 4, size);
    return;
  }

  if (converted[attribute].length < count * size) converted[attribute] = new Float32Array(2 * count * size);
  const out = converted[attribute];
  // Table 2.9: only colours and normals are fractions.
  const isFraction =
    scalar.steps > 0 &&
    (attribute === ATTRIBUTE.COLOR || attribute === ATTRIBUTE.NORMAL || attribute === ATTRIBUTE.SECONDARY);
  const scale = isFraction ? (scalar.signed ? 2 : 1) / scalar.steps : 1;
  const bias = isFraction && scalar.signed ? 1 / scalar.steps : 0;
  for (let i = 0, to = 0; i < count; i++) {
    for (let part = 0, at = start + (picks ? picks[i] : i) * stride; part < size; part++, at += scalar.bytes) {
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

let indexScratch = new Int32Array(64);

/** Reads `count` indices, at least one. They come back as `picks`, counted from the lowest. */
export function fetchIndices(
  count: number,
  type: number,
  pointer: Pointer,
  buffer: BufferObject | undefined,
): Selection {
  const { bytes } = scalarType(type);
  const offset = offsetOf(pointer);
  if (!(offset >= 0)) throw invalidOperation(`the offset of the indices is ${offset}; it must be at least 0`);
  if (Array.isArray(pointer)) memoryOf('indices', pointer, count * bytes);
  const data = memoryOf('indices', memoryBehind('indices', pointer, buffer), offset + count * bytes);
  if (indexScratch.length < count) indexScratch = new Int32Array(2 * count);
  const picks = indexScratch;
  let first = 0x7fffffff;
  let last = 0;
  for (let i = 0, at = offset; i < count; i++, at += bytes) {
    const index = bytes === 2 ? data.getUint16(at, true) : bytes === 4 ? data.getInt32(at, true) : data.getUint8(at);
    if (index < 0) throw invalidOperation(`index ${i} is ${index >>> 0}, which is past the end of any array`);
    picks[i] = index;
    first = Math.min(first, index);
    last = Math.max(last, index);
  }
  if (first > 0) for (let i = 0; i < count; i++) picks[i] -= first;
  return { first, last, count, picks };
}
