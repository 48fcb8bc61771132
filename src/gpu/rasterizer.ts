// Uploads a binned batch and dispatches the rasterizer over it.

import { isSameList } from '../core/series.js';
import { workgroupCount } from '../layout/block-layout.js';
import type { InternalFormat } from '../texture/internal-format.js';
import type { BinnedBatch, Dispatch } from './backend.js';
import { type Buffers, WORD_BYTES } from './buffers.js';
import type { GpuTimer } from './gpu-timer.js';
import { joinRounds } from './join-rounds.js';
import { FORMAT_FEATURE, QUERY_FEATURE } from './kernels/features.js';
import type { KernelCache, KernelUser } from './kernels/kernel-cache.js';
import { generalise } from './kernels/variant.js';
import type { Input, Mirrors } from './mirrors.js';

/** The words of `Dispatch` in bindings.wgsl, and the distance between two that WebGPU's alignment demands. */
const DISPATCH_WORDS = 12;
const DISPATCH_STRIDE = 64;
const SMALLEST_BUFFER = 1 << 12;
/** A batch with shorter bins is drawn in far less time than a kernel is compiled. */
const LIGHT_BATCH_WORDS = 1 << 14;

type Resource = GPUBuffer | GPUTextureView;
type Upload = 'dispatches' | 'bins' | 'records' | 'states';

/** What one run of the kernels over a batch writes. */
export interface Frame {
  color: GPUBuffer;
  format: Pick<InternalFormat, 'fromRed' | 'kept' | 'constant'>;
  /** Its place in the list of `drawBuffers`. */
  drawBuffer: number;
  depthStencil: GPUBuffer;
  /** Copied into `depthStencil` first. */
  depthsFrom?: GPUBuffer;
  stride: number;
  /** From one sample's plane of a buffer to the next. */
  planeWords: number;
  /** Where traced kernels write their trace, and others their queries' counts. */
  reports: GPUBuffer;
  /** Runs a traced batch with kernels that count instead. */
  onlyCounts?: boolean;
}

export interface RasterizerOptions {
  usesGeneralKernels: boolean;
  joinsRounds: boolean;
  mirrors: Mirrors | undefined;
}

export class Rasterizer {
  /** Dispatches that were joined to others, since the statistics were last taken. */
  joined = 0;
  private readonly uploads: Partial<Record<Upload, GPUBuffer>> = {};
  private parameters = new Int32Array(DISPATCH_STRIDE * 16);
  private bound: Resource[] = [];
  private bindGroup: GPUBindGroup | undefined;
  /** The cache outlives a context on a shared device, and must not keep it alive. */
  private readonly user: WeakRef<KernelUser>;

  constructor(
    private readonly buffers: Buffers,
    private readonly kernels: KernelCache,
    private readonly timer: GpuTimer | undefined,
    private readonly options: RasterizerOptions,
  ) {
    this.user = new WeakRef(buffers);
  }

  draw(batch: BinnedBatch, frames: Frame[], heap: Input, srgbTables: GPUBuffer): void {
    const needed = this.options.joinsRounds ? joinRounds(batch.bins, batch.dispatches) : batch.dispatches;
    this.joined += batch.dispatches.length - needed.length;
    // The work may be held, and the batch is the caller's to overwrite.
    const dispatches = needed.map((dispatch) => ({ ...dispatch }));
    const uploads = (['bins', 'records', 'states'] as const).map(
      (name): Input => ({ buffer: this.upload(name, batch[name]), changes: [[0, batch[name].length]] }),
    );
    const inputs = this.options.mirrors?.update([...uploads, heap]) ?? [...uploads, heap].map(({ buffer }) => buffer);
    for (const frame of frames)
      this.run(dispatches, frame, [...inputs, srgbTables], batch.bins.length < LIGHT_BATCH_WORDS);
  }

  private run(dispatches: Dispatch[], frame: Frame, inputs: Resource[], isLight: boolean): void {
    const { color, depthStencil, depthsFrom, stride, planeWords, reports, onlyCounts } = frame;
    const { fromRed, kept, constant } = frame.format;
    const variants = dispatches.map(({ variant }) => {
      const added = (kept === -1 ? 0 : FORMAT_FEATURE) | (onlyCounts ? QUERY_FEATURE : 0);
      const isTraced = variant.isTraced && !onlyCounts;
      const wanted = added ? { ...variant, drawFeatures: variant.drawFeatures | added, isTraced } : variant;
      return this.options.usesGeneralKernels ? generalise(wanted) : wanted;
    });
    const kernels = this.kernels.request(variants, this.user, isLight);
    const words = dispatches.length * DISPATCH_STRIDE;
    if (words > this.parameters.length) this.parameters = new Int32Array(2 * words);
    dispatches.forEach(({ headersAt, tileCount, tileBits }, i) => {
      this.parameters.set(
        [headersAt, tileCount, tileBits, stride, fromRed, kept, constant, planeWords, frame.drawBuffer],
        i * DISPATCH_STRIDE,
      );
    });
    const parameters = this.upload('dispatches', this.parameters.subarray(0, words));
    const bindGroup = this.bind([parameters, ...inputs, color, depthStencil, reports]);
    if (depthsFrom)
      this.buffers.copy(depthsFrom, 0, depthStencil, 0, Math.min(depthsFrom.size, depthStencil.size) / WORD_BYTES);

    const descriptor = { label: 'tilegl batch', timestampWrites: this.timer?.nextPass() };
    this.buffers.compute(descriptor, kernels, (pass, pipelines, chosen) => {
      dispatches.forEach(({ tileCount, tileBits }, i) => {
        pass.setPipeline(pipelines[i]);
        pass.setBindGroup(0, bindGroup, [i * DISPATCH_STRIDE * WORD_BYTES]);
        pass.dispatchWorkgroups(workgroupCount(tileCount, tileBits, chosen[i].blockSize));
      });
    });
  }

  /** Buffers grow by doubling and never shrink, so a steady frame makes none. */
  private upload(name: Upload, words: Int32Array<ArrayBuffer>): GPUBuffer {
    let buffer = this.uploads[name];
    if (!buffer || buffer.size < words.byteLength) {
      if (buffer) this.buffers.free(buffer);
      const size = Math.max(SMALLEST_BUFFER, 1 << (32 - Math.clz32(words.length)));
      buffer = name === 'dispatches' ? this.buffers.uniform(name, size) : this.buffers.storage(name, size);
      this.uploads[name] = buffer;
    }
    this.buffers.write(buffer, 0, words);
    return buffer;
  }

  private bind(wanted: Resource[]): GPUBindGroup {
    if (!this.bindGroup || !isSameList(wanted, this.bound)) {
      const resources = wanted.map((resource, i) =>
        'size' in resource ? { buffer: resource, size: i === 0 ? DISPATCH_WORDS * WORD_BYTES : undefined } : resource,
      );
      this.bindGroup = this.buffers.bindGroup('rasterizer', this.kernels.bindGroupLayout, resources);
      this.bound = wanted;
    }
    return this.bindGroup;
  }
}
