// Tells the program what GLUT could not do.
import { callCNow } from '../runtime/calls.js';
import { constantString } from '../runtime/memory.js';
import { warn } from '../runtime/page.js';
import { session } from './settings.js';

/** Goes to the program's own warning or error function if it has one, and otherwise once to its stderr. */
export function complain(caller: string, problem: string): undefined {
  const message = `${caller}: ${problem}`;
  const handler = session.callbacks.InitWarning ?? session.callbacks.InitError;
  // The handler takes a format, and no arguments follow it.
  if (handler) callCNow(handler.pointer, constantString(message.replaceAll('%', '%%')), 0, handler.data);
  else warn(message);
}
