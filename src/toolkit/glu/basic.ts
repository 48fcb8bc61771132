// The part of GLU that is in the main export.
import type { GL } from '../../gl/api.js';
import { type CameraCalls, cameraCalls } from './camera.js';
import { GLU } from './constants.js';
import { errorString, gluCodeOf, guarded, warnerOf } from './errors.js';
import { type ImageCalls, imageCalls } from './images.js';
import { type ProjectionCalls, projectionCalls } from './projection.js';
import { type QuadricCalls, quadricCalls } from './quadrics.js';
import { type StringCalls, stringCalls } from './strings.js';

export type { Quadric } from './quadrics.js';

/** The OpenGL Utility Library: C's calls and constants, less the prefix. */
export interface Glu extends Readonly<typeof GLU>, CameraCalls, ProjectionCalls, ImageCalls, QuadricCalls, StringCalls {
  /** The words for a code from `gl.getError()` or from a GLU call, or null for any other number. */
  errorString(code: number): string | null;
}

/** GLU for one context. A call with a bad argument changes nothing, and warns once, as the context's calls do. */
export function createGlu(gl: GL): Glu {
  const warn = warnerOf(gl);
  return {
    ...GLU,
    ...guarded({ ...cameraCalls(gl), ...quadricCalls(gl) }, warn),
    ...guarded({ ...projectionCalls(), ...stringCalls() }, warn, (): null => null),
    ...guarded(imageCalls(gl), warn, gluCodeOf),
    errorString,
  };
}
