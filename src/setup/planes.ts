// From values at three vertices to the planes that wgsl/interpolate.wgsl evaluates, two planes at a time.

import type { Float, Int, Pair, PairLike } from '../codegen/values.js';
import { pair, Words } from '../codegen/values.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import type { Shape } from './shape.js';
import { loadOne, sumOf } from './shape.js';
import { VERTEX } from './vertex-layout.js';

/** The largest value that a plane may have at a vertex. */
const PLANE_RANGE = 1 << 28;

/** Two planes, in whole numbers. */
export interface Planes {
  perX: Pair;
  perY: Pair;
  atAnchor: Pair;
}

const lanesOf = (values: Pair): Pair[] => [pair(values.first()), pair(values.second())];

/** Writes the planes of one record. They are exact at its anchor, and drift from there as their slopes are rounded. */
export class PlaneWriter {
  /** 1/w at a, b and c, scaled so that a's is the planes' range. */
  readonly inverseW: Pair[];
  /** For b and for c: its weight's slopes along x and y, and its weight at the anchor. */
  private readonly weights: Pair[][];
  private readonly anchor: Pair[];

  constructor(
    readonly record: Int,
    { vertices, origin, bSlopes, cSlopes }: Shape,
    anchor: Pair,
  ) {
    // A sliver gets less than the whole range, or its slopes would overflow.
    const range = pair(2 * PLANE_RANGE).div(bSlopes.abs().add(cSlopes.abs()).greater().max(2));
    const [atA, atB, atC] = vertices.map((vertex) => loadOne(vertex, VERTEX.INVERSE_W));
    const scale = range.div(atA);
    this.inverseW = [range, atB.mul(scale), atC.mul(scale)];
    const toAnchor = anchor.sub(origin);
    this.weights = [bSlopes, cSlopes].map((slopes) => [...lanesOf(slopes), sumOf(slopes.mul(toAnchor))]);
    this.anchor = lanesOf(anchor);
  }

  through([atA, atB, atC]: Pair[]): Planes {
    return this.rising(atB.sub(atA), atC.sub(atA), atA);
  }

  /** The planes that change by so much from a to b and from a to c. They are zero at a, unless it is given. */
  rising(toB: Pair, toC: Pair, atA?: Pair): Planes {
    const [[bPerX, bPerY, b], [cPerX, cPerY, c]] = this.weights;
    return {
      perX: toB.mul(bPerX).add(toC.mul(cPerX)).round(),
      perY: toB.mul(bPerY).add(toC.mul(cPerY)).round(),
      atAnchor: (atA ? atA.add(toB.mul(b)) : toB.mul(b)).add(toC.mul(c)).round(),
    };
  }

  /** Writes the first `count` of two planes in the slots from word `at` on, with a whole number in each spare word. */
  write(at: number, count: number, { perX, perY, atAnchor }: Planes, spare: PairLike = 0): void {
    const atOrigin = atAnchor.sub(perX.mul(this.anchor[0])).sub(perY.mul(this.anchor[1]));
    const [slopes, rest] = [Words.of(perX, perY), Words.of(atOrigin, pair(spare))];
    slopes.evens(rest).store(this.record, 4 * at);
    if (count > 1) slopes.odds(rest).store(this.record, 4 * (at + SLOT_WORDS));
  }

  /** A slot must be written before its spare word. */
  writeWord(at: number, value: Float): void {
    value.toInt().store(this.record, 4 * at);
  }
}
