// How `tilegl/capture`, which is a bundle of its own, finds a context and hears its calls. C's vertices come in here too.
import { VERSION } from '../core/version.js';
import type { Context } from './context.js';

/** It reaches into the context, so it must be of the same version. */
export interface Tap {
  context: Context;
  version: string;
}

export interface Taps {
  /** By GL object, WebGL context and canvas. */
  of: WeakMap<object, Tap>;
  onNew?(tap: Tap, canvas: object | undefined): void;
}

const SHARED = Symbol.for('tilegl.taps');
const realm = globalThis as { [SHARED]?: Taps };
realm[SHARED] ??= { of: new WeakMap() };

export const taps: Taps = realm[SHARED];

export function addTap(context: Context, gl: object, canvas: object | undefined): void {
  const tap = { context, version: VERSION };
  for (const owner of canvas ? [gl, canvas] : [gl]) taps.of.set(owner, tap);
  taps.onNew?.(tap, canvas);
}
