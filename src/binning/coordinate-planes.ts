// The planes of texture and fog coordinates. These have no fixed range, so each plane is scaled by a power of two
// that fits its own triangle, and the record keeps the exponent.
import { COORDINATE_SCALES, EXPONENT_BIAS, SLOT_WORDS, SPARE } from '../gpu/layout/record-layout.js';
import { COORDINATE_ONE, type DrawFields } from '../gpu/layout/state-layout.js';
import type { CoordinateSection } from './draw-state.js';
import { corners, SHRINK, shared, W_A, W_B, W_C, writePlane } from './planes.js';
import type { Primitive } from './primitive.js';

/** A coordinate that does not repeat keeps its origin within this, so that adding to it cannot overflow. */
const MAX_ORIGIN = 32;
/** A coordinate that changes by less than 2^MIN_EXPONENT does not change in its 24 fraction bits. */
const MIN_EXPONENT = -27;
const MAX_EXPONENT = EXPONENT_BIAS - 1;
/** The kernel multiplies slopes by 15-bit quotients. */
const SLOPE_BITS = 15;

const [S_SHIFT, T_SHIFT, R_SHIFT, SLOPE_SHIFT, CUT_SHIFT] = (['s', 't', 'r', 'slope', 'slopeShift'] as const).map(
  (name) => COORDINATE_SCALES.field(name).shift,
);

/** `corners` holds up to three numerators, and at Q their denominator. */
const Q = 12;
/** What the numerators must be multiplied by, as the denominator was. */
const Q_SCALE = 15;

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** The least power of two that the corners at `from` must be divided by to fit the planes' range; from −127 to 129. */
function exponentOfCorners(from: number): number {
  const a = Math.abs(corners[from]);
  const b = Math.abs(corners[from + 1]);
  const c = Math.abs(corners[from + 2]);
  single[0] = (a > b ? (a > c ? a : c) : b > c ? b : c) / shared[W_A];
  // Processors give a NaN different signs, so the sign is dropped.
  return (((singleBits[0] & 0x7fffffff) - 1) >> 23) - 126;
}

const held = (exponent: number): number => Math.max(MIN_EXPONENT, Math.min(exponent, MAX_EXPONENT));

function setOverW({ vertices, a, b, c }: Primitive, source: number, to: number): void {
  corners[to] = vertices[a + source] * shared[W_A];
  corners[to + 1] = vertices[b + source] * shared[W_B];
  corners[to + 2] = vertices[c + source] * shared[W_C];
}

/** Where s/q is best known: at the vertex with the largest q/w. */
function steadiestCorner(): number {
  const a = Math.abs(corners[Q]);
  const b = Math.abs(corners[Q + 1]);
  return Math.abs(corners[Q + 2]) > Math.max(a, b) ? 2 : b > a ? 1 : 0;
}

/**
 * Sets the corners at `to` to (f − origin × q) / w, for the value f at `source` in each vertex. Returns the origin, in
 * the 31 bits that an engine returns without allocating; only the low ones of a repeating origin matter.
 */
function setRelative(
  primitive: Primitive,
  source: number,
  to: number,
  isProjective: boolean,
  repeats: boolean,
): number {
  const { vertices, a, b, c } = primitive;
  let origin = vertices[a + source];
  if (isProjective) {
    setOverW(primitive, source, to);
    origin = (corners[to + steadiestCorner()] * corners[Q_SCALE]) / corners[Q + steadiestCorner()];
  }
  if (!repeats && Math.abs(origin) > MAX_ORIGIN) origin = origin < 0 ? -MAX_ORIGIN : MAX_ORIGIN;
  const fixed = Math.floor(origin * COORDINATE_ONE + 0.5);
  origin = fixed * (1 / COORDINATE_ONE);
  if (isProjective) {
    for (let i = 0; i < 3; i++) corners[to + i] = corners[to + i] * corners[Q_SCALE] - origin * corners[Q + i];
  } else {
    corners[to] = (vertices[a + source] - origin) * shared[W_A];
    corners[to + 1] = (vertices[b + source] - origin) * shared[W_B];
    corners[to + 2] = (vertices[c + source] - origin) * shared[W_C];
  }
  return (fixed << 1) >> 1;
}

/** A pixel centre exactly between two texels belongs to the upper. This outweighs a plane's rounding, and sees to it. */
const nudgeFor = (exponent: number): number =>
  exponent > MIN_EXPONENT ? 1 + (1 << Math.max(0, Math.min(exponent + 2, 10))) : 0;

/** Writes the exponents, and how far the kernel must shift the slopes of `planes` planes and q to have SLOPE_BITS. */
function writeScales(
  { fields }: CoordinateSection,
  planes: number,
  exponents: number,
  texelExponent: number,
  records: Int32Array,
  at: number,
): void {
  let bits = Math.abs(records[at + fields.qAt]) | Math.abs(records[at + fields.qAt + 1]);
  for (let i = 0, plane = at + fields.coordinatesAt; i < planes; i++, plane += SLOT_WORDS) {
    bits |= Math.abs(records[plane]) | Math.abs(records[plane + 1]);
  }
  const cut = Math.max(0, 32 - SLOPE_BITS - Math.clz32(bits));
  records[at + fields.scalesAt] =
    exponents | (cut << CUT_SHIFT) | ((texelExponent + cut + EXPONENT_BIAS) << SLOPE_SHIFT);
}

const packExponents = (s: number, t: number, r: number): number =>
  ((s + EXPONENT_BIAS) << S_SHIFT) | ((t + EXPONENT_BIAS) << T_SHIFT) | ((r + EXPONENT_BIAS) << R_SHIFT);

/** A cube map's direction needs no origin and no denominator, only one scale for its three parts. */
export function writeDirection(
  primitive: Primitive,
  source: number,
  unit: CoordinateSection,
  records: Int32Array,
  at: number,
): void {
  for (let axis = 0; axis < 3; axis++) setOverW(primitive, source + axis, 4 * axis);
  const exponent = Math.max(exponentOfCorners(0), exponentOfCorners(4), exponentOfCorners(8));
  for (let axis = 0, plane = at + unit.fields.coordinatesAt; axis < 3; axis++, plane += SLOT_WORDS) {
    writePlane(records, plane, 4 * axis, exponent);
    records[plane + SPARE] = COORDINATE_ONE / 2;
  }
  // Equation 3.18 halves the quotient.
  writeScales(unit, 3, packExponents(-1, -1, -1), unit.fields.widthExponent - 1, records, at);
}

export function writeCoordinates(
  primitive: Primitive,
  source: number,
  unit: CoordinateSection,
  records: Int32Array,
  at: number,
): void {
  const { fields } = unit;
  const { isProjective, widthExponent, heightExponent, depthExponent } = fields;
  const first = at + fields.coordinatesAt;
  if (isProjective) {
    setOverW(primitive, source + 3, Q);
    corners[Q_SCALE] = SHRINK[exponentOfCorners(Q) + 128];
    for (let i = Q; i < Q + 3; i++) corners[i] *= corners[Q_SCALE];
    writePlane(records, at + fields.qAt, Q, 0);
  }
  const sOrigin = setRelative(primitive, source, 0, isProjective, unit.repeatsS);
  const tOrigin = setRelative(primitive, source + 1, 4, isProjective, unit.repeatsT);
  if (fields.isRow) corners.fill(0, 4, 7);
  const s = held(exponentOfCorners(0));
  const t = held(exponentOfCorners(4));
  records[first + SPARE] = sOrigin + nudgeFor(s);
  records[first + SLOT_WORDS + SPARE] = tOrigin + nudgeFor(t);

  // The axes of the image share one scale in texels, which level of detail needs. A depth reference has its own.
  let texelExponent = Math.max(s + widthExponent, t + heightExponent);
  let r = 0;
  if (fields.hasR) {
    const rOrigin = setRelative(primitive, source + 2, 8, isProjective, unit.repeatsR);
    r = held(exponentOfCorners(8));
    records[first + 2 * SLOT_WORDS + SPARE] = rOrigin + (fields.isVolume ? nudgeFor(r) : 0);
    if (fields.isVolume) texelExponent = Math.max(texelExponent, r + depthExponent);
  }
  texelExponent = Math.min(texelExponent, MAX_EXPONENT);
  if (fields.isVolume) r = texelExponent - depthExponent;
  writePlane(records, first, 0, texelExponent - widthExponent);
  writePlane(records, first + SLOT_WORDS, 4, texelExponent - heightExponent);
  if (fields.hasR) writePlane(records, first + 2 * SLOT_WORDS, 8, r);
  const exponents = packExponents(texelExponent - widthExponent, texelExponent - heightExponent, r);
  writeScales(unit, fields.isVolume ? 3 : 2, exponents, texelExponent, records, at);
}

export function writeFogCoordinate(
  primitive: Primitive,
  { fogAt, fogExponentAt }: DrawFields,
  records: Int32Array,
  at: number,
): void {
  records[at + fogAt + SPARE] = setRelative(primitive, primitive.layout.fog, 0, false, false);
  const exponent = held(exponentOfCorners(0));
  records[at + fogExponentAt] = exponent;
  writePlane(records, at + fogAt, 0, exponent);
}
