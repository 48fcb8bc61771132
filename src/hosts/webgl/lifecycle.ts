// A WebGL context through its losses and restorations (WebGL 1.0, sections 5.15.2 and 5.15.3).
import * as C from '../../core/constants.js';
import { invalidOperation } from '../../core/errors.js';
import type { FrameSize } from '../../core/extents.js';
import { createSynchronousContext } from '../../gl/synchronous-context.js';
import { type Tap, taps } from '../../gl/tap.js';
import type { Canvas } from './compositing.js';
import { W } from './constants.js';
import type { DeviceSource, DeviceUser } from './devices.js';
import { DrawingBuffer } from './drawing-buffer.js';
import { Layer } from './layer.js';

const ANTIALIASING_SAMPLES = 4;

export type Attributes = Required<WebGLContextAttributes>;

export interface ContextSettings {
  canvas: Canvas | undefined;
  /** The canvas, or the size that stands for one. */
  surface: FrameSize;
  attributes: Attributes;
  source: DeviceSource;
  onWarning(message: string): void;
}

/** Section 5.2. */
export function attributesOf(given: unknown): Attributes {
  const asked: WebGLContextAttributes = typeof given === 'object' && given !== null ? given : {};
  const flag = (value: unknown, otherwise: boolean): boolean => (value === undefined ? otherwise : Boolean(value));
  return {
    alpha: flag(asked.alpha, true),
    antialias: flag(asked.antialias, true),
    depth: flag(asked.depth, true),
    desynchronized: false,
    failIfMajorPerformanceCaveat: flag(asked.failIfMajorPerformanceCaveat, false),
    powerPreference: asked.powerPreference ?? 'default',
    premultipliedAlpha: flag(asked.premultipliedAlpha, true),
    preserveDrawingBuffer: flag(asked.preserveDrawingBuffer, false),
    stencil: flag(asked.stencil, false),
    xrCompatible: false,
  };
}

/** Returns whether a listener prevented the default. */
export function fire(canvas: Canvas | undefined, type: string, statusMessage: string = ''): boolean {
  const Type = globalThis.WebGLContextEvent ?? Event;
  return canvas?.dispatchEvent(new Type(type, { cancelable: true, statusMessage })) === false;
}

/** By context, and by each of its extension objects. */
export const lifecycles: WeakMap<object, Lifecycle> = new WeakMap();

export function lifecycleOf(self: object): Lifecycle {
  const lifecycle = lifecycles.get(self);
  if (lifecycle) return lifecycle;
  throw new TypeError('tilegl: a WebGL method was called on something other than its context');
}

export class Lifecycle implements DeviceUser {
  /** None while the context is lost. */
  layer: Layer | undefined;
  /** WEBGL_lose_context, the one extension that outlives a loss. */
  loser: object | undefined;
  private errorsWhileLost: number[] = [];
  private mayRestore = false;

  constructor(
    private readonly context: object,
    readonly settings: ContextSettings,
    device: GPUDevice,
  ) {
    this.start(device);
    settings.source.add(this);
  }

  takeError(): number {
    return this.layer?.takeError() ?? this.errorsWhileLost.shift() ?? C.NO_ERROR;
  }

  onDeviceLost(message: string): void {
    if (!this.layer) return;
    this.settings.onWarning(`tilegl: ${message}`);
    this.end(message, true);
  }

  lose(): void {
    if (this.layer) this.end('', false);
    else this.refuse('loseContext', 'the context is lost already');
  }

  restore(): void {
    if (!this.mayRestore) {
      this.refuse('restoreContext', 'the context must be lost, and a listener must call preventDefault on that event');
      return;
    }
    this.mayRestore = false;
    const { source, canvas, onWarning } = this.settings;
    setTimeout(async () => {
      const device = await source.open().catch((error: Error) => onWarning(error.message));
      if (!device) return;
      this.start(device);
      fire(canvas, 'webglcontextrestored');
    });
  }

  private start(device: GPUDevice): void {
    const { canvas, surface, attributes, onWarning } = this.settings;
    const { alpha, depth, stencil, antialias, premultipliedAlpha, preserveDrawingBuffer } = attributes;
    const core = createSynchronousContext({
      ...{ device, canvas, alpha, depth, stencil, onWarning },
      samples: antialias ? ANTIALIASING_SAMPLES : 1,
      multipliesAlpha: !premultipliedAlpha,
    });
    taps.of.set(this.context, taps.of.get(core.gl) as Tap);
    this.layer = new Layer(core, new DrawingBuffer(core, surface, preserveDrawingBuffer));
  }

  private end(message: string, restoresItself: boolean): void {
    this.layer?.buffer.close();
    this.layer?.gl.destroy();
    this.layer = undefined;
    this.errorsWhileLost = [W.CONTEXT_LOST_WEBGL];
    setTimeout(() => {
      const { canvas } = this.settings;
      // With no canvas there is no event to ask through.
      this.mayRestore = canvas ? fire(canvas, 'webglcontextlost', message) : !restoresItself;
      if (this.mayRestore && restoresItself) this.restore();
    });
  }

  private refuse(call: string, reason: string): void {
    if (this.layer) this.layer.report(call, invalidOperation(reason));
    else if (!this.errorsWhileLost.includes(C.INVALID_OPERATION)) this.errorsWhileLost.push(C.INVALID_OPERATION);
  }
}
