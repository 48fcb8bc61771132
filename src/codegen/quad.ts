// Four singles, integers or truths that are worked on at once: one value of four vertices, or four values of one.
import { type Operation, WORDS } from './operations.js';
import { emit } from './program.js';
import { QUAD, SINGLES } from './quad-operations.js';
import { access, float, Int, type IntLike, Pair, Value, Words } from './values.js';

export const LARGEST_SINGLE = 3.4028234663852886e38;

/** Does one of the operations of ./quad-operations.ts. */
export const onQuads = (operation: Operation, ...operands: Value[]): Quad =>
  new Quad(
    emit(
      operation,
      operands.map(({ register }) => register),
    ),
  );

// biome-ignore format: a line to an operation
export class Quad extends Value {
  static ofSingle(value: number): Quad { return onQuads(QUAD.splat, float(value)); }
  static ofInt(value: IntLike): Quad { return new Quad(Words.splat(value).register); }
  static ofInts(lanes: Int[]): Quad { return lanes.reduce((all, value, lane) => onQuads(QUAD.withInt[lane], all, value), Quad.ofInt(0)); }
  static ofPairs(pairs: Pair[]): Quad { return onQuads(QUAD.lowHalves, ...pairs.map((half) => onQuads(QUAD.fromPair, half))); }

  /** Memory holds singles for these four. */
  static load(address: IntLike, offset: number = 0): Quad { return new Quad(access(QUAD.load, address, offset)); }
  static loadSplat(address: IntLike, offset: number): Quad { return new Quad(access(QUAD.loadSplat, address, offset)); }
  store(address: IntLike, offset: number = 0): void { access(QUAD.store, address, offset, this.register); }
  static gather([first, ...others]: Int[], offset: number): Quad {
    return others.reduce((all, address, i) => new Quad(access(QUAD.loadLane[i + 1], address, offset, all.register)), Quad.loadSplat(first, offset));
  }

  ints(): Int[] { return QUAD.intIn.map((lane) => new Int(emit(lane, [this.register]))); }
  /** The first two singles (0) or the last two (1). */
  half(which: number): Pair { return new Pair(onQuads(QUAD.toPair, which ? onQuads(QUAD.highHalves, this, this) : this).register); }
  /** NaN gives `low`. */
  clamp(low: Quad, high: Quad): Quad { return onQuads(SINGLES.min, high, onQuads(SINGLES.max, low, this)); }

  /** These three are for truths. */
  any(): Int { return new Words(this.register).signBits(); }
  keep(value: Quad): Quad { return onQuads(QUAD.keep, this, value); }
  select(ifTrue: Quad, ifFalse: Quad): Quad { return onQuads(QUAD.select, ifTrue, ifFalse, this); }
}

/** Turns four rows into four columns. */
export function transposed([a, b, c, d]: Quad[]): Quad[] {
  const sorts = [WORDS.evens, WORDS.odds];
  const halves = sorts.map((sort) => [onQuads(sort, a, b), onQuads(sort, c, d)]);
  return sorts.flatMap((sort) => halves.map((rows) => onQuads(sort, ...rows)));
}
