// The one window of GLFW or SDL, whose events are Emscripten's business and whose context is tilegl's.
import type { GL } from 'tilegl';
import {
  closeContext,
  current,
  hasContext,
  makeCurrent,
  nearestSamples,
  openContext,
  pause,
  swap,
} from '../runtime/contexts.js';
import { readString } from '../runtime/memory.js';
import { mainCanvas } from '../runtime/page.js';

export interface PixelFormat {
  doubleBuffer: boolean;
  samples: number;
}

export let windowContext: GL | undefined;

/** A drag goes on outside the window, as it does on a desktop. */
function followDrag({ pointerId }: PointerEvent): void {
  if (!document.pointerLockElement) mainCanvas().setPointerCapture(pointerId);
}

/** Gives the canvas, at the size that it has, a new context, and makes that current. */
export async function openWindow({ doubleBuffer, samples }: PixelFormat): Promise<void> {
  closeWindow();
  const canvas = mainCanvas();
  canvas.addEventListener('pointerdown', followDrag);
  windowContext = await openContext({ canvas, doubleBuffer, samples: nearestSamples(samples) });
  makeCurrent(windowContext);
}

export function closeWindow(): void {
  if (windowContext) closeContext(windowContext);
  windowContext = undefined;
}

export const swapWindow = (): Promise<void> | undefined => windowContext && swap(windowContext);

export const hasExtension = (name: string): boolean =>
  hasContext() && Boolean(current.gl.getString(current.gl.EXTENSIONS)?.split(' ').includes(name));

export const isExtensionSupported = (name: number): boolean => hasExtension(readString(name));

// biome-ignore format: a list
const INPUT_EVENTS = [
  'keydown', 'keyup', 'mousedown', 'mouseup', 'mousemove', 'wheel', 'touchstart', 'touchmove', 'touchend', 'focus', 'blur',
];

/** Resolves after the next input has been handled, or after `milliseconds`. */
export function nextInput(milliseconds: number): Promise<void> {
  return pause((resume) => {
    const listening = new AbortController();
    const stop = (): void => {
      listening.abort();
      clearTimeout(timer);
      // A promise would resolve between two listeners, before the toolkit's has seen the event.
      setTimeout(resume);
    };
    const timer = setTimeout(stop, milliseconds);
    for (const type of INPUT_EVENTS) addEventListener(type, stop, { capture: true, signal: listening.signal });
  });
}
