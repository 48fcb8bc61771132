// The planes of texture and fog coordinates. Each is scaled by a power of two that fits its own triangle, and the
// record keeps the exponent. Coordinates go in pairs: (s, t), and then r twice.

import { when } from '../codegen/control.js';
import { scaled } from '../codegen/math.js';
import type { RoutineMemory } from '../codegen/memory.js';
import { reserve, struct } from '../codegen/memory.js';
import { Pair, pair } from '../codegen/values.js';
import { COORDINATE_SCALES, EXPONENT_BIAS, SLOT_WORDS } from '../layout/record-layout.js';
import type { UnitFields } from '../layout/state-layout.js';
import { COORDINATE_ONE, MAX_UNITS, WRAP } from '../layout/state-layout.js';
import type { Coordinates, Corners } from './coordinate-corners.js';
import {
  cornersOf,
  denominatorOf,
  exponentToFit,
  MAX_EXPONENT,
  MAX_ORIGIN,
  MIN_EXPONENT,
  overW,
  plainCoordinates,
  projectedCoordinates,
} from './coordinate-corners.js';
import type { Planes, PlaneWriter } from './planes.js';
import type { CoordinateOptions, RecordOptions } from './record-options.js';
import type { Shape } from './shape.js';
import { loadOne, loadTwo } from './shape.js';

/** The kernel multiplies slopes by 15-bit quotients. */
const SLOPE_BITS = 15;
/** A plane is good to 2^−22 of its range. One that spans more than 2^17 texels can be a sixteenth of a texel out. */
const COARSE_EXPONENT = 17;
const FINE_EXPONENT = 14;

/** What the routines read of a unit's texture. The first two are for s, t, r and r again. */
const SAMPLING = struct(8, { originLimit: 4, sizeExponent: 4, coarsestLevel: 1 });
const SAMPLINGS = reserve(MAX_UNITS * SAMPLING.BYTES);

const limitOf = (wrap: number): number => (wrap <= WRAP.MIRROR ? Infinity : MAX_ORIGIN);

export function setSampling({ doubles }: RoutineMemory, index: number, unit: UnitFields): void {
  const [limits, sizes] = [SAMPLING.originLimit >> 3, SAMPLING.sizeExponent >> 3];
  const at = (SAMPLINGS + index * SAMPLING.BYTES) >> 3;
  doubles[at + limits] = limitOf(unit.wrapS);
  doubles[at + limits + 1] = limitOf(unit.wrapT);
  doubles[at + limits + 2] = doubles[at + limits + 3] = limitOf(unit.wrapR);
  doubles[at + sizes] = unit.widthExponent;
  doubles[at + sizes + 1] = unit.heightExponent;
  doubles[at + sizes + 2] = doubles[at + sizes + 3] = unit.depthExponent;
  doubles[at + (SAMPLING.coarsestLevel >> 3)] = Math.min(unit.lastLevel, unit.maxLod >> 8);
}

/** A unit's coordinates as they are written, and the exponent that the axes of its image have in texels. */
interface Scaled {
  axes: Corners[];
  inTexels: Pair;
}

/** A pixel centre exactly between two texels belongs to the upper. This outweighs a plane's rounding, and sees to it. */
const nudgeFor = (exponent: Pair): Pair =>
  exponent.gt(MIN_EXPONENT).keep(exponent.add(2).clamp(0, 10).powerOfTwo().add(1));

/** A 1D texture's t stands still. */
function withoutT({ values, exponent, origin }: Corners): Corners {
  return { values: values.map((value) => pair(value, 0)), exponent: pair(exponent, MIN_EXPONENT), origin };
}

/** The axes of the image share one scale in texels, which level of detail needs. A depth reference has its own. */
function scaledPosition(coordinates: Coordinates[], range: Pair, unit: CoordinateOptions, sampling: number): Scaled {
  const imageAxes = unit.isVolume ? 2 : 1;
  const sizeOf = (i: number): Pair => Pair.load(sampling + SAMPLING.sizeExponent + 16 * i);

  function scale(isVast: boolean): Scaled {
    const own = coordinates.map((two, i) =>
      cornersOf(two, Pair.load(sampling + SAMPLING.originLimit + 16 * i), range, isVast && i < imageAxes),
    );
    if (unit.isRow) own[0] = withoutT(own[0]);
    const spans = own.slice(0, imageAxes).map(({ exponent }, i) => exponent.add(sizeOf(i)));
    const inTexels = spans
      .reduce((widest, span) => widest.max(span))
      .greater()
      .min(MAX_EXPONENT);
    const axes = own.map((corners, i) => {
      if (i >= imageAxes) return corners;
      const span = isVast ? unshared(spans[i], inTexels, Pair.loadSplat(sampling + SAMPLING.coarsestLevel)) : inTexels;
      return { ...corners, exponent: span.sub(sizeOf(i)), origin: corners.origin.add(nudgeFor(corners.exponent)) };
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

/** A cube map's direction needs no origin and no denominator, only one scale for its three parts. */
function scaledDirection(atVertices: Pair[][], inverseW: Pair[], sampling: number): Scaled {
  const parts = atVertices.map((two) => overW(two, inverseW));
  const [st, r] = parts.map((values) => exponentToFit(values, inverseW[0]));
  const exponent = st.greater().max(r);
  const axes = parts.map((values) => ({ values, exponent, origin: pair(COORDINATE_ONE / 2) }));
  return { axes, inTexels: Pair.loadSplat(sampling + SAMPLING.sizeExponent).sub(1) };
}

function writeCorners(writer: PlaneWriter, at: number, count: number, { values, exponent, origin }: Corners): Planes {
  const planes = writer.through(scaled(values, exponent.neg().powerOfTwo()));
  writer.write(at, count, planes, origin);
  return planes;
}

const steepness = ({ perX, perY }: Planes): Pair => perX.abs().max(perY.abs());

/** Writes the exponents, and how far the kernel must shift slopes up to `steepest` for them to have SLOPE_BITS. */
function writeScales(writer: PlaneWriter, at: number, [st, r]: Pair[], inTexels: Pair, steepest: Pair): void {
  const cut = steepest
    .greater()
    .exponent()
    .sub(SLOPE_BITS - 1)
    .max(0)
    .first();
  const placeOf = (name: 's' | 't' | 'r' | 'slope' | 'slopeShift'): number => 1 << COORDINATE_SCALES.field(name).shift;
  const biases = EXPONENT_BIAS * (placeOf('s') + placeOf('t') + placeOf('r') + placeOf('slope'));
  const word = cut
    .mul(placeOf('slopeShift') + placeOf('slope'))
    .add(inTexels.first().mul(placeOf('slope')))
    .add(st.first().mul(placeOf('s')))
    .add(st.second().mul(placeOf('t')))
    .add(biases);
  writer.writeWord(at, r ? word.add(r.first().mul(placeOf('r'))) : word);
}

/** For the unit whose (s, t, r, q) is at `source` in a vertex. `depthAndW` are the record's first two planes. */
export function writeCoordinates(
  writer: PlaneWriter,
  { vertices }: Shape,
  source: number,
  index: number,
  unit: CoordinateOptions,
  depthAndW: Planes,
): void {
  const { inverseW } = writer;
  const sampling = SAMPLINGS + index * SAMPLING.BYTES;
  const atVertices = [vertices.map((vertex) => loadTwo(vertex, source))];
  if (unit.hasR) atVertices.push(vertices.map((vertex) => loadOne(vertex, source + 2)));
  const q =
    unit.isProjective && !unit.isCube
      ? denominatorOf(
          vertices.map((vertex) => loadOne(vertex, source + 3)),
          inverseW,
        )
      : undefined;
  const coordinatesOf = (two: Pair[]): Coordinates =>
    q ? projectedCoordinates(two, inverseW, q) : plainCoordinates(two, inverseW);
  const { axes, inTexels } = unit.isCube
    ? scaledDirection(atVertices, inverseW, sampling)
    : scaledPosition(atVertices.map(coordinatesOf), inverseW[0], unit, sampling);

  const [st, r] = axes.map((corners, i) =>
    writeCorners(writer, unit.coordinatesAt + 2 * i * SLOT_WORDS, 2 - i, corners),
  );
  const divisor = q && writer.through(q.values);
  if (divisor) writer.write(unit.qAt, 1, divisor);
  let steepest = steepness(st).max(steepness(divisor ?? depthAndW).second());
  if (unit.isVolume || unit.isCube) steepest = steepest.max(steepness(r));
  // A direction's scale cancels in the quotient, which equation 3.18 halves.
  writeScales(
    writer,
    unit.scalesAt,
    axes.map(({ exponent }) => (unit.isCube ? pair(-1) : exponent)),
    inTexels,
    steepest,
  );
}

export function writeFogCoordinate(
  writer: PlaneWriter,
  { vertices }: Shape,
  { vertex, sections }: RecordOptions,
): void {
  const { inverseW } = writer;
  const coordinates = plainCoordinates(
    vertices.map((corner) => loadOne(corner, vertex.fog)),
    inverseW,
  );
  const corners = cornersOf(coordinates, pair(MAX_ORIGIN), inverseW[0]);
  writeCorners(writer, sections.fogAt, 1, corners);
  writer.writeWord(sections.fogExponentAt, corners.exponent.first());
}
