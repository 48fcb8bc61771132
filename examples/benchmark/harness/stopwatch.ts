import type { Renderer } from '../renderers/renderer.js';

export interface FrameTime {
  /** From the first call until the frame is submitted. */
  cpuMs: number;
  /** From the first call until the GPU is done. */
  wholeMs: number;
}

/**
 * Deno's `onSubmittedWorkDone` blocks until the GPU is done and then sleeps for about 11 ms before it resolves. Counting
 * the sleep would pull every ratio towards 1, so there the clock stops when the call returns. Only this much is ever
 * taken off, which keeps the figures sane should a later Deno stop blocking.
 */
const LONGEST_POLLING_SLEEP_MS = 'Deno' in globalThis ? 20 : 0;

/** Times frames one at a time, in the same way for every renderer. Throws once `signal` is aborted. */
export class Stopwatch {
  constructor(
    private readonly device: GPUDevice,
    private readonly signal: AbortSignal,
  ) {}

  async timeFrame(renderer: Pick<Renderer, 'drawFrame'>, frame: number): Promise<FrameTime> {
    this.signal.throwIfAborted();
    const start = performance.now();
    renderer.drawFrame(frame);
    const submitted = performance.now();
    const done = this.device.queue.onSubmittedWorkDone();
    const returned = performance.now();
    await done;
    const end = Math.max(returned, performance.now() - LONGEST_POLLING_SLEEP_MS);
    this.signal.throwIfAborted();
    return { cpuMs: submitted - start, wholeMs: end - start };
  }

  /** The mean of `count` frames, each finished before the next begins. */
  async timeFrames(renderer: Pick<Renderer, 'drawFrame'>, firstFrame: number, count: number): Promise<FrameTime> {
    const mean: FrameTime = { cpuMs: 0, wholeMs: 0 };
    for (let frame = firstFrame; frame < firstFrame + count; frame++) {
      const { cpuMs, wholeMs } = await this.timeFrame(renderer, frame);
      mean.cpuMs += cpuMs / count;
      mean.wholeMs += wholeMs / count;
    }
    return mean;
  }

  async timeEmptyFrame(): Promise<number> {
    const { device } = this;
    const drawFrame = (): void => device.queue.submit([device.createCommandEncoder({ label: 'empty' }).finish()]);
    await this.timeFrame({ drawFrame }, 0);
    return (await this.timeFrames({ drawFrame }, 0, 8)).wholeMs;
  }
}
