// One compute pipeline, on its way through the driver's compiler.

/** The GPU's answer to a request: nothing, or why it refused. */
export type Refusal = Promise<string | undefined>;

export interface KernelRecipe {
  label: string;
  layout: GPUPipelineLayout | 'auto';
  /** Called when the compiling starts, which may be never. */
  code(): string;
}

const ERROR_FILTERS: GPUErrorFilter[] = ['validation', 'internal', 'out-of-memory'];

/** A driver's log can be pages long. */
const firstLine = (message: string): string => message.trim().split('\n')[0].slice(0, 200);

export class Kernel {
  /** There once work can be encoded with it, unless the driver refuses. */
  pipeline: GPUComputePipeline | undefined;
  refusal: string | undefined;
  /** Whether the driver has answered. After `compileNow`, there is a pipeline before that. */
  isAnswered = false;
  readonly answer: Refusal;
  private resolveAnswer!: (refusal: string | undefined) => void;
  private descriptor: GPUComputePipelineDescriptor | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly recipe: KernelRecipe,
  ) {
    this.answer = new Promise((resolve) => {
      this.resolveAnswer = resolve;
    });
  }

  get isAwaited(): boolean {
    return !this.pipeline && !this.isAnswered;
  }

  /** Compiles on one of the browser's worker threads, unless compiling has begun. */
  start(): void {
    if (!this.descriptor) void this.compile((descriptor) => this.device.createComputePipelineAsync(descriptor));
  }

  /** Gives a pipeline at once. The browser's GPU thread, and with it the page, stands still until it is compiled. */
  compileNow(): void {
    if (!this.isAwaited) return;
    void this.compile((descriptor) => {
      this.pipeline = this.device.createComputePipeline(descriptor);
      return this.pipeline;
    });
  }

  /** Implementations differ in how they refuse: some reject, and some raise an error. */
  private async compile(
    create: (descriptor: GPUComputePipelineDescriptor) => GPUComputePipeline | Promise<GPUComputePipeline>,
  ): Promise<void> {
    const { device, recipe } = this;
    const { label, layout } = recipe;
    for (const filter of ERROR_FILTERS) device.pushErrorScope(filter);
    const creation = (async () => {
      this.descriptor ??= {
        label,
        layout,
        compute: { module: device.createShaderModule({ label, code: recipe.code() }) },
      };
      return create(this.descriptor);
    })();
    const scopes = Promise.all(ERROR_FILTERS.map(() => device.popErrorScope().catch(() => null)));
    const [outcome] = await Promise.allSettled([creation]);
    const error = (await scopes).find(Boolean);
    // Work may already have been encoded with a pipeline from `compileNow`, and then the answer must be about that one.
    if (this.isAnswered || (this.pipeline && this.pipeline !== (outcome.status === 'fulfilled' && outcome.value)))
      return;
    if (outcome.status === 'fulfilled' && !error) this.pipeline = outcome.value;
    else {
      const { message } = error ?? (outcome as PromiseRejectedResult).reason;
      this.pipeline = undefined;
      this.refusal = `the GPU's driver refused to compile a kernel (${firstLine(String(message))})`;
    }
    this.isAnswered = true;
    this.resolveAnswer(this.refusal);
  }
}
