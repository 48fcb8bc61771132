// Reads GPU memory before the call returns. WebGPU has no such read, but a 2D canvas waits for a WebGPU canvas that is
// drawn into it. So the words travel as an opaque picture.
import spreadSource from '../../wgsl/spread.wgsl?raw';
import { NoResultError } from './backend.js';
import { type Buffers, WORD_BYTES } from './buffers.js';
import { ImageKernel } from './image-kernel.js';
import { TEXTURE_USAGE } from './usage.js';

/** As in spread.wgsl, a group is three words in four pixels. */
const GROUPS_IN_ROW = 64;
const WIDTH = 4 * GROUPS_IN_ROW;
const WORDS_IN_ROW = 3 * GROUPS_IN_ROW;
/** A whole workgroup, and the longest side that every device allows. */
const [LEAST_ROWS, MOST_ROWS] = [8, 4096];
/** Enough to catch noise that touches one pixel in thousands. */
const PATTERN_WORDS = 64 * WORDS_IN_ROW;

const NOISE_WARNING =
  'this browser alters the pixels that are read from a canvas, as privacy modes do, so a synchronous read has noise. ' +
  'Allow canvas access for this site';

/** A privacy mode lasts as long as the page. */
let isNoisy: boolean | undefined;

interface Passage {
  from: GPUCanvasContext;
  to: OffscreenCanvasRenderingContext2D;
}

/** By height, since resizing a canvas costs more than a read. */
const passages = new WeakMap<GPUDevice, Map<number, Passage>>();

function passageOf(device: GPUDevice, rows: number, format: GPUTextureFormat): Passage {
  const known = passages.get(device) ?? new Map<number, Passage>();
  passages.set(device, known);
  if (!known.has(rows)) {
    const canvas = (): OffscreenCanvas | undefined => globalThis.OffscreenCanvas && new OffscreenCanvas(WIDTH, rows);
    const from = canvas()?.getContext('webgpu') as GPUCanvasContext | undefined;
    const to = canvas()?.getContext('2d', { willReadFrequently: true });
    if (!from || !to) throw new NoResultError('a synchronous read needs OffscreenCanvas, with 2D and WebGPU contexts');
    from.configure({ device, format, usage: TEXTURE_USAGE.COPY_DST | TEXTURE_USAGE.RENDER_ATTACHMENT });
    known.set(rows, { from, to });
  }
  return known.get(rows) as Passage;
}

function gather(pixels: Int32Array, words: Int32Array): void {
  for (let i = 0, at = 0; i < words.length; at += 4) {
    for (let k = 0; k < 3; k++, i++) words[i] = (pixels[at + k] & 0xffffff) | ((pixels[at + 3] >> (8 * k)) << 24);
  }
}

export class BlockingReader {
  private readonly kernel: ImageKernel;

  constructor(
    private readonly buffers: Buffers,
    private readonly onWarning?: (message: string) => void,
  ) {
    this.kernel = new ImageKernel(buffers, 'spread', spreadSource);
  }

  /** Fills `words` with those that are there after the work submitted so far. */
  read(source: GPUBuffer, from: number, words: Int32Array): void {
    const most = MOST_ROWS * WORDS_IN_ROW;
    for (let at = 0; at < words.length; at += most) this.readPart(source, from + at, words.subarray(at, at + most));
    if (!this.buffers.failure) isNoisy ??= this.addsNoise();
    if (isNoisy) this.onWarning?.(NOISE_WARNING);
  }

  /** Whether known words come back changed, as they do where the browser guards against fingerprinting. */
  private addsNoise(): boolean {
    const pattern = Int32Array.from({ length: PATTERN_WORDS }, (_, i) => Math.imul(i, 0x9e3779b1));
    const buffer = this.buffers.storage('pattern', PATTERN_WORDS);
    this.buffers.write(buffer, 0, pattern);
    const words = new Int32Array(PATTERN_WORDS);
    this.readPart(buffer, 0, words);
    this.buffers.free(buffer);
    return words.some((word, i) => word !== pattern[i]);
  }

  private readPart(source: GPUBuffer, first: number, words: Int32Array): void {
    const { buffers } = this;
    const format = globalThis.navigator?.gpu?.getPreferredCanvasFormat() ?? 'rgba8unorm';
    const rows = Math.ceil(words.length / WORDS_IN_ROW);
    const height = Math.max(LEAST_ROWS, 1 << (32 - Math.clz32(rows - 1)));
    const { from, to } = passageOf(buffers.device, height, format);
    const buffer = buffers.forOneResult('spread words', WIDTH * height);
    const settings = [first, Number(format === 'bgra8unorm'), GROUPS_IN_ROW];
    this.kernel.run(settings, [{ buffer: source }, { buffer }], [GROUPS_IN_ROW, rows, 1]);
    buffers.submit('blocking read', (encoder) => {
      const texture = from.getCurrentTexture();
      encoder.copyBufferToTexture({ buffer, bytesPerRow: WIDTH * WORD_BYTES }, { texture }, [WIDTH, rows]);
    });
    buffers.free(buffer);
    buffers.queue.hurry();
    to.drawImage(from.canvas, 0, 0);
    gather(new Int32Array(to.getImageData(0, 0, WIDTH, rows).data.buffer), words);
  }
}
