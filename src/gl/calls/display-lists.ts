// Display lists (OpenGL 2.1, section 5.4).

import type { Memory, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidOperation, memoryOf, oneOf, outOfMemory, sizeOf, vectorOf } from '../../core/errors.js';
import { SCALAR_TYPES, scalarType } from '../../core/scalar-types.js';
import { OpenList } from '../../state/display-list.js';
import type { Context } from '../context.js';
import { closeVertices } from '../lists/steps.js';

export const MAX_LIST_NESTING = 64;
const MAX_LISTS_AT_ONCE = 1 << 20;

/** C's 2_BYTES, 3_BYTES and 4_BYTES, whose names are big-endian runs of bytes. */
const BYTE_RUNS = [C.TWO_BYTES, C.THREE_BYTES, C.FOUR_BYTES];
const NAME_TYPES = [...[...SCALAR_TYPES.keys()].filter((type) => type !== C.DOUBLE), ...BYTE_RUNS];

/** A list that calls itself twice would take 2^64 calls to reach the limit everywhere. This many is a runaway. */
const MAX_CALLS_TOO_DEEP = 1 << 12;

function callList(c: Context, list: number): void {
  const steps = c.lists.get(list);
  const { listNesting: nesting } = c;
  if (nesting.depth === 0) nesting.callsTooDeep = 0;
  if (!steps || nesting.callsTooDeep >= MAX_CALLS_TOO_DEEP) return;
  if (nesting.depth === MAX_LIST_NESTING) {
    nesting.callsTooDeep++;
    c.diagnostics.warn(`callList: list ${list} is ignored, because lists nest ${MAX_LIST_NESTING} deep at most`);
    return;
  }
  nesting.depth++;
  try {
    for (const step of steps) step();
  } finally {
    nesting.depth--;
  }
}

export function bytesOfListName(type: number): number {
  const run = BYTE_RUNS.indexOf(oneOf('type', type, NAME_TYPES));
  return run >= 0 ? run + 2 : scalarType(type).bytes;
}

function namesIn(n: number, type: number, lists: Memory | Vector): number[] {
  const count = sizeOf('n', n);
  const bytes = bytesOfListName(type);
  if (Array.isArray(lists)) return vectorOf('lists', lists, count);
  const memory = memoryOf('lists', lists, count * bytes);
  return Array.from({ length: count }, (_, i) => {
    if (!BYTE_RUNS.includes(type)) return Math.floor(scalarType(type).read(memory, i * bytes, true));
    let name = 0;
    for (let byte = 0; byte < bytes; byte++) name = name * 256 + memory.getUint8(i * bytes + byte);
    return name;
  });
}

export const listDefinitionCalls = {
  /** Starts to record. COMPILE only records the calls; COMPILE_AND_EXECUTE makes them too. */
  newList(c: Context, list: number, mode: number): void {
    const name = Math.trunc(inRange('list', list, 1, 0xffffffff));
    oneOf('mode', mode, [C.COMPILE, C.COMPILE_AND_EXECUTE]);
    if (c.openList) throw invalidOperation(`list ${c.openList.name} is still being made; call endList first`);
    c.openList = new OpenList(name, mode === C.COMPILE_AND_EXECUTE);
    c.input = c.openList.input;
  },
  /** The new list takes the place of any old one only now. */
  endList(c: Context): void {
    if (!c.openList) throw invalidOperation('there is no newList for it to end');
    closeVertices(c, c.openList);
    c.lists.set(c.openList.name, c.openList.steps);
    c.openList = undefined;
    c.input = c.immediate;
  },
  /** Deletes `range` lists, from number `list`. Unused numbers are ignored. */
  deleteLists(c: Context, list: number, range: number): void {
    const count = sizeOf('range', range);
    const isDoomed = (name: number): boolean => name >= list && name < list + count;
    for (const name of count === 1 ? [list] : c.lists.names().filter(isDoomed)) c.lists.delete(name);
  },
};

export const listMakers = {
  /** Makes `range` empty lists with consecutive names, and returns the first. */
  genLists(c: Context, range: number): number {
    const count = sizeOf('range', range);
    if (count > MAX_LISTS_AT_ONCE)
      throw outOfMemory(`range is ${count}; one call makes ${MAX_LISTS_AT_ONCE} lists at most`);
    if (count === 0) return 0;
    const first = c.lists.generate(count);
    for (let name = first; name < first + count; name++) c.lists.set(name, []);
    return first;
  },
};

export const listTests = {
  isList: (c: Context, list: number): boolean => c.lists.get(list) !== undefined,
};

export const listCalls = {
  /** A name that is no list does nothing. */
  callList,
  /** Calls the list base plus each of `n` numbers, given as memory of that type or as a plain array. */
  callLists(c: Context, n: number, type: number, lists: Memory | Vector): void {
    const { listBase } = c.state;
    for (const name of namesIn(n, type, lists)) callList(c, (listBase + name) >>> 0);
  },
};

export const listBaseCalls = {
  /** Sets what `callLists` adds to each number. */
  listBase(c: Context, base: number): void {
    c.state.listBase = base >>> 0;
  },
};
