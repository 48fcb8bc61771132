// The frame loop.
import type { GL } from '../gl/api.js';
import { destroyedContexts } from '../gl/lifetime.js';
import { NoResultError } from '../gpu/backend.js';

export interface AnimateOptions {
  /** Called when the GPU has finished a frame, with the time since `draw` began it. A frame that was lost has no call. */
  onShown?: (milliseconds: number) => void;
}

/** The pace where there is no display to follow, as in Node and Deno. */
const TIMER_MS = 1000 / 60;

const nextFrame = (): Promise<unknown> =>
  new Promise((resolve) =>
    typeof requestAnimationFrame === 'function' ? requestAnimationFrame(resolve) : setTimeout(resolve, TIMER_MS),
  );

/**
 * Calls `draw` for each frame of the display, with the seconds since its first call, and shows what it drew. A frame
 * begins only when the GPU has finished the one before, and a lost device costs only the frames until it is back.
 * The loop ends when the returned function is called, when the context is destroyed, or when `draw` throws.
 */
export function animate(gl: GL, draw: (seconds: number) => unknown, { onShown }: AnimateOptions = {}): () => void {
  if (typeof gl?.finish !== 'function') throw new TypeError('tilegl: animate: gl must be from await createContext()');
  if (typeof draw !== 'function') throw new TypeError('tilegl: animate: draw must be a function that draws one frame');
  let isStopped = false;
  let firstStart: number | undefined;
  const goesOn = (): boolean => !isStopped && !destroyedContexts.has(gl);

  async function showFrame(): Promise<void> {
    const start = performance.now();
    firstStart ??= start;
    const drawing = draw((start - firstStart) / 1000);
    if (drawing instanceof Promise) await drawing;
    if (destroyedContexts.has(gl)) return;
    await gl.finish();
    onShown?.(performance.now() - start);
  }

  async function loop(): Promise<void> {
    for (await nextFrame(); goesOn(); await nextFrame()) {
      // The context has warned of a frame that the GPU did not finish.
      await showFrame().catch((error) => (error instanceof NoResultError ? undefined : Promise.reject(error)));
    }
  }

  void loop();
  return () => {
    isStopped = true;
  };
}
