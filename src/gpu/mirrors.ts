// Copies of the rasterizer's inputs in storage textures, for wgsl/mirrors.wgsl.
import { type Buffers, WORD_BYTES } from './buffers.js';
import { TEXTURE_USAGE } from './usage.js';

/** log2 of the texels in a row. */
export const MIRROR_ROW_BITS = 12;
const ROW = 1 << MIRROR_ROW_BITS;

/** For the bins, the records, the states and the heap. */
export const MIRROR_FORMATS: GPUTextureFormat[] = ['r32sint', 'rgba32sint', 'r32sint', 'r32sint'];
const TEXEL_WORDS = [1, 4, 1, 1];

/** From one word up to another. */
export type WordRange = [first: number, end: number];

export interface Input {
  buffer: GPUBuffer;
  /** Since the last batch. */
  changes: WordRange[];
}

interface Mirror {
  of: GPUBuffer;
  texture: GPUTexture;
  view: GPUTextureView;
}

export class Mirrors {
  private readonly mirrors: Mirror[] = [];

  constructor(private readonly buffers: Buffers) {}

  /** Takes the inputs in the order of MIRROR_FORMATS, and returns their mirrors, up to date. */
  update(inputs: Input[]): GPUTextureView[] {
    const copies = inputs.flatMap(({ buffer, changes }, i) => {
      if (this.mirrors[i]?.of !== buffer) this.replace(i, buffer);
      return changes.map((range) => ({ mirror: this.mirrors[i], texelWords: TEXEL_WORDS[i], range }));
    });
    this.buffers.submit('mirrors', (encoder) => {
      for (const { mirror, texelWords, range } of copies) copyRows(encoder, mirror, texelWords, range);
    });
    return this.mirrors.map(({ view }) => view);
  }

  private replace(i: number, buffer: GPUBuffer): void {
    const { buffers } = this;
    if (this.mirrors[i]) buffers.free(this.mirrors[i].texture);
    const words = buffer.size / WORD_BYTES;
    const size = [ROW, Math.ceil(words / TEXEL_WORDS[i] / ROW)];
    const usage = TEXTURE_USAGE.STORAGE_BINDING | TEXTURE_USAGE.COPY_DST;
    const texture = buffers.texture('mirror', words, { size, format: MIRROR_FORMATS[i], usage });
    this.mirrors[i] = { of: buffer, texture, view: texture.createView() };
  }
}

/** Copies from the start of the range's first row. */
function copyRows(
  encoder: GPUCommandEncoder,
  { of, texture }: Mirror,
  texelWords: number,
  [first, end]: WordRange,
): void {
  const bytesPerRow = ROW * texelWords * WORD_BYTES;
  const copy = (row: number, width: number, height: number): void => {
    const source = { buffer: of, offset: row * bytesPerRow, bytesPerRow };
    if (width * height > 0) encoder.copyBufferToTexture(source, { texture, origin: [0, row] }, [width, height]);
  };
  const texels = Math.ceil(end / texelWords);
  const [firstRow, lastRow] = [(first / texelWords) >> MIRROR_ROW_BITS, texels >> MIRROR_ROW_BITS];
  copy(firstRow, ROW, lastRow - firstRow);
  copy(lastRow, texels % ROW, 1);
}
