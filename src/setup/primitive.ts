// A line, a point or a rectangle on its way into a record. These are set up in plain TypeScript, and a routine then
// writes their records as it does a triangle's.

import type { RoutineMemory } from '../codegen/memory.js';
import { reserveStruct } from '../codegen/memory.js';
import { Float, Int, Pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { GIVEN_WORDS, SLOT_WORDS } from '../layout/record-layout.js';
import { PendingRecords } from './pending.js';
import type { RecordOptions } from './record-options.js';
import { completeRecords, GIVEN, writeRecords } from './records.js';
import type { Shape } from './shape.js';
import type { VertexLayout } from './vertex-layout.js';

/** Places in `Primitive.basis`. Positions are in pixels, with whole numbers at pixel centres. */
export const BASIS = { X: 0, Y: 1, B_PER_X: 2, B_PER_Y: 3, C_PER_X: 4, C_PER_Y: 5, DEPTH_OFFSET: 6 } as const;

const HANDED_OVER = reserveStruct(8, { basis: 7, edges: 3 * SLOT_WORDS, low: 2, high: 2, side: 1 });

/** One is reused for all. Its fractions live in typed arrays, because an engine allocates for those it passes around. */
export class Primitive {
  layout!: VertexLayout;
  /** As in Shape, but a vertex is named by its place in `vertices`. */
  a = 0;
  b = 0;
  c = 0;
  provoking = 0;
  side = 0;
  /** Where `a` is, how the weights of `b` and `c` grow from there, and the polygon offset. */
  readonly basis = new Float64Array(7);
  /** Three planes, a slot apart, of whole numbers, which are all at least zero at the covered pixels. */
  readonly edges = new Float64Array(3 * SLOT_WORDS);
  /** The bounding box before any scissor, as in PixelBox. */
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  /** A pixel rectangle's or smooth shape's section. */
  readonly givenWords = new Int32Array(GIVEN_WORDS);

  constructor(private readonly memory: RoutineMemory) {}

  get vertices(): Float64Array {
    return this.memory.doubles;
  }

  /** Covers the whole box, with the values of one vertex throughout. */
  setRectangle(vertex: number, left: number, bottom: number, right: number, top: number): void {
    this.a = this.b = this.c = vertex;
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
    this.flatten();
  }

  /** No edges, and no slopes. A loop this short is faster than `fill`. */
  flatten(): void {
    for (let i = 0; i < this.edges.length; i++) this.edges[i] = 0;
    for (let i = 0; i < BASIS.DEPTH_OFFSET; i++) this.basis[i] = 0;
  }

  /** Puts all but the vertices where `setUpPrimitive` looks for it. */
  handOver(givenWords: number): void {
    const { memory } = this;
    memory.setDoubles(HANDED_OVER.basis, this.basis);
    memory.setDoubles(HANDED_OVER.edges, this.edges);
    memory.setDouble(HANDED_OVER.low, this.left);
    memory.setDouble(HANDED_OVER.low + 8, this.bottom);
    memory.setDouble(HANDED_OVER.high, this.right);
    memory.setDouble(HANDED_OVER.high + 8, this.top);
    memory.setInt(HANDED_OVER.side, this.side);
    for (let i = 0; i < givenWords; i++) memory.setInt(GIVEN + 4 * i, this.givenWords[i]);
  }
}

/** Writes the records of the primitive that was handed over. Returns 0 if the batch has no room for them. */
export function setUpPrimitive(options: RecordOptions, a: Int, b: Int, c: Int, provoking: Int): Int {
  const basis = (at: number): Pair => Pair.load(HANDED_OVER.basis + 8 * at);
  const edges = series(0, 3).map((edge) => HANDED_OVER.edges + 8 * SLOT_WORDS * edge);
  const shape: Shape = {
    vertices: [a, b, c],
    provoking,
    side: Int.load(HANDED_OVER.side),
    origin: basis(BASIS.X),
    bSlopes: basis(BASIS.B_PER_X),
    cSlopes: basis(BASIS.C_PER_X),
    depthOffset: Float.load(HANDED_OVER.basis + 8 * BASIS.DEPTH_OFFSET),
    edges: edges.map((edge) => ({ slopes: Pair.load(edge), atOrigin: Pair.loadSplat(edge + 16) })),
    low: Pair.load(HANDED_OVER.low),
    high: Pair.load(HANDED_OVER.high),
  };
  const pending = new PendingRecords();
  const hasRoom = writeRecords(options, pending, shape);
  completeRecords(options, pending);
  return hasRoom;
}
