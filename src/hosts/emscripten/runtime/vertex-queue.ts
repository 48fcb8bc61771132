// A call from WebAssembly to JavaScript boxes each fraction, which costs as much as the rest of a vertex's life. So the
// commonest vertex calls are WebAssembly functions of their own, which note their values in a queue. JavaScript empties
// that when it is full, and before any other call reaches the context.
import type { GL } from 'tilegl';
import { lowestBitOf } from '../../../core/series.js';
import { ATTRIBUTE } from '../../../geometry/mesh.js';
import type { Context } from '../../../gl/context.js';
import type { VertexInput } from '../../../state/vertex-input.js';
import { END, ENTRY_WORDS, FIRST, LIMIT, moduleBytes } from './queued-calls.js';

/** They stay in the processor's cache. */
const MAX_ENTRIES = 256;

const memory = new WebAssembly.Memory({ initial: 1 });
const words = new Int32Array(memory.buffer);
const floats = new Float32Array(memory.buffer);
words[END] = 4 * FIRST;

export const hasQueuedVertices = (): boolean => words[FIRST] !== 0;

/** Copies one attribute of the entries before `end` to its array. An entry that lacks it has the last one's. */
function copyAttribute({ current, arrays }: VertexInput, attribute: number, first: number, end: number): void {
  const array = arrays[attribute];
  let x = current[4 * attribute];
  let y = current[4 * attribute + 1];
  let z = current[4 * attribute + 2];
  let w = current[4 * attribute + 3];
  let to = first;
  for (let at = FIRST; at < end; at += ENTRY_WORDS) {
    if ((words[at] >> attribute) & 1) {
      const from = at + 1 + 4 * attribute;
      x = floats[from];
      y = floats[from + 1];
      z = floats[from + 2];
      w = floats[from + 3];
    }
    array[to++] = x;
    array[to++] = y;
    array[to++] = z;
    array[to++] = w;
  }
  if (attribute === ATTRIBUTE.POSITION) return;
  for (let i = 0; i < 4; i++) current[4 * attribute + i] = array[to - 4 + i];
}

/** Hands over the entries before `end` without a call for each, if the context can take them so. */
function copyEntries(context: Context | undefined, end: number): boolean {
  // A capture must hear every call.
  if (!context || context.listener || end === FIRST) return false;
  let given = 0;
  for (let at = FIRST; at < end; at += ENTRY_WORDS) given |= words[at];
  const first = context.input.addVertices((end - FIRST) / ENTRY_WORDS, given);
  if (first < 0) return false;
  for (let left = given; left !== 0; left &= left - 1) copyAttribute(context.input, lowestBitOf(left), first, end);
  return true;
}

/** `context` is that of `gl`, if it has one. */
export function emptyQueue(gl: GL, context: Context | undefined): void {
  const last = words[END] >> 2;
  for (let at = copyEntries(context, last) ? last : FIRST; at <= last; at += ENTRY_WORDS) {
    const given = words[at];
    if (given & (1 << ATTRIBUTE.COLOR)) gl.color4f(floats[at + 5], floats[at + 6], floats[at + 7], floats[at + 8]);
    if (given & (1 << ATTRIBUTE.NORMAL)) gl.normal3f(floats[at + 9], floats[at + 10], floats[at + 11]);
    if (given & (1 << ATTRIBUTE.TEX_COORD))
      gl.texCoord4f(floats[at + 13], floats[at + 14], floats[at + 15], floats[at + 16]);
    if (given & (1 << ATTRIBUTE.POSITION)) gl.vertex4f(floats[at + 1], floats[at + 2], floats[at + 3], floats[at + 4]);
  }
  words[END] = 4 * FIRST;
  words[FIRST] = 0;
}

/** Entries wait only between begin and end. Elsewhere a toolkit might use a context that it has kept. */
export function holdVertices(areHeld: boolean): void {
  words[LIMIT] = areHeld ? 4 * (FIRST + ENTRY_WORDS * MAX_ENTRIES) : 0;
}

/** The functions of QUEUED_CALLS. They call `empty` when it is time for `emptyQueue`. */
export const queuedCalls = (empty: () => void): WebAssembly.Exports =>
  new WebAssembly.Instance(new WebAssembly.Module(moduleBytes()), { queue: { empty, memory } }).exports;
