// The drawing buffer (WebGL 1.0, section 2.2): it follows the canvas's size, is shown with no call to do so, and is
// cleared once the browser has composited it.
import * as C from '../../core/constants.js';
import { diagnosticsOf } from '../../core/diagnostics.js';
import type { FrameSize } from '../../core/extents.js';
import { isSameSize } from '../../draw/frame.js';
import type { GL } from '../../gl/api.js';
import type { SynchronousContext } from '../../gl/synchronous-context.js';
import { watchCompositing } from './compositing.js';

export const ALL_BUFFERS: number = C.COLOR_BUFFER_BIT | C.DEPTH_BUFFER_BIT | C.STENCIL_BUFFER_BIT;

/** Gives buffers of the bound frame buffer the values that they start with, whatever the state. */
export function resetBuffers(gl: GL, mask: number): void {
  gl.pushAttrib(ALL_BUFFERS | C.SCISSOR_BIT);
  gl.disable(C.SCISSOR_TEST);
  if (mask & C.COLOR_BUFFER_BIT) gl.drawBuffer(C.BACK);
  gl.colorMask(true, true, true, true);
  gl.depthMask(true);
  gl.stencilMask(0xff);
  gl.clearColor(0, 0, 0, 0);
  gl.clearDepth(1);
  gl.clearStencil(0);
  gl.clear(mask);
  gl.popAttrib();
}

export class DrawingBuffer {
  /** Whether anything has been drawn since the canvas got its size. */
  wasDrawn = false;
  /** The surface's size when it was last looked at. */
  private asked: FrameSize = { width: -1, height: -1 };
  /** The bits of the buffers that are to be taken as cleared. The clear itself waits until they are next used. */
  private spent = 0;
  /** Whether the canvas lacks what was last drawn. */
  private isUnshown = false;
  private isScheduled = false;
  private isClosed = false;
  private readonly awaitCompositing: (() => void) | undefined;

  constructor(
    private readonly core: SynchronousContext,
    private readonly surface: FrameSize,
    private readonly isPreserved: boolean,
  ) {
    const { gl } = core;
    if (gl.canvas && !isPreserved)
      this.awaitCompositing = watchCompositing(gl.canvas, () => {
        this.spent = ALL_BUFFERS;
      });
    const { width, height } = this.follow();
    gl.viewport(0, 0, width, height);
    gl.scissor(0, 0, width, height);
  }

  /** Catches up with the canvas's size, and returns the buffer's. Unlike `gl`'s own, the viewport stays as it is. */
  follow(): FrameSize {
    const { gl } = this.core;
    if (!isSameSize(this.surface, this.asked)) {
      this.asked = { width: this.surface.width, height: this.surface.height };
      const { width, height } = this.largestUpTo(this.asked);
      gl.pushAttrib(C.VIEWPORT_BIT | C.SCISSOR_BIT);
      this.spent = width === gl.drawingBufferWidth && height === gl.drawingBufferHeight ? ALL_BUFFERS : 0;
      gl.resize(width, height);
      gl.popAttrib();
      this.wasDrawn = false;
      this.noteChange();
    }
    return { width: gl.drawingBufferWidth, height: gl.drawingBufferHeight };
  }

  /** Call before the buffer is read or drawn into, with it bound. */
  open(): void {
    if (!isSameSize(this.surface, this.asked)) this.follow();
    if (this.spent) resetBuffers(this.core.gl, this.spent);
    this.spent = 0;
  }

  openForDrawing(): void {
    this.noteChange();
    this.open();
    this.wasDrawn = true;
    this.awaitCompositing?.();
  }

  /** A page's own clear of whole buffers spares ours. */
  noteClear(mask: number): void {
    const { gl } = this.core;
    if (!this.spent || gl.isEnabled(C.SCISSOR_TEST)) return;
    const writesAll = (pname: number): boolean => [gl.getParameter(pname)].flat().every(Boolean);
    if (writesAll(C.COLOR_WRITEMASK) && writesAll(C.DRAW_BUFFER)) this.spent &= ~(mask & C.COLOR_BUFFER_BIT);
    if (writesAll(C.DEPTH_WRITEMASK)) this.spent &= ~(mask & C.DEPTH_BUFFER_BIT);
  }

  /** `transferToImageBitmap` has taken the canvas's picture. */
  noteTransfer(): void {
    if (!this.isPreserved) this.spent = ALL_BUFFERS;
    this.isUnshown = true;
  }

  /** Setting a canvas's width or height empties it and the buffer, even when the size stays. */
  noteResize(): void {
    this.spent = ALL_BUFFERS;
    this.noteChange();
  }

  /** Shows the buffer when the script that is running has ended. Before any draw, this comes ahead of its compiling. */
  schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    queueMicrotask(() => {
      this.isScheduled = false;
      this.show();
    });
  }

  /** Gives the canvas what has been drawn. */
  show(): void {
    const { gl } = this.core;
    if (this.isClosed || !gl.canvas) return;
    this.follow();
    if (!this.isUnshown) return;
    this.isUnshown = false;
    if (this.spent) {
      const bound = gl.getParameter(C.FRAMEBUFFER_BINDING) as number;
      gl.bindFramebuffer(C.FRAMEBUFFER, 0);
      this.open();
      gl.bindFramebuffer(C.FRAMEBUFFER, bound);
    }
    gl.flush();
  }

  /** Once a WebGPU canvas has been composited, some ways to take its picture find it empty. */
  showAgain(): void {
    if (this.isUnshown || !isSameSize(this.surface, this.asked)) this.show();
    else this.core.gl.flush();
  }

  close(): void {
    this.isClosed = true;
  }

  private noteChange(): void {
    this.isUnshown = true;
    this.schedule();
  }

  private largestUpTo({ width, height }: FrameSize): FrameSize {
    const { gl, fits } = this.core;
    const longest = gl.getParameter(C.MAX_RENDERBUFFER_SIZE) as number;
    const within = (side: number): number => Math.max(1, Math.min(Math.floor(side), longest));
    let size = { width: within(width), height: within(height) };
    while (!fits(size)) size = { width: within(size.width / 2), height: within(size.height / 2) };
    if (size.width < width || size.height < height) {
      const sizes = `${width}×${height} is too large, so the drawing buffer is ${size.width}×${size.height}`;
      diagnosticsOf.get(gl)?.warn(`${sizes}, and the canvas does not show it`);
    }
    return size;
  }
}
