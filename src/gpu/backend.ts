// What the rest of the library asks of the GPU. Nothing here names WebGPU, so that rest is tested in plain Node.
import type { FrameSize, PixelBox, Rectangle, Size3 } from '../core/extents.js';
import type { CopyConversion } from '../texture/copy-conversion.js';
import type { RenderImage, Target } from '../texture/render-image.js';
import type { HeapImage } from '../texture/texture-image.js';
import type { Variant } from './kernels/variant.js';

export type FrameBuffer = 'color' | 'depthStencil';

/** A frame as the canvas shows it: RGBA, top row first. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array<ArrayBuffer>;
}

/** What a read or a wait rejects with when the GPU could not do the work before it. */
export class NoResultError extends Error {
  constructor(reason: string, cause?: unknown) {
    super(`tilegl: there is no result, because ${reason}`, { cause });
  }
}

export interface Dispatch {
  variant: Variant;
  /** The first tile's header, in words of the bins. */
  headersAt: number;
  tileCount: number;
  /** log2 of a tile's side in pixels. */
  tileBits: number;
}

/** A batch that is ready to draw. The arrays are the CPU's own, and are overwritten after the call. */
export interface BinnedBatch {
  bins: Int32Array<ArrayBuffer>;
  records: Int32Array<ArrayBuffer>;
  states: Int32Array<ArrayBuffer>;
  dispatches: Dispatch[];
  /** While a trace is on, the batch's number, which its events will carry. */
  traceNumber: number | undefined;
}

/** One step down a mipmap chain. Sizes leave out the border. */
export interface Reduction {
  source: HeapImage;
  sourceSize: Size3;
  destination: HeapImage;
  size: Size3;
  border: Size3;
  encoding: number;
}

/** What a context has done since its statistics were last taken. */
export interface Statistics {
  /** Triangles, lines, points and rectangles that reached the tiles. */
  triangles: number;
  draws: number;
  dispatches: number;
  batches: number;
  /** Kernels compiled. */
  kernels: number;
  uploadedBytes: number;
  /** GPU memory held now. */
  gpuBytes: number;
  /** The times are zero unless the context was made with `profile: true`. */
  geometryMs: number;
  binningMs: number;
  uploadMs: number;
  /** Needs the device's `timestamp-query` feature too, and is complete after `finish()`. */
  gpuMs: number | undefined;
}

export function emptyStatistics(): Statistics {
  const times = { geometryMs: 0, binningMs: 0, uploadMs: 0, gpuMs: undefined };
  return { triangles: 0, draws: 0, dispatches: 0, batches: 0, kernels: 0, uploadedBytes: 0, gpuBytes: 0, ...times };
}

/** A line of 0 means that the compiler gave no place. */
export interface CompileFault {
  message: string;
  line: number;
  column: number;
}

/** What traced kernels wrote; see ./layout/trace-layout.ts. */
export interface Trace {
  /** Starts with slot 0, and has the map too. */
  words: Int32Array;
  /** Pixels from one row of the map to the next. */
  stride: number;
}

export interface Heap {
  /** The most texels that can be pinned at once. */
  readonly capacity: number;
  /** Returns the image's address, which holds until the next batch is drawn; or −1 if pinned images leave no room. */
  pin(image: HeapImage): number;
  /** Pins a texture's levels, largest first, each at its `placeInChain`. Returns false if pinned images are in the way. */
  pinChain(levels: readonly HeapImage[]): boolean;
  isPinned(image: HeapImage): boolean;
  /** Empties the heap, so that the next images pinned lie side by side. None may be pinned. */
  evictAll(): void;
  /** Sends `rows` stretches of `texels` that have changed, `stride` apart. The image must not be pinned. */
  update(image: HeapImage, first: number, length: number, rows: number, stride: number): void;
  /** Releases `old`, which must not be pinned, and gives its place to an image of the same size that has none. */
  replace(old: HeapImage, image: HeapImage): void;
  /** The image will not be used again. */
  release(image: HeapImage): void;
  /** The image's texels as they are now, wherever they are. */
  read(image: HeapImage): Promise<Int32Array>;
  /** Called first by `read`, so that an image that is being drawn into can be stored. */
  beforeRead?: (image: HeapImage) => void;
}

export interface Backend {
  readonly heap: Heap;
  /** The most pixels that a frame of one sample can have. */
  readonly maxFramePixels: number;
  /** Why the canvas, if there is one, cannot have this size. */
  canvasSizeFault(size: FrameSize): string | undefined;
  /** Also unpins every image. */
  draw(batch: BinnedBatch): void;
  /** Chooses the frame for `draw`, `fill` and `beginTrace`. No image may be pinned. */
  drawTo(target: Target): void;
  /** Chooses the frame for `readFrame` and `copyFrame`, which take its first colour buffer. */
  readFrom(source: Target): void;
  /** Copies what was drawn to the texture that it is for. No image may be pinned. */
  store(image: RenderImage): void;
  /** Copies the resolved colours of one of the window's buffers to another. */
  copyImage(from: RenderImage, to: RenderImage): void;
  /** The image will not be used again. */
  release(image: RenderImage): void;
  /** Sets every sample of the frame's colour buffers, or of its depth and stencil. */
  fill(buffer: FrameBuffer, word: number): void;
  /** The words of a rectangle inside the frame, with no gaps between rows. */
  readFrame(buffer: FrameBuffer, area: Rectangle): Promise<Int32Array>;
  /** All of an image's buffer, with its planes of samples; see ../layout/sample-layout.ts. No batch may be drawing to it. */
  readImage(image: RenderImage): Promise<{ words: Int32Array; stride: number }>;
  /** Takes the same, with rows of the image's own padded width. */
  writeImage(image: RenderImage, words: Int32Array<ArrayBuffer>): void;
  /** Brings an image's `texels` up to date before it returns. Throws a NoResultError where the browser cannot. */
  fetchTexels(image: HeapImage): void;
  /** It takes resolved colours and the first sample's depth and stencil, unless a `sample` is named. */
  copyFrame(
    area: Rectangle,
    image: HeapImage,
    first: number,
    stride: number,
    conversion: CopyConversion,
    sample?: number,
  ): void;
  /** Takes a colour buffer and the two halves of the accumulation buffer. `settings` are those of accumulate.wgsl from `constant` on. */
  accumulate(images: RenderImage[], box: PixelBox, settings: number[]): void;
  reduce(reduction: Reduction): void;
  /** Reads the counters of occlusion queries, and sets them to zero. */
  takeSampleCounts(): Promise<Int32Array>;
  checkFunction(variant: Variant): Promise<CompileFault[]>;
  beginTrace(x: number, y: number): void;
  endTrace(): Promise<Trace>;
  /**
   * Shows an image on the canvas, if there is one. The canvas has it on return, unless `mayWait` lets new kernels be
   * compiled in the background first. With a `palette`, the image holds colour indices.
   */
  present(image: RenderImage, mayWait?: boolean, palette?: Int32Array): void;
  /** What `present` last showed, if anything. */
  readPresented(): Promise<Picture | undefined>;
  finish(): Promise<void>;
  kernelsReady(): Promise<void>;
  /** Adds the GPU's own figures, and resets them. */
  takeStatistics(statistics: Statistics): void;
}
