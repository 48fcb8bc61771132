// Shows the frame: a kernel writes it to a storage texture, which is copied to the canvas.
import blitSource from '../../wgsl/blit.wgsl?raw';
import { outOfMemory } from '../core/errors.js';
import type { FrameSize } from '../core/extents.js';
import type { Picture } from './backend.js';
import { type Buffers, WORD_BYTES } from './buffers.js';
import { ImageKernel } from './image-kernel.js';
import type { Rows } from './render-memory.js';
import { TEXTURE_USAGE } from './usage.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

const STORAGE_FORMAT = 'rgba8unorm';
/** A copy between a texture and a buffer starts each row on a multiple of 256 bytes. */
const ROW_ALIGNMENT_WORDS = 64;

const rowWords = (width: number): number => Math.ceil(width / ROW_ALIGNMENT_WORDS) * ROW_ALIGNMENT_WORDS;
const swapRedAndBlue = (word: number): number => (word & 0xff00ff00) | ((word & 0xff) << 16) | ((word >> 16) & 0xff);

/** Contexts may share a canvas, as under React's StrictMode. It is configured for the one that drew on it last. */
const owners = new WeakMap<Canvas, Presenter>();

export class Presenter {
  private readonly context: GPUCanvasContext;
  /** Firefox's software compositor crashes on any other than the preferred one. */
  private readonly format: GPUTextureFormat = globalThis.navigator?.gpu?.getPreferredCanvasFormat() ?? STORAGE_FORMAT;
  /** Not every device can store to BGRA. So the picture has its channels swapped, and is copied by way of `rows`. */
  private readonly isBgra = this.format !== STORAGE_FORMAT;
  private readonly blit: ImageKernel;
  private picture: GPUTexture | undefined;
  private rows: GPUBuffer | undefined;
  /** The one that this took the canvas from. */
  private displaced: WeakRef<Presenter> | undefined;

  constructor(
    private readonly buffers: Buffers,
    private readonly canvas: Canvas,
    private readonly alphaMode: GPUCanvasAlphaMode,
    private readonly multipliesAlpha: boolean = false,
  ) {
    const context = canvas.getContext('webgpu') as GPUCanvasContext | null;
    if (!context)
      throw new Error('tilegl: this canvas already has a 2D or WebGL context. Give createContext a new one.');
    this.context = context;
    // Configuring empties the canvas, so a newcomer leaves it alone until it has something to show.
    if (!owners.has(canvas)) this.takeCanvas();
    this.blit = new ImageKernel(buffers, 'blit', blitSource);
    this.blit.prepare();
  }

  /** Whether the canvas shows this presenter's picture, and not that of another context. */
  get isShowing(): boolean {
    return owners.get(this.canvas) === this;
  }

  sizeFault({ width, height }: FrameSize): string | undefined {
    const { maxTextureDimension2D: longest } = this.buffers.device.limits;
    if (Math.max(width, height) <= longest) return undefined;
    return `the canvas is ${width}×${height}, and this device shows ${longest} pixels a side at most`;
  }

  present(frame: FrameSize, { buffer, stride }: Rows): void {
    const { width, height } = frame;
    if (width * height === 0 || !this.fits(frame)) return;
    const fault = this.sizeFault(frame);
    if (fault) throw outOfMemory(fault);
    if (this.picture?.width !== width || this.picture.height !== height) this.allocate(width, height);
    const view = (this.picture as GPUTexture).createView();
    this.blit.run([stride, Number(this.isBgra), Number(this.multipliesAlpha)], [{ buffer }, view], [width, height, 1]);
    this.show();
  }

  async read(): Promise<Picture | undefined> {
    const { buffers, picture: texture } = this;
    if (!texture) return undefined;
    const { width, height } = texture;
    const stride = rowWords(width);
    const buffer = buffers.forOneResult('picture rows', stride * height);
    buffers.submit('read picture', (encoder) => {
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: stride * WORD_BYTES }, [width, height]);
    });
    const rows = await buffers.read(buffer, 0, stride * height).finally(() => buffers.free(buffer));
    const words = new Int32Array(width * height);
    for (let y = 0; y < height; y++) words.set(rows.subarray(y * stride, y * stride + width), y * width);
    return { width, height, pixels: new Uint8Array((this.isBgra ? words.map(swapRedAndBlue) : words).buffer) };
  }

  /** Hands the canvas back to the context that had it before, if that is still there. */
  destroy(): void {
    this.freePicture();
    if (!this.isShowing) return;
    owners.delete(this.canvas);
    this.context.unconfigure();
    this.displaced?.deref()?.show();
  }

  private fits({ width, height }: FrameSize): boolean {
    return this.canvas.width === width && this.canvas.height === height;
  }

  private takeCanvas(): void {
    const { buffers, canvas, format, alphaMode } = this;
    const owner = owners.get(canvas);
    this.displaced = owner && new WeakRef(owner);
    owners.set(canvas, this);
    const usage = TEXTURE_USAGE.COPY_DST | TEXTURE_USAGE.RENDER_ATTACHMENT;
    this.context.configure({ device: buffers.device, format, usage, alphaMode });
  }

  private show(): void {
    const { picture: texture, rows: buffer } = this;
    if (!texture) return;
    this.buffers.submit('present', (encoder) => {
      // The canvas may have been resized while the work was held.
      if (!this.fits(texture)) return;
      if (!this.isShowing) this.takeCanvas();
      const canvas = { texture: this.context.getCurrentTexture() };
      const size = [texture.width, texture.height];
      if (buffer) {
        const rows = { buffer, bytesPerRow: rowWords(texture.width) * WORD_BYTES };
        encoder.copyTextureToBuffer({ texture }, rows, size);
        encoder.copyBufferToTexture(rows, canvas, size);
      } else encoder.copyTextureToTexture({ texture }, canvas, size);
    });
  }

  private allocate(width: number, height: number): void {
    const { buffers } = this;
    this.freePicture();
    const usage = TEXTURE_USAGE.STORAGE_BINDING | TEXTURE_USAGE.COPY_SRC;
    this.picture = buffers.texture('picture', width * height, { size: [width, height], format: STORAGE_FORMAT, usage });
    if (this.isBgra) this.rows = buffers.storage('picture rows', rowWords(width) * height);
  }

  private freePicture(): void {
    const { buffers, picture, rows } = this;
    if (picture) buffers.free(picture);
    if (rows) buffers.free(rows);
  }
}
