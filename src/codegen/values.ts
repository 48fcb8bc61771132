// The values that routines are written with. `a.mul(b).add(c)` computes nothing: it records the instructions that
// will. So TypeScript's own `if` and `for` run once, while a routine is made, and specialise it.
import {
  EXPONENT_BIAS_OF_DOUBLE,
  INT,
  LOAD,
  MASK,
  type Operation,
  PAIR,
  REAL,
  STORE,
  TWO_TO_52,
  WORDS,
} from './operations.js';
import { current, emit, emitConstant } from './program.js';

/** Adding this to a whole number within ±2^51 leaves that number, in two's complement, in the low bits. */
const WHOLE_BIAS = 1.5 * TWO_TO_52;
const TWO_TO_32 = 0x100000000;

export abstract class Value {
  constructor(readonly register: number) {}

  /** A copy that `set` may change. */
  variable(): this {
    const copy = this.like(current().newRegister(current().types[this.register]));
    copy.set(this);
    return copy;
  }

  set(value: this): void {
    current().instructions.push({ kind: 'copy', to: this.register, from: value.register });
  }

  protected like(register: number): this {
    return new (this.constructor as new (register: number) => this)(register);
  }
}

export type IntLike = Int | number;
export const int = (value: IntLike): Int => (typeof value === 'number' ? new Int(emitConstant('int', value)) : value);

/** The place `offset` bytes from an address. */
export function access(operation: Operation, address: IntLike, offset: number, ...stored: number[]): number {
  const [base, constant] = typeof address === 'number' ? [int(0), address + offset] : [address, offset];
  return emit(operation, [base.register, ...stored], constant);
}

/** 32 bits with a sign, which wrap round. A comparison gives 1 or 0. */
// biome-ignore format: a line to an operation
export class Int extends Value {
  static load(address: IntLike, offset: number = 0): Int { return new Int(access(LOAD.int, address, offset)); }
  store(address: IntLike, offset: number = 0): void { access(STORE.int, address, offset, this.register); }

  add(other: IntLike): Int { return this.with(INT.add, other); }
  sub(other: IntLike): Int { return this.with(INT.sub, other); }
  mul(other: IntLike): Int { return this.with(INT.mul, other); }
  /** Towards zero, and wrapping round. Dividing by 0 gives 0. */
  div(other: Int): Int {
    const isProduct = other.eq(0).or(other.eq(-1));
    return isProduct.select(this.mul(other), this.with(INT.div, isProduct.select(1, other)));
  }
  and(other: IntLike): Int { return this.with(INT.and, other); }
  or(other: IntLike): Int { return this.with(INT.or, other); }
  xor(other: IntLike): Int { return this.with(INT.xor, other); }
  shl(bits: IntLike): Int { return this.with(INT.shl, bits); }
  shr(bits: IntLike): Int { return this.with(INT.shr, bits); }
  eq(other: IntLike): Int { return this.with(INT.eq, other); }
  ne(other: IntLike): Int { return this.with(INT.ne, other); }
  lt(other: IntLike): Int { return this.with(INT.lt, other); }
  le(other: IntLike): Int { return this.with(INT.le, other); }
  gt(other: IntLike): Int { return int(other).lt(this); }
  ge(other: IntLike): Int { return int(other).le(this); }
  min(other: IntLike): Int { return this.lt(other).select(this, other); }
  max(other: IntLike): Int { return this.gt(other).select(this, other); }
  toFloat(): Float { return new Float(emit(INT.toFloat, [this.register])); }
  /** For a variable. */
  increase(step: IntLike): void { this.set(this.add(step) as this); }

  /** `this ? ifSet : ifZero`. */
  select(ifSet: IntLike, ifZero: IntLike): Int {
    return new Int(emit(INT.select, [int(ifSet).register, int(ifZero).register, this.register]));
  }

  private with(operation: Operation, other: IntLike): Int {
    return new Int(emit(operation, [this.register, int(other).register]));
  }
}

/** The arithmetic that one double and a pair of them share. */
// biome-ignore format: a line to an operation
abstract class Real<Operand, Truth> extends Value {
  add(other: Operand): this { return this.like(this.apply(REAL.add, this, this.lift(other))); }
  sub(other: Operand): this { return this.like(this.apply(REAL.sub, this, this.lift(other))); }
  mul(other: Operand): this { return this.like(this.apply(REAL.mul, this, this.lift(other))); }
  div(other: Operand): this { return this.like(this.apply(REAL.div, this, this.lift(other))); }
  abs(): this { return this.like(this.apply(REAL.abs, this)); }
  neg(): this { return this.like(this.apply(REAL.neg, this)); }
  sqrt(): this { return this.like(this.apply(REAL.sqrt, this)); }
  floor(): this { return this.like(this.apply(REAL.floor, this)); }
  /** To the nearest whole number, and upwards from a half. */
  round(): this { return this.add(0.5 as Operand).floor(); }
  eq(other: Operand): Truth { return this.truth(this.apply(REAL.eq, this, this.lift(other))); }
  ne(other: Operand): Truth { return this.truth(this.apply(REAL.ne, this, this.lift(other))); }
  lt(other: Operand): Truth { return this.truth(this.apply(REAL.lt, this, this.lift(other))); }
  le(other: Operand): Truth { return this.truth(this.apply(REAL.le, this, this.lift(other))); }
  gt(other: Operand): Truth { return this.truth(this.apply(REAL.lt, this.lift(other), this)); }
  ge(other: Operand): Truth { return this.truth(this.apply(REAL.le, this.lift(other), this)); }

  protected abstract lift(operand: Operand): Value;
  protected abstract truth(register: number): Truth;

  private apply(operations: Operation[], ...operands: Value[]): number {
    return emit(operations[this instanceof Pair ? 1 : 0], operands.map(({ register }) => register));
  }
}

export type FloatLike = Float | number;
export const float = (value: FloatLike): Float =>
  typeof value === 'number' ? new Float(emitConstant('float', value)) : value;

/** A double. */
// biome-ignore format: a line to an operation
export class Float extends Real<FloatLike, Int> {
  static load(address: IntLike, offset: number = 0): Float { return new Float(access(LOAD.float, address, offset)); }
  static loadSingle(address: IntLike, offset: number = 0): Float { return new Float(access(LOAD.single, address, offset)); }
  store(address: IntLike, offset: number = 0): void { access(STORE.float, address, offset, this.register); }
  storeSingle(address: IntLike, offset: number = 0): void { access(STORE.single, address, offset, this.register); }
  /** The low 32 bits of a whole number within ±2^51. */
  toInt(): Int { return new Int(emit(INT.lowWordOf, [this.add(WHOLE_BIAS).register])); }

  protected lift(operand: FloatLike): Float { return float(operand); }
  protected truth(register: number): Int { return new Int(register); }
}

export type PairLike = Pair | FloatLike;

/** Two doubles; or, given one, that one twice. */
export function pair(first: PairLike, second?: FloatLike): Pair {
  if (second !== undefined) return new Pair(emit(PAIR.withSecond, [pair(first).register, float(second).register]));
  if (first instanceof Pair) return first;
  return new Pair(typeof first === 'number' ? emitConstant('vector', first) : emit(PAIR.splat, [first.register]));
}

/** Two doubles that are worked on at once: one value of two vertices, or two values of one. */
// biome-ignore format: a line to an operation
export class Pair extends Real<PairLike, Mask> {
  static load(address: IntLike, offset: number = 0): Pair { return new Pair(access(LOAD.pair, address, offset)); }
  /** One double, into both lanes. */
  static loadSplat(address: IntLike, offset: number = 0): Pair { return new Pair(access(LOAD.splat, address, offset)); }
  store(address: IntLike, offset: number = 0): void { access(STORE.pair, address, offset, this.register); }

  first(): Float { return new Float(emit(PAIR.first, [this.register])); }
  second(): Float { return new Float(emit(PAIR.second, [this.register])); }
  /** The low 32 bits of two whole numbers within ±2^51. */
  toInts(): Int[] { const { register } = this.add(WHOLE_BIAS); return PAIR.lowWords.map((lane) => new Int(emit(lane, [register]))); }
  swap(): Pair { return new Pair(emit(PAIR.swap, [this.register, this.register])); }
  /** These two give `other` where either is NaN. */
  min(other: PairLike): Pair { return new Pair(emit(PAIR.min, [pair(other).register, this.register])); }
  max(other: PairLike): Pair { return new Pair(emit(PAIR.max, [pair(other).register, this.register])); }
  /** NaN gives `low`. */
  clamp(low: PairLike, high: PairLike): Pair { return this.max(low).min(high); }
  /** The greater of the two, in both lanes. */
  greater(): Pair { return this.max(this.swap()); }
  /** Rounded to single precision. */
  toSingle(): Pair { return new Pair(emit(PAIR.toSingle, [this.register])); }
  /** The remainder by 2^32, exactly: it brings any whole number into the range of `toInt` and `Words.of`. */
  wrap(): Pair { return this.sub(this.mul(1 / TWO_TO_32).floor().mul(TWO_TO_32)); }

  /** floor(log2 x), exactly, for x with no sign. Zero gives −1023. */
  exponent(): Pair {
    const field = new Pair(emit(PAIR.exponentField, [pair(TWO_TO_52).register, this.register]));
    return field.sub(TWO_TO_52 + EXPONENT_BIAS_OF_DOUBLE);
  }

  /** 2 to this whole power, from −1022 to 1023. */
  powerOfTwo(): Pair {
    return new Pair(emit(PAIR.fromExponentField, [this.add(TWO_TO_52 + EXPONENT_BIAS_OF_DOUBLE).register]));
  }

  protected lift(operand: PairLike): Pair { return pair(operand); }
  protected truth(register: number): Mask { return new Mask(register); }
}

/** True or false for each lane of a pair. */
// biome-ignore format: a line to an operation
export class Mask extends Value {
  and(other: Mask): Mask { return new Mask(emit(MASK.and, [this.register, other.register])); }
  or(other: Mask): Mask { return new Mask(emit(MASK.or, [this.register, other.register])); }
  not(): Mask { return new Mask(emit(MASK.not, [this.register])); }
  any(): Int { return new Int(emit(MASK.any, [this.register])); }
  /** The value where this is true, and 0 elsewhere. */
  keep(value: PairLike): Pair { return new Pair(emit(MASK.keep, [this.register, pair(value).register])); }

  select(ifTrue: PairLike, ifFalse: PairLike): Pair {
    return new Pair(emit(MASK.select, [pair(ifTrue).register, pair(ifFalse).register, this.register]));
  }
}

/** Four integers. */
// biome-ignore format: a line to an operation
export class Words extends Value {
  static load(address: IntLike, offset: number = 0): Words { return new Words(access(LOAD.words, address, offset)); }
  static splat(value: IntLike): Words { return new Words(emit(WORDS.splat, [int(value).register])); }
  store(address: IntLike, offset: number = 0): void { access(STORE.words, address, offset, this.register); }

  /** The low 32 bits of four whole numbers within ±2^51. */
  static of(low: Pair, high: Pair): Words {
    return new Words(emit(WORDS.lowWordsOf, [low.add(WHOLE_BIAS).register, high.add(WHOLE_BIAS).register]));
  }

  /** Words 0 and 2 of this, then of `other`; and words 1 and 3. */
  evens(other: Words): Words { return this.with(WORDS.evens, other); }
  odds(other: Words): Words { return this.with(WORDS.odds, other); }
  add(other: Words): Words { return this.with(WORDS.add, other); }
  mul(other: Words): Words { return this.with(WORDS.mul, other); }
  min(other: Words): Words { return this.with(WORDS.min, other); }
  max(other: Words): Words { return this.with(WORDS.max, other); }
  /** A bit for each word that is negative. */
  signBits(): Int { return new Int(emit(WORDS.signBits, [this.register])); }

  private with(operation: Operation, other: Words): Words {
    return new Words(emit(operation, [this.register, other.register]));
  }
}
