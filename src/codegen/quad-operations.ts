// The operations on four singles or four integers, in the manner of ./operations.ts. A truth is −1 or 0 in each lane.
//
// Processors differ in the bits of a NaN, so nothing here lets those be seen.
import { exponentOf } from '../core/portable-math.js';
import { series } from '../core/series.js';
import {
  access,
  F32_DEMOTE,
  I32_CONST,
  INT,
  make,
  type Operation,
  PAIR,
  REAL,
  type Step,
  shuffle,
  simd,
  WORDS,
} from './operations.js';

const lanewise = (code: number, step: Step): Operation => make('vector', simd(code), 4, step);

/** A double has over twice a single's bits, so rounding to the one and then to the other does no harm. */
const rounded = (code: number, [{ step }]: Operation[]): Operation =>
  lanewise(code, (r, to, a, b, c, memory) => {
    step(r, to, a, b, c, memory);
    r[to] = Math.fround(r[to]);
  });

const comparison = (code: number, { step }: Operation): Operation =>
  lanewise(code, (r, to, a, b, c, memory) => {
    step(r, to, a, b, c, memory);
    r[to] = 0 - r[to];
  });

const single = new Float32Array(1);
const word = new Int32Array(single.buffer);

export const EXPONENT_BIAS_OF_SINGLE = 127;

// biome-ignore format: a table
export const SINGLES = {
  add: rounded(0xe4, REAL.add),
  subtract: rounded(0xe5, REAL.sub),
  multiply: rounded(0xe6, REAL.mul),
  divide: rounded(0xe7, REAL.div),
  negate: rounded(0xe1, REAL.neg),
  abs: rounded(0xe0, REAL.abs),
  floor: rounded(0x68, REAL.floor),
  sqrt: rounded(0xe3, REAL.sqrt),
  /** These two give the first operand where either is NaN. */
  min: lanewise(0xea, PAIR.min.step),
  max: lanewise(0xeb, PAIR.max.step),
  equal: comparison(0x41, INT.eq),
  less: comparison(0x43, INT.lt),
  lessOrEqual: comparison(0x45, INT.le),
  /** It saturates, and NaN gives 0. */
  toInt: lanewise(0xf8, (r, to, a) => { r[to] = Math.max(-0x80000000, Math.min(r[a], 0x7fffffff)) | 0; }),
  /** The exponent with its bias, as an integer. */
  exponentField: make('vector', [...simd(0xe0), I32_CONST, 23, ...simd(0xad)], 4,
    (r, to, a) => { r[to] = Math.max(0, Math.min(exponentOf(r[a]) + EXPONENT_BIAS_OF_SINGLE, 255)); }),
};

// biome-ignore format: a table
export const INTEGERS = {
  add: WORDS.add,
  subtract: lanewise(0xb1, INT.sub.step),
  multiply: WORDS.mul,
  negate: lanewise(0xa1, (r, to, a) => { r[to] = -r[a] | 0; }),
  min: WORDS.min,
  max: WORDS.max,
  equal: comparison(0x37, INT.eq),
  less: comparison(0x39, INT.lt),
  lessOrEqual: comparison(0x3d, INT.le),
  toFloat: rounded(0xfa, [INT.toFloat]),
  /** To the power of two that has this exponent field. */
  fromExponentField: make('vector', [I32_CONST, 23, ...simd(0xab)], 4, (r, to, a) => { word[0] = r[a] << 23; r[to] = single[0]; }),
  and: lanewise(0x4e, INT.and.step),
  or: lanewise(0x50, INT.or.step),
  not: lanewise(0x4d, (r, to, a) => { r[to] = ~r[a]; }),
};

const copy = (r: Float64Array, to: number, from: number): Float64Array => r.copyWithin(to, from, from + 4);
const LANES = series(0, 4);
const DEMOTE = simd(0x5e);

// biome-ignore format: a table
export const QUAD = {
  splat: make('vector', [F32_DEMOTE, ...simd(0x13)], 1, (r, to, a) => { r.fill(Math.fround(r[a]), to, to + 4); }),
  /** For (a, b, truth). */
  select: lanewise(0x52, INT.select.step),
  /** For (truth, a): 0 where that is false. */
  keep: lanewise(0x4e, (r, to, a, b) => { r[to] = r[a] ? r[b] : 0; }),
  intIn: LANES.map((lane) => make('int', [...simd(0x1b), lane], 1, (r, to, a) => { r[to] = r[a + lane]; })),
  withInt: LANES.map((lane) => make('vector', [...simd(0x1c), lane], 1, (r, to, a, b) => { copy(r, to, a)[to + lane] = r[b]; })),
  /** From two doubles to the first two singles, and back. */
  fromPair: make('vector', DEMOTE, 2, PAIR.toSingle.step),
  toPair: make('vector', simd(0x5f), 2, INT.toFloat.step),
  lowHalves: shuffle(0, 1, 4, 5),
  highHalves: shuffle(2, 3, 6, 7),
  load: access('vector', simd(0x00), (r, to, a, _, c, { floats }) => {
    for (let i = 0; i < 4; i++) r[to + i] = floats[((r[a] + c) >> 2) + i];
  }),
  loadSplat: access('vector', simd(0x09), (r, to, a, _, c, { floats }) => { r.fill(floats[(r[a] + c) >> 2], to, to + 4); }),
  loadLane: LANES.map((lane) => access('vector', simd(0x56),
    (r, to, a, b, c, { floats }) => { copy(r, to, b)[to + lane] = floats[(r[a] + c) >> 2]; }, lane)),
  store: access(undefined, simd(0x0b), (r, _, a, b, c, { floats }) => { floats.set(r.subarray(b, b + 4), (r[a] + c) >> 2); }),
};
