// Every operation that a routine can do: its WebAssembly, and the same thing in JavaScript for the interpreter.
//
// All are exact, or rounded as IEEE 754 says, so both ways and all processors give the same bits. WebAssembly's relaxed
// instructions promise no such thing, and are not here.
import { exponentOf, powerOfTwo } from '../core/portable-math.js';
import type { RoutineMemory } from './memory.js';

/** A 32-bit integer, a double, or 128 bits: two doubles, four singles or integers, or a mask for either. */
export type ValueType = 'int' | 'float' | 'vector';

/** `r` holds every lane of every register as a double, and the rest are places in it. An immediate comes as `c`. */
export type Step = (r: Float64Array, to: number, a: number, b: number, c: number, memory: RoutineMemory) => void;

export interface Operation {
  result: ValueType | undefined;
  /** What follows the operands on WebAssembly's stack. An access to memory gets its offset after this. */
  wasm: number[];
  accessesMemory: boolean;
  /** What follows that offset. */
  suffix: number[];
  /** The interpreter runs `step` once for each lane. */
  lanes: number;
  step: Step;
}

export const make = (result: ValueType | undefined, wasm: number[], lanes: number, step: Step): Operation => ({
  result,
  wasm,
  lanes,
  step,
  accessesMemory: false,
  suffix: [],
});
export const simd = (code: number): number[] => (code < 0x80 ? [0xfd, code] : [0xfd, code, 1]);
const toInt = (wasm: number[], step: Step): Operation => make('int', wasm, 1, step);
const toFloat = (wasm: number[], step: Step): Operation => make('float', wasm, 1, step);
const toVector = (wasm: number[], step: Step): Operation => make('vector', wasm, 1, step);
const onPair = (wasm: number[], step: Step): Operation => make('vector', wasm, 2, step);
const onWords = (code: number, step: Step): Operation => make('vector', simd(code), 4, step);
export const access = (result: ValueType | undefined, wasm: number[], step: Step, ...suffix: number[]): Operation => ({
  ...make(result, wasm, 1, step),
  accessesMemory: true,
  suffix,
});

/** The same step for one double and for two. */
const onReals = (scalar: number, pair: number, step: Step, result: ValueType = 'float'): [Operation, Operation] => [
  make(result, [scalar], 1, step),
  onPair(simd(pair), step),
];

/** Picks four of the eight integers of two vectors. */
export function shuffle(...words: number[]): Operation {
  const bytes = words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte));
  return toVector([...simd(0x0d), ...bytes], (r, to, a, b) => {
    for (let i = 0; i < 4; i++) r[to + i] = r[words[i] < 4 ? a + words[i] : b + words[i] - 4];
  });
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function takeLowWord(r: Float64Array, to: number, from: number): void {
  double[0] = r[from];
  r[to] = halves[0];
}

/** A whole number from 0 to 2^52 added to this is in the low bits of the sum. */
export const TWO_TO_52 = 0x10000000000000;
export const EXPONENT_BIAS_OF_DOUBLE = 1023;

export const I32_CONST = 0x41;
export const F32_DEMOTE = 0xb6;
const F64_PROMOTE = 0xbb;

// biome-ignore format: a table
export const INT = {
  add: toInt([0x6a], (r, to, a, b) => { r[to] = (r[a] + r[b]) | 0; }),
  sub: toInt([0x6b], (r, to, a, b) => { r[to] = (r[a] - r[b]) | 0; }),
  mul: toInt([0x6c], (r, to, a, b) => { r[to] = Math.imul(r[a], r[b]); }),
  /** Towards zero. The divisor is neither 0 nor −1, on which WebAssembly may trap. */
  div: toInt([0x6d], (r, to, a, b) => { r[to] = (r[a] / r[b]) | 0; }),
  and: toInt([0x71], (r, to, a, b) => { r[to] = r[a] & r[b]; }),
  or: toInt([0x72], (r, to, a, b) => { r[to] = r[a] | r[b]; }),
  xor: toInt([0x73], (r, to, a, b) => { r[to] = r[a] ^ r[b]; }),
  shl: toInt([0x74], (r, to, a, b) => { r[to] = r[a] << r[b]; }),
  shr: toInt([0x75], (r, to, a, b) => { r[to] = r[a] >> r[b]; }),
  eq: toInt([0x46], (r, to, a, b) => { r[to] = +(r[a] === r[b]); }),
  ne: toInt([0x47], (r, to, a, b) => { r[to] = +(r[a] !== r[b]); }),
  lt: toInt([0x48], (r, to, a, b) => { r[to] = +(r[a] < r[b]); }),
  le: toInt([0x4c], (r, to, a, b) => { r[to] = +(r[a] <= r[b]); }),
  select: toInt([0x1b], (r, to, a, b, c) => { r[to] = r[c] ? r[a] : r[b]; }),
  toFloat: toFloat([0xb7], (r, to, a) => { r[to] = r[a]; }),
  lowWordOf: toInt([0xbd, 0xa7], takeLowWord),
};

// biome-ignore format: a table
export const REAL = {
  add: onReals(0xa0, 0xf0, (r, to, a, b) => { r[to] = r[a] + r[b]; }),
  sub: onReals(0xa1, 0xf1, (r, to, a, b) => { r[to] = r[a] - r[b]; }),
  mul: onReals(0xa2, 0xf2, (r, to, a, b) => { r[to] = r[a] * r[b]; }),
  div: onReals(0xa3, 0xf3, (r, to, a, b) => { r[to] = r[a] / r[b]; }),
  abs: onReals(0x99, 0xec, (r, to, a) => { r[to] = Math.abs(r[a]); }),
  neg: onReals(0x9a, 0xed, (r, to, a) => { r[to] = -r[a]; }),
  sqrt: onReals(0x9f, 0xef, (r, to, a) => { r[to] = Math.sqrt(r[a]); }),
  floor: onReals(0x9c, 0x75, (r, to, a) => { r[to] = Math.floor(r[a]); }),
  eq: onReals(0x61, 0x47, INT.eq.step, 'int'),
  ne: onReals(0x62, 0x48, INT.ne.step, 'int'),
  lt: onReals(0x63, 0x49, INT.lt.step, 'int'),
  le: onReals(0x65, 0x4b, INT.le.step, 'int'),
};

// biome-ignore format: a table
export const PAIR = {
  splat: toVector(simd(0x14), (r, to, a) => { r[to] = r[to + 1] = r[a]; }),
  withSecond: toVector([...simd(0x22), 1], (r, to, a, b) => { r[to] = r[a]; r[to + 1] = r[b]; }),
  swap: toVector(shuffle(2, 3, 0, 1).wasm, (r, to, a) => { r[to] = r[a + 1]; r[to + 1] = r[a]; }),
  first: toFloat([...simd(0x21), 0], (r, to, a) => { r[to] = r[a]; }),
  second: toFloat([...simd(0x21), 1], (r, to, a) => { r[to] = r[a + 1]; }),
  lowWords: [0, 1].map((lane) => toInt([...simd(0x1b), 2 * lane], (r, to, a) => takeLowWord(r, to, a + lane))),
  min: onPair(simd(0xf6), (r, to, a, b) => { r[to] = r[b] < r[a] ? r[b] : r[a]; }),
  max: onPair(simd(0xf7), (r, to, a, b) => { r[to] = r[a] < r[b] ? r[b] : r[a]; }),
  toSingle: onPair([...simd(0x5e), ...simd(0x5f)], (r, to, a) => { r[to] = Math.fround(r[a]); }),
  /** For (TWO_TO_52, x): the sum of that and x's exponent with its bias. x has no sign. */
  exponentField: onPair([I32_CONST, 52, ...simd(0xcd), ...simd(0x50)],
    (r, to, a, b) => { r[to] = r[a] + EXPONENT_BIAS_OF_DOUBLE + exponentOf(r[b]); }),
  /** The other way: from such a sum to the power of two. */
  fromExponentField: onPair([I32_CONST, 52, ...simd(0xcb)],
    (r, to, a) => { r[to] = powerOfTwo(r[a] - TWO_TO_52 - EXPONENT_BIAS_OF_DOUBLE); }),
};

// biome-ignore format: a table
export const MASK = {
  and: onPair(simd(0x4e), INT.and.step),
  or: onPair(simd(0x50), INT.or.step),
  not: onPair(simd(0x4d), (r, to, a) => { r[to] = 1 - r[a]; }),
  select: onPair(simd(0x52), INT.select.step),
  keep: onPair(simd(0x4e), (r, to, a, b) => { r[to] = r[a] ? r[b] : 0; }),
  any: toInt(simd(0x53), (r, to, a) => { r[to] = r[a] | r[a + 1]; }),
};

// biome-ignore format: a table
export const WORDS = {
  splat: toVector(simd(0x11), (r, to, a) => { r[to] = r[to + 1] = r[to + 2] = r[to + 3] = r[a]; }),
  lowWordsOf: toVector(shuffle(0, 2, 4, 6).wasm, (r, to, a, b) => {
    for (let i = 0; i < 4; i++) takeLowWord(r, to + i, (i < 2 ? a : b) + (i & 1));
  }),
  evens: shuffle(0, 2, 4, 6),
  odds: shuffle(1, 3, 5, 7),
  add: onWords(0xae, INT.add.step),
  mul: onWords(0xb5, INT.mul.step),
  min: onWords(0xb6, PAIR.min.step),
  max: onWords(0xb8, PAIR.max.step),
  signBits: toInt(simd(0xa4), (r, to, a) => {
    r[to] = +(r[a] < 0) | (+(r[a + 1] < 0) << 1) | (+(r[a + 2] < 0) << 2) | (+(r[a + 3] < 0) << 3);
  }),
};

/** Function 0 is the module's one import. */
export const CALL_HOST: Operation = make(undefined, [0x10, 0], 1, (r, _, a, _b, _c, memory) => memory.host(r[a]));

// biome-ignore format: a table
export const LOAD = {
  int: access('int', [0x28], (r, to, a, _, c, { ints }) => { r[to] = ints[(r[a] + c) >> 2]; }),
  single: access('float', [0x2a], (r, to, a, _, c, { floats }) => { r[to] = floats[(r[a] + c) >> 2]; }, F64_PROMOTE),
  float: access('float', [0x2b], (r, to, a, _, c, { doubles }) => { r[to] = doubles[(r[a] + c) >> 3]; }),
  splat: access('vector', simd(0x0a), (r, to, a, _, c, { doubles }) => { r[to] = r[to + 1] = doubles[(r[a] + c) >> 3]; }),
  pair: access('vector', simd(0x00), (r, to, a, _, c, { doubles }) => {
    for (let i = 0; i < 2; i++) r[to + i] = doubles[((r[a] + c) >> 3) + i];
  }),
  words: access('vector', simd(0x00), (r, to, a, _, c, { ints }) => {
    for (let i = 0; i < 4; i++) r[to + i] = ints[((r[a] + c) >> 2) + i];
  }),
};

// biome-ignore format: a table
export const STORE = {
  int: access(undefined, [0x36], (r, _, a, b, c, { ints }) => { ints[(r[a] + c) >> 2] = r[b]; }),
  single: access(undefined, [F32_DEMOTE, 0x38], (r, _, a, b, c, { floats }) => { floats[(r[a] + c) >> 2] = r[b]; }),
  float: access(undefined, [0x39], (r, _, a, b, c, { doubles }) => { doubles[(r[a] + c) >> 3] = r[b]; }),
  pair: access(undefined, simd(0x0b), (r, _, a, b, c, { doubles }) => {
    for (let i = 0; i < 2; i++) doubles[((r[a] + c) >> 3) + i] = r[b + i];
  }),
  words: access(undefined, simd(0x0b), (r, _, a, b, c, { ints }) => {
    for (let i = 0; i < 4; i++) ints[((r[a] + c) >> 2) + i] = r[b + i];
  }),
};
