// The pixels that buffers held when a capture began. Most frames start by clearing them, and then they are not kept.
import * as C from '../core/constants.js';
import { colorMaskOf } from '../draw/fragment-fields.js';
import { scissorBox } from '../draw/frame.js';
import type { Context } from '../gl/context.js';
import type { RenderImage } from '../texture/render-image.js';
import { copyOfBytes, type Step } from './capture.js';
import type { BufferName } from './own-calls.js';
import { readPlanes } from './planes.js';

const STENCIL_BITS = 0xff;

export class Contents {
  /** The bits of each word that no clear has replaced yet, for the images that nothing has depended on yet. */
  private readonly unused = new Map<RenderImage, { kept: number }>();

  constructor(private readonly c: Context) {}

  /** Reads the image now. The result is to be called when the frame has ended. */
  keep(name: BufferName, image: RenderImage): () => Promise<Step> {
    const reading = readPlanes(this.c.batch.backend, image);
    // Nobody awaits it if the capture is given up.
    reading.catch(() => undefined);
    const bits = { kept: -1 };
    this.unused.set(image, bits);
    return async () => ['@pixels', name, copyOfBytes((await reading).map((word) => word & bits.kept))];
  }

  noteClear(mask: number): void {
    const { state, drawer } = this.c;
    const { current } = drawer.targets;
    if (!current || state.renderMode !== C.RENDER) return;
    const { left, bottom, right, top } = scissorBox(state, current);
    const drop = (image: RenderImage | undefined, bits: number): void => {
      if (image?.width === right - left && image.height === top - bottom) this.drop(image, bits);
    };
    if (mask & C.COLOR_BUFFER_BIT) for (const image of current.colors) drop(image, colorMaskOf(state));
    const { attachments } = state.framebuffers.draw;
    if (mask & C.DEPTH_BUFFER_BIT && state.depth.writes && attachments.has(C.DEPTH_ATTACHMENT))
      drop(current.depthStencil, ~STENCIL_BITS);
    if (mask & C.STENCIL_BUFFER_BIT && attachments.has(C.STENCIL_ATTACHMENT))
      drop(current.depthStencil, state.stencil.writeMask & STENCIL_BITS);
  }

  noteSwap(): void {
    const [front, back] = [C.FRONT_LEFT, C.BACK_LEFT].map((point) => this.c.drawer.targets.windowImage(point));
    this.unused.delete(back);
    this.drop(front, -1);
  }

  /** A draw may depend on all that its frame buffer has. */
  noteDraw(): void {
    if (this.unused.size === 0) return;
    const { state, drawer } = this.c;
    const front = state.framebuffers.window.attachments.get(C.FRONT_LEFT);
    const spared =
      drawer.targets.isDoubleBuffered && state.color.drawBuffers.join() === `${C.BACK}` ? front : undefined;
    for (const attachment of state.framebuffers.draw.attachments.values())
      if (attachment !== spared) this.unused.delete(drawer.targets.imageOf(attachment) as RenderImage);
  }

  /** A copy may take its pixels from anywhere. */
  noteCopy(): void {
    this.unused.clear();
  }

  private drop(image: RenderImage, bits: number): void {
    const entry = this.unused.get(image);
    if (entry) entry.kept &= ~bits;
  }
}
