import type { Size, Texture } from '../scenes/scene.js';
import { COLOR_FORMAT } from './baseline-pipelines.js';

const COPY_ROW_ALIGNMENT = 256;

/** Makes the baseline's buffers and textures, and frees them together. */
export class BaselineResources {
  private readonly owned: (GPUBuffer | GPUTexture)[] = [];

  constructor(private readonly device: GPUDevice) {}

  createBuffer(name: string, usage: GPUBufferUsageFlags, contents: ArrayBufferView<ArrayBuffer>): GPUBuffer {
    const buffer = this.device.createBuffer({
      label: `baseline ${name}`,
      size: contents.byteLength,
      usage: usage | GPUBufferUsage.COPY_DST,
    });
    this.device.queue.writeBuffer(buffer, 0, contents);
    return this.own(buffer);
  }

  createTarget(
    format: GPUTextureFormat,
    size: Size,
    sampleCount: number = 1,
    extraUsage: GPUTextureUsageFlags = 0,
  ): GPUTexture {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | extraUsage;
    return this.own(
      this.device.createTexture({ label: `baseline ${format} target`, size, format, sampleCount, usage }),
    );
  }

  createMipmapped({ size, levels }: Texture): GPUTexture {
    const texture = this.device.createTexture({
      label: 'baseline scene texture',
      size: [size, size],
      mipLevelCount: levels.length,
      format: COLOR_FORMAT,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    for (const [mipLevel, texels] of levels.entries()) {
      const side = size >> mipLevel;
      this.device.queue.writeTexture({ texture, mipLevel }, texels, { bytesPerRow: 4 * side }, [side, side]);
    }
    return this.own(texture);
  }

  async read(texture: GPUTexture): Promise<Uint8Array<ArrayBuffer>> {
    const { width, height } = texture;
    const bytesPerRow = Math.ceil((4 * width) / COPY_ROW_ALIGNMENT) * COPY_ROW_ALIGNMENT;
    const label = 'baseline read-back';
    const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
    const buffer = this.device.createBuffer({ label, size: bytesPerRow * height, usage });
    const encoder = this.device.createCommandEncoder({ label });
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    this.device.queue.submit([encoder.finish()]);

    await buffer.mapAsync(GPUMapMode.READ);
    const padded = buffer.getMappedRange();
    const picture = new Uint8Array(4 * width * height);
    for (let y = 0; y < height; y++) picture.set(new Uint8Array(padded, y * bytesPerRow, 4 * width), 4 * width * y);
    buffer.destroy();
    return picture;
  }

  destroy(): void {
    for (const resource of this.owned) resource.destroy();
  }

  private own<Resource extends GPUBuffer | GPUTexture>(resource: Resource): Resource {
    this.owned.push(resource);
    return resource;
  }
}
