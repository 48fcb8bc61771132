// Memory that a context and the program both hold between calls. Each has a copy, since the heap may move.
import type { Pointer } from 'tilegl';
import * as C from '../../../core/constants.js';
import { current } from '../runtime/contexts.js';
import { free, heap, malloc } from '../runtime/memory.js';
import type { WrittenCalls } from './marshal.js';

/** Where the program has its copy of the context's bytes. */
const addresses = new WeakMap<object, number>();

function copyToProgram(bytes: Uint8Array): void {
  heap().bytes.set(bytes, addresses.get(bytes));
}

function copyFromProgram(bytes: Uint8Array): void {
  const address = addresses.get(bytes) ?? 0;
  bytes.set(heap().bytes.subarray(address, address + bytes.length));
}

function addressOf(pointer: Pointer | undefined): number {
  return typeof pointer === 'number' ? pointer : pointer ? (addresses.get(pointer) ?? pointer.byteOffset) : 0;
}

/** Undefined after an error. */
function answerOf<Found = Pointer>(ask: (found: Found[]) => void): Found | undefined {
  const found: Found[] = new Array(1);
  ask(found);
  return found[0];
}

const pointerOf = (pname: number): Pointer | undefined => answerOf((found) => current.gl.getPointerv(pname, found));

const mappingOf = (target: number, pname: number): Uint8Array | null | undefined =>
  answerOf<Uint8Array | null>((found) => current.gl.getBufferPointerv(target, pname, found));

function writePointer(to: number, pointer: Pointer | undefined): void {
  if (pointer !== undefined) heap().ints[to >> 2] = addressOf(pointer);
}

/** The context's own bytes for a selection or feedback buffer of `size` words. */
function resultBuffer(size: number, address: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(4 * size, heap().bytes.length - address)));
  addresses.set(bytes, address);
  return bytes;
}

const RESULT_POINTERS: Record<number, number> = {
  [C.SELECT]: C.SELECTION_BUFFER_POINTER,
  [C.FEEDBACK]: C.FEEDBACK_BUFFER_POINTER,
};

const resultsOf = (mode: unknown): Uint8Array | undefined =>
  (mode as number) in RESULT_POINTERS ? (pointerOf(RESULT_POINTERS[mode as number]) as Uint8Array) : undefined;

/** Sections 5.2 and 5.3: the results need be in the program's memory only when their mode ends. */
function renderMode(mode: number): number {
  const ending = resultsOf(current.gl.getParameter(C.RENDER_MODE));
  const count = current.gl.renderMode(mode);
  if (ending) copyToProgram(ending);
  const starting = resultsOf(mode);
  if (starting) copyFromProgram(starting);
  return count;
}

/** `bufferData` and `deleteBuffers` end a mapping too. Its copy is then freed along with the buffer's old bytes. */
const abandoned = new FinalizationRegistry(free);

function mapBuffer(target: number, access: number): number {
  const bytes = current.gl.mapBuffer(target, access);
  if (!bytes) return 0;
  const address = malloc(bytes.length);
  if (!address) {
    current.gl.unmapBuffer(target);
    return 0;
  }
  addresses.set(bytes, address);
  abandoned.register(bytes, address, bytes);
  copyToProgram(bytes);
  return address;
}

function unmapBuffer(target: number): boolean {
  const bytes = mappingOf(target, C.BUFFER_MAP_POINTER);
  if (bytes) {
    const access = [0];
    current.gl.getBufferParameteriv(target, C.BUFFER_ACCESS, access);
    if (access[0] !== C.READ_ONLY) copyFromProgram(bytes);
    abandoned.unregister(bytes);
    free(addressOf(bytes));
  }
  return current.gl.unmapBuffer(target);
}

export const keptMemoryCalls: WrittenCalls = {
  glSelectBuffer: ['vii', (size, address) => current.gl.selectBuffer(size, resultBuffer(size, address))],
  glFeedbackBuffer: [
    'viii',
    (size, type, address) => current.gl.feedbackBuffer(size, type, resultBuffer(size, address)),
  ],
  glRenderMode: ['ii', renderMode],
  glMapBuffer: ['iii', mapBuffer],
  glUnmapBuffer: ['ii', unmapBuffer],
  glGetPointerv: ['vii', (pname, to) => writePointer(to, pointerOf(pname))],
  glGetVertexAttribPointerv: [
    'viii',
    (index, pname, to) =>
      writePointer(
        to,
        answerOf((found) => current.gl.getVertexAttribPointerv(index, pname, found)),
      ),
  ],
  glGetBufferPointerv: ['viii', (target, pname, to) => writePointer(to, mappingOf(target, pname))],
};
