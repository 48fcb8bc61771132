// The planes of texture and fog coordinates. Each is scaled by a power of two that fits its own triangle, and the
// record keeps the exponent.
import { COORDINATE_SCALES, EXPONENT_BIAS, SLOT_WORDS, SPARE } from '../layout/record-layout.js';
import { COORDINATE_ONE, type DrawFields, type UnitFields, WRAP } from '../layout/state-layout.js';
import {
  Corners,
  EXPONENT,
  findDenominator,
  findOverW,
  findProjected,
  findRelative,
  heldExponent,
  MAX_EXPONENT,
  MIN_EXPONENT,
  ORIGIN,
  SHRINK,
} from './coordinate-corners.js';
import { ENTRY_STRIDE, type PendingRecords, PLACE } from './pending-records.js';
import { writePlane } from './planes.js';

/** The kernel multiplies slopes by 15-bit quotients. */
const SLOPE_BITS = 15;

const [S_SHIFT, T_SHIFT, R_SHIFT, SLOPE_SHIFT, CUT_SHIFT] = (['s', 't', 'r', 'slope', 'slopeShift'] as const).map(
  (name) => COORDINATE_SCALES.field(name).shift,
);

const [s, t, r, q] = [new Corners(), new Corners(), new Corners(), new Corners()];

/** Writes a plane at `at` in each record, with the origin in its spare word. */
function writePlanes(pending: PendingRecords, { values, sizes }: Corners, at: number): void {
  const { records, places, end } = pending;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    const scale = SHRINK[sizes[entry + EXPONENT] + 128];
    writePlane(pending, entry, at, values[entry] * scale, values[entry + 1] * scale, values[entry + 2] * scale);
    records[places[entry + PLACE.RECORD] + at + SPARE] = sizes[entry + ORIGIN];
  }
}

/** A pixel centre exactly between two texels belongs to the upper. This outweighs a plane's rounding, and sees to it. */
const nudgeFor = (exponent: number): number =>
  exponent > MIN_EXPONENT ? 1 + (1 << Math.max(0, Math.min(exponent + 2, 10))) : 0;

/** The axes of the image share one scale in texels, which level of detail needs. A depth reference has its own. */
function shareScale(end: number, { widthExponent, heightExponent, depthExponent, hasR, isVolume }: UnitFields): void {
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    const alongS = heldExponent(s.sizes[entry + EXPONENT]);
    const alongT = heldExponent(t.sizes[entry + EXPONENT]);
    const alongR = hasR ? heldExponent(r.sizes[entry + EXPONENT]) : 0;
    let inTexels = Math.max(alongS + widthExponent, alongT + heightExponent);
    if (isVolume) {
      inTexels = Math.max(inTexels, alongR + depthExponent);
      r.sizes[entry + ORIGIN] += nudgeFor(alongR);
    }
    inTexels = Math.min(inTexels, MAX_EXPONENT);
    s.sizes[entry + ORIGIN] += nudgeFor(alongS);
    t.sizes[entry + ORIGIN] += nudgeFor(alongT);
    s.sizes[entry + EXPONENT] = inTexels - widthExponent;
    t.sizes[entry + EXPONENT] = inTexels - heightExponent;
    r.sizes[entry + EXPONENT] = isVolume ? inTexels - depthExponent : alongR;
  }
}

/** Writes the exponents, and how far the kernel must shift the slopes of the image's axes and q to have SLOPE_BITS. */
function writeScales({ records, places, end }: PendingRecords, unit: UnitFields): void {
  const { coordinatesAt, qAt, scalesAt, widthExponent } = unit;
  const hasThirdAxis = unit.isVolume || unit.isCube;
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    const record = places[entry + PLACE.RECORD];
    const first = record + coordinatesAt;
    let bits = slopeBits(records, record + qAt) | slopeBits(records, first) | slopeBits(records, first + SLOT_WORDS);
    if (hasThirdAxis) bits |= slopeBits(records, first + 2 * SLOT_WORDS);
    const cut = Math.max(0, 32 - SLOPE_BITS - Math.clz32(bits));
    const alongS = s.sizes[entry + EXPONENT] + EXPONENT_BIAS;
    records[record + scalesAt] =
      (alongS << S_SHIFT) |
      ((t.sizes[entry + EXPONENT] + EXPONENT_BIAS) << T_SHIFT) |
      ((r.sizes[entry + EXPONENT] + EXPONENT_BIAS) << R_SHIFT) |
      (cut << CUT_SHIFT) |
      ((alongS + widthExponent + cut) << SLOPE_SHIFT);
  }
}

const slopeBits = (records: Int32Array, plane: number): number =>
  Math.abs(records[plane]) | Math.abs(records[plane + 1]);

const AXES = [s, t, r];

/** A cube map's direction needs no origin and no denominator, only one scale for its three parts. */
function writeDirection(pending: PendingRecords, source: number, unit: UnitFields): void {
  for (let axis = 0; axis < 3; axis++) findOverW(pending, source + axis, AXES[axis]);
  for (let entry = 0; entry < pending.end; entry += ENTRY_STRIDE) {
    const at = entry + EXPONENT;
    s.sizes[at] = t.sizes[at] = r.sizes[at] = Math.max(s.sizes[at], t.sizes[at], r.sizes[at]);
    s.sizes[entry + ORIGIN] = t.sizes[entry + ORIGIN] = r.sizes[entry + ORIGIN] = COORDINATE_ONE / 2;
  }
  for (let axis = 0; axis < 3; axis++) {
    writePlanes(pending, AXES[axis], unit.coordinatesAt + axis * SLOT_WORDS);
    // The shared scale cancels in the quotient, which equation 3.18 halves.
    for (let entry = 0; entry < pending.end; entry += ENTRY_STRIDE) AXES[axis].sizes[entry + EXPONENT] = -1;
  }
}

function writePosition(pending: PendingRecords, source: number, unit: UnitFields): void {
  const axisCount = unit.hasR ? 3 : 2;
  if (unit.isProjective) {
    findDenominator(pending, source + 3, q);
    writePlanes(pending, q, unit.qAt);
  }
  for (let axis = 0; axis < axisCount; axis++) {
    const repeats = (axis === 0 ? unit.wrapS : axis === 1 ? unit.wrapT : unit.wrapR) <= WRAP.MIRROR;
    if (unit.isProjective) findProjected(pending, source + axis, repeats, q, AXES[axis]);
    else findRelative(pending, source + axis, repeats, AXES[axis]);
  }
  for (let entry = 0; unit.isRow && entry < pending.end; entry += ENTRY_STRIDE) {
    t.values[entry] = t.values[entry + 1] = t.values[entry + 2] = 0;
    t.sizes[entry + EXPONENT] = MIN_EXPONENT;
  }
  shareScale(pending.end, unit);
  for (let axis = 0; axis < axisCount; axis++) writePlanes(pending, AXES[axis], unit.coordinatesAt + axis * SLOT_WORDS);
}

/** `source` is the place of (s, t, r, q) in a vertex. */
export function writeCoordinates(pending: PendingRecords, source: number, unit: UnitFields): void {
  if (unit.isCube) writeDirection(pending, source, unit);
  else writePosition(pending, source, unit);
  writeScales(pending, unit);
}

export function writeFogCoordinate(pending: PendingRecords, { fogAt, fogExponentAt }: DrawFields): void {
  const { records, places, end } = pending;
  findRelative(pending, pending.layout.fog, false, s);
  for (let entry = 0; entry < end; entry += ENTRY_STRIDE) {
    s.sizes[entry + EXPONENT] = heldExponent(s.sizes[entry + EXPONENT]);
    records[places[entry + PLACE.RECORD] + fogExponentAt] = s.sizes[entry + EXPONENT];
  }
  writePlanes(pending, s, fogAt);
}
