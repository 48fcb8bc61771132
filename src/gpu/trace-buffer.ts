import { SLOT_WORDS } from '../layout/record-layout.js';
import { TRACE } from '../layout/trace-layout.js';
import type { Trace } from './backend.js';
import { type Buffers, WORD_BYTES } from './buffers.js';

const BATCH_WORD = 3;

/** Where traced kernels write. Between traces it is a single slot, there only to fill the binding. */
export class TraceBuffer {
  buffer: GPUBuffer;
  private readonly idle: GPUBuffer;
  private stride = 0;

  constructor(private readonly buffers: Buffers) {
    this.buffer = this.idle = buffers.storage('trace', SLOT_WORDS);
  }

  begin(stride: number, pixels: number, x: number, y: number): void {
    this.buffer = this.buffers.forOneResult('trace', TRACE.MAP_AT * SLOT_WORDS + pixels);
    this.stride = stride;
    this.buffers.write(this.buffer, 0, Int32Array.of(0, x, y, 0));
  }

  setBatch(number: number): void {
    this.buffers.write(this.buffer, BATCH_WORD, Int32Array.of(number));
  }

  async end(): Promise<Trace> {
    const { stride } = this;
    const reading = this.buffers.read(this.buffer, 0, this.buffer.size / WORD_BYTES);
    this.buffers.free(this.buffer);
    this.buffer = this.idle;
    return { words: await reading, stride };
  }
}
