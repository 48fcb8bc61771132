// Scales each attribute to the fixed-point range that wgsl/interpolate.wgsl expects. For each plane of a record this
// gives its value at the primitive's three vertices; origins and exponents go straight into the record.
import { COORDINATE_SCALES, EXPONENT_BIAS, RECORD, SLOT_WORDS, SPARE } from '../gpu/layout/record-layout.js';
import { toFixedColor } from '../gpu/layout/state-layout.js';
import { powerOfTwo } from '../portable-math.js';
import type { CoordinateSection, DrawState } from './draw-state.js';
import { BASIS, type Primitive } from './primitive.js';
import { VERTEX } from './vertex-layout.js';

/** At each plane's place in a record: its values at a, b and c. */
export const corners = new Float64Array(256);

const PLANE_RANGE = 1 << 28;
const COORDINATE_ONE = 1 << 24;
/** A coordinate that does not repeat keeps its origin within this, so that adding to it cannot overflow. */
const MAX_ORIGIN = 32;
/** A 24-bit depth with 7 fraction bits, centred on zero. The constant makes dropping the fraction round. */
const DEPTH_SCALE = 0xffffff * 128;
const DEPTH_ZERO = 63.5 - (1 << 30);

/** A coordinate that changes by less than 2^MIN_EXPONENT does not change in its 24 fraction bits. */
const MIN_EXPONENT = -27;
const MAX_EXPONENT = EXPONENT_BIAS - 1;
const TWO_TO_THE = Float64Array.from({ length: 129 }, (_, i) => powerOfTwo(i - 64));
const twoToThe = (exponent: number): number => TWO_TO_THE[exponent + 64];

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);
/** The least exponent with 2^exponent ≥ single[0]. Processors give a NaN different signs, so the sign is dropped. */
const exponentAboveSingle = (): number => (((singleBits[0] & 0x7fffffff) - 1) >> 23) - 126;

const [S_SHIFT, T_SHIFT, R_SHIFT, SLOPE_SHIFT] = (['s', 't', 'r', 'slope'] as const).map(
  (name) => COORDINATE_SCALES.field(name).shift,
);

/** The largest value that a plane may have at a vertex. A sliver's is less, or its slopes would overflow. */
const range = new Float64Array(1);

function setDepth({ vertices, a, b, c, basis }: Primitive): void {
  // Past the plane's margin every depth clamps to the same end.
  const offset = basis[BASIS.DEPTH_OFFSET];
  corners[RECORD.DEPTH] = vertices[a + VERTEX.Z] + offset;
  corners[RECORD.DEPTH + 1] = vertices[b + VERTEX.Z] + offset;
  corners[RECORD.DEPTH + 2] = vertices[c + VERTEX.Z] + offset;
  for (let i = RECORD.DEPTH; i < RECORD.DEPTH + 3; i++) {
    const depth = corners[i];
    corners[i] = (depth < -0.25 ? -0.25 : depth > 1.25 ? 1.25 : depth) * DEPTH_SCALE + DEPTH_ZERO;
  }
}

function setInverseW({ vertices, a, b, c, basis }: Primitive): void {
  const alongX = Math.abs(basis[BASIS.B_PER_X]) + Math.abs(basis[BASIS.C_PER_X]);
  const alongY = Math.abs(basis[BASIS.B_PER_Y]) + Math.abs(basis[BASIS.C_PER_Y]);
  const steepness = alongX > alongY ? alongX : alongY;
  range[0] = steepness > 2 ? (2 * PLANE_RANGE) / steepness : PLANE_RANGE;
  const scale = range[0] / vertices[a + VERTEX.INVERSE_W];
  corners[RECORD.INVERSE_W] = range[0];
  corners[RECORD.INVERSE_W + 1] = vertices[b + VERTEX.INVERSE_W] * scale;
  corners[RECORD.INVERSE_W + 2] = vertices[c + VERTEX.INVERSE_W] * scale;
}

/** `source` is the colour's place in a vertex. */
function setColorOrigin(primitive: Primitive, source: number, records: Int32Array, at: number): void {
  const { vertices } = primitive;
  const color = (primitive.isFlat ? primitive.provoking : primitive.a) + source;
  for (let pair = 0; pair < 2; pair++) {
    records[at + pair * SLOT_WORDS] =
      toFixedColor(vertices[color + 2 * pair]) | (toFixedColor(vertices[color + 2 * pair + 1]) << 16);
  }
}

function setColorPlanes({ vertices, a, b, c, isFlat }: Primitive, source: number, slot: number, count: number): void {
  const weightB = isFlat ? 0 : corners[RECORD.INVERSE_W + 1];
  const weightC = isFlat ? 0 : corners[RECORD.INVERSE_W + 2];
  for (let channel = 0, at = slot; channel < count; channel++, at += SLOT_WORDS) {
    const origin = vertices[a + source + channel];
    corners[at] = 0;
    corners[at + 1] = (vertices[b + source + channel] - origin) * weightB;
    corners[at + 2] = (vertices[c + source + channel] - origin) * weightC;
  }
}

/**
 * Sets the corners at `slot` to (f − origin × q) / w, for the value f at `source` in each vertex and the denominator
 * q/w at `qSlot`. Returns the origin: f / q at the vertex where q/w is largest. Leaves in single[0] the share of the
 * range that the corners take.
 */
function setRelative(primitive: Primitive, source: number, slot: number, qSlot: number, repeats: boolean): number {
  const { vertices, a, b, c } = primitive;
  const qa = corners[qSlot];
  const qb = corners[qSlot + 1];
  const qc = corners[qSlot + 2];
  let fa = vertices[a + source];
  let fb = vertices[b + source];
  let fc = vertices[c + source];
  let origin = fa;
  fa *= corners[RECORD.INVERSE_W];
  fb *= corners[RECORD.INVERSE_W + 1];
  fc *= corners[RECORD.INVERSE_W + 2];
  if (qSlot !== RECORD.INVERSE_W) {
    fa *= qScale[0];
    fb *= qScale[0];
    fc *= qScale[0];
    const largest = Math.max(Math.abs(qa), Math.abs(qb), Math.abs(qc));
    origin = largest === Math.abs(qa) ? fa / qa : largest === Math.abs(qb) ? fb / qb : fc / qc;
  }
  if (!repeats && Math.abs(origin) > MAX_ORIGIN) origin = origin < 0 ? -MAX_ORIGIN : MAX_ORIGIN;
  const fixed = Math.floor(origin * COORDINATE_ONE + 0.5);
  origin = fixed / COORDINATE_ONE;
  corners[slot] = fa - origin * qa;
  corners[slot + 1] = fb - origin * qb;
  corners[slot + 2] = fc - origin * qc;
  measure(slot);
  // Only the low bits of a repeating origin matter, and an engine returns 31 bits without allocating.
  return (fixed << 1) >> 1;
}

/** What a projective unit's q/w was multiplied by to fill the range. */
const qScale = new Float64Array(1);

function measure(slot: number): void {
  const a = Math.abs(corners[slot]);
  const b = Math.abs(corners[slot + 1]);
  const c = Math.abs(corners[slot + 2]);
  single[0] = (a > b ? (a > c ? a : c) : b > c ? b : c) / range[0];
}

function scaleCorners(slot: number, exponent: number): void {
  const scale = twoToThe(-exponent);
  corners[slot] *= scale;
  corners[slot + 1] *= scale;
  corners[slot + 2] *= scale;
}

function setOverW({ vertices, a, b, c }: Primitive, source: number, slot: number): void {
  corners[slot] = vertices[a + source] * corners[RECORD.INVERSE_W];
  corners[slot + 1] = vertices[b + source] * corners[RECORD.INVERSE_W + 1];
  corners[slot + 2] = vertices[c + source] * corners[RECORD.INVERSE_W + 2];
  measure(slot);
}

const heldExponent = (exponent: number): number => Math.max(MIN_EXPONENT, Math.min(exponent, MAX_EXPONENT));

/** The `slope` field lacks the slope shift, which is added when the planes are known. */
function packScales(s: number, t: number, r: number, texelExponent: number): number {
  return (
    ((s + EXPONENT_BIAS) << S_SHIFT) |
    ((t + EXPONENT_BIAS) << T_SHIFT) |
    ((r + EXPONENT_BIAS) << R_SHIFT) |
    ((texelExponent + EXPONENT_BIAS) << SLOPE_SHIFT)
  );
}

/** A direction needs no origin and no denominator, only one scale for its three parts. */
function setDirection(
  primitive: Primitive,
  source: number,
  unit: CoordinateSection,
  records: Int32Array,
  at: number,
): void {
  const first = unit.fields.coordinatesAt;
  let exponent = -63;
  for (let axis = 0; axis < 3; axis++) {
    setOverW(primitive, source + axis, first + axis * SLOT_WORDS);
    exponent = Math.min(Math.max(exponent, exponentAboveSingle()), 63);
  }
  for (let axis = 0; axis < 3; axis++) {
    scaleCorners(first + axis * SLOT_WORDS, exponent);
    records[at + first + axis * SLOT_WORDS + SPARE] = COORDINATE_ONE / 2;
  }
  // Equation 3.18 halves the quotient.
  records[at + unit.fields.scalesAt] = packScales(-1, -1, -1, unit.sizeExponents[0] - 1);
}

function setCoordinates(
  primitive: Primitive,
  source: number,
  unit: CoordinateSection,
  records: Int32Array,
  at: number,
): void {
  const { fields, axes, sizeExponents, repeats } = unit;
  const first = fields.coordinatesAt;
  if (fields.isProjective) {
    setOverW(primitive, source + 3, fields.qAt);
    const exponent = Math.max(-63, Math.min(exponentAboveSingle(), 63));
    scaleCorners(fields.qAt, exponent);
    qScale[0] = twoToThe(-exponent);
  }
  // The axes of the image share one scale in texels, which level of detail needs. A depth reference has its own.
  const imageAxes = fields.isVolume ? 3 : 2;
  let texelExponent = MIN_EXPONENT + Math.max(sizeExponents[0], sizeExponents[1], sizeExponents[2]);
  let r = 0;
  for (let axis = 0; axis < axes; axis++) {
    const slot = first + axis * SLOT_WORDS;
    if (axis === 1 && fields.isRow) {
      records[at + slot + SPARE] = corners[slot] = corners[slot + 1] = corners[slot + 2] = 0;
      continue;
    }
    records[at + slot + SPARE] = setRelative(primitive, source + axis, slot, fields.qAt, repeats[axis]);
    const exponent = heldExponent(exponentAboveSingle());
    if (axis >= imageAxes) r = exponent;
    else {
      texelExponent = Math.max(texelExponent, exponent + sizeExponents[axis]);
      // A pixel centre exactly between two texels belongs to the upper. This nudge outweighs the planes' rounding.
      if (exponent > MIN_EXPONENT) records[at + slot + SPARE] += 1 + (1 << Math.max(0, Math.min(exponent + 2, 10)));
    }
  }
  texelExponent = Math.min(texelExponent, MAX_EXPONENT);
  const s = texelExponent - sizeExponents[0];
  const t = texelExponent - sizeExponents[1];
  if (fields.isVolume) r = texelExponent - sizeExponents[2];
  for (let axis = 0; axis < axes; axis++) {
    scaleCorners(first + axis * SLOT_WORDS, axis === 0 ? s : axis === 1 ? t : r);
  }
  records[at + fields.scalesAt] = packScales(s, t, r, texelExponent);
}

/** Fills `corners`, and the words of the record at `at` that are not planes. */
export function setCornerValues(primitive: Primitive, state: DrawState, records: Int32Array, at: number): void {
  const { draw, coordinates } = state;
  const { layout } = primitive;
  const colorShift = primitive.side * layout.backShift;
  setDepth(primitive);
  setInverseW(primitive);
  setColorOrigin(primitive, VERTEX.COLOR + colorShift, records, at + RECORD.COLOR);
  if (draw.hasColorPlanes) setColorPlanes(primitive, VERTEX.COLOR + colorShift, draw.colorAt, 4);
  if (draw.hasSecondary) {
    setColorOrigin(primitive, layout.secondary + colorShift, records, at + draw.secondaryAt + SPARE);
    setColorPlanes(primitive, layout.secondary + colorShift, draw.secondaryAt, 3);
  }
  if (draw.fog) {
    records[at + draw.fogAt + SPARE] = setRelative(primitive, layout.fog, draw.fogAt, RECORD.INVERSE_W, false);
    const exponent = heldExponent(exponentAboveSingle());
    records[at + draw.fogExponentAt] = exponent;
    scaleCorners(draw.fogAt, exponent);
  }
  for (let unit = 0; unit < coordinates.length; unit++) {
    const set = coordinates[unit].fields.isCube ? setDirection : setCoordinates;
    set(primitive, layout.texCoords + 4 * unit, coordinates[unit], records, at);
  }
}
