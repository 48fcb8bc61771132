import type { Buffers } from './buffers.js';
import { BUFFER_USAGE } from './usage.js';

/** Passes timed between two reads; any more are not counted. */
const MAX_PASSES = 1024;
const WORDS_PER_PASS = 4;

/** Adds up the time of compute passes, by timestamp queries. They are read only on request, since a read may block. */
export class GpuTimer {
  private readonly querySet: GPUQuerySet;
  private readonly resolved: GPUBuffer;
  private passes = 0;
  private totalMs = 0;

  constructor(private readonly buffers: Buffers) {
    this.querySet = buffers.device.createQuerySet({ label: 'tilegl timer', type: 'timestamp', count: 2 * MAX_PASSES });
    const usage = BUFFER_USAGE.QUERY_RESOLVE | BUFFER_USAGE.COPY_SRC;
    this.resolved = buffers.create('timestamps', WORDS_PER_PASS * MAX_PASSES, usage);
  }

  nextPass(): GPUComputePassTimestampWrites | undefined {
    if (this.passes === MAX_PASSES) return undefined;
    const first = 2 * this.passes++;
    return { querySet: this.querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
  }

  /** Adds the passes submitted so far to the total. */
  async collect(): Promise<void> {
    const { buffers, querySet, resolved, passes } = this;
    if (passes === 0) return;
    this.passes = 0;
    buffers.submit('timestamps', (encoder) => encoder.resolveQuerySet(querySet, 0, 2 * passes, resolved, 0));
    const times = new BigInt64Array((await buffers.read(resolved, 0, WORDS_PER_PASS * passes)).buffer);
    for (let i = 0; i < times.length; i += 2) this.totalMs += Math.max(0, Number(times[i + 1] - times[i])) / 1e6;
  }

  take(): number {
    const { totalMs } = this;
    this.totalMs = 0;
    return totalMs;
  }

  destroy(): void {
    this.querySet.destroy();
  }
}
