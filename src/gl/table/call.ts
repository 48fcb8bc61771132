// A row of the table of calls.
import type { GlError } from '../../core/errors.js';
import type { Context } from '../context.js';
import type { Signature } from './signature.js';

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
  isCompiled?: boolean | 'by itself' | ((first: unknown) => boolean);
  /** Reads pixels, from memory or a buffer, so a list keeps the pixel store state along with them. */
  unpacks?: boolean;
  /** Writes pixels, to memory or a buffer. */
  packs?: boolean;
  /** May come between begin and end (section 2.6.3), so it need not wait for the primitives before it to be drawn. */
  isAllowedInPrimitive?: boolean;
  /** Gives the result of a call that was refused. */
  refused?: (c: Context, error: GlError) => unknown;
}

export interface Call extends CallRules {
  name: string;
  /** Only the calls that are not supported have none. */
  signature: Signature | undefined;
  run: (c: Context, ...args: unknown[]) => unknown;
}
