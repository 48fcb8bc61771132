// The planes of texture and fog coordinates. Each is scaled by a power of two that fits its own triangle, and the
// record keeps the exponent.

import { when } from '../codegen/control.js';
import { dot, scaled } from '../codegen/math.js';
import type { RoutineMemory } from '../codegen/memory.js';
import { reserve, struct } from '../codegen/memory.js';
import { Pair, pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { COORDINATE_SCALES, EXPONENT_BIAS, SLOT_WORDS } from '../layout/record-layout.js';
import type { UnitFields } from '../layout/state-layout.js';
import { COORDINATE_ONE, MAX_UNITS, WRAP } from '../layout/state-layout.js';
import type { Coordinate, Corners } from './coordinate-corners.js';
import {
  cornersOf,
  denominatorOf,
  exponentToFit,
  MAX_EXPONENT,
  MAX_ORIGIN,
  MIN_EXPONENT,
  overW,
  plainCoordinate,
  projectedCoordinate,
} from './coordinate-corners.js';
import type { TwoRecords } from './pending.js';
import { PENDING, valueIn } from './pending.js';
import { planeThrough, steepnessOf, writePlane, writeWord } from './planes.js';
import type { CoordinateOptions, RecordOptions } from './record-options.js';

/** The kernel multiplies slopes by 15-bit quotients. */
const SLOPE_BITS = 15;
/** A plane is good to 2^−22 of its range. One that spans more than 2^17 texels can be a sixteenth of a texel out. */
const COARSE_EXPONENT = 17;
const FINE_EXPONENT = 14;

/** What the routines read of a unit's texture. The first two are for s, t and r. */
const SAMPLING = struct(8, { originLimit: 3, sizeExponent: 3, coarsestLevel: 1 });
const SAMPLINGS = reserve(MAX_UNITS * SAMPLING.BYTES);

export function setSampling({ doubles }: RoutineMemory, index: number, unit: UnitFields): void {
  const at = (SAMPLINGS + index * SAMPLING.BYTES) >> 3;
  for (let axis = 0; axis < 3; axis++) {
    const repeats = (axis === 0 ? unit.wrapS : axis === 1 ? unit.wrapT : unit.wrapR) <= WRAP.MIRROR;
    doubles[at + (SAMPLING.originLimit >> 3) + axis] = repeats ? Infinity : MAX_ORIGIN;
    doubles[at + (SAMPLING.sizeExponent >> 3) + axis] =
      axis === 0 ? unit.widthExponent : axis === 1 ? unit.heightExponent : unit.depthExponent;
  }
  doubles[at + (SAMPLING.coarsestLevel >> 3)] = Math.min(unit.lastLevel, unit.maxLod >> 8);
}

/** A unit's coordinates as they are written, and the exponent that the axes of its image have in texels. */
interface Scaled {
  axes: Corners[];
  inTexels: Pair;
}

const largestOf = (values: Pair[]): Pair => values.reduce((largest, value) => largest.max(value));

/** A pixel centre exactly between two texels belongs to the upper. This outweighs a plane's rounding, and sees to it. */
const nudgeFor = (exponent: Pair): Pair =>
  exponent.gt(MIN_EXPONENT).keep(exponent.add(2).clamp(0, 10).powerOfTwo().add(1));

/**
 * An axis keeps a finer scale where the shared one would show in the coarsest level that can be read. That overstates
 * its slopes, but the widest axis has then taken the level of detail past that level anyway.
 */
function unshared(span: Pair, shared: Pair, coarsestLevel: Pair): Pair {
  const suffers = shared
    .sub(coarsestLevel)
    .gt(COARSE_EXPONENT)
    .and(span.le(shared.sub(3)));
  return suffers.or(span.gt(shared)).select(span.max(coarsestLevel.add(FINE_EXPONENT)), shared);
}

/** The axes of the image share one scale in texels, which level of detail needs. A depth reference has its own. */
function scaledPosition(coordinates: Coordinate[], range: Pair, unit: CoordinateOptions, sampling: number): Scaled {
  const imageAxes = unit.isVolume ? 3 : 2;
  const read = (field: number, axis: number = 0): Pair => Pair.loadSplat(sampling + field + 8 * axis);

  function scale(isVast: boolean): Scaled {
    const own = coordinates.map((coordinate, axis) =>
      cornersOf(coordinate, read(SAMPLING.originLimit, axis), range, isVast && axis < imageAxes),
    );
    // A 1D texture's t stands still.
    if (unit.isRow)
      own[1] = { ...own[1], values: own[1].values.map(() => pair(0).variable()), exponent: pair(MIN_EXPONENT) };
    const sizes = series(0, imageAxes).map((axis) => read(SAMPLING.sizeExponent, axis));
    const spans = sizes.map((size, axis) => own[axis].exponent.add(size));
    const inTexels = largestOf(spans).min(MAX_EXPONENT);
    const axes = own.map((corners, axis) => {
      if (axis >= imageAxes) return corners;
      const span = isVast ? unshared(spans[axis], inTexels, read(SAMPLING.coarsestLevel)) : inTexels;
      return { ...corners, exponent: span.sub(sizes[axis]), origin: corners.origin.add(nudgeFor(corners.exponent)) };
    });
    return { axes, inTexels };
  }

  const partsOf = ({ axes, inTexels }: Scaled): Pair[] => [
    inTexels,
    ...axes.flatMap(({ values, exponent, origin }) => [...values, exponent, origin]),
  ];
  const usual = scale(false);
  // Nothing else reads these, so they can serve as variables.
  when(usual.inTexels.gt(COARSE_EXPONENT).any(), () => {
    const vast = partsOf(scale(true));
    for (const [i, part] of partsOf(usual).entries()) part.set(vast[i]);
  });
  return usual;
}

/** A cube map's direction needs no origin and no denominator, only one scale for its three parts. */
function scaledDirection(atVertices: Pair[][], inverseW: Pair[], sampling: number): Scaled {
  const parts = atVertices.map((part) => overW(part, inverseW));
  const exponent = largestOf(parts.map((values) => exponentToFit(values, inverseW[0])));
  const axes = parts.map((values) => ({ values, exponent, origin: pair(COORDINATE_ONE / 2) }));
  return { axes, inTexels: Pair.loadSplat(sampling + SAMPLING.sizeExponent).sub(1) };
}

/** Returns the plane's steeper slope. */
function writeCorners(two: TwoRecords, at: number, { values, exponent, origin }: Corners): Pair {
  const plane = planeThrough(two, scaled(values, exponent.neg().powerOfTwo()));
  writePlane(two, at, plane, origin);
  return steepnessOf(plane);
}

/** The exponents, and how far the kernel must shift slopes up to `steepest` for them to have SLOPE_BITS. */
function scalesWord(exponents: Pair[], inTexels: Pair, steepest: Pair): Pair {
  const cut = steepest
    .exponent()
    .sub(SLOPE_BITS - 1)
    .max(0);
  const [slopeShift, ...biased] = (['slopeShift', 'slope', 's', 't', 'r'] as const).map(
    (name) => 1 << COORDINATE_SCALES.field(name).shift,
  );
  const biases = biased.reduce((sum, place) => sum + EXPONENT_BIAS * place, 0);
  return dot([cut, inTexels.add(cut), ...exponents], [slopeShift, ...biased]).add(biases);
}

/** For the unit that is `index` among those in use, whose (s, t, r, q) is at `source` in a vertex. */
export function writeCoordinates(two: TwoRecords, source: number, index: number, unit: CoordinateOptions): void {
  const [corners, inverseW] = [two.corners(), two.inverseW()];
  const sampling = SAMPLINGS + index * SAMPLING.BYTES;
  const atVertices = (axis: number): Pair[] => corners.map((corner) => valueIn(corner, source + axis));
  const given = series(0, unit.hasR ? 3 : 2).map(atVertices);
  const q = unit.isProjective && !unit.isCube ? denominatorOf(atVertices(3), inverseW) : undefined;
  const coordinateOf = (values: Pair[]): Coordinate =>
    q ? projectedCoordinate(values, inverseW, q) : plainCoordinate(values, inverseW);
  const { axes, inTexels } = unit.isCube
    ? scaledDirection(given, inverseW, sampling)
    : scaledPosition(given.map(coordinateOf), inverseW[0], unit, sampling);

  const slopes = axes.map((axis, i) => writeCorners(two, unit.coordinatesAt + i * SLOT_WORDS, axis));
  const divisor = q && planeThrough(two, q.values);
  if (divisor) writePlane(two, unit.qAt, divisor);
  const steepest = largestOf([
    ...slopes.slice(0, unit.isVolume || unit.isCube ? 3 : 2),
    divisor ? steepnessOf(divisor) : two.get(PENDING.wSteepness),
  ]);
  // A direction's scale cancels in the quotient, which equation 3.18 halves.
  const exponents = axes.map(({ exponent }) => (unit.isCube ? pair(-1) : exponent));
  writeWord(two, unit.scalesAt, scalesWord(exponents, inTexels, steepest));
}

export function writeFogCoordinate(two: TwoRecords, { vertex, sections }: RecordOptions): void {
  const inverseW = two.inverseW();
  const coordinate = plainCoordinate(
    two.corners().map((corner) => valueIn(corner, vertex.fog)),
    inverseW,
  );
  const corners = cornersOf(coordinate, pair(MAX_ORIGIN), inverseW[0]);
  writeCorners(two, sections.fogAt, corners);
  writeWord(two, sections.fogExponentAt, corners.exponent);
}
