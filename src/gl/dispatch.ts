// What every call goes through when it runs: the check for begin and end, and turning a refusal into GL's error.

import type { Diagnostics } from '../core/diagnostics.js';
import { GlError, invalidOperation } from '../core/errors.js';
import type { Context } from './context.js';
import type { Call } from './table/call.js';

const DESTROYED = 'the context is destroyed; make a new one with createContext';

export function requireUsable(c: Context, isAllowedInPrimitive: boolean | undefined): void {
  if (c.isDestroyed) throw invalidOperation(DESTROYED);
  if (c.primitiveMode !== undefined && !isAllowedInPrimitive) {
    throw invalidOperation('this call may not come between begin and end; is an end missing?');
  }
}

/** Reports a refusal. Anything else that was thrown is not GL's business, and goes on. */
export function reportFailure(diagnostics: Diagnostics, name: string, error: unknown): void {
  if (!(error instanceof GlError)) throw error;
  diagnostics.report(name, error);
}

/** Draws the primitives that are waiting for others to join them, unless one is still open. */
export function drawHeld(c: Context): void {
  if (!c.immediate.isHolding || c.primitiveMode !== undefined) return;
  try {
    c.drawer.drawHeld();
  } catch (error) {
    reportFailure(c.diagnostics, 'end', error);
  }
}

/** Passing the arguments on as they came spares an array for them. */
export function execute(c: Context, call: Call, ...args: unknown[]): unknown {
  try {
    requireUsable(c, call.isAllowedInPrimitive);
    if (!call.isAllowedInPrimitive) drawHeld(c);
    return c.listener ? c.listener.run(call, ...args) : call.run(c, ...args);
  } catch (error) {
    reportFailure(c.diagnostics, call.name, error);
    return call.refused?.(c, error as GlError);
  } finally {
    // A call that runs out of memory may have done part of its work.
    c.drawer.stale |= call.stales;
  }
}
