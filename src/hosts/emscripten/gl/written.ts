// The calls whose C form does not follow from their signature.
import * as C from '../../../core/constants.js';
import { signatureOf } from '../../../gl/table/signatures.js';
import { canWait, type LibraryFunction, waiting } from '../runtime/calls.js';
import { current, finished, hasContext, yieldIfDue } from '../runtime/contexts.js';
import { constantString, viewAt } from '../runtime/memory.js';
import { keptMemoryCalls } from './kept-memory.js';
import { marshalled, type WrittenCalls } from './marshal.js';
import { isOffset, usersOfBuffers } from './pointers.js';
import { shaderCalls } from './shaders.js';

/** A program with one buffer may loop for ever around glFlush or glFinish, so these give the page its turn. */
function show(mustFinish: boolean): Promise<unknown> | undefined {
  const turn = yieldIfDue();
  if (hasContext() && canWait() && (mustFinish || turn)) return finished(current.gl).then(() => turn);
  current.gl.flush();
  return turn;
}

function multiDrawElements(mode: number, counts: number, type: number, indices: number, drawCount: number): void {
  const areOffsets = isOffset(C.ELEMENT_ARRAY_BUFFER_BINDING);
  const pointers = Array.from(viewAt(Int32Array, indices, Math.max(drawCount, 0)), (address) =>
    areOffsets ? address : viewAt(Uint8Array, address),
  );
  current.gl.multiDrawElements(mode, viewAt(Int32Array, counts), type, pointers, drawCount);
}

function getSeparableFilter(target: number, format: number, type: number, row: number, column: number): void {
  const pixels = (address: number): Uint8Array =>
    (isOffset(C.PIXEL_PACK_BUFFER_BINDING) ? address : viewAt(Uint8Array, address)) as Uint8Array;
  current.gl.getSeparableFilter(target, format, type, pixels(row), pixels(column), null);
}

/** EXT_vertex_array's calls take a count before the pointer, which is only a hint. */
const countedPointerCalls: WrittenCalls = Object.fromEntries(
  ['Vertex', 'Normal', 'Color', 'Index', 'TexCoord', 'EdgeFlag'].map((array) => {
    const name = `${array[0].toLowerCase()}${array.slice(1)}Pointer`;
    const signature = signatureOf(name) as NonNullable<ReturnType<typeof signatureOf>>;
    const setPointer = marshalled(name, signature);
    const run: LibraryFunction = (...args) => setPointer(...args.slice(0, -2), args[args.length - 1]);
    return [`gl${array}PointerEXT`, [`vi${'i'.repeat(signature.forms[0].length)}`, run]];
  }),
);

export const writtenCalls: WrittenCalls = {
  ...keptMemoryCalls,
  ...shaderCalls,
  ...countedPointerCalls,
  glFlush: ['v', waiting(() => show(false))],
  glFinish: ['v', waiting(() => show(true))],
  glGetString: [
    'ii',
    (name) => {
      const text = current.gl.getString(name);
      return text ? constantString(text) : 0;
    },
  ],
  glBindBuffer: [
    'vii',
    (target, buffer) => {
      usersOfBuffers.add(current.gl);
      current.gl.bindBuffer(target, buffer >>> 0);
    },
  ],
  glMultiDrawElements: ['viiiii', multiDrawElements],
  glGetSeparableFilter: ['viiiiii', getSeparableFilter],
  // EXT_compiled_vertex_array's lock only promises that the arrays will not change, so there is nothing to do.
  glLockArraysEXT: ['vii', () => undefined],
  glUnlockArraysEXT: ['v', () => undefined],
  // EXT_polygon_offset's bias is a depth, where the core's units are steps of the 24-bit buffer.
  glPolygonOffsetEXT: ['vff', (factor, bias) => current.gl.polygonOffset(factor, bias * 0xffffff)],
};
