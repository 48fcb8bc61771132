// Records that have their edges and still lack their planes.
//
// Planes are written for many records at a time, two to a turn, in one short loop for each kind of plane. A record's
// arithmetic is a long chain of divisions, and only in short loops can a processor work on several chains at once.

import { forRange, when } from '../codegen/control.js';
import { reserveStruct } from '../codegen/memory.js';
import { Float, Int, int, Pair, pair } from '../codegen/values.js';
import type { Shape } from './shape.js';

/** Few enough that their records and vertices stay in the processor's cache. */
export const PENDING_AT_ONCE = 64;
/** One more primitive may have a record in every cell of the largest frame. */
const MAX_PENDING = PENDING_AT_ONCE + 65 * 65 + 1;
/** An entry is named by where it is in each field's array. */
export const ENTRY_BYTES = 8;

// biome-ignore format: a line to a topic
export const PENDING = reserveStruct(8, {
  // Integers
  record: MAX_PENDING, a: MAX_PENDING, b: MAX_PENDING, c: MAX_PENDING, provoking: MAX_PENDING, side: MAX_PENDING,
  // The pixel where the planes are fixed, and the way there from a
  anchorX: MAX_PENDING, anchorY: MAX_PENDING, toAnchorX: MAX_PENDING, toAnchorY: MAX_PENDING,
  bPerX: MAX_PENDING, bPerY: MAX_PENDING, cPerX: MAX_PENDING, cPerY: MAX_PENDING, depthOffset: MAX_PENDING,
  // Found later: the weights of b and c at the anchor, the scaled 1/w at each vertex, and its plane's steeper slope
  bAtAnchor: MAX_PENDING, cAtAnchor: MAX_PENDING, wA: MAX_PENDING, wB: MAX_PENDING, wC: MAX_PENDING, wSteepness: MAX_PENDING,
});

const CORNERS = [PENDING.a, PENDING.b, PENDING.c];

/** Two entries, one in each lane. */
export class TwoRecords {
  constructor(private readonly entry: Int) {}

  get(field: number): Pair {
    return Pair.load(this.entry, field);
  }

  set(field: number, value: Pair): void {
    value.store(this.entry, field);
  }

  integers(field: number): Int[] {
    return [0, ENTRY_BYTES].map((lane) => Int.load(this.entry, field + lane));
  }

  /** For each of a, b and c, its address in the two records. */
  corners(): Int[][] {
    return CORNERS.map((corner) => this.integers(corner));
  }

  /** 1/w at a, b and c, scaled so that a's is the planes' range. */
  inverseW(): Pair[] {
    return [PENDING.wA, PENDING.wB, PENDING.wC].map((field) => this.get(field));
  }
}

/** The value that is at `at` in each of two vertices. */
export const valueIn = ([first, second]: Int[], at: number): Pair =>
  pair(Float.load(first, 8 * at), Float.load(second, 8 * at));

export class PendingRecords {
  private readonly end = int(0).variable();

  get isFull(): Int {
    return this.end.ge(PENDING_AT_ONCE * ENTRY_BYTES);
  }

  add(record: Int, { vertices, provoking, side, origin, bSlopes, cSlopes, depthOffset }: Shape, anchor: Pair): void {
    const { end } = this;
    for (const [i, value] of [record, ...vertices, provoking, side].entries()) value.store(end, INTEGERS[i]);
    const doubles = [anchor, anchor.sub(origin), bSlopes, cSlopes].flatMap((xy) => [xy.first(), xy.second()]);
    for (const [i, value] of [...doubles, depthOffset].entries()) value.store(end, DOUBLES[i]);
    end.increase(ENTRY_BYTES);
  }

  /** Runs each step over all the entries, and leaves none. */
  complete(steps: ((two: TwoRecords) => void)[]): void {
    const { end } = this;
    // An odd one out fills both lanes.
    when(end.and(ENTRY_BYTES), () => {
      const last = end.sub(ENTRY_BYTES);
      for (const field of INTEGERS) Int.load(last, field).store(end, field);
      for (const field of DOUBLES) Float.load(last, field).store(end, field);
    });
    for (const step of steps) forRange(0, end, 2 * ENTRY_BYTES, (entry) => step(new TwoRecords(entry)));
    end.set(int(0));
  }
}

/** The fields that `add` fills, in its order. */
const INTEGERS = [PENDING.record, ...CORNERS, PENDING.provoking, PENDING.side];
const DOUBLES = (
  ['anchorX', 'anchorY', 'toAnchorX', 'toAnchorY', 'bPerX', 'bPerY', 'cPerX', 'cPerY', 'depthOffset'] as const
).map((name) => PENDING[name]);
