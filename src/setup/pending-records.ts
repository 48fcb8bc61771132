// Records that have their edges and still lack their planes.
//
// Planes are written for up to 128 records at a time, in one short loop for each kind of plane. The state is then
// read once for them all, and no loop is too long for an engine to keep its values in registers.
import { BASIS, type Primitive } from './primitive.js';
import { VERTEX, type VertexLayout } from './vertex-layout.js';

/** Few enough that their records and vertices stay in the processor's cache. */
export const MAX_PENDING = 128;

/** The largest value that a plane may have at a vertex. */
const PLANE_RANGE = 1 << 28;

/** An entry's whole numbers: where its record and its vertices are, and the pixel where its planes are fixed. */
export const PLACE = { RECORD: 0, A: 1, B: 2, C: 3, COLORED: 4, SIDE_SHIFT: 5, X: 6, Y: 7 } as const;
/**
 * An entry's fractions: how the weights of vertices b and c grow along x and y, their values at that pixel, and 1/w at
 * a, b and c, scaled so that a's is the planes' range.
 */
// biome-ignore format: a line to each of those
export const WEIGHT = {
  B_PER_X: 0, B_PER_Y: 1, C_PER_X: 2, C_PER_Y: 3,
  B: 4, C: 5,
  W_A: 6, W_B: 7, W_C: 8,
  DEPTH_OFFSET: 9,
} as const;
/** An entry is named by where it starts, which is the same in every array that has a part of it. */
export const ENTRY_STRIDE = 10;

export class PendingRecords {
  readonly places = new Int32Array(MAX_PENDING * ENTRY_STRIDE);
  readonly weights = new Float64Array(MAX_PENDING * ENTRY_STRIDE);
  end = 0;
  /** These are the same for all the entries. */
  vertices: Float64Array = new Float64Array(0);
  layout!: VertexLayout;
  isFlat = false;
  hasOneColor = false;

  constructor(readonly records: Int32Array) {}

  get isFull(): boolean {
    return this.end === MAX_PENDING * ENTRY_STRIDE;
  }

  /** Adds the record at `record`, whose planes are to be fixed at pixel (x, y). */
  add(primitive: Primitive, record: number, x: number, y: number): void {
    const { places, weights, end: entry } = this;
    const { vertices, a, b, c, basis } = primitive;
    if (entry === 0) {
      this.vertices = vertices;
      this.layout = primitive.layout;
      this.isFlat = primitive.isFlat;
      this.hasOneColor = primitive.hasOneColor;
    }
    this.end = entry + ENTRY_STRIDE;
    places[entry + PLACE.RECORD] = record;
    places[entry + PLACE.A] = a;
    places[entry + PLACE.B] = b;
    places[entry + PLACE.C] = c;
    places[entry + PLACE.COLORED] = primitive.isFlat ? primitive.provoking : a;
    places[entry + PLACE.SIDE_SHIFT] = primitive.side * primitive.layout.backShift;
    places[entry + PLACE.X] = x;
    places[entry + PLACE.Y] = y;

    const bPerX = basis[BASIS.B_PER_X];
    const bPerY = basis[BASIS.B_PER_Y];
    const cPerX = basis[BASIS.C_PER_X];
    const cPerY = basis[BASIS.C_PER_Y];
    const toX = x - basis[BASIS.X];
    const toY = y - basis[BASIS.Y];
    // A sliver gets less than the whole range, or its slopes would overflow.
    const alongX = Math.abs(bPerX) + Math.abs(cPerX);
    const alongY = Math.abs(bPerY) + Math.abs(cPerY);
    const range = alongX > 2 || alongY > 2 ? (2 * PLANE_RANGE) / Math.max(alongX, alongY) : PLANE_RANGE;
    const scale = range / vertices[a + VERTEX.INVERSE_W];
    weights[entry + WEIGHT.B_PER_X] = bPerX;
    weights[entry + WEIGHT.B_PER_Y] = bPerY;
    weights[entry + WEIGHT.C_PER_X] = cPerX;
    weights[entry + WEIGHT.C_PER_Y] = cPerY;
    weights[entry + WEIGHT.B] = bPerX * toX + bPerY * toY;
    weights[entry + WEIGHT.C] = cPerX * toX + cPerY * toY;
    weights[entry + WEIGHT.W_A] = range;
    weights[entry + WEIGHT.W_B] = vertices[b + VERTEX.INVERSE_W] * scale;
    weights[entry + WEIGHT.W_C] = vertices[c + VERTEX.INVERSE_W] * scale;
    weights[entry + WEIGHT.DEPTH_OFFSET] = basis[BASIS.DEPTH_OFFSET];
  }
}
