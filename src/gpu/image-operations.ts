// The kernels that work on a rectangle of texels and know nothing of triangles.
import accumulateSource from '../../wgsl/accumulate.wgsl?raw';
import copySource from '../../wgsl/copy.wgsl?raw';
import mipmapSource from '../../wgsl/mipmap.wgsl?raw';
import paletteSource from '../../wgsl/palette.wgsl?raw';
import type { PixelBox, Rectangle } from '../core/extents.js';
import { IMAGE_OF } from '../layout/state-layout.js';
import type { CopyConversion } from '../texture/copy-conversion.js';
import type { RenderImage } from '../texture/render-image.js';
import type { HeapImage } from '../texture/texture-image.js';
import type { Reduction } from './backend.js';
import type { Buffers } from './buffers.js';
import { ImageKernel } from './image-kernel.js';
import { planeWordsOf, type RenderMemory, type Rows } from './render-memory.js';
import type { TexelHeap } from './texel-heap.js';

interface CopySource {
  source: RenderImage;
  area: Rectangle;
  /** Without one, resolved colours or the first sample's depth and stencil. */
  sample: number | undefined;
}

interface CopyDestination {
  image: HeapImage;
  first: number;
  stride: number;
}

export class ImageOperations {
  private readonly copier: ImageKernel;
  private readonly reducer: ImageKernel;
  private readonly accumulator: ImageKernel;
  private readonly colorizer: ImageKernel;

  constructor(
    buffers: Buffers,
    private readonly heap: TexelHeap,
    private readonly memory: RenderMemory,
    private readonly srgbTables: GPUBuffer,
  ) {
    this.copier = new ImageKernel(buffers, 'copy', copySource);
    this.accumulator = new ImageKernel(buffers, 'accumulation', accumulateSource);
    this.reducer = new ImageKernel(buffers, 'mipmap', mipmapSource);
    this.colorizer = new ImageKernel(buffers, 'palette', paletteSource);
  }

  copy(
    { source, area, sample }: CopySource,
    { image, first, stride }: CopyDestination,
    conversion: CopyConversion,
  ): void {
    const { heap } = this;
    const { kind, fromRed, kept, constant, depthScale, depthBias, table } = conversion;
    const isColor = kind === IMAGE_OF.COLOR;
    const [frame, plane] = [this.memory.rowsOf(source), planeWordsOf(source)];
    const sourceAt = area.y * frame.stride + area.x + (isColor ? 0 : (sample ?? 0) * plane);
    const toSample = isColor && sample !== undefined ? (sample + 1) * plane : 0;
    const [address] = heap.pinTogether(image);
    const places = [sourceAt, frame.stride, address + first, stride, area.width, area.height];
    const planes = [toSample, (source.samples + 1) * plane, 0, 0];
    this.copier.run(
      [...places, kind, fromRed, kept, constant, depthScale, depthBias, ...planes, ...table],
      [{ buffer: frame.buffer }, { buffer: heap.buffer }],
      [area.width, area.height, 1],
    );
    image.isNewerOnGpu = true;
    heap.unpinAll();
  }

  accumulate(images: RenderImage[], { left, bottom, right, top }: PixelBox, settings: number[]): void {
    const rows = images.map((image) => this.memory.rowsOf(image));
    const [{ stride }, width, height] = [rows[0], right - left, top - bottom];
    if (width * height === 0) return;
    const { samples } = images[0];
    const planes = [samples > 1 ? samples + 1 : 1, planeWordsOf(images[0]), 0, 0];
    this.accumulator.run(
      [bottom * stride + left, stride, width, height, ...planes, ...settings],
      rows.map(({ buffer }) => ({ buffer })),
      [width, height, 1],
    );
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

  /** The colours of an image of colour indices. They last until the next call. */
  lookUpColors(image: RenderImage, palette: Int32Array): Rows {
    const { width, height } = image;
    const { buffer, stride } = this.memory.rowsOf(image);
    const colors = this.memory.spare('shown colours', planeWordsOf(image));
    this.colorizer.run([width, height, stride, 0, ...palette], [{ buffer }, { buffer: colors }], [width, height, 1]);
    return { buffer: colors, first: 0, stride };
  }
}
