// The rasterizer's kernels on one device. A draw never waits for its own variant if a wider kernel can run it: variants
// that keep coming back are compiled in the background, and take over when they are ready. All give the same pixels.

import type { BlockSize } from '../../layout/block-layout.js';
import type { CompileFault } from '../backend.js';
import { Kernel, type KernelRecipe } from '../kernel.js';
import { rasterizerLayout } from './bind-group-layout.js';
import { needsSinglePixels } from './dispatch-limits.js';
import { type KernelStyle, kernelSource } from './kernel-source.js';
import { canMerge, covers, generalise, likelyFirstVariant, merge, type Variant, variantKey } from './variant.js';

/** A variant wanted in this many batches belongs to an animation, and is worth a kernel of its own. */
const SIGHTINGS_TO_SPECIALISE = 3;
/** Past this many variants, the one unused for longest is forgotten. */
const MAX_VARIANTS = 128;
/** Stand-ins are made to fit up to this many in all, and up to a burst of them within a few batches. */
const FITTED_STAND_INS = 16;
const BURST_STAND_INS = 4;
const BURST_BATCHES = 8;
const MAX_STAND_INS = 32;

/** A context, as far as the cache needs to know one. */
export interface KernelUser {
  /** Set once it draws no more. */
  readonly failure: string | undefined;
  /** Settles when its work so far is done. */
  finish(): Promise<void>;
}

export class RasterKernel extends Kernel {
  constructor(
    device: GPUDevice,
    recipe: KernelRecipe,
    readonly blockSize: BlockSize,
  ) {
    super(device, recipe);
  }
}

interface StandIn {
  variant: Variant;
  kernel: RasterKernel;
  madeInBatch: number;
}

interface Request {
  sightings: number;
  lastBatch: number;
  lastUser: WeakRef<KernelUser>;
  kernel: RasterKernel | undefined;
}

export class KernelCache {
  readonly bindGroupLayout: GPUBindGroupLayout;
  /** How many kernels have been compiled. */
  compiled = 0;
  private readonly layout: GPUPipelineLayout;
  private readonly requests = new Map<string, Request>();
  /** The kernels that draws had to wait for, oldest first. */
  private readonly standIns: StandIn[] = [];
  /** By label, so that the driver is not asked again. */
  private readonly refused = new Map<string, RasterKernel>();
  private background: Promise<unknown> = Promise.resolve();
  private batch = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly style: KernelStyle,
    /** For stand-ins that have little to draw, where the time to compile counts for more than the time to run. */
    private readonly quickStyle: KernelStyle,
  ) {
    this.bindGroupLayout = rasterizerLayout(device, style.mirrorsInputs);
    this.layout = device.createPipelineLayout({ label: 'tilegl rasterizer', bindGroupLayouts: [this.bindGroupLayout] });
  }

  /** Starts on the kernel for plain polygons, unless there is one. */
  prepareLikely(): void {
    const likely = likelyFirstVariant();
    if (!this.widerKernel(likely)) this.newStandIn(likely, likely, this.quickStyle).start();
  }

  /**
   * Notes a batch's variants, and returns a function that gives a kernel for each. Those that are missing share one
   * new kernel, and one for each fragment function. A kernel that the driver refuses is replaced at the next call.
   */
  request(variants: Variant[], user: WeakRef<KernelUser>, isLight: boolean): () => RasterKernel[] {
    this.batch++;
    const style = isLight ? this.quickStyle : this.style;
    const chosen = variants.map((variant) => this.specialised(variant, user));
    const isUsable = (kernel: RasterKernel | undefined): kernel is RasterKernel =>
      kernel !== undefined && !kernel.refusal;
    return () => {
      for (const [i, variant] of variants.entries()) if (!isUsable(chosen[i])) chosen[i] = this.widerKernel(variant);
      return variants.map((variant, i) => {
        const others = (): Variant[] => variants.filter((other, j) => !isUsable(chosen[j]) && canMerge(variant, other));
        chosen[i] ??= this.widerKernel(variant) ?? this.newStandIn(variant, others().reduce(merge), style);
        return chosen[i];
      });
    };
  }

  /** Compiles a fragment function on its own, and returns the compiler's complaints. */
  async check(variant: Variant): Promise<CompileFault[]> {
    const { device } = this;
    const code = kernelSource(variant, this.style);
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ label: 'tilegl fragment function', code });
    const error = await device.popErrorScope();
    if (!error) return [];
    const { messages } = await module.getCompilationInfo();
    const faults = messages
      .filter(({ type }) => type !== 'warning')
      .map(({ message, lineNum, linePos }) => ({ message, line: lineNum, column: linePos }));
    return faults.length > 0 ? faults : [{ message: error.message, line: 0, column: 0 }];
  }

  /** Resolves when the background compilations begun so far are over. */
  async ready(): Promise<void> {
    await this.background;
  }

  private specialised(variant: Variant, user: WeakRef<KernelUser>): RasterKernel | undefined {
    const key = variantKey(variant);
    const request = this.requests.get(key) ?? { sightings: 0, lastBatch: 0, lastUser: user, kernel: undefined };
    if (request.lastBatch === this.batch) return request.kernel;
    request.lastBatch = this.batch;
    request.lastUser = user;
    // A Map keeps insertion order, so the first key is the stalest.
    this.requests.delete(key);
    this.requests.set(key, request);
    if (this.requests.size > MAX_VARIANTS) this.requests.delete(this.requests.keys().next().value as string);
    if (++request.sightings === SIGHTINGS_TO_SPECIALISE) this.compileInBackground(key, variant, request);
    return request.kernel;
  }

  private widerKernel(variant: Variant): RasterKernel | undefined {
    return this.standIns.find((standIn) => !standIn.kernel.refusal && covers(standIn.variant, variant))?.kernel;
  }

  /**
   * The first few stand-ins fit their batches, which serves a still picture best: they compile and run three times as
   * fast. A program that keeps finding new states then gets general ones, so that it soon stops waiting.
   */
  private newStandIn(own: Variant, shared: Variant, wanted: KernelStyle): RasterKernel {
    const relatives = this.standIns.filter(({ variant }) => canMerge(variant, shared));
    const burst = relatives.filter(({ madeInBatch }) => this.batch - madeInBatch < BURST_BATCHES);
    const isFitted = relatives.length < FITTED_STAND_INS && burst.length < BURST_STAND_INS;
    // After a refusal come a kernel with less in it, the least code there can be, and at last quite other code.
    const attempts: [Variant, KernelStyle][] = [
      [isFitted ? shared : generalise(shared), wanted],
      [own, wanted],
      [own, { ...wanted, blockSize: 1, keepsLoops: true }],
      [generalise(own), wanted],
    ];
    const [variant, style] = attempts.find((attempt) => !this.refused.has(labelOf(...attempt))) ?? attempts[1];
    const kernel = this.refused.get(labelOf(variant, style)) ?? this.newKernel(variant, style);
    if (kernel.refusal) return kernel;
    if (this.standIns.length === MAX_STAND_INS) this.standIns.shift();
    this.standIns.push({ variant, kernel, madeInBatch: this.batch });
    return kernel;
  }

  /** One at a time and after the work that is waiting, so that compiling leaves the processor to the frames. */
  private compileInBackground(key: string, variant: Variant, request: Request): void {
    const same = this.standIns.find((standIn) => variantKey(standIn.variant) === key)?.kernel;
    const isFinal = same?.blockSize === blockSizeFor(variant, this.style) || variant.isTraced;
    request.kernel = isFinal ? same : undefined;
    if (request.kernel) return;
    this.background = this.background.then(async () => {
      const user = request.lastUser.deref();
      await user?.finish().catch(() => undefined);
      // Another context on this device may come to want it.
      if (!user || user.failure) request.sightings = 0;
      else if (this.requests.has(key)) {
        const kernel = this.newKernel(variant, this.style);
        kernel.start();
        if (!(await kernel.answer)) request.kernel = kernel;
      }
    });
  }

  private newKernel(variant: Variant, wanted: KernelStyle): RasterKernel {
    const label = labelOf(variant, wanted);
    const style: KernelStyle = { ...wanted, blockSize: blockSizeFor(variant, wanted) };
    const code = (): string => {
      this.compiled++;
      return kernelSource(variant, style);
    };
    const kernel = new RasterKernel(this.device, { label, layout: this.layout, code }, style.blockSize);
    void kernel.answer.then((refusal) => refusal && this.refused.set(label, kernel));
    return kernel;
  }
}

/** Traces and split pixels are noted by the quad, which one block must own. A SampleMask holds 64 samples at most. */
function blockSizeFor(variant: Variant, style: KernelStyle): BlockSize {
  const { samples, isTraced } = variant;
  const blockSize = needsSinglePixels(variant) ? 1 : style.blockSize;
  if (samples === 1) return isTraced ? 4 : blockSize;
  return samples === 4 && blockSize === 4 && !isTraced ? 4 : 2;
}

const labelOf = (variant: Variant, { blockSize, keepsLoops }: KernelStyle): string =>
  `tilegl rasterizer ${variantKey(variant)} in blocks of ${blockSize}${keepsLoops ? ' with loops' : ''}`;
