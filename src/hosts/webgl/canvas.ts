// What a context does to its own canvas, so that whatever takes a picture of it sees what was just drawn.
import type { CanvasHook } from '../../gl/canvas-hook.js';
import { type Canvas, picturedCanvases, placeholders } from './compositing.js';
import type { DrawingBuffer } from './drawing-buffer.js';
import { lifecycleOf } from './lifecycle.js';

export const contextsByCanvas: WeakMap<object, WebGLRenderingContext> = new WeakMap();

const PICTURE_METHODS = ['toDataURL', 'toBlob', 'convertToBlob', 'transferToImageBitmap'];

function bufferOf(canvas: unknown): DrawingBuffer | undefined {
  const context = contextsByCanvas.get(canvas as object);
  return context && lifecycleOf(context).layer?.buffer;
}

/** Call before a picture is taken from something that may be one of tilegl's canvases. */
export function bringUpToDate(source: unknown): void {
  const buffer = bufferOf(source);
  if (buffer) picturedCanvases.add(source as object);
  buffer?.showAgain();
}

function hookFor(context: WebGLRenderingContext): CanvasHook {
  const lifecycle = lifecycleOf(context);
  return {
    hasAlpha: lifecycle.settings.attributes.alpha,
    isDestroyed: () => !lifecycle.layer,
    async readPresented() {
      lifecycle.layer?.buffer.show();
      return lifecycle.layer?.buffer.wasDrawn ? lifecycle.layer.core.readPresented() : undefined;
    },
  };
}

/** These go on the canvas itself, and leave its class alone. */
export function attachToCanvas(canvas: Canvas, context: WebGLRenderingContext): void {
  contextsByCanvas.set(canvas, context);
  const inherited: object = Object.getPrototypeOf(canvas);
  for (const name of PICTURE_METHODS.filter((method) => method in canvas)) {
    const value = (...args: unknown[]): unknown => {
      bringUpToDate(canvas);
      const picture = Reflect.apply(Reflect.get(inherited, name), canvas, args);
      if (name === 'transferToImageBitmap') bufferOf(canvas)?.noteTransfer();
      return picture;
    };
    Object.defineProperty(canvas, name, { value, writable: true, configurable: true });
  }
  for (const side of ['width', 'height']) {
    Object.defineProperty(canvas, side, {
      configurable: true,
      get: () => Reflect.get(inherited, side, canvas),
      set(length: unknown) {
        Reflect.set(inherited, side, length, canvas);
        bufferOf(canvas)?.noteResize();
      },
    });
  }
  const element = placeholders.get(canvas) ?? canvas;
  Object.defineProperty(element, Symbol.for('tilegl'), { value: hookFor(context), configurable: true });
}
