// What every call goes through: the check for begin and end, display list compilation, and turning a refusal into
// GL's error.
import { GlError, invalidOperation } from '../core/errors.js';
import type { Context } from './context.js';

/** What a call leaves out of date. It is worked out again at the next draw. FRAGMENTS is all but the matrices. */
export const STALE = { NOTHING: 0, MATRICES: 1, GEOMETRY: 2, TEXTURES: 4, FRAGMENTS: 6, ALL: 7 } as const;

/** Calls by name, each taking the context first. */
export type CallTable = Record<string, (...args: never) => unknown>;

/** The same calls as a program sees them. */
export type Bound<Table> = {
  [Name in keyof Table]: Table[Name] extends (c: Context, ...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : never;
};

export interface CallRules {
  stales: number;
  /** Goes into a display list (section 5.4); a function decides from the first argument. */
  isCompiled?: boolean | ((first: unknown) => boolean);
  /** Reads pixels, so a list keeps the pixel store state along with the memory. */
  unpacks?: boolean;
  /** May come between begin and end (section 2.6.3). */
  isAllowedInPrimitive?: boolean;
  /** Gives the result of a call that was refused. */
  refused?: (c: Context, error: GlError) => unknown;
}

export interface Call extends CallRules {
  name: string;
  run: (c: Context, ...args: unknown[]) => unknown;
}

const DESTROYED = 'the context is destroyed; make a new one with createContext';

export function requireUsable(c: Context, isAllowedInPrimitive: boolean | undefined): void {
  if (c.isDestroyed) throw invalidOperation(DESTROYED);
  if (c.primitiveMode !== undefined && !isAllowedInPrimitive) {
    throw invalidOperation('this call may not come between begin and end; is an end missing?');
  }
}

/** Reports a refusal. Anything else that was thrown is not GL's business, and goes on. */
export function reportFailure(c: Context, name: string, error: unknown): void {
  if (!(error instanceof GlError)) throw error;
  c.diagnostics.report(name, error);
}

export function execute(c: Context, call: Call, args: unknown[]): unknown {
  try {
    requireUsable(c, call.isAllowedInPrimitive);
    return call.run(c, ...args);
  } catch (error) {
    reportFailure(c, call.name, error);
    return call.refused?.(c, error as GlError);
  } finally {
    // A call that runs out of memory may have done part of its work.
    c.stale |= call.stales;
  }
}

export function bindCalls(
  c: Context,
  table: CallTable,
  rules: CallRules,
): Record<string, (...args: unknown[]) => unknown> {
  const bound: Record<string, (...args: unknown[]) => unknown> = {};
  const { stales, isCompiled, unpacks, isAllowedInPrimitive, refused } = rules;
  for (const [name, run] of Object.entries(table)) {
    // Every call has the same fields, so that `execute` sees one shape.
    const call: Call = { name, run: run as Call['run'], stales, isCompiled, unpacks, isAllowedInPrimitive, refused };
    bound[name] = (...args) => (c.recorder ? c.recorder.take(call, args) : execute(c, call, args));
  }
  return bound;
}
