// What a context leaves on its canvas for `tilegl/playwright`, which has the canvas and not the context.

import type { Picture } from '../gpu/backend.js';
import type { Connection } from '../gpu/connection.js';

/** Found on a canvas under `Symbol.for('tilegl')`. It touches no GL state, so it works in the middle of any call. */
export interface CanvasHook {
  /** Whether the page shows through the canvas. */
  readonly hasAlpha: boolean;
  isDestroyed(): boolean;
  /** The frame that was last presented, once the GPU has drawn it; undefined before the first. */
  readPresented(): Promise<Picture | undefined>;
}

/** Each canvas's connections, newest first. One that the program has let go of must not be kept alive. */
const connectionsOf = new WeakMap<object, WeakRef<Connection>[]>();

/** Where contexts share a canvas, the hook speaks for the one whose picture shows, or else the newest that lives. */
export function attachCanvasHook(canvas: object, newest: Connection): void {
  const earlier = (connectionsOf.get(canvas) ?? []).filter((weak) => weak.deref()?.isClosed === false);
  connectionsOf.set(canvas, [new WeakRef(newest), ...earlier]);
  const current = (): Connection => {
    const open = [newest, ...earlier.flatMap((weak) => weak.deref() ?? [])].filter(({ isClosed }) => !isClosed);
    return open.find(({ backend }) => backend.hasCanvas) ?? open[0] ?? newest;
  };
  const hook: CanvasHook = {
    get hasAlpha() {
      return current().options.alpha ?? false;
    },
    isDestroyed: () => current().isClosed,
    readPresented: () => current().backend.readPresented(),
  };
  Object.defineProperty(canvas, Symbol.for('tilegl'), { value: hook, configurable: true });
}
