// Compiles a display list (OpenGL 2.1, section 5.4): a call becomes a step that holds copies of its arguments.

import type { ListStep, OpenList } from '../../state/display-list.js';
import type { Context } from '../context.js';
import { execute } from '../dispatch.js';
import type { Call } from '../table/call.js';
import { unpackedArguments } from '../table/pixel-buffers.js';
import type { Signature } from '../table/signature.js';
import { frozenArguments } from './frozen-arguments.js';
import { repeatsSetting } from './settings.js';
import { addStep, closeVertices, refuse } from './steps.js';

function stepOf(c: Context, call: Call, frozen: unknown[]): ListStep {
  if (!call.unpacks) return () => void execute(c, call, ...frozen);
  const unpack = { ...c.client.pixelStore.unpack, buffer: undefined };
  return () => {
    const { pixelStore } = c.client;
    const present = pixelStore.unpack;
    pixelStore.unpack = unpack;
    try {
      execute(c, call, ...frozen);
    } finally {
      pixelStore.unpack = present;
    }
  };
}

function compile(c: Context, list: OpenList, call: Call, args: unknown[]): void {
  const signature = call.signature as Signature;
  const buffer = call.unpacks ? c.client.pixelStore.unpack.buffer : undefined;
  const frozen = frozenArguments(c, signature, unpackedArguments(buffer, signature, args));
  if (repeatsSetting(list, call, frozen)) list.hasLeftOutCall = true;
  else addStep(c, list, stepOf(c, call, frozen));
}

/** Records the call if it is one that lists hold, and otherwise executes it. */
export function takeIntoList(c: Context, list: OpenList, call: Call, ...args: unknown[]): unknown {
  if (typeof call.isCompiled === 'function' ? call.isCompiled(args[0]) : call.isCompiled) {
    try {
      return call.isCompiled === 'by itself' ? call.run(c, ...args) : compile(c, list, call, args);
    } catch (error) {
      return refuse(c, call.name, error);
    }
  }
  if (list.alsoExecutes) {
    // A query must see the effect of the vertex calls before it, and any call may change what the list has set.
    closeVertices(c, list);
    list.settings.clear();
  }
  return execute(c, call, ...args);
}
