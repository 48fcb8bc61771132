// A call from WebAssembly to JavaScript boxes each fraction, which costs as much as the rest of a vertex's life. So the
// commonest vertex calls are WebAssembly functions of their own, which note their values in a queue. JavaScript empties
// that when it is full, and before any other call reaches the context.
import type { GL } from 'tilegl';
import { CODE, list, name, place, SECTION, section, signed, sized } from '../../../codegen/wasm.js';

const KIND = { Vertex: 0, Color: 1, TexCoord: 2, Normal: 3 };

/** The memory's words: where the next entry goes and where the queue is full, both in bytes; then the entries. */
const END = 0;
const LIMIT = 1;
const FIRST = 2;
/** A kind and four floats. */
const ENTRY_WORDS = 5;
/** They stay in the processor's cache. */
const MAX_ENTRIES = 768;

const TYPE = { i32: 0x7f, f32: 0x7d, f64: 0x7c, FUNCTION: 0x60 };
// biome-ignore format: a table
const OP = {
  CALL: 0x10, LOCAL_TEE: 0x22, LOAD: 0x28, STORE: 0x36, STORE_F32: 0x38, F32_CONST: 0x43, AT_LEAST: 0x4f, ADD: 0x6a,
  DIVIDE_F32: 0x95, F32_OF_I32: 0xb2, F32_OF_F64: 0xb6,
};
const EXTERNAL = { FUNCTION: 0, MEMORY: 2 };

const int = (value: number): number[] => [CODE.I32_CONST, ...signed(value)];
const float = (value: number): number[] => [OP.F32_CONST, ...new Uint8Array(Float32Array.of(value).buffer)];

/** By a name's suffix: the type of the arguments, and the instructions that make a float of one. */
const SUFFIXES: Record<string, [type: number, toFloat: number[]]> = {
  f: [TYPE.f32, []],
  d: [TYPE.f64, [OP.F32_OF_F64]],
  i: [TYPE.i32, [OP.F32_OF_I32]],
  ub: [TYPE.i32, [OP.F32_OF_I32, ...float(255), OP.DIVIDE_F32]],
};

/** C's names. */
export const QUEUED_CALLS: string[] =
  `Vertex2f Vertex3f Vertex4f Vertex2d Vertex3d Vertex2i Vertex3i Color3f Color4f Color3d
  Color4d Color3ub Color4ub TexCoord1f TexCoord2f TexCoord3f TexCoord2d TexCoord2i Normal3f Normal3d`
    .split(/\s+/)
    .map((call) => `gl${call}`);

function functionOf(call: string): { type: number[]; body: number[] } {
  const [, family, digit, suffix] = /^gl(\D+)(\d)(.*)$/.exec(call) as string[];
  const [type, toFloat] = SUFFIXES[suffix];
  const count = Number(digit);
  // The local after the parameters is the entry's address.
  const entry = [CODE.LOCAL_GET, count];
  const load = (word: number): number[] => [...int(0), OP.LOAD, ...place(4 * word)];
  const value = (i: number): number[] => (i < count ? [CODE.LOCAL_GET, i, ...toFloat] : float(i === 3 ? 1 : 0));
  const body = [
    list([[1, TYPE.i32]]),
    [...load(END), OP.LOCAL_TEE, count, ...int(KIND[family as keyof typeof KIND]), OP.STORE, ...place(0)],
    ...[0, 1, 2, 3].map((i) => [...entry, ...value(i), OP.STORE_F32, ...place(4 + 4 * i)]),
    [...int(0), ...entry, ...int(4 * ENTRY_WORDS), OP.ADD, OP.STORE, ...place(4 * END)],
    [...entry, ...load(LIMIT), OP.AT_LEAST, CODE.IF, CODE.NO_RESULT, OP.CALL, 0, CODE.END, CODE.END],
  ].flat();
  return { type: [TYPE.FUNCTION, ...sized(new Array(count).fill(type)), 0], body };
}

/** Type 0 and function 0 are the import that empties the queue. */
function moduleBytes(): Uint8Array<ArrayBuffer> {
  const functions = QUEUED_CALLS.map(functionOf);
  return Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(SECTION.TYPE, [[TYPE.FUNCTION, 0, 0], ...functions.map(({ type }) => type)]),
    ...section(SECTION.IMPORT, [
      [...name('queue'), ...name('empty'), EXTERNAL.FUNCTION, 0],
      [...name('queue'), ...name('memory'), EXTERNAL.MEMORY, 0, 1],
    ]),
    ...section(
      SECTION.FUNCTION,
      functions.map((_, i) => [i + 1]),
    ),
    ...section(
      SECTION.EXPORT,
      QUEUED_CALLS.map((call, i) => [...name(call), EXTERNAL.FUNCTION, i + 1]),
    ),
    ...section(
      SECTION.CODE,
      functions.map(({ body }) => sized(body)),
    ),
  ]);
}

const memory = new WebAssembly.Memory({ initial: 1 });
const words = new Int32Array(memory.buffer);
const floats = new Float32Array(memory.buffer);
words[END] = 4 * FIRST;

export const hasQueuedVertices = (): boolean => words[END] !== 4 * FIRST;

export function emptyQueue(gl: GL): void {
  const end = words[END] >> 2;
  words[END] = 4 * FIRST;
  for (let at = FIRST; at < end; at += ENTRY_WORDS) {
    const kind = words[at];
    const x = floats[at + 1];
    const y = floats[at + 2];
    const z = floats[at + 3];
    const w = floats[at + 4];
    if (kind === KIND.Vertex) gl.vertex4f(x, y, z, w);
    else if (kind === KIND.Color) gl.color4f(x, y, z, w);
    else if (kind === KIND.TexCoord) gl.texCoord4f(x, y, z, w);
    else gl.normal3f(x, y, z);
  }
}

/** Entries wait only between begin and end. Elsewhere a toolkit might use a context that it has kept. */
export function holdVertices(areHeld: boolean): void {
  words[LIMIT] = areHeld ? 4 * (FIRST + ENTRY_WORDS * MAX_ENTRIES) : 0;
}

/** The functions of QUEUED_CALLS. They call `empty` when it is time for `emptyQueue`. */
export const queuedCalls = (empty: () => void): WebAssembly.Exports =>
  new WebAssembly.Instance(new WebAssembly.Module(moduleBytes()), { queue: { empty, memory } }).exports;
