import type { Rectangle } from '../core/extents.js';
import { paddedSide } from '../layout/record-layout.js';
import type { FrameBuffer } from './backend.js';
import type { Buffers } from './buffers.js';

/** The frame buffer, in storage buffers because a kernel must both read and write it. */
export class Frame {
  readonly stride: number;
  readonly color: GPUBuffer;
  readonly depthStencil: GPUBuffer;

  constructor(
    private readonly buffers: Buffers,
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = paddedSide(width);
    this.color = buffers.storage('colour buffer', this.stride * paddedSide(height));
    this.depthStencil = buffers.storage('depth and stencil buffer', this.stride * paddedSide(height));
  }

  async read(buffer: FrameBuffer, { x, y, width, height }: Rectangle): Promise<Int32Array> {
    const { stride } = this;
    const words = await this.buffers.read(this[buffer], y * stride + x, (height - 1) * stride + width);
    for (let row = 1; row < height; row++) words.copyWithin(row * width, row * stride, row * stride + width);
    return words.subarray(0, width * height);
  }

  destroy(): void {
    this.buffers.free(this.color);
    this.buffers.free(this.depthStencil);
  }
}
