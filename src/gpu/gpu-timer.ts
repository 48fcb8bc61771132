import type { Buffers } from './buffers.js';

/** Adds up the time of compute passes, by timestamp queries. */
export class GpuTimer {
  readonly timestampWrites: GPUComputePassTimestampWrites;
  private readonly resolved: GPUBuffer;
  private totalMs = 0;
  private pending: Promise<unknown> = Promise.resolve();

  constructor(private readonly buffers: Buffers) {
    const querySet = buffers.device.createQuerySet({ label: 'tilegl timer', type: 'timestamp', count: 2 });
    this.timestampWrites = { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 };
    this.resolved = buffers.create('timestamps', 4, GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC);
  }

  /** Call after submitting a pass that had `timestampWrites`. */
  collect(): void {
    const { querySet } = this.timestampWrites;
    this.buffers.submit('timestamps', (encoder) => encoder.resolveQuerySet(querySet, 0, 2, this.resolved, 0));
    const reading = this.buffers.read(this.resolved, 0, 4).then((words) => {
      const [start, end] = new BigInt64Array(words.buffer);
      this.totalMs += Math.max(0, Number(end - start)) / 1e6;
    });
    this.pending = Promise.allSettled([this.pending, reading]).then(() => undefined);
  }

  settled(): Promise<unknown> {
    return this.pending;
  }

  take(): number {
    const { totalMs } = this;
    this.totalMs = 0;
    return totalMs;
  }

  destroy(): void {
    this.timestampWrites.querySet.destroy();
  }
}
