// The functions that a program gives to a quadric, a tessellator or a NURBS object.
import { type GlError, invalidEnum, invalidValue, nameOf } from '../../core/errors.js';
import type { GL } from '../../gl/api.js';
import { GLU } from './all-constants.js';
import { codeOf } from './error-strings.js';
import { guarded, warnerOf } from './errors.js';
import { type Quadric, styleOf } from './quadrics.js';

/** Its parameters depend on the callback's kind. */
export type Callback = (...values: never[]) => unknown;

/** Warns of an error from which `call` recovers, and passes it to the error callback of `handle`. */
export type Report = (call: string, error: GlError, handle: object) => void;

/** Each kind of callback has a twin, this many constants on, that is also given the object's data. */
const TO_DATA_TWIN = GLU.TESS_BEGIN_DATA - GLU.TESS_BEGIN;

/** One object's callbacks. */
export class Callbacks {
  /** What the `_DATA` callbacks take last. */
  data: unknown = null;
  private readonly functions = new Map<number, Callback>();

  constructor(private readonly kinds: number[]) {}

  set(which: number, callback: Callback | null): void {
    if (!this.kinds.includes(which)) {
      const names = Object.entries(GLU).filter(([, value]) => this.kinds.includes(value));
      throw invalidEnum(
        `which is ${nameOf(which)}; it must be one of glu.${names.map(([name]) => name).join(', glu.')}`,
      );
    }
    if (typeof callback === 'function') this.functions.set(which, callback);
    else if (!callback) this.functions.delete(which);
    else throw invalidValue(`the callback is ${nameOf(callback)}; it must be a function or null`);
  }

  has(which: number): boolean {
    return this.functions.has(which) || this.functions.has(which + TO_DATA_TWIN);
  }

  /** Calls the `_DATA` twin if there is one, and otherwise the plain callback. */
  call(which: number, ...values: unknown[]): unknown {
    const twin = this.functions.get(which + TO_DATA_TWIN);
    if (twin) return twin(...([...values, this.data] as never[]));
    return this.functions.get(which)?.(...(values as never[]));
  }
}

/** By the handle that the program holds. */
export const callbacksOf: WeakMap<object, Callbacks> = new WeakMap();

/** Calls whose first argument is a handle. Their errors become a warning, and go to the handle's error callback. */
export function objectCalls<Calls extends object>(gl: GL, make: (report: Report, gl: GL) => Calls): Calls {
  const warn = warnerOf(gl);
  const tell = (error: GlError, handle: unknown): void =>
    void callbacksOf.get(handle as object)?.call(GLU.ERROR, codeOf(error));
  const report: Report = (call, error, handle) => {
    warn(`glu.${call}: ${error.message}`);
    tell(error, handle);
  };
  return guarded(make(report, gl), warn, tell);
}

/** The call that gives a quadric an error callback. */
export interface QuadricCallbackCalls {
  /** `which` is `glu.ERROR`. The callback is given the code of each bad call on this quadric. */
  quadricCallback(quadric: Quadric, which: number, callback: ((code: number) => void) | null): void;
}

export const quadricCallbackCalls: QuadricCallbackCalls = {
  quadricCallback(quadric, which, callback) {
    styleOf(quadric);
    const callbacks = callbacksOf.get(quadric) ?? new Callbacks([GLU.ERROR]);
    callbacksOf.set(quadric, callbacks);
    callbacks.set(which, callback);
  },
};
