import { contextsByCanvas } from './canvas.js';
import type { Canvas } from './compositing.js';
import { makeContext } from './context.js';
import { DeviceSource, sharedSource } from './devices.js';
import { attributesOf } from './lifecycle.js';

/** WebGL's context attributes, and where to draw. */
export interface WebGLOptions extends WebGLContextAttributes {
  /** A canvas with no context yet. The drawing buffer follows its size. */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** The drawing buffer's size. Without a canvas both are needed; with one they resize it. */
  width?: number;
  height?: number;
  /** A device to use. By default all WebGL contexts share one. */
  device?: GPUDevice;
  /** Gets each warning once, in place of the console. */
  onWarning?: (message: string) => void;
}

function surfaceOf({ canvas, width, height }: WebGLOptions): Canvas | { width: number; height: number } {
  if (canvas !== undefined && typeof canvas?.getContext !== 'function') {
    throw new TypeError(`tilegl: canvas is ${canvas}; it must be a <canvas> element or an OffscreenCanvas`);
  }
  const size = { width: width ?? canvas?.width, height: height ?? canvas?.height };
  if (size.width === undefined || size.height === undefined) {
    throw new TypeError('tilegl: createWebGLContext needs { canvas }, or { width, height } to draw off screen');
  }
  if (![size.width, size.height].every((side) => Number.isInteger(side) && side >= 0)) {
    throw new RangeError(`tilegl: the size is ${size.width}×${size.height}; each side must be a whole number`);
  }
  return Object.assign(canvas ?? {}, { width: size.width, height: size.height });
}

/** Makes one WebGL 1 context, and changes none of the page's globals. Rejects with advice where there is no WebGPU. */
export async function createWebGLContext(options: WebGLOptions): Promise<WebGLRenderingContext> {
  const { canvas, device: given, onWarning = console.warn } = options ?? {};
  const surface = surfaceOf(options ?? {});
  if (given !== undefined && typeof given?.createBuffer !== 'function') {
    throw new TypeError('tilegl: device must be a GPUDevice, from await adapter.requestDevice()');
  }
  const source = given ? new DeviceSource(given) : sharedSource;
  const device = await source.open();
  const settings = { canvas, surface, source, onWarning, attributes: attributesOf(options) };
  return (canvas && contextsByCanvas.get(canvas)) || makeContext(settings, device);
}
