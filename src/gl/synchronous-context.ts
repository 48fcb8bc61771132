// A context for hosts whose programs cannot wait: it is made at once on a device that is open, and reads at once.
// It does not come back from a lost device, so the device does not keep it alive.
import * as C from '../core/constants.js';
import { outOfMemory } from '../core/errors.js';
import type { FrameSize, Rectangle } from '../core/extents.js';
import { frameSizeFault } from '../draw/frame.js';
import type { Picture } from '../gpu/backend.js';
import { type BackendOptions, WebGpuBackend } from '../gpu/webgpu-backend.js';
import { bindApi, type GL } from './api.js';
import { newContext, releaseContext } from './context.js';
import { drawHeld } from './dispatch.js';

export interface SynchronousOptions extends Pick<BackendOptions, 'canvas' | 'alpha' | 'multipliesAlpha'> {
  device: GPUDevice;
  samples: number;
  depth: boolean;
  stencil: boolean;
  onWarning(message: string): void;
}

/** A part of the frame, as RGBA words from its bottom row up. */
export interface Colors extends Rectangle {
  words: Int32Array;
  stride: number;
}

export interface SynchronousContext {
  /** Its frame has no size until `resize`, and does not follow the canvas. */
  gl: GL;
  /** Whether the frame can have this size. */
  fits(size: FrameSize): boolean;
  /** The part of `area` that is inside the read frame buffer, if any is. Throws GL's errors. */
  readColors(area: Rectangle): Colors | undefined;
  readPresented(): Promise<Picture | undefined>;
}

export function createSynchronousContext(options: SynchronousOptions): SynchronousContext {
  const { device, canvas, alpha, samples, depth, stencil, onWarning } = options;
  const onFailed = (message: string): void => c.diagnostics.report('WebGPU', outOfMemory(message));
  const backend = new WebGpuBackend(device, {
    ...options,
    onFailed,
    onWarning: (message) => c.diagnostics.warn(message),
  });
  const c = newContext({ backend, surface: { width: 0, height: 0 }, onWarning });
  const { targets } = c.drawer;
  targets.windowSamples = samples;
  targets.windowFormat = alpha ? C.RGBA : C.RGB;
  targets.windowPoints = [...(depth ? [C.DEPTH_ATTACHMENT] : []), ...(stencil ? [C.STENCIL_ATTACHMENT] : [])];
  return {
    gl: bindApi(c, canvas, () => {
      releaseContext(c);
      backend.fail('the context was destroyed');
      backend.destroy();
    }),
    fits: (size) => !frameSizeFault(size, backend.maxFramePixels, samples) && !backend.canvasSizeFault(size),
    readColors(wanted) {
      drawHeld(c);
      const area = c.drawer.readablePart(wanted);
      if (!area) return undefined;
      c.batch.flush();
      return { ...area, ...backend.readColorsNow(area) };
    },
    readPresented: () => backend.readPresented(),
  };
}
