// Turns a primitive into records.
//
// A plane's slopes are rounded to whole numbers, so it drifts by up to half a unit for each pixel from the point where
// it was fixed. A large primitive therefore gets a record for each cell of the screen that it touches, fixed at the
// cell's centre. Cells also keep edge values within 32 bits, however large the triangle.

import type { Batch } from '../binning/batch.js';
import type { DrawState } from '../binning/draw-state.js';
import { RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import { writeFunctionSection } from './function-section.js';
import { PendingRecords } from './pending-records.js';
import type { Primitive } from './primitive.js';
import { writeAllPlanes } from './record-planes.js';

const CELL_SIZE = 128;

export class RecordWriter {
  private readonly pending: PendingRecords;
  private state!: DrawState;

  constructor(private readonly batch: Batch) {
    this.pending = new PendingRecords(batch.records);
  }

  /** Where planes are fixed never depends on the scissor, so a scissored second pass gets the same depths. */
  write(primitive: Primitive, state: DrawState): void {
    const { batch } = this;
    const { scissor } = state;
    const left = Math.max(primitive.left, scissor.left);
    const bottom = Math.max(primitive.bottom, scissor.bottom);
    const right = Math.min(primitive.right, scissor.right);
    const top = Math.min(primitive.top, scissor.top);
    if (left >= right || bottom >= top) return;
    batch.statistics.triangles++;
    if (primitive.right - primitive.left > CELL_SIZE || primitive.top - primitive.bottom > CELL_SIZE) {
      this.writeCells(primitive, state, left, bottom, right, top);
      return;
    }
    this.reserve(state);
    const { records, recordEnd } = batch;
    const { edges } = primitive;
    for (let i = 0; i < 3 * SLOT_WORDS; i += SLOT_WORDS) {
      records[recordEnd + RECORD.EDGES + i] = edges[i];
      records[recordEnd + RECORD.EDGES + i + 1] = edges[i + 1];
      records[recordEnd + RECORD.EDGES + i + 2] = edges[i + 2];
    }
    this.writeBody(primitive, state, (primitive.left + primitive.right) >> 1, (primitive.bottom + primitive.top) >> 1);
    batch.commit(state.recordWords, left, bottom, right, top);
  }

  /** Call before the vertices of the records so far change, and at the end of a draw. */
  complete(): void {
    if (this.pending.end > 0) writeAllPlanes(this.pending, this.state);
    this.pending.end = 0;
  }

  private reserve(state: DrawState): void {
    if (!this.batch.isReadyFor(state)) {
      this.complete();
      this.batch.makeReadyFor(state);
    }
    this.state = state;
  }

  /** Writes all but the edges, and leaves the planes pending, to be fixed at pixel (x, y). */
  private writeBody(primitive: Primitive, state: DrawState, x: number, y: number): void {
    const { batch } = this;
    const { records, recordEnd: at } = batch;
    records[at + RECORD.STATE] = batch.stateAt;
    for (let i = 0; i < state.givenWords; i++) records[at + RECORD.OPTIONAL + i] = primitive.givenWords[i];
    if (state.program) writeFunctionSection(primitive, state.program, batch.recordFloats, at + state.draw.varyingsAt);
    this.pending.add(primitive, at, x, y);
    if (this.pending.isFull || Math.max(primitive.a, primitive.b, primitive.c) >= primitive.firstSpare) this.complete();
  }

  /** Writes the edges that cross a box, and one that always passes for each other. Returns false if the box is outside. */
  private writeCellEdges(edges: Float64Array, x0: number, y0: number, x1: number, y1: number): boolean {
    const { batch } = this;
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

  private writeCells(
    primitive: Primitive,
    state: DrawState,
    left: number,
    bottom: number,
    right: number,
    top: number,
  ): void {
    const { batch } = this;
    for (let y0 = bottom, y1 = 0; y0 < top; y0 = y1) {
      y1 = Math.min((y0 | (CELL_SIZE - 1)) + 1, top);
      for (let x0 = left, x1 = 0; x0 < right; x0 = x1) {
        x1 = Math.min((x0 | (CELL_SIZE - 1)) + 1, right);
        this.reserve(state);
        if (!this.writeCellEdges(primitive.edges, x0, y0, x1 - 1, y1 - 1)) continue;
        this.writeBody(primitive, state, (x0 & -CELL_SIZE) + CELL_SIZE / 2, (y0 & -CELL_SIZE) + CELL_SIZE / 2);
        batch.commit(state.recordWords, x0, y0, x1, y1);
      }
    }
  }
}
