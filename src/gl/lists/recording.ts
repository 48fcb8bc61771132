// Compiles a display list (OpenGL 2.1, section 5.4): a call becomes a step that holds copies of its arguments.

import type { ListStep, OpenList } from '../../state/display-list.js';
import type { Context } from '../context.js';
import { execute } from '../dispatch.js';
import type { Call } from '../table/call.js';
import type { Signature } from '../table/signature.js';
import { frozenArguments } from './frozen-arguments.js';
import { addStep, closeVertices } from './steps.js';

function stepOf(c: Context, call: Call, args: unknown[]): ListStep {
  const frozen = frozenArguments(c, call.signature as Signature, args);
  if (!call.unpacks) return () => void execute(c, call, frozen);
  const unpack = { ...c.client.pixelStore.unpack };
  return () => {
    const { pixelStore } = c.client;
    const present = pixelStore.unpack;
    pixelStore.unpack = unpack;
    try {
      execute(c, call, frozen);
    } finally {
      pixelStore.unpack = present;
    }
  };
}

/** Records the call if it is one that lists hold, and otherwise executes it. */
export function takeIntoList(c: Context, list: OpenList, call: Call, args: unknown[]): unknown {
  const isCompiled = typeof call.isCompiled === 'function' ? call.isCompiled(args[0]) : call.isCompiled;
  if (isCompiled) return addStep(c, list, stepOf(c, call, args));
  // A query must see the effect of the vertex calls before it.
  if (list.alsoExecutes) closeVertices(c, list);
  return execute(c, call, args);
}
