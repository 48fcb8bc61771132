// Makes the C form of a call that takes pointers, or waits, from its signature.
import * as C from '../../../core/constants.js';
import type { Argument, Signature } from '../../../gl/table/signature.js';
import { type LibraryFunction, waiting } from '../runtime/calls.js';
import { current } from '../runtime/contexts.js';
import { heap, viewAt } from '../runtime/memory.js';
import { warn } from '../runtime/page.js';
import { isOffset, LastingPointer, VIEW_TYPES } from './pointers.js';

/** By C's name: the signature in Emscripten's letters, and the function. */
export type WrittenCalls = Record<string, [signature: string, run: LibraryFunction]>;

type Converter = (value: number) => unknown;
type Calls = Record<string, (...args: unknown[]) => unknown>;

/** With an imaging stage on, these wait for their pixels too. */
const COPIES = /^copy(Pixels|Tex)/;
const TAKES_PIXELS = /Image|Pixels|^bitmap|olygonStipple|ixelMap|Table$|Filter|^get(Histogram|Minmax)$/;

export const waits = (name: string, { isAsynchronous }: Signature): boolean => isAsynchronous || COPIES.test(name);

/** The buffer binding that makes an offset of a call's pointers. */
function bindingOf(name: string, argument: Argument): number | undefined {
  if (argument.kind === 'pointer') return C.ARRAY_BUFFER_BINDING;
  if (name.endsWith('Elements')) return C.ELEMENT_ARRAY_BUFFER_BINDING;
  if (!TAKES_PIXELS.test(name)) return undefined;
  return 'isOutput' in argument && argument.isOutput ? C.PIXEL_PACK_BUFFER_BINDING : C.PIXEL_UNPACK_BUFFER_BINDING;
}

/** C does not say how long its arrays are, so each runs to the end of the memory. A call takes only what it needs. */
function memoryConverter(argument: Argument): Converter {
  if (argument.kind === 'pointer') return (address) => new LastingPointer(address);
  const View = argument.kind === 'vector' && argument.type !== 'pointer' ? VIEW_TYPES[argument.type] : Uint8Array;
  return (address) => viewAt<ArrayBufferView>(View, address);
}

function converterOf(name: string, argument: Argument): Converter {
  if (argument.kind === 'scalar') return /^(uint|enum)$/.test(argument.type) ? (value) => value >>> 0 : Number;
  const binding = bindingOf(name, argument);
  const toMemory = memoryConverter(argument);
  return (address) => (binding && isOffset(binding) ? address : address ? toMemory(address) : null);
}

/** A timer or an audio callback may grow the memory while a read is under way. The read is then made again. */
function untilLanded(name: string, call: () => unknown): unknown {
  const { bytes } = heap();
  const result = call();
  if (!(result instanceof Promise)) return result;
  const again = (): unknown => (bytes.length === 0 && !name.startsWith('copy') ? untilLanded(name, call) : undefined);
  return result.then(again, (error: Error) => (bytes.length === 0 ? again() : warn(`${name}: ${error.message}`)));
}

export function marshalled(name: string, signature: Signature): LibraryFunction {
  const converters = signature.forms[0].map((argument) => converterOf(name, argument));
  const call = (...args: unknown[]): unknown => {
    for (let i = 0; i < converters.length; i++) args[i] = converters[i](args[i] as number);
    return (current.gl as unknown as Calls)[name](...args);
  };
  return waits(name, signature) ? waiting((...args) => untilLanded(name, () => call(...args))) : call;
}
