// What a context leaves on its canvas for `tilegl/playwright`, which has the canvas and not the context.

import type { Picture } from '../gpu/backend.js';
import type { Context } from './context.js';

/** Found on a canvas under `Symbol.for('tilegl')`. It touches no GL state, so it works in the middle of any call. */
export interface CanvasHook {
  /** Whether the page shows through the canvas. */
  readonly hasAlpha: boolean;
  isDestroyed(): boolean;
  /** The frame that was last presented, once the GPU has drawn it; undefined before the first. */
  readPresented(): Promise<Picture | undefined>;
}

/** Replaces the hook of any earlier context on this canvas. */
export function attachCanvasHook(canvas: object, c: Context, hasAlpha = false): void {
  const hook: CanvasHook = {
    hasAlpha,
    isDestroyed: () => c.isDestroyed,
    // A lost device's backend is replaced, so it is looked up each time.
    readPresented: () => c.batch.backend.readPresented(),
  };
  Object.defineProperty(canvas, Symbol.for('tilegl'), { value: hook, configurable: true });
}
