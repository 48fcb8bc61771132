// Warns when a fragment shader's loops have been cut short. The kernel says so in the counter that no query has.
import { MAX_LOOP_TURNS } from '../glsl/flat/code.js';
import type { BinnedBatch, Dispatch } from './backend.js';
import type { Buffers } from './buffers.js';
import { shaderOf } from './kernels/shader-source.js';

export const mayRunOutOfTurns = ({ variant }: Dispatch): boolean => shaderOf(variant.bound)?.mayRunOutOfTurns === true;

export class LoopWatch {
  /** Settles when the last batch has been heard from. */
  answer: Promise<unknown> | undefined;

  constructor(
    private readonly buffers: Buffers,
    private warn: ((message: string) => void) | undefined,
  ) {}

  after({ dispatches }: BinnedBatch, counts: GPUBuffer | undefined): void {
    if (!counts || !this.warn || !dispatches.some(mayRunOutOfTurns)) return;
    const hear = ([hasRunOut]: Int32Array): void => {
      if (!hasRunOut) return;
      this.warn?.(`a fragment shader's loops were ended after ${MAX_LOOP_TURNS} turns; is one of them endless?`);
      this.warn = undefined;
    };
    // A device that is lost has other news.
    this.answer = this.buffers.read(counts, 0, 1).then(hear, () => undefined);
  }
}
