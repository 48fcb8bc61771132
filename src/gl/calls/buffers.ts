// Buffer objects (OpenGL 2.1, section 2.9). They live in the CPU's memory, where the geometry stage reads them.

import { bytesOf, isNull, type Memory, type Output, type Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import {
  inRange,
  invalidOperation,
  invalidValue,
  lookUp,
  memoryOf,
  nameOf,
  oneOf,
  outOfMemory,
  requireLength,
  sizeOf,
  vectorOf,
} from '../../core/errors.js';
import type { ClientState } from '../../state/client-state.js';
import { BufferObject } from '../../state/client-state.js';
import { generateNames, objectName } from '../../state/name-table.js';
import { answerOf, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';

const MAX_BUFFER_BYTES = 1 << 30;

/** The field that holds each target's binding, in the object that `holderOf` gives. */
const BINDINGS: ReadonlyMap<number, keyof Holder> = new Map([
  [C.ARRAY_BUFFER, 'arrayBuffer'],
  [C.ELEMENT_ARRAY_BUFFER, 'elementBuffer'],
  [C.PIXEL_PACK_BUFFER, 'buffer'],
  [C.PIXEL_UNPACK_BUFFER, 'buffer'],
]);

type Holder = Partial<Record<'arrayBuffer' | 'elementBuffer' | 'buffer', BufferObject>>;

const holderOf = ({ vertexArrays, pixelStore }: ClientState, target: number): Holder =>
  target < C.PIXEL_PACK_BUFFER ? vertexArrays : pixelStore[target === C.PIXEL_PACK_BUFFER ? 'pack' : 'unpack'];

const USAGES = [C.STREAM_DRAW, C.STATIC_DRAW, C.DYNAMIC_DRAW].flatMap((draw) => [draw, draw + 1, draw + 2]);

const QUERIES: ReadonlyMap<number, (buffer: BufferObject) => number | boolean> = new Map<
  number,
  (buffer: BufferObject) => number | boolean
>([
  [C.BUFFER_SIZE, (buffer) => buffer.bytes.length],
  [C.BUFFER_USAGE, (buffer) => buffer.usage],
  [C.BUFFER_ACCESS, (buffer) => buffer.access],
  [C.BUFFER_MAPPED, (buffer) => buffer.isMapped],
]);

function boundBuffer(client: ClientState, target: number): BufferObject {
  const buffer = holderOf(client, target)[lookUp('target', target, BINDINGS)];
  if (!buffer) throw invalidOperation(`no buffer is bound to ${nameOf(target)}; call bindBuffer first`);
  return buffer;
}

export function requireUnmapped(buffer: BufferObject): BufferObject {
  if (buffer.isMapped) throw invalidOperation(`buffer ${buffer.name} is mapped; call unmapBuffer first`);
  return buffer;
}

export function requireIdle(buffer: BufferObject): BufferObject {
  if (buffer.reads.size) throw invalidOperation(`a read into buffer ${buffer.name} is under way; await it first`);
  return buffer;
}

const unmappedBuffer = (client: ClientState, target: number): BufferObject =>
  requireIdle(requireUnmapped(boundBuffer(client, target)));

function rangeOf({ bytes, name }: BufferObject, offset: number, size: number): Uint8Array {
  const end = sizeOf('offset', offset) + sizeOf('size', size);
  if (end > bytes.length) throw invalidValue(`the range ends at byte ${end}, and buffer ${name} has ${bytes.length}`);
  return bytes.subarray(offset, end);
}

const firstBytes = (data: unknown, size: number): Uint8Array => bytesOf(memoryOf('data', data, size)).subarray(0, size);

function allocate(size: number): Uint8Array {
  if (inRange('size', size, 0) > MAX_BUFFER_BYTES)
    throw outOfMemory(`size is ${size}, and a buffer holds 1 GiB at most`);
  try {
    return new Uint8Array(size);
  } catch {
    throw outOfMemory(`the system has no room for ${size} bytes`);
  }
}

function deleteBuffer(c: Context, name: number): void {
  const buffer = c.buffers.delete(name);
  if (!buffer) return;
  buffer.isDeleted = true;
  forgetDeletedBuffers(c.client);
}

export function forgetDeletedBuffers(client: ClientState): void {
  for (const [target, binding] of BINDINGS) {
    const holder = holderOf(client, target);
    if (holder[binding]?.isDeleted) holder[binding] = undefined;
  }
  for (const array of client.vertexArrays.arrays) if (array.buffer?.isDeleted) array.buffer = undefined;
}

export const bufferCalls = {
  /** Writes `n` unused buffer names into `buffers`. */
  genBuffers(c: Context, n: number, buffers: Output): void {
    generateNames(c.buffers, n, 'buffers', buffers);
  },
  deleteBuffers(c: Context, n: number, buffers: Vector): void {
    for (const name of vectorOf('buffers', buffers, sizeOf('n', n))) deleteBuffer(c, name);
  },
  /** WebGL's form of `deleteBuffers`. */
  deleteBuffer(c: Context, buffer: number | null): void {
    deleteBuffer(c, buffer ?? 0);
  },
  /** Binding a name makes the buffer; 0 or null returns to client memory. */
  bindBuffer(c: Context, target: number, buffer: number | null): void {
    const binding = lookUp('target', target, BINDINGS);
    const name = objectName('buffer', buffer);
    holderOf(c.client, target)[binding] = name
      ? (c.buffers.get(name) ?? c.buffers.set(name, new BufferObject(name)))
      : undefined;
  },
  /** `size` is in bytes. WebGL's form, `bufferData(target, dataOrSize, usage)`, works too. */
  bufferData(
    c: Context,
    target: number,
    ...args: [size: number, data: Memory | null | 0, usage: number] | [dataOrSize: Memory | number, usage: number]
  ): void {
    const [size, data, usage] =
      args.length === 3
        ? args
        : ArrayBuffer.isView(args[0])
          ? [args[0].byteLength, args[0], args[1]]
          : [args[0], null, args[1]];
    oneOf('usage', usage, USAGES);
    const buffer = boundBuffer(c.client, target);
    const contents = isNull(data) ? undefined : firstBytes(data, inRange('size', size, 0));
    // A mapping, or a read that is under way, keeps the old bytes.
    const isShared = buffer.isMapped || buffer.reads.size > 0;
    const bytes = contents && size === buffer.bytes.length && !isShared ? buffer.bytes : allocate(size);
    if (isShared) buffer.reads = new Set();
    if (contents) bytes.set(contents);
    Object.assign(buffer, { bytes, usage, access: C.READ_WRITE, isMapped: false });
  },
  /** WebGL's form, `bufferSubData(target, offset, data)`, works too. */
  bufferSubData(
    c: Context,
    target: number,
    offset: number,
    ...args: [size: number, data: Memory] | [data: Memory]
  ): void {
    const [size, data] = args.length === 2 ? args : [args[0]?.byteLength, args[0]];
    const range = rangeOf(unmappedBuffer(c.client, target), offset, size);
    range.set(firstBytes(data, range.length));
  },
  /** Copies `size` bytes of the bound buffer, from `offset`, into `data`. */
  getBufferSubData(c: Context, target: number, offset: number, size: number, data: Memory): void {
    const range = rangeOf(unmappedBuffer(c.client, target), offset, size);
    firstBytes(data, range.length).set(range);
  },
  /** Reads BUFFER_SIZE, BUFFER_USAGE, BUFFER_ACCESS or BUFFER_MAPPED. */
  getBufferParameteriv(c: Context, target: number, pname: number, params: Output): void {
    writeIntegers(answerOf(lookUp('pname', pname, QUERIES)(boundBuffer(c.client, target))), params);
  },
  /** Gives what `mapBuffer` returned, or null while the buffer is not mapped. */
  getBufferPointerv(c: Context, target: number, pname: number, params: Output<Uint8Array | null>): void {
    oneOf('pname', pname, [C.BUFFER_MAP_POINTER]);
    const { isMapped, bytes } = boundBuffer(c.client, target);
    requireLength('params', params, 1);
    params[0] = isMapped ? bytes : null;
  },
};

export const bufferTests = {
  isBuffer(c: Context, buffer: number | null): boolean {
    return c.buffers.get(buffer ?? 0) !== undefined;
  },
  unmapBuffer(c: Context, target: number): boolean {
    const buffer = boundBuffer(c.client, target);
    if (!buffer.isMapped) throw invalidOperation(`buffer ${buffer.name} is not mapped`);
    buffer.isMapped = false;
    return true;
  },
};

export const bufferMakers = {
  /** WebGL's form of `genBuffers`. */
  createBuffer(c: Context): number {
    return c.buffers.generate(1);
  },
};

export const bufferMappers = {
  /** Returns the buffer's own bytes, which start at offset 0 of their ArrayBuffer; or null after an error. */
  mapBuffer(c: Context, target: number, access: number): Uint8Array | null {
    oneOf('access', access, [C.READ_ONLY, C.WRITE_ONLY, C.READ_WRITE]);
    return Object.assign(unmappedBuffer(c.client, target), { access, isMapped: true }).bytes;
  },
};
