// How a GLU call fails: with a code where C has one, and always with a warning that names the cause.
import * as C from '../../core/constants.js';
import { Diagnostics, diagnosticsOf } from '../../core/diagnostics.js';
import { GlError } from '../../core/errors.js';
import type { GL } from '../../gl/api.js';
import { GLU } from './constants.js';

const ERRORS: [text: string, glCode: number | undefined, gluCode?: number][] = [
  ['no error', C.NO_ERROR],
  ['invalid enumerant', C.INVALID_ENUM, GLU.INVALID_ENUM],
  ['invalid value', C.INVALID_VALUE, GLU.INVALID_VALUE],
  ['invalid operation', C.INVALID_OPERATION, GLU.INVALID_OPERATION],
  ['stack overflow', C.STACK_OVERFLOW],
  ['stack underflow', C.STACK_UNDERFLOW],
  ['out of memory', C.OUT_OF_MEMORY, GLU.OUT_OF_MEMORY],
  ['incompatible gl version', undefined, GLU.INCOMPATIBLE_GL_VERSION],
];

/** The words for a GL or GLU error code, or null for any other value. */
export function errorString(code: number): string | null {
  if (code === undefined) return null;
  return ERRORS.find(([, glCode, gluCode]) => code === glCode || code === gluCode)?.[0] ?? null;
}

/** GLU's own number for a GL error. */
export function gluCodeOf(error: GlError): number {
  return ERRORS.find(([, glCode]) => glCode === error.code)?.[2] ?? GLU.INVALID_OPERATION;
}

/** The function that warns through a context. Throws TypeError for anything else. */
export function warnerOf(gl: GL): (message: string) => void {
  if (typeof gl?.begin !== 'function')
    throw new TypeError('createGlu needs a context: createGlu(await createContext(…))');
  // A wrapper around a context, such as a call logger, is not in the map.
  const diagnostics = diagnosticsOf.get(gl) ?? new Diagnostics(console.warn);
  return (message) => diagnostics.warn(message);
}

/** Wraps each call so that a GlError becomes a warning, and the call returns what `failure` makes of it. */
export function guarded<Calls extends object>(
  calls: Calls,
  warn: (message: string) => void,
  failure?: (error: GlError, firstArgument: unknown) => unknown,
): Calls {
  const wrapped = Object.entries(calls).map(([name, call]) => [
    name,
    (...parameters: unknown[]): unknown => {
      try {
        return call(...parameters);
      } catch (error) {
        if (!(error instanceof GlError)) throw error;
        warn(`glu.${name}: ${error.message}`);
        return failure?.(error, parameters[0]);
      }
    },
  ]);
  return Object.fromEntries(wrapped);
}
