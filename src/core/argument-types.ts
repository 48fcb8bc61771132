// The types of the calls' arguments.

/** Any array-like of numbers, where C takes a pointer to a few values. */
export type Vector = ArrayLike<number>;

/** The array that a query fills. */
export interface Output<T = number> {
  readonly length: number;
  [index: number]: T;
}

/** Raw bytes, read as the call's `type` argument says. */
export type Memory = ArrayBufferView;

/** A plain array stands for memory that holds its numbers in the call's type. */
export type MemoryOrArray = Memory | number[];

/** Where C takes NULL for "no data", null and 0 both do. With a pixel buffer bound, a number is an offset. */
export type OptionalMemory = MemoryOrArray | null | number;
export const isNull = (memory: OptionalMemory): memory is null | 0 => memory === null || memory === 0;

/** Memory, or a byte offset into the bound buffer. */
export type Pointer = Memory | number | null;

export type PointerOrArray = Pointer | number[];

/** C's booleans are numbers. */
export type Bool = boolean | number;

export const bytesOf = (memory: Memory): Uint8Array =>
  new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength);
