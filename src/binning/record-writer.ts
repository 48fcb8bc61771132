// Turns a primitive into records.
//
// A plane's slopes are rounded to whole numbers, so it drifts by up to half a unit for each pixel from the point where
// it was fixed. A large primitive therefore gets a record for each cell of the screen that it touches, fixed at the
// cell's centre. Cells also keep edge values within 32 bits, however large the triangle.
import { COORDINATE_SCALES, RECORD, SLOT_WORDS } from '../gpu/layout/record-layout.js';
import type { Batch } from './batch.js';
import { corners, setCornerValues } from './corner-values.js';
import type { DrawState } from './draw-state.js';
import { writeFunctionSection } from './function-section.js';
import { BASIS, type Primitive } from './primitive.js';

const CELL_BITS = 7;
const CELL_SIZE = 1 << CELL_BITS;
/** The kernel multiplies slopes by 15-bit quotients. */
const SLOPE_BITS = 15;
const SHIFT_AND_SLOPE =
  (1 << COORDINATE_SCALES.field('slopeShift').shift) | (1 << COORDINATE_SCALES.field('slope').shift);

function writePlanes(
  { basis }: Primitive,
  slots: number[],
  records: Int32Array,
  at: number,
  x: number,
  y: number,
): void {
  const bPerX = basis[BASIS.B_PER_X];
  const bPerY = basis[BASIS.B_PER_Y];
  const cPerX = basis[BASIS.C_PER_X];
  const cPerY = basis[BASIS.C_PER_Y];
  const weightB = bPerX * (x - basis[BASIS.X]) + bPerY * (y - basis[BASIS.Y]);
  const weightC = cPerX * (x - basis[BASIS.X]) + cPerY * (y - basis[BASIS.Y]);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const atA = corners[slot];
    const toB = corners[slot + 1] - atA;
    const toC = corners[slot + 2] - atA;
    const perX = Math.floor(toB * bPerX + toC * cPerX + 0.5) | 0;
    const perY = Math.floor(toB * bPerY + toC * cPerY + 0.5) | 0;
    const value = Math.floor(atA + toB * weightB + toC * weightC + 0.5) | 0;
    records[at + slot] = perX;
    records[at + slot + 1] = perY;
    records[at + slot + 2] = value - Math.imul(perX, x) - Math.imul(perY, y);
  }
}

/** Tells each unit how far to shift its slopes so that the steepest has SLOPE_BITS. */
function writeSlopeShifts({ coordinates }: DrawState, records: Int32Array, at: number): void {
  for (let unit = 0; unit < coordinates.length; unit++) {
    const { fields } = coordinates[unit];
    if (!fields.needsLod) continue;
    const section = at + fields.coordinatesAt;
    const end = section + (fields.isVolume || fields.isCube ? 3 : 2) * SLOT_WORDS;
    let bits = Math.abs(records[at + fields.qAt]) | Math.abs(records[at + fields.qAt + 1]);
    for (let plane = section; plane < end; plane += SLOT_WORDS) {
      bits |= Math.abs(records[plane]) | Math.abs(records[plane + 1]);
    }
    records[at + fields.scalesAt] += Math.max(0, 32 - SLOPE_BITS - Math.clz32(bits)) * SHIFT_AND_SLOPE;
  }
}

/** Writes all but the edges, with the planes fixed at pixel (x, y). */
function writeBody(batch: Batch, primitive: Primitive, state: DrawState, x: number, y: number): void {
  const { records, recordEnd: at } = batch;
  records[at + RECORD.STATE] = batch.stateAt;
  for (let i = 0; i < state.givenWords; i++) records[at + RECORD.OPTIONAL + i] = primitive.givenWords[i];
  setCornerValues(primitive, state, records, at);
  writePlanes(primitive, state.planeSlots, records, at, x, y);
  writeSlopeShifts(state, records, at);
  if (state.program) writeFunctionSection(primitive, state.program, batch.recordFloats, at + state.draw.varyingsAt);
}

/** Writes the edges that cross a box, and one that always passes for each other. Returns false if the box is outside. */
function writeCellEdges(batch: Batch, edges: Float64Array, x0: number, y0: number, x1: number, y1: number): boolean {
  for (let i = 0; i < edges.length; i += SLOT_WORDS) {
    const perX = edges[i];
    const perY = edges[i + 1];
    const highest = perX * (perX > 0 ? x1 : x0) + perY * (perY > 0 ? y1 : y0) + edges[i + 2];
    if (highest < 0) return false;
    const crosses = highest < Math.abs(perX) * (x1 - x0) + Math.abs(perY) * (y1 - y0);
    for (let word = i; word < i + 3; word++)
      batch.records[batch.recordEnd + RECORD.EDGES + word] = crosses ? edges[word] : 0;
  }
  return true;
}

function writeCells(
  batch: Batch,
  primitive: Primitive,
  state: DrawState,
  left: number,
  bottom: number,
  right: number,
  top: number,
): void {
  for (let y0 = bottom, y1 = 0; y0 < top; y0 = y1) {
    y1 = Math.min((y0 | (CELL_SIZE - 1)) + 1, top);
    for (let x0 = left, x1 = 0; x0 < right; x0 = x1) {
      x1 = Math.min((x0 | (CELL_SIZE - 1)) + 1, right);
      batch.reserve(state);
      if (!writeCellEdges(batch, primitive.edges, x0, y0, x1 - 1, y1 - 1)) continue;
      writeBody(batch, primitive, state, (x0 & -CELL_SIZE) + CELL_SIZE / 2, (y0 & -CELL_SIZE) + CELL_SIZE / 2);
      batch.commit(state.recordWords, x0, y0, x1, y1);
    }
  }
}

/** Where planes are fixed never depends on the scissor, so a scissored second pass gets the same depths. */
export function writeRecords(batch: Batch, primitive: Primitive, state: DrawState): void {
  const { scissor } = state;
  const left = Math.max(primitive.left, scissor.left);
  const bottom = Math.max(primitive.bottom, scissor.bottom);
  const right = Math.min(primitive.right, scissor.right);
  const top = Math.min(primitive.top, scissor.top);
  if (left >= right || bottom >= top) return;
  batch.statistics.triangles++;
  if (primitive.right - primitive.left > CELL_SIZE || primitive.top - primitive.bottom > CELL_SIZE) {
    writeCells(batch, primitive, state, left, bottom, right, top);
    return;
  }
  batch.reserve(state);
  const { records, recordEnd } = batch;
  const { edges } = primitive;
  for (let i = 0; i < 3 * SLOT_WORDS; i += SLOT_WORDS) {
    records[recordEnd + RECORD.EDGES + i] = edges[i];
    records[recordEnd + RECORD.EDGES + i + 1] = edges[i + 1];
    records[recordEnd + RECORD.EDGES + i + 2] = edges[i + 2];
  }
  writeBody(batch, primitive, state, (primitive.left + primitive.right) >> 1, (primitive.bottom + primitive.top) >> 1);
  batch.commit(state.recordWords, left, bottom, right, top);
}
