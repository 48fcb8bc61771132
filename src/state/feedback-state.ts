// What selection and feedback write to (OpenGL 2.1, sections 5.2 and 5.3).
import type { MemoryOrArray } from '../core/argument-types.js';
import * as C from '../core/constants.js';
import { memoryOf } from '../core/errors.js';
import { asMemory, copyBack } from '../core/plain-arrays.js';
import type { ScalarType } from '../core/scalar-types.js';

export const MAX_NAME_DEPTH = 64;

/** A program's array of `size` values, which drops those that do not fit. */
export class ResultBuffer {
  private count = 0;
  private readonly memory: DataView;

  constructor(
    readonly pointer: MemoryOrArray,
    readonly size: number,
    private readonly type: ScalarType,
  ) {
    this.memory = memoryOf('buffer', asMemory(pointer, type), 4 * size);
  }

  write(...values: number[]): void {
    // Memory that has been detached since, as WebAssembly's is when it grows, counts as full.
    if (this.memory.buffer.byteLength === 0) this.count += this.size;
    for (const value of values)
      if (this.count++ < this.size) this.type.write(this.memory, 4 * this.count - 4, value, true);
  }

  /** Returns how many values were written, or −1 if some were dropped, and starts again. */
  finish(): number {
    const { count } = this;
    this.count = 0;
    copyBack(this.pointer, this.memory, this.type);
    return count > this.size ? -1 : count;
  }
}

export interface FeedbackState {
  /** By render mode. */
  buffers: Record<number, ResultBuffer | undefined>;
  type: number;
  names: number[];
  /** The depths of what has been hit since the names last changed. */
  hit: { near: number; far: number } | undefined;
  hitCount: number;
}

export const initialFeedbackState = (): FeedbackState => ({
  buffers: {},
  type: C.FEEDBACK_2D,
  names: [],
  hit: undefined,
  hitCount: 0,
});
