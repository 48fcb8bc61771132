// The WebAssembly functions that fill the queue of ./vertex-queue.ts.
import { CODE, list, name, place, SECTION, section, signed, sized } from '../../../codegen/wasm.js';

/** In the order of ATTRIBUTE. */
const FAMILIES = ['Vertex', 'Color', 'Normal', 'TexCoord'];
/** An entry is a vertex and what was set before it: a bit for each attribute that is there, then four floats for each. */
export const ENTRY_WORDS = 17;

/** The memory's words: the entry being filled and the one at which the queue is full, both in bytes; then the entries. */
export const END = 0;
export const LIMIT = 1;
export const FIRST = 2;

const TYPE = { i32: 0x7f, f32: 0x7d, f64: 0x7c, FUNCTION: 0x60 };
// biome-ignore format: a table
const OP = {
  CALL: 0x10, LOCAL_TEE: 0x22, LOAD: 0x28, STORE: 0x36, STORE_F32: 0x38, F32_CONST: 0x43, AT_LEAST: 0x4f, ADD: 0x6a,
  OR: 0x72, DIVIDE_F32: 0x95, F32_OF_I32: 0xb2, F32_OF_F64: 0xb6,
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
  const number = FAMILIES.indexOf(family);
  const nextEntry = [
    ...[...int(0), ...entry, ...int(4 * ENTRY_WORDS), OP.ADD, OP.STORE, ...place(4 * END)],
    ...[...entry, ...int(0), OP.STORE, ...place(4 * ENTRY_WORDS)],
  ];
  const body = [
    list([[1, TYPE.i32]]),
    [
      ...load(END),
      OP.LOCAL_TEE,
      count,
      ...entry,
      OP.LOAD,
      ...place(0),
      ...int(1 << number),
      OP.OR,
      OP.STORE,
      ...place(0),
    ],
    ...[0, 1, 2, 3].map((i) => [...entry, ...value(i), OP.STORE_F32, ...place(4 * (1 + 4 * number + i))]),
    family === 'Vertex' ? nextEntry : [],
    [...entry, ...load(LIMIT), OP.AT_LEAST, CODE.IF, CODE.NO_RESULT, OP.CALL, 0, CODE.END, CODE.END],
  ].flat();
  return { type: [TYPE.FUNCTION, ...sized(new Array(count).fill(type)), 0], body };
}

/** Type 0 and function 0 are the import that empties the queue. */
export function moduleBytes(): Uint8Array<ArrayBuffer> {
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
