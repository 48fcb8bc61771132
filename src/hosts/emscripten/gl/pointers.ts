// C's pointers, as the memory and the offsets that OpenGL's calls take.
import type { GL } from 'tilegl';
import type { ScalarName } from '../../../gl/table/signature.js';
import { current } from '../runtime/contexts.js';
import { heap, type ViewType } from '../runtime/memory.js';

/** The memory from an address on. It follows the heap when that grows, so a context may keep it. */
export class LastingPointer extends Uint8Array {
  constructor(private readonly address: number) {
    super(0);
  }
  override get buffer(): ArrayBuffer {
    return heap().bytes.buffer as ArrayBuffer;
  }
  override get byteOffset(): number {
    return this.address;
  }
  override get byteLength(): number {
    return heap().bytes.length - this.address;
  }
  override subarray(skipped = 0): LastingPointer {
    return new LastingPointer(this.address + skipped);
  }
}

// biome-ignore format: a table
export const VIEW_TYPES: Record<ScalarName, ViewType<ArrayBufferView>> = {
  boolean: Uint8Array, byte: Int8Array, ubyte: Uint8Array, short: Int16Array, ushort: Uint16Array, int: Int32Array,
  uint: Uint32Array, enum: Uint32Array, float: Float32Array, double: Float64Array,
};

/** The contexts that have ever bound a buffer. The others need not be asked. */
export const usersOfBuffers: WeakSet<GL> = new WeakSet();

/** Whether a buffer is bound to `binding`, so that a pointer is an offset into it. */
export const isOffset = (binding: number): boolean =>
  usersOfBuffers.has(current.gl) && Boolean(current.gl.getParameter(binding));
