// From a value at three vertices to the plane that wgsl/interpolate.wgsl evaluates. A plane is exact at its record's
// anchor, and drifts from there as its slopes are rounded.
import type { Pair, PairLike } from '../codegen/values.js';
import { pair, Words } from '../codegen/values.js';
import type { TwoRecords } from './pending.js';
import { PENDING, valueIn } from './pending.js';
import { VERTEX } from './vertex-layout.js';

/** The largest value that a plane may have at a vertex. */
const PLANE_RANGE = 1 << 28;

/** In whole numbers. */
export interface Plane {
  perX: Pair;
  perY: Pair;
  atAnchor: Pair;
}

/** Works out what all of a record's planes need. */
export function findWeights(two: TwoRecords): void {
  const [bPerX, bPerY, cPerX, cPerY] = [PENDING.bPerX, PENDING.bPerY, PENDING.cPerX, PENDING.cPerY].map((field) =>
    two.get(field),
  );
  const [toX, toY] = [two.get(PENDING.toAnchorX), two.get(PENDING.toAnchorY)];
  two.set(PENDING.bAtAnchor, bPerX.mul(toX).add(bPerY.mul(toY)));
  two.set(PENDING.cAtAnchor, cPerX.mul(toX).add(cPerY.mul(toY)));
  // A sliver gets less than the whole range, or its slopes would overflow.
  const range = pair(2 * PLANE_RANGE).div(bPerX.abs().add(cPerX.abs()).max(bPerY.abs().add(cPerY.abs())).max(2));
  const [atA, atB, atC] = two.corners().map((corner) => valueIn(corner, VERTEX.INVERSE_W));
  const scale = range.div(atA);
  two.set(PENDING.wA, range);
  two.set(PENDING.wB, atB.mul(scale));
  two.set(PENDING.wC, atC.mul(scale));
}

/** The plane that changes by so much from a to b and from a to c. It is zero at a, unless that is given. */
export function planeRising(two: TwoRecords, toB: Pair, toC: Pair, atA?: Pair): Plane {
  const weighted = (ofB: number, ofC: number, start?: Pair): Pair => {
    const fromB = toB.mul(two.get(ofB));
    return (start ? start.add(fromB) : fromB).add(toC.mul(two.get(ofC))).round();
  };
  return {
    perX: weighted(PENDING.bPerX, PENDING.cPerX),
    perY: weighted(PENDING.bPerY, PENDING.cPerY),
    atAnchor: weighted(PENDING.bAtAnchor, PENDING.cAtAnchor, atA),
  };
}

export const planeThrough = (two: TwoRecords, [atA, atB, atC]: Pair[]): Plane =>
  planeRising(two, atB.sub(atA), atC.sub(atA), atA);

export const steepnessOf = ({ perX, perY }: Plane): Pair => perX.abs().max(perY.abs());

/** Writes a plane in the slot at word `at` of each record, with a whole number in its spare word. */
export function writePlane(two: TwoRecords, at: number, { perX, perY, atAnchor }: Plane, spare: PairLike = 0): void {
  const atOrigin = atAnchor.sub(perX.mul(two.get(PENDING.anchorX))).sub(perY.mul(two.get(PENDING.anchorY)));
  const [slopes, rest] = [Words.of(perX, perY), Words.of(atOrigin, pair(spare))];
  const [first, second] = two.integers(PENDING.record);
  slopes.evens(rest).store(first, 4 * at);
  slopes.odds(rest).store(second, 4 * at);
}

/** A slot must be written before its spare word. */
export function writeWord(two: TwoRecords, at: number, value: Pair): void {
  const words = value.toInts();
  for (const [lane, record] of two.integers(PENDING.record).entries()) words[lane].store(record, 4 * at);
}
