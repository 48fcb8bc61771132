// A coordinate over w at a record's three vertices, ready to become a plane. Coordinates have no fixed range, so each
// is also given the power of two that brings it into the planes' range.
import { scaled } from '../codegen/math.js';
import type { Pair } from '../codegen/values.js';
import { EXPONENT_BIAS } from '../layout/record-layout.js';
import { COORDINATE_ONE } from '../layout/state-layout.js';

/** A coordinate that does not repeat keeps its origin within this, so that adding to it cannot overflow. */
export const MAX_ORIGIN = 32;
/** A coordinate that changes by less than 2^MIN_EXPONENT does not change in its 24 fraction bits. */
export const MIN_EXPONENT = -27;
export const MAX_EXPONENT: number = EXPONENT_BIAS - 1;

export interface Corners {
  /** (f − origin) / w at a, b and c. */
  values: Pair[];
  exponent: Pair;
  /** In COORDINATE_ONE units. */
  origin: Pair;
}

/** A coordinate of a primitive, with or without a division by q. */
export interface Coordinate {
  /** Its value where that is best known. */
  steadiest: Pair;
  relativeTo(origin: Pair): Pair[];
  /** The least and the greatest that it is within the primitive. */
  extremes(): Pair[];
}

const least = ([a, b, c]: Pair[]): Pair => a.min(b).min(c);
const greatest = ([a, b, c]: Pair[]): Pair => a.max(b).max(c);

/** The least power of two that three values must be divided by to fit a range, to a float's precision and range. */
export function exponentToFit(values: Pair[], range: Pair, least: number = -127, most: number = 128): Pair {
  const ratio = greatest(values.map((value) => value.abs()))
    .div(range)
    .toSingle();
  // Doubled, and made a little less, only a power of two keeps its exponent.
  return ratio
    .abs()
    .mul(2 - 1 / (1 << 29))
    .exponent()
    .clamp(least, most);
}

export const overW = (atVertices: Pair[], inverseW: Pair[]): Pair[] =>
  atVertices.map((value, i) => value.mul(inverseW[i]));

/** It is best known at the nearest vertex. */
export function plainCoordinate(atVertices: Pair[], inverseW: Pair[]): Coordinate {
  return {
    steadiest: atVertices[0],
    relativeTo: (origin) =>
      overW(
        atVertices.map((value) => value.sub(origin)),
        inverseW,
      ),
    extremes: () => [least(atVertices), greatest(atVertices)],
  };
}

/** q / w, and what it was multiplied by to fit the planes' range as it is. */
export interface Denominator {
  values: Pair[];
  scale: Pair;
}

export function denominatorOf(atVertices: Pair[], inverseW: Pair[]): Denominator {
  const values = overW(atVertices, inverseW);
  const scale = exponentToFit(values, inverseW[0]).neg().powerOfTwo();
  return { values: scaled(values, scale), scale };
}

/** f / q is best known at the vertex with the largest q / w. */
export function projectedCoordinate(
  atVertices: Pair[],
  inverseW: Pair[],
  { values: q, scale }: Denominator,
): Coordinate {
  const numerators = scaled(overW(atVertices, inverseW), scale);
  const [a, b, c] = q.map((value) => value.abs());
  const atSteadiest = ([atA, atB, atC]: Pair[]): Pair => c.gt(a.max(b)).select(atC, b.gt(a).select(atB, atA));
  return {
    steadiest: atSteadiest(numerators).div(atSteadiest(q)),
    relativeTo: (origin) => numerators.map((value, i) => value.sub(origin.mul(q[i]))),
    extremes() {
      const quotients = numerators.map((value, i) => value.div(q[i]));
      const isBounded = least(q).gt(0).or(greatest(q).lt(0));
      return [isBounded.select(least(quotients), -Infinity), isBounded.select(greatest(quotients), Infinity)];
    },
  };
}

/**
 * `limit` is MAX_ORIGIN, or Infinity for a coordinate that repeats, of whose origin only the low bits matter. With
 * `drawsIn`, a coordinate that is past the limit throughout is moved to start there: it clamps just the same, and its
 * distance no longer takes up the bits that its slopes need.
 */
export function cornersOf(coordinate: Coordinate, limit: Pair, range: Pair, drawsIn: boolean = false): Corners {
  const origin = limit.neg().max(limit.min(coordinate.steadiest)).mul(COORDINATE_ONE).round();
  let zero = origin.mul(1 / COORDINATE_ONE);
  if (drawsIn) {
    const [low, high] = coordinate.extremes();
    zero = low.gt(limit).select(low, high.lt(limit.neg()).select(high, zero));
  }
  const values = coordinate.relativeTo(zero);
  return { values, exponent: exponentToFit(values, range, MIN_EXPONENT, MAX_EXPONENT), origin: origin.wrap() };
}
