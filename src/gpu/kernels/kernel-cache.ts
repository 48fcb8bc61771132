// Compiled kernels. A draw never waits for its own variant if a wider kernel can run it: variants that keep coming
// back are compiled in the background, and take over when they are ready. All of them give the same pixels.

import type { CompileFault } from '../backend.js';
import { COMPUTE_STAGE } from '../usage.js';
import { kernelSource } from './kernel-source.js';
import { canMerge, covers, generalise, merge, type Variant, variantKey } from './variant.js';

/** A variant wanted in this many batches belongs to an animation, and is worth a kernel of its own. */
const SIGHTINGS_TO_SPECIALISE = 3;
/** Past this many variants, the one unused for longest is forgotten. */
const MAX_VARIANTS = 128;
/** Stand-ins are made to fit up to this many in all, and up to a burst of them within a few batches. */
const FITTED_STAND_INS = 16;
const BURST_STAND_INS = 4;
const BURST_BATCHES = 8;
const MAX_STAND_INS = 32;

interface Kernel {
  variant: Variant;
  pipeline: GPUComputePipeline;
}

interface StandIn extends Kernel {
  madeInBatch: number;
}

interface Request {
  sightings: number;
  lastBatch: number;
  kernel: Kernel | undefined;
}

export class KernelCache {
  readonly bindGroupLayout: GPUBindGroupLayout;
  /** How many kernels have been compiled. */
  compiled = 0;
  private readonly layout: GPUPipelineLayout;
  private readonly requests = new Map<string, Request>();
  /** The stand-ins that draws had to wait for, oldest first. */
  private readonly standIns: StandIn[] = [];
  private background: Promise<void> = Promise.resolve();
  private batch = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly slowShifts: boolean,
  ) {
    const readOnly: GPUBufferBindingLayout[] = new Array(5).fill({ type: 'read-only-storage' });
    const buffers: GPUBufferBindingLayout[] = [
      { type: 'uniform', hasDynamicOffset: true },
      ...readOnly,
      { type: 'storage' },
      { type: 'storage' },
      { type: 'storage' },
    ];
    this.bindGroupLayout = device.createBindGroupLayout({
      label: 'tilegl rasterizer',
      entries: buffers.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer })),
    });
    this.layout = device.createPipelineLayout({ label: 'tilegl rasterizer', bindGroupLayouts: [this.bindGroupLayout] });
  }

  /** A pipeline for each of a batch's variants. The draws wait for one compilation, and one for each new function. */
  pipelinesFor(variants: Variant[]): GPUComputePipeline[] {
    this.batch++;
    const found = variants.map((variant) => this.specialised(variant) ?? this.widerKernel(variant));
    return variants.map((variant, i) => {
      const others = (): Variant[] => variants.filter((other, j) => !found[j] && canMerge(variant, other));
      return (found[i] ?? this.widerKernel(variant) ?? this.compileStandIn(others().reduce(merge))).pipeline;
    });
  }

  /** Compiles a fragment function on its own, and returns the compiler's complaints. */
  async check(variant: Variant): Promise<CompileFault[]> {
    const { device } = this;
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ label: 'tilegl fragment function', code: kernelSource(variant, false) });
    const error = await device.popErrorScope();
    if (!error) return [];
    const { messages } = await module.getCompilationInfo();
    const faults = messages
      .filter(({ type }) => type !== 'warning')
      .map(({ message, lineNum, linePos }) => ({ message, line: lineNum, column: linePos }));
    return faults.length > 0 ? faults : [{ message: error.message, line: 0, column: 0 }];
  }

  /** Resolves when the background compilations begun so far are over. */
  ready(): Promise<void> {
    return this.background;
  }

  private specialised(variant: Variant): Kernel | undefined {
    const key = variantKey(variant);
    const request = this.requests.get(key) ?? { sightings: 0, lastBatch: 0, kernel: undefined };
    if (request.lastBatch === this.batch) return request.kernel;
    request.lastBatch = this.batch;
    // A Map keeps insertion order, so the first key is the stalest.
    this.requests.delete(key);
    this.requests.set(key, request);
    if (this.requests.size > MAX_VARIANTS) this.requests.delete(this.requests.keys().next().value as string);
    if (++request.sightings === SIGHTINGS_TO_SPECIALISE) this.compileInBackground(key, variant, request);
    return request.kernel;
  }

  private widerKernel(variant: Variant): Kernel | undefined {
    return this.standIns.find((kernel) => covers(kernel.variant, variant));
  }

  /**
   * The first few stand-ins fit their batches, which serves a still picture best: they compile and run three times as
   * fast. A program that keeps finding new states then gets general ones, so that it soon stops waiting.
   */
  private compileStandIn(wanted: Variant): Kernel {
    const relatives = this.standIns.filter((kernel) => canMerge(kernel.variant, wanted));
    const burst = relatives.filter((kernel) => this.batch - kernel.madeInBatch < BURST_BATCHES);
    const isFitted = relatives.length < FITTED_STAND_INS && burst.length < BURST_STAND_INS;
    const variant = isFitted ? wanted : generalise(wanted);
    if (this.standIns.length === MAX_STAND_INS) this.standIns.shift();
    const pipeline = this.device.createComputePipeline(this.describe(variant));
    const kernel = { variant, pipeline, madeInBatch: this.batch };
    this.standIns.push(kernel);
    return kernel;
  }

  /** One at a time, so that compiling leaves the processor to the animation. */
  private compileInBackground(key: string, variant: Variant, request: Request): void {
    request.kernel = this.standIns.find((kernel) => variantKey(kernel.variant) === key);
    if (request.kernel) return;
    this.background = this.background
      .then(async () => {
        if (!this.requests.has(key)) return;
        request.kernel = { variant, pipeline: await this.device.createComputePipelineAsync(this.describe(variant)) };
      })
      // The device is gone or short of memory. The stand-in goes on drawing the same pixels.
      .catch(() => undefined);
  }

  private describe(variant: Variant): GPUComputePipelineDescriptor {
    this.compiled++;
    const label = `tilegl rasterizer ${variantKey(variant)}`;
    const module = this.device.createShaderModule({ label, code: kernelSource(variant, this.slowShifts) });
    return { label, layout: this.layout, compute: { module } };
  }
}
