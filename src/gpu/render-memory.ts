// The memory of all that is drawn into. It is storage buffers, because a kernel must both read and write it.
import moveSource from '../../wgsl/move.wgsl?raw';
import type { FrameSize, Rectangle } from '../core/extents.js';
import { paddedSide } from '../layout/record-layout.js';
import { wordsPerPixel } from '../layout/sample-layout.js';
import { hasColor, type RenderImage, splitsPixels } from '../texture/render-image.js';
import { type Buffers, WORD_BYTES } from './buffers.js';
import type { Filler } from './filler.js';
import { ImageKernel } from './image-kernel.js';
import type { TexelHeap } from './texel-heap.js';

/** As in move.wgsl. */
const MOVED_WORDS = 8;
const STENCIL_BITS = 8;

/** Rows of words, from the bottom. */
export interface Rows {
  buffer: GPUBuffer;
  first: number;
  stride: number;
}

/** An image with several samples has no other stride than its own. */
export const planeWordsOf = ({ width, height }: FrameSize): number => paddedSide(width) * paddedSide(height);

export class RenderMemory {
  private readonly held = new Map<RenderImage, Rows>();
  private readonly spares = new Map<string, GPUBuffer>();
  private readonly mover: ImageKernel;

  constructor(
    private readonly buffers: Buffers,
    private readonly heap: TexelHeap,
    private readonly filler: Filler,
  ) {
    this.mover = new ImageKernel(buffers, 'move', moveSource);
  }

  /** Up to date, and with this stride if one is given. No batch may be waiting if it has to be brought up to date. */
  rowsOf(image: RenderImage, stride?: number): Rows {
    let rows = this.held.get(image);
    if (!rows || (stride && stride !== rows.stride)) rows = this.allocate(image, stride ?? paddedSide(image.width));
    if (image.isStale) this.exchange(image, rows, false);
    return rows;
  }

  /** Copies the pixels to the texture that they are for. */
  store(image: RenderImage): void {
    this.exchange(image, this.rowsOf(image), true);
  }

  /** Sets every sample. */
  fill(image: RenderImage, filler: Filler, word: number): void {
    const { buffer } = this.rowsOf(image);
    filler.fill(buffer, word, splitsPixels(image) ? planeWordsOf(image) * WORD_BYTES : buffer.size);
    this.joinSamples(image);
  }

  /** Copies resolved colours between images of one size. */
  copy(from: RenderImage, to: RenderImage): void {
    this.buffers.copy(this.rowsOf(from).buffer, 0, this.rowsOf(to).buffer, 0, planeWordsOf(from));
    this.joinSamples(to);
  }

  release(image: RenderImage): void {
    const rows = this.held.get(image);
    if (rows) this.buffers.free(rows.buffer);
    this.held.delete(image);
  }

  async read(image: RenderImage, { x, y, width, height }: Rectangle): Promise<Int32Array> {
    const { buffer, stride } = this.rowsOf(image);
    const words = await this.buffers.read(buffer, y * stride + x, (height - 1) * stride + width);
    for (let row = 1; row < height; row++) words.copyWithin(row * width, row * stride, row * stride + width);
    return words.subarray(0, width * height);
  }

  /** A buffer for what a kernel writes and nobody wants. */
  spare(name: string, words: number): GPUBuffer {
    const old = this.spares.get(name);
    if (old && old.size >= words * WORD_BYTES) return old;
    if (old) this.buffers.free(old);
    const buffer = this.buffers.storage(`spare ${name}`, words);
    this.spares.set(name, buffer);
    return buffer;
  }

  /** Gives every sample its pixel's resolved colour. */
  private joinSamples(image: RenderImage): void {
    if (!splitsPixels(image)) return;
    const { buffer } = this.rowsOf(image);
    const flagsAt = (image.samples + 1) * planeWordsOf(image) * WORD_BYTES;
    this.buffers.submit('join samples', (encoder) => encoder.clearBuffer(buffer, flagsAt));
  }

  private allocate(image: RenderImage, stride: number): Rows {
    const old = this.held.get(image);
    const label = hasColor(image.format) ? 'colour buffer' : 'depth and stencil buffer';
    const words = stride * paddedSide(image.height);
    const planes = splitsPixels(image) ? wordsPerPixel(image.samples) : image.samples;
    const rows = { buffer: this.buffers.storage(label, planes * words), first: 0, stride };
    if (old) this.move(old, rows, image, 0, 0);
    else if (image.slice) image.isStale = true;
    // A format without alpha is opaque from the start.
    else if (image.format.constant) this.filler.fill(rows.buffer, image.format.constant, words * WORD_BYTES);
    this.release(image);
    this.held.set(image, rows);
    return rows;
  }

  private exchange(image: RenderImage, rows: Rows, isStoring: boolean): void {
    const { heap } = this;
    const { image: texture, first } = image.slice as NonNullable<RenderImage['slice']>;
    const [address] = heap.pinTogether(texture);
    const texels = { buffer: heap.buffer, first: address + first, stride: texture.stored[0] };
    const shift = hasColor(image.format) ? 0 : STENCIL_BITS;
    if (isStoring) this.move(rows, texels, image, 0, shift);
    else this.move(texels, rows, image, shift, 0);
    texture.isNewerOnGpu ||= isStoring;
    image.isStale = false;
    heap.unpinAll();
  }

  private move(from: Rows, to: Rows, { width, height }: FrameSize, shiftUp: number, shiftDown: number): void {
    if (from.stride === width && to.stride === width && shiftUp === shiftDown) {
      this.buffers.copy(from.buffer, from.first, to.buffer, to.first, width * height);
      return;
    }
    this.mover.run(
      [from.first, from.stride, to.first, to.stride, width, height, shiftUp, shiftDown],
      [{ buffer: from.buffer }, { buffer: to.buffer }],
      [Math.ceil(width / MOVED_WORDS), height, 1],
    );
  }
}
