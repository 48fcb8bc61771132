// begin and end (OpenGL 2.1, section 2.6). They are called too often to go through ../dispatch.
import { invalidOperation } from '../../core/errors.js';
import { checkMode } from '../arguments/primitive-mode.js';
import type { Context } from '../context.js';
import { reportFailure, requireUsable } from '../dispatch.js';

export function begin(c: Context, mode: number): void {
  try {
    requireUsable(c, false);
    c.primitiveMode = checkMode(mode);
    c.immediate.beginPart();
    c.listener?.onBoundary(mode);
  } catch (error) {
    reportFailure(c.diagnostics, 'begin', error);
  }
}

export function end(c: Context): void {
  const { primitiveMode } = c;
  c.primitiveMode = undefined;
  c.immediate.takesVertices = false;
  try {
    requireUsable(c, false);
    if (primitiveMode === undefined) throw invalidOperation('there is no begin for it to end');
    c.listener?.onBoundary();
    c.drawer.endPrimitive(primitiveMode);
  } catch (error) {
    reportFailure(c.diagnostics, 'end', error);
  }
}
