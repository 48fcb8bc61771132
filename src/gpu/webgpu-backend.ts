import { invalidOperation } from '../core/errors.js';
import type { FrameSize, PixelBox, Rectangle } from '../core/extents.js';
import type { BlockSize } from '../layout/block-layout.js';
import { paddedSide } from '../layout/record-layout.js';
import { srgbTables } from '../layout/srgb.js';
import { IMAGE_OF, QUERY_COUNTERS } from '../layout/state-layout.js';
import type { CopyConversion } from '../texture/copy-conversion.js';
import { toTexel } from '../texture/internal-format.js';
import type { RenderImage, Target } from '../texture/render-image.js';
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
import { BlockingReader } from './blocking-reader.js';
import { Buffers, WORD_BYTES } from './buffers.js';
import { Filler } from './filler.js';
import { framesOf, type Planes } from './frames.js';
import { GpuTimer } from './gpu-timer.js';
import { ImageOperations } from './image-operations.js';
import { QUERY_FEATURE } from './kernels/features.js';
import type { KernelCache } from './kernels/kernel-cache.js';
import { kernelsOf } from './kernels/shared-kernels.js';
import type { Variant } from './kernels/variant.js';
import { LoopWatch, mayRunOutOfTurns } from './loop-watch.js';
import { Mirrors } from './mirrors.js';
import { type Canvas, Presenter } from './presenter.js';
import { type Frame, Rasterizer } from './rasterizer.js';
import { RenderMemory } from './render-memory.js';
import { TexelHeap } from './texel-heap.js';
import { TraceBuffer } from './trace-buffer.js';
import { WorkQueue } from './work-queue.js';

export interface BackendOptions {
  canvas?: Canvas;
  alpha?: boolean;
  /** For a frame whose colours are not premultiplied, as a canvas's must be. */
  multipliesAlpha?: boolean;
  profile?: boolean;
  blockSize?: BlockSize;
  /** Hears that work was left out, or that the context will draw no more, and why. */
  onFailed?(message: string): void;
  onWarning?(message: string): void;
  /** In texels. Tests make it small, to see eviction. */
  heapCapacity?: number;
  /** Tests set it, to show that kernels which assume nothing draw the same. */
  usesGeneralKernels?: boolean;
}

const NO_TARGET: Target = { width: 0, height: 0, colors: [], depthStencil: undefined, samples: 1 };

const imagesIn = ({ colors, depthStencil }: Target, buffer: FrameBuffer): RenderImage[] =>
  buffer === 'color' ? colors : depthStencil ? [depthStencil] : [];

/** All that one context holds on one device. */
export class WebGpuBackend implements Backend {
  readonly heap: TexelHeap;
  readonly maxFramePixels: number;
  readonly buffers: Buffers;
  private readonly kernels: KernelCache;
  private readonly rasterizer: Rasterizer;
  private readonly presenter: Presenter | undefined;
  private readonly timer: GpuTimer | undefined;
  private readonly fillers: Record<FrameBuffer, Filler>;
  private readonly loopWatch: LoopWatch;
  private readonly trace: TraceBuffer;
  private readonly srgbTables: GPUBuffer;
  private readonly memory: RenderMemory;
  private readonly operations: ImageOperations;
  private readonly blockingReader: BlockingReader;
  private sampleCounts: GPUBuffer | undefined;
  private target = NO_TARGET;
  private source = NO_TARGET;
  private planes: Planes = { stride: 0, planeWords: 0 };
  private kernelsCounted: number;

  constructor(device: GPUDevice, options: BackendOptions) {
    const { canvas, alpha, multipliesAlpha, profile, usesGeneralKernels = false, onWarning } = options;
    const buffers = new Buffers(device, options.onFailed, new WorkQueue(canvas !== undefined));
    this.buffers = buffers;
    this.presenter = canvas && new Presenter(buffers, canvas, alpha ? 'premultiplied' : 'opaque', multipliesAlpha);
    this.maxFramePixels = buffers.maxWords;
    this.heap = new TexelHeap(buffers, options.heapCapacity);
    this.kernels = kernelsOf(device, options.blockSize);
    this.kernelsCounted = this.kernels.compiled;
    this.timer = profile && device.features.has('timestamp-query') ? new GpuTimer(buffers) : undefined;
    const { limitsLoops, mirrorsInputs } = traitsOf(device);
    this.rasterizer = new Rasterizer(buffers, this.kernels, this.timer, {
      usesGeneralKernels,
      joinsRounds: !limitsLoops,
      mirrors: mirrorsInputs ? new Mirrors(buffers) : undefined,
    });
    this.fillers = { color: new Filler(buffers), depthStencil: new Filler(buffers) };
    this.loopWatch = new LoopWatch(buffers, onWarning);
    this.trace = new TraceBuffer(buffers);
    this.srgbTables = buffers.storage('sRGB tables', srgbTables().length);
    buffers.write(this.srgbTables, 0, srgbTables());
    this.memory = new RenderMemory(buffers, this.heap, this.fillers.color);
    this.operations = new ImageOperations(buffers, this.heap, this.memory, this.srgbTables);
    this.blockingReader = new BlockingReader(buffers, onWarning);
  }

  draw(batch: BinnedBatch): void {
    if (batch.traceNumber !== undefined) this.trace.setBatch(batch.traceNumber);
    if (batch.dispatches.length > 0 && !this.buffers.failure) {
      this.rasterizer.draw(batch, this.frames(batch), this.heap.takeChanges(), this.srgbTables);
      this.loopWatch.after(batch, this.sampleCounts);
    }
    this.heap.unpinAll();
  }

  drawTo(target: Target): void {
    const images = [...target.colors, ...imagesIn(target, 'depthStencil')];
    this.target = target;
    const stride = paddedSide(Math.max(target.width, ...images.map(({ width }) => width)));
    this.planes = { stride, planeWords: stride * paddedSide(target.height) };
    for (const image of images) this.memory.rowsOf(image, stride);
  }

  readFrom(source: Target): void {
    this.source = source;
  }

  store(image: RenderImage): void {
    this.memory.store(image);
  }

  copyImage(from: RenderImage, to: RenderImage): void {
    this.memory.copy(from, to);
  }

  release(image: RenderImage): void {
    this.memory.release(image);
  }

  fill(buffer: FrameBuffer, word: number): void {
    for (const image of imagesIn(this.target, buffer)) {
      if (buffer === 'color' && !image.slice) this.buffers.forgetOmissions();
      this.memory.fill(image, this.fillers[buffer], buffer === 'color' ? toTexel(image.format, word) : word);
    }
  }

  readFrame(buffer: FrameBuffer, area: Rectangle): Promise<Int32Array> {
    return this.memory.read(this.imageToRead(buffer), area);
  }

  async readImage(image: RenderImage): Promise<{ words: Int32Array; stride: number }> {
    const { buffer, stride } = this.memory.rowsOf(image);
    return { words: await this.buffers.read(buffer, 0, buffer.size / WORD_BYTES), stride };
  }

  writeImage(image: RenderImage, words: Int32Array<ArrayBuffer>): void {
    this.buffers.write(this.memory.rowsOf(image, paddedSide(image.width)).buffer, 0, words);
  }

  /** As `readFrame`, but at once, and with the rows `stride` apart. */
  readColorsNow({ x, y, width, height }: Rectangle): { words: Int32Array; stride: number } {
    const { buffer, stride } = this.memory.rowsOf(this.imageToRead('color'));
    const words = new Int32Array((height - 1) * stride + width);
    this.blockingReader.read(buffer, y * stride + x, words);
    return { words, stride };
  }

  fetchTexels(image: HeapImage): void {
    const place = this.heap.placeOf(image);
    if (place) this.blockingReader.read(place.buffer, place.address, image.texels);
    image.isNewerOnGpu = false;
  }

  copyFrame(
    area: Rectangle,
    image: HeapImage,
    first: number,
    stride: number,
    conversion: CopyConversion,
    sample?: number,
  ): void {
    const source = this.imageToRead(conversion.kind === IMAGE_OF.COLOR ? 'color' : 'depthStencil');
    this.operations.copy({ source, area, sample }, { image, first, stride }, conversion);
  }

  accumulate(images: RenderImage[], box: PixelBox, settings: number[]): void {
    this.operations.accumulate(images, box, settings);
  }

  reduce(reduction: Reduction): void {
    this.operations.reduce(reduction);
  }

  takeSampleCounts(): Promise<Int32Array> {
    const { buffers, sampleCounts } = this;
    if (!sampleCounts) return Promise.resolve(new Int32Array(QUERY_COUNTERS));
    const reading = buffers.read(sampleCounts, 0, QUERY_COUNTERS);
    this.fillers.color.fill(sampleCounts, 0);
    return reading;
  }

  checkFunction(variant: Variant): Promise<CompileFault[]> {
    return this.kernels.check(variant);
  }

  beginTrace(x: number, y: number): void {
    this.trace.begin(this.planes.stride, this.planes.planeWords, x, y);
  }

  endTrace(): Promise<Trace> {
    return this.trace.end();
  }

  present(image: RenderImage, mayWait = false, palette?: Int32Array): void {
    if (!this.presenter || this.buffers.failure) return;
    this.presenter.present(image, palette ? this.operations.lookUpColors(image, palette) : this.memory.rowsOf(image));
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
    await this.loopWatch.answer;
    await this.timer?.collect();
  }

  prepareLikelyKernel(): void {
    this.kernels.prepareLikely();
  }

  kernelsReady(): Promise<void> {
    return this.buffers.queue.after(() => this.kernels.ready());
  }

  takeStatistics(statistics: Statistics): void {
    statistics.kernels = this.kernels.compiled - this.kernelsCounted;
    statistics.uploadedBytes = this.buffers.uploadedBytes;
    statistics.gpuBytes = this.buffers.heldBytes;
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

  private imageToRead(buffer: FrameBuffer): RenderImage {
    const [image] = imagesIn(this.source, buffer);
    if (image) return image;
    throw invalidOperation(
      `the read frame buffer has no ${buffer === 'color' ? 'colours at its readBuffer' : 'depth or stencil'}`,
    );
  }

  private frames({ dispatches, traceNumber }: BinnedBatch): Frame[] {
    const hasQueries = dispatches.some(({ variant }) => variant.drawFeatures & QUERY_FEATURE);
    const isTraced = traceNumber !== undefined;
    if (hasQueries || dispatches.some(mayRunOutOfTurns))
      this.sampleCounts ??= this.buffers.storage('sample counts', QUERY_COUNTERS);
    const reports = (!isTraced && this.sampleCounts) || this.trace.buffer;
    return framesOf(
      this.memory,
      this.target,
      this.planes,
      reports,
      hasQueries && isTraced ? this.sampleCounts : undefined,
    );
  }
}
