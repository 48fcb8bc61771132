// Shows the frame: a kernel writes it to a storage texture, which is copied to the canvas.
import blitSource from '../../wgsl/blit.wgsl?raw';
import type { Buffers } from './buffers.js';
import type { Frame } from './frame.js';
import { ImageKernel } from './image-kernel.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

const FORMAT = 'rgba8unorm';

export class Presenter {
  private readonly context: GPUCanvasContext;
  private readonly blit: ImageKernel;
  private picture: GPUTexture | undefined;

  constructor(
    private readonly buffers: Buffers,
    canvas: Canvas,
    alphaMode: GPUCanvasAlphaMode,
  ) {
    const context = canvas.getContext('webgpu') as GPUCanvasContext | null;
    if (!context)
      throw new Error('tilegl: this canvas already has a 2D or WebGL context. Give createContext a new one.');
    const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
    context.configure({ device: buffers.device, format: FORMAT, usage, alphaMode });
    this.context = context;
    this.blit = new ImageKernel(buffers, 'blit', blitSource);
  }

  present(frame: Frame): void {
    const { width, height } = frame;
    const { canvas } = this.context;
    if (width * height === 0 || canvas.width !== width || canvas.height !== height) return;
    if (this.picture?.width !== width || this.picture.height !== height) {
      this.picture?.destroy();
      const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
      const size = [width, height];
      this.picture = this.buffers.device.createTexture({ label: 'tilegl picture', size, format: FORMAT, usage });
    }
    const texture = this.picture;
    this.blit.run([frame.stride], [{ buffer: frame.color }, texture.createView()], [width, height, 1]);
    this.buffers.submit('present', (encoder) => {
      encoder.copyTextureToTexture({ texture }, { texture: this.context.getCurrentTexture() }, [width, height]);
    });
  }

  destroy(): void {
    this.picture?.destroy();
    this.context.unconfigure();
  }
}
