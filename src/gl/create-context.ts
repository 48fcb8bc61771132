import type { Tuning } from '../binning/tile-binner.js';
import * as C from '../core/constants.js';
import { outOfMemory } from '../core/errors.js';
import type { FrameSize } from '../core/extents.js';
import { frameSizeFault } from '../draw/frame.js';
import { Connection } from '../gpu/connection.js';
import type { BackendOptions, WebGpuBackend } from '../gpu/webgpu-backend.js';
import { BLOCK_SIZES } from '../layout/block-layout.js';
import { SAMPLE_COUNTS } from '../layout/sample-layout.js';
import { bindApi, type GL } from './api.js';
import { useColorIndices } from './calls/color-index.js';
import { attachCanvasHook } from './canvas-hook.js';
import { newContext, releaseContext } from './context.js';
import { destroyedContexts } from './lifetime.js';

export interface ContextOptions {
  /** Where `flush` shows the frame. The frame has the canvas's size, and follows it. */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** The frame's size. Without a canvas both are needed; with one they resize it. */
  width?: number;
  height?: number;
  /** A device to share. By default the context has one of its own. */
  device?: GPUDevice;
  /** Lets the page show through the canvas, taking the frame's colours as premultiplied by its alpha. */
  alpha?: boolean;
  /** Starts with FRAMEBUFFER_SRGB enabled: colours are linear light, and are encoded as sRGB when they are written. */
  srgb?: boolean;
  /** Samples to a pixel: 1, the default, or 4, 8 or 16 for smooth edges. Reads and the canvas see their average. */
  samples?: 1 | 4 | 8 | 16;
  /** Gives the window a front buffer, which the canvas shows, and a back buffer, which `swapBuffers` copies to it. */
  doubleBuffer?: boolean;
  /** Makes a frame of 8-bit colour indices, which the canvas shows through a palette; see `setPaletteColor`. */
  colorIndex?: boolean;
  /**
   * How fragment shaders compute. With 'exact', the default, they give the same bytes on every GPU. With 'native' they
   * use the GPU's own arithmetic, which is faster.
   */
  arithmetic?: 'exact' | 'native';
  /** Fills in the times of `takeStatistics`, at a small cost. */
  profile?: boolean;
  /**
   * The side, in pixels, of the square that one GPU thread draws. It changes the speed and never a pixel. By default it
   * is 2, and 4 on a software adapter.
   */
  blockSize?: 1 | 2 | 4;
  /** Gets each warning once, in place of the console. */
  onWarning?: (message: string) => void;
  /**
   * Called when the GPU device is lost. The context then comes back on a new one, with its textures, buffers, lists and
   * state. Return a GPUDevice, or a promise of one, to choose it.
   */
  onDeviceLost?: (message: string) => unknown;
  /** Called when the context draws again. The frame is empty, and so are the texels that were copied from it. */
  onDeviceRestored?: () => void;
}

/** What tests vary, to show that the pixels do not depend on it. @internal */
export type TestOptions = Tuning & Pick<BackendOptions, 'heapCapacity' | 'usesGeneralKernels'>;

function surfaceOf({ canvas, width, height }: ContextOptions): FrameSize {
  if (canvas !== undefined && typeof canvas?.getContext !== 'function') {
    throw new TypeError(`tilegl: canvas is ${canvas}; it must be a <canvas> element or an OffscreenCanvas`);
  }
  if (!canvas && (width === undefined || height === undefined)) {
    throw new TypeError('tilegl: createContext needs { canvas }, or { width, height } to draw off screen');
  }
  return { width: width ?? canvas?.width ?? 0, height: height ?? canvas?.height ?? 0 };
}

function checkSize(size: FrameSize, samples: number, backend?: WebGpuBackend): void {
  const fault = frameSizeFault(size, backend?.maxFramePixels ?? Infinity, samples) ?? backend?.canvasSizeFault(size);
  if (fault) throw new RangeError(`tilegl: ${fault}`);
}

function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`tilegl: ${name} is ${JSON.stringify(value)}; it must be one of ${choices.join(', ')}`);
}

/** `createContext` with the choices that tests vary. @internal */
export async function createTunedContext(options: ContextOptions, tuning: TestOptions): Promise<GL> {
  const { canvas, alpha, profile, blockSize, samples = 1, arithmetic = 'exact', onWarning = console.warn } = options;
  const size = surfaceOf(options);
  checkChoice('blockSize', blockSize, BLOCK_SIZES);
  checkChoice('arithmetic', arithmetic, ['exact', 'native']);
  checkChoice('samples', samples, SAMPLE_COUNTS);
  if (samples > 1 && options.colorIndex)
    throw new RangeError('tilegl: samples must be 1 with colorIndex, since indices have no average');
  checkSize(size, samples);
  const connection = await Connection.open({
    ...{ canvas, alpha, profile, blockSize, device: options.device, ...tuning },
    onLost: (message) => (options.onDeviceLost ? options.onDeviceLost(message) : c.diagnostics.warn(message)),
    onFailed: (message) => c.diagnostics.report('WebGPU', outOfMemory(message)),
    onWarning: (message) => c.diagnostics.warn(message),
    onRestored(next) {
      c.batch.backend = next;
      c.drawer.resetFrame();
      options.onDeviceRestored?.();
    },
  });
  const { backend } = connection;
  // It compiles while the program sets itself up. A multisampled frame could not use it.
  if (samples === 1) backend.prepareLikelyKernel();
  const c = newContext({ backend, surface: canvas ?? size, onWarning, profile, tuning });
  c.drawer.targets.isDoubleBuffered = Boolean(options.doubleBuffer);
  c.shaders.isExact = arithmetic === 'exact';
  c.drawer.targets.windowSamples = samples;
  if (options.colorIndex) useColorIndices(c.state);
  const gl = bindApi(c, canvas, () => {
    if (c.isDestroyed) return;
    releaseContext(c);
    destroyedContexts.add(gl);
    connection.close();
  });
  try {
    checkSize(size, samples, backend);
  } catch (error) {
    gl.destroy();
    throw error;
  }
  gl.resize(size.width, size.height);
  if (canvas) attachCanvasHook(canvas, connection);
  if (options.srgb) gl.enable(C.FRAMEBUFFER_SRGB);
  return gl;
}

/** Makes a context. Rejects with advice where there is no WebGPU. */
export function createContext(options: ContextOptions): Promise<GL> {
  return createTunedContext(options ?? {}, {});
}
