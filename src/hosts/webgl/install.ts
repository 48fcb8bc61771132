// Puts tilegl in the place of the browser's WebGL, in a page or a worker.
import { isReadingPicture } from './calls/pictures.js';
import { bringUpToDate, contextsByCanvas } from './canvas.js';
import { CLASSES } from './classes.js';
import { type Canvas, placeholders } from './compositing.js';
import { makeContext, RenderingContext } from './context.js';
import { sharedSource } from './devices.js';
import { attributesOf, fire } from './lifecycle.js';

/** What `installWebGL` does beside WebGL 1. */
export interface InstallOptions {
  /** Leaves `getContext('webgl2')` to the browser. By default it gives null, so that libraries fall back to WebGL 1. */
  keepWebGL2?: boolean;
  /** Gets each warning of each context once, in place of the console. */
  onWarning?: (message: string) => void;
}

const WEBGL_1 = ['webgl', 'experimental-webgl'];

/** The methods that may be given a canvas to take a picture from, by class. */
const PICTURE_TAKERS: Record<string, string[]> = {
  CanvasRenderingContext2D: ['drawImage', 'createPattern'],
  OffscreenCanvasRenderingContext2D: ['drawImage', 'createPattern'],
  WebGL2RenderingContext: ['texImage2D', 'texSubImage2D', 'texImage3D', 'texSubImage3D'],
};

let installed: InstallOptions | undefined;

type Method = (this: never, ...args: unknown[]) => unknown;
type Trap<Self> = (own: Method, self: Self, args: unknown[]) => unknown;

const prototypeOf = (name: string): object | undefined => Reflect.get(globalThis, name)?.prototype;

/** A proxy keeps the method's name and length. */
function intercept<Self>(holder: object | undefined, name: string, apply: Trap<Self>): void {
  const own: Method | undefined = holder && Reflect.get(holder, name);
  if (holder && own) Reflect.set(holder, name, new Proxy(own, { apply }));
}

function newContext(canvas: Canvas, attributes: unknown): WebGLRenderingContext | null {
  const { onWarning = console.warn } = installed ?? {};
  const { device, fault } = sharedSource;
  if (!device) {
    onWarning(`tilegl: getContext gives null: ${fault}`);
    fire(canvas, 'webglcontextcreationerror', fault);
    return null;
  }
  // A canvas that has a context of another kind has none of this one.
  if (!canvas.getContext('webgpu')) return null;
  const settings = { canvas, surface: canvas, source: sharedSource, onWarning, attributes: attributesOf(attributes) };
  return makeContext(settings, device);
}

const getContext: Trap<Canvas> = (own, canvas, args) => {
  const type = `${args[0]}`;
  if (WEBGL_1.includes(type)) return contextsByCanvas.get(canvas) ?? newContext(canvas, args[1]);
  if (type === 'webgl2' && !installed?.keepWebGL2 && !isReadingPicture()) return null;
  return Reflect.apply(own, canvas, args);
};

const takePicture: Trap<unknown> = (own, self, args) => {
  args.forEach(bringUpToDate);
  return Reflect.apply(own, self, args);
};

/** Contexts can be made once the shared device is open. A second call only changes the options. */
export function replaceWebGL(options: InstallOptions): void {
  const isFirst = !installed;
  installed = options;
  if (!isFirst) return;
  for (const name of ['HTMLCanvasElement', 'OffscreenCanvas']) intercept(prototypeOf(name), 'getContext', getContext);
  for (const [name, methods] of Object.entries(PICTURE_TAKERS)) {
    for (const method of methods) intercept(prototypeOf(name), method, takePicture);
  }
  intercept(globalThis, 'createImageBitmap', takePicture);
  intercept<HTMLCanvasElement>(prototypeOf('HTMLCanvasElement'), 'transferControlToOffscreen', (own, element) => {
    const canvas: OffscreenCanvas = Reflect.apply(own, element, []);
    placeholders.set(canvas, element);
    return canvas;
  });
  for (const value of [RenderingContext, ...Object.values(CLASSES)]) {
    Object.defineProperty(globalThis, value.name, { value, writable: true, configurable: true });
  }
}

/**
 * From when this resolves, `getContext('webgl')` gives a context that draws through tilegl. Rejects with advice where
 * there is no WebGPU, and then leaves the browser's own WebGL in place.
 */
export async function installWebGL(options: InstallOptions = {}): Promise<void> {
  await sharedSource.open();
  replaceWebGL({ ...options });
}
