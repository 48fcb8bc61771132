// One context's work for the GPU, in order. Work runs at once, unless it or earlier work needs a kernel that is still
// being compiled. It is then held here, so that the kernels of a whole frame compile side by side and the page goes on.
import type { Kernel } from './kernel.js';

/** Past this much held memory, the queue stops waiting politely. */
const MAX_HELD_BYTES = 1 << 27;
/** What a held step costs beside its data. */
const STEP_BYTES = 1 << 10;

interface Step {
  /** Asked again after each wait, since a refused kernel gives way to another. */
  kernels(): readonly Kernel[];
  run(kernels: readonly Kernel[]): void;
}

const NO_KERNELS: readonly Kernel[] = [];
const noKernels = (): readonly Kernel[] => NO_KERNELS;
const isAwaited = (kernel: Kernel): boolean => kernel.isAwaited;

export class WorkQueue {
  private held: Step[] = [];
  private heldBytes = 0;

  /**
   * `mayBeHurried` is for a context with a canvas. Its kernels start only when the program's turn is over, so that
   * `hurry` does not compile them a second time.
   */
  constructor(private readonly mayBeHurried: boolean = false) {}

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /** `bytes` is the memory that `run` keeps alive. */
  add(run: Step['run'], bytes = 0, kernels: Step['kernels'] = noKernels): void {
    const needed = kernels();
    if (!this.isHolding && !needed.some(isAwaited)) {
      run(needed);
      return;
    }
    const step = { kernels, run };
    if (this.held.push(step) === 1) queueMicrotask(() => this.advance());
    if (!this.mayBeHurried) for (const kernel of needed) kernel.start();
    else if (needed.some(isAwaited)) queueMicrotask(() => this.startKernelsOf(step));
    this.heldBytes += STEP_BYTES + bytes;
    if (this.heldBytes > MAX_HELD_BYTES) this.hurry();
  }

  /** Calls `begin` after the work so far has gone to the GPU. */
  after<Result>(begin: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve) => this.add(() => resolve((async () => begin())())));
  }

  /** Sends all that is held to the GPU now. */
  hurry(): void {
    for (const step of this.release()) {
      const kernels = step.kernels();
      for (const kernel of kernels) kernel.compileNow();
      step.run(kernels);
    }
  }

  /** Runs what is held without any kernels, so that memory is freed and no promise is left waiting. */
  abandon(): void {
    for (const step of this.release()) step.run(NO_KERNELS);
  }

  private release(): Step[] {
    const steps = this.held;
    this.held = [];
    this.heldBytes = 0;
    return steps;
  }

  private startKernelsOf(step: Step): void {
    if (this.held.includes(step)) for (const kernel of step.kernels()) kernel.start();
  }

  private advance(): void {
    for (let step = this.held[0]; step; step = this.held[0]) {
      const kernels = step.kernels();
      const awaited = kernels.filter(isAwaited);
      if (awaited.length > 0) {
        for (const kernel of awaited) kernel.start();
        void Promise.all(awaited.map(({ answer }) => answer)).then(() => this.advance());
        return;
      }
      this.held.shift();
      step.run(kernels);
    }
    this.heldBytes = 0;
  }
}
