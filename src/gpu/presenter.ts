// Shows the frame: a kernel writes it to a storage texture, which is copied to the canvas.
import blitSource from '../../wgsl/blit.wgsl?raw';
import type { Picture } from './backend.js';
import { type Buffers, WORD_BYTES } from './buffers.js';
import type { Frame } from './frame.js';
import { ImageKernel } from './image-kernel.js';
import { TEXTURE_USAGE } from './usage.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

const FORMAT = 'rgba8unorm';
/** A copy from a texture starts each row on a multiple of 256 bytes. */
const ROW_ALIGNMENT_WORDS = 64;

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
    const usage = TEXTURE_USAGE.COPY_DST | TEXTURE_USAGE.RENDER_ATTACHMENT;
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
      const usage = TEXTURE_USAGE.STORAGE_BINDING | TEXTURE_USAGE.COPY_SRC;
      const size = [width, height];
      this.picture = this.buffers.allocate('picture', width * height, () =>
        this.buffers.device.createTexture({ label: 'tilegl picture', size, format: FORMAT, usage }),
      );
    }
    const texture = this.picture;
    this.blit.run([frame.stride], [{ buffer: frame.color }, texture.createView()], [width, height, 1]);
    this.buffers.submit('present', (encoder) => {
      encoder.copyTextureToTexture({ texture }, { texture: this.context.getCurrentTexture() }, [width, height]);
    });
  }

  get heldBytes(): number {
    return this.picture ? this.picture.width * this.picture.height * WORD_BYTES : 0;
  }

  async read(): Promise<Picture | undefined> {
    const { buffers, picture: texture } = this;
    if (!texture) return undefined;
    const { width, height } = texture;
    const stride = Math.ceil(width / ROW_ALIGNMENT_WORDS) * ROW_ALIGNMENT_WORDS;
    const buffer = buffers.forOneResult('picture rows', stride * height);
    buffers.submit('read picture', (encoder) => {
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: stride * WORD_BYTES }, [width, height]);
    });
    const rows = await buffers.read(buffer, 0, stride * height).finally(() => buffers.free(buffer));
    const words = new Int32Array(width * height);
    for (let y = 0; y < height; y++) words.set(rows.subarray(y * stride, y * stride + width), y * width);
    return { width, height, pixels: new Uint8Array(words.buffer) };
  }

  destroy(): void {
    this.picture?.destroy();
    this.context.unconfigure();
  }
}
