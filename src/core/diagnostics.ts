import * as C from './constants.js';
import { type GlError, nameOf } from './errors.js';

/** A program that goes wrong in a new way every frame must not fill the console, or the memory. */
const MAX_WARNINGS = 200;

/** Each entry point has a copy of this module, and all must have the one map. */
const SHARED = Symbol.for('tilegl.diagnostics');
const realm = globalThis as { [SHARED]?: WeakMap<object, Pick<Diagnostics, 'warn'>> };
realm[SHARED] ??= new WeakMap();

/** By GL object. It lets helpers such as GLU warn through their context, with no public call for that. */
export const diagnosticsOf: WeakMap<object, Pick<Diagnostics, 'warn'>> = realm[SHARED];

/** The error flag, and warnings that are each said once. */
export class Diagnostics {
  private code: number = C.NO_ERROR;
  private readonly said = new Set<string>();

  constructor(private readonly onWarning: (message: string) => void) {}

  warn(message: string): void {
    if (this.said.has(message) || this.said.size > MAX_WARNINGS) return;
    this.said.add(message);
    this.onWarning(
      `tilegl: ${this.said.size > MAX_WARNINGS ? 'too many warnings; getError() still reports errors' : message}`,
    );
  }

  /** Section 2.5: the first error stays until it is read. */
  report(call: string, error: GlError): void {
    if (this.code === C.NO_ERROR) this.code = error.code;
    this.warn(`${call}: ${error.message} (${nameOf(error.code)})`);
  }

  takeError(): number {
    const { code } = this;
    this.code = C.NO_ERROR;
    return code;
  }
}
