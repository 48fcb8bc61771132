import copySource from '../../wgsl/copy.wgsl?raw';
import mipmapSource from '../../wgsl/mipmap.wgsl?raw';
import type { FrameSize, Rectangle } from '../core/extents.js';
import type { BlockSize } from '../layout/block-layout.js';
import { srgbTables } from '../layout/srgb.js';
import { IMAGE_OF } from '../layout/state-layout.js';
import type { CopyConversion } from '../texture/copy-conversion.js';
import type { HeapImage } from '../texture/texture-image.js';
import { traitsOf } from './adapter-traits.js';
import type {
  Backend,
  BinnedBatch,
  CompileFault,
  FrameBuffer,
  Picture,
  Reduction,
  Statistics,
  Trace,
} from './backend.js';
import { Buffers } from './buffers.js';
import { Filler } from './filler.js';
import { Frame } from './frame.js';
import { GpuTimer } from './gpu-timer.js';
import { ImageKernel } from './image-kernel.js';
import { KernelCache } from './kernels/kernel-cache.js';
import type { KernelStyle } from './kernels/kernel-source.js';
import type { Variant } from './kernels/variant.js';
import { type Canvas, Presenter } from './presenter.js';
import { Rasterizer } from './rasterizer.js';
import { TexelHeap } from './texel-heap.js';
import { TraceBuffer } from './trace-buffer.js';
import { WorkQueue } from './work-queue.js';

export interface BackendOptions {
  canvas?: Canvas;
  alpha?: boolean;
  profile?: boolean;
  blockSize?: BlockSize;
  /** Hears that work was left out, or that the context will draw no more, and why. */
  onFailed?(message: string): void;
  /** In texels. Tests make it small, to see eviction. */
  heapCapacity?: number;
  /** Tests set it, to show that kernels which assume nothing draw the same. */
  usesGeneralKernels?: boolean;
}

/** Contexts that share a device and a choice of block share their kernels. */
const kernelCaches = new WeakMap<GPUDevice, Map<BlockSize | undefined, KernelCache>>();

/** The code for a block of 2 × 2 compiles in about two thirds of the time of that for 4 × 4. */
const QUICK_BLOCK_SIZE = 2;

function kernelsOf(device: GPUDevice, chosen: BlockSize | undefined): KernelCache {
  const { blockSize, slowShifts } = traitsOf(device);
  const styleWith = (size: BlockSize): KernelStyle => ({ blockSize: chosen ?? size, slowShifts });
  const caches = kernelCaches.get(device) ?? new Map<BlockSize | undefined, KernelCache>();
  const kernels = caches.get(chosen) ?? new KernelCache(device, styleWith(blockSize), styleWith(QUICK_BLOCK_SIZE));
  kernelCaches.set(device, caches.set(chosen, kernels));
  return kernels;
}

/** All that one context holds on one device. */
export class WebGpuBackend implements Backend {
  readonly heap: TexelHeap;
  readonly maxFramePixels: number;
  private readonly buffers: Buffers;
  private readonly kernels: KernelCache;
  private readonly rasterizer: Rasterizer;
  private readonly presenter: Presenter | undefined;
  private readonly timer: GpuTimer | undefined;
  private readonly fillers: Record<FrameBuffer, Filler>;
  private readonly trace: TraceBuffer;
  private readonly copier: ImageKernel;
  private readonly reducer: ImageKernel;
  private readonly srgbTables: GPUBuffer;
  private frame: Frame;
  private kernelsCounted: number;

  constructor(
    device: GPUDevice,
    { canvas, alpha, profile, blockSize, heapCapacity, usesGeneralKernels = false, onFailed }: BackendOptions,
  ) {
    const buffers = new Buffers(device, onFailed, new WorkQueue(canvas !== undefined));
    this.buffers = buffers;
    this.presenter = canvas && new Presenter(buffers, canvas, alpha ? 'premultiplied' : 'opaque');
    this.maxFramePixels = buffers.maxWords;
    this.heap = new TexelHeap(buffers, heapCapacity);
    this.kernels = kernelsOf(device, blockSize);
    this.kernelsCounted = this.kernels.compiled;
    this.timer = profile && device.features.has('timestamp-query') ? new GpuTimer(buffers) : undefined;
    this.rasterizer = new Rasterizer(buffers, this.kernels, this.timer, {
      usesGeneralKernels,
      joinsRounds: !traitsOf(device).limitsLoops,
    });
    this.fillers = { color: new Filler(buffers), depthStencil: new Filler(buffers) };
    this.trace = new TraceBuffer(buffers);
    this.copier = new ImageKernel(buffers, 'copy', copySource);
    this.reducer = new ImageKernel(buffers, 'mipmap', mipmapSource);
    this.srgbTables = buffers.storage('sRGB tables', srgbTables().length);
    buffers.write(this.srgbTables, 0, srgbTables());
    this.frame = new Frame(buffers, 0, 0);
  }

  draw(batch: BinnedBatch): void {
    if (batch.traceNumber !== undefined) this.trace.setBatch(batch.traceNumber);
    if (batch.dispatches.length > 0 && !this.buffers.failure) {
      this.rasterizer.draw(batch, this.frame, this.heap.buffer, this.srgbTables, this.trace.buffer);
    }
    this.heap.unpinAll();
  }

  resize(width: number, height: number): void {
    this.frame.destroy();
    this.frame = new Frame(this.buffers, width, height);
  }

  fill(buffer: FrameBuffer, word: number): void {
    if (buffer === 'color') this.buffers.forgetOmissions();
    this.fillers[buffer].fill(this.frame[buffer], word);
  }

  readFrame(buffer: FrameBuffer, area: Rectangle): Promise<Int32Array> {
    return this.frame.read(buffer, area);
  }

  copyFrame(area: Rectangle, image: HeapImage, first: number, stride: number, conversion: CopyConversion): void {
    const { frame, heap } = this;
    const { kind, fromRed, kept, constant, depthScale, depthBias, table } = conversion;
    const [address] = heap.pinTogether(image);
    const places = [area.y * frame.stride + area.x, frame.stride, address + first, stride, area.width, area.height];
    const source = kind === IMAGE_OF.COLOR ? frame.color : frame.depthStencil;
    this.copier.run(
      [...places, kind, fromRed, kept, constant, depthScale, depthBias, ...table],
      [{ buffer: source }, { buffer: heap.buffer }],
      [area.width, area.height, 1],
    );
    image.isNewerOnGpu = true;
    heap.unpinAll();
  }

  reduce({ source, sourceSize, destination, size, border, encoding }: Reduction): void {
    const [from, to] = this.heap.pinTogether(source, destination);
    this.reducer.run(
      [...sourceSize, from, ...size, to, ...border, encoding],
      [{ buffer: this.srgbTables }, { buffer: this.heap.buffer }],
      [size[0] + 2 * border[0], size[1] + 2 * border[1], size[2] + 2 * border[2]],
    );
    destination.isNewerOnGpu = true;
    this.heap.unpinAll();
  }

  checkFunction(variant: Variant): Promise<CompileFault[]> {
    return this.kernels.check(variant);
  }

  beginTrace(x: number, y: number): void {
    this.trace.begin(this.frame, x, y);
  }

  endTrace(): Promise<Trace> {
    return this.trace.end();
  }

  present(mayWait = false): void {
    if (!this.presenter || this.buffers.failure) return;
    this.presenter.present(this.frame);
    if (!mayWait) this.buffers.queue.hurry();
  }

  /** Why the canvas cannot show a frame of this size, if it cannot. */
  canvasSizeFault(size: FrameSize): string | undefined {
    return this.presenter?.sizeFault(size);
  }

  /** Whether the canvas is this context's. Of several on one canvas, it is that of the last to present. */
  get hasCanvas(): boolean {
    return this.presenter?.isShowing ?? false;
  }

  async readPresented(): Promise<Picture | undefined> {
    return this.presenter?.read();
  }

  async finish(): Promise<void> {
    await this.buffers.finish();
    await this.timer?.collect();
  }

  kernelsReady(): Promise<void> {
    return this.buffers.queue.after(() => this.kernels.ready());
  }

  takeStatistics(statistics: Statistics): void {
    statistics.kernels = this.kernels.compiled - this.kernelsCounted;
    statistics.uploadedBytes = this.buffers.uploadedBytes;
    statistics.gpuBytes = this.buffers.heldBytes + (this.presenter?.heldBytes ?? 0);
    statistics.gpuMs = this.timer?.take();
    statistics.dispatches -= this.rasterizer.joined;
    this.rasterizer.joined = 0;
    this.kernelsCounted = this.kernels.compiled;
    this.buffers.uploadedBytes = 0;
  }

  /** From now on, reads reject with this cause. */
  fail(cause: string): void {
    this.buffers.fail(cause);
  }

  destroy(): void {
    this.presenter?.destroy();
    this.timer?.destroy();
    this.buffers.freeAll();
  }
}
