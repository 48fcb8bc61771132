// Window-aligned rectangles with the same values throughout: clears, the runs of a bitmap, and pixel rectangles.
import { reserve } from '../codegen/memory.js';
import type { PixelBox } from '../core/extents.js';
import { series } from '../core/series.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import type { Primitive } from './primitive.js';
import type { RecordWriter } from './record-writer.js';
import { VERTEX, type VertexLayout } from './vertex-layout.js';

export interface RectangleValues {
  depth: number;
  color: number[];
  secondary?: number[];
  fog?: number;
  /** For each unit in use; for a fragment shader, every unit. */
  texCoords?: number[][];
}

export interface FlatRectangle extends PixelBox {
  /** A pixel rectangle's section. */
  image?: number[];
}

const texCoords = VERTEX.COLOR + 9;
export const RECTANGLE_LAYOUT: VertexLayout = {
  isFlat: false,
  // The set after the units' is gl_PointCoord, which stays 0.
  stride: texCoords + 4 * (MAX_UNITS + 1),
  secondary: VERTEX.COLOR + 4,
  backShift: 0,
  fog: VERTEX.COLOR + 8,
  pointSize: texCoords,
  clipDistances: texCoords,
  texCoords,
  sets: series(0, MAX_UNITS),
  ownVaryings: [],
};

const VERTEX_AT = reserve(8 * RECTANGLE_LAYOUT.stride) >> 3;

/** The writer must be using RECTANGLE_LAYOUT. */
export function writeRectangles(
  writer: RecordWriter,
  primitive: Primitive,
  boxes: FlatRectangle[],
  values: RectangleValues,
): void {
  const vertex = primitive.vertices.subarray(VERTEX_AT);
  vertex[VERTEX.Z] = values.depth;
  vertex[VERTEX.INVERSE_W] = 1;
  vertex.set(values.color, VERTEX.COLOR);
  if (values.secondary) vertex.set(values.secondary, RECTANGLE_LAYOUT.secondary);
  vertex[RECTANGLE_LAYOUT.fog] = values.fog ?? 0;
  if (values.texCoords) vertex.set(values.texCoords.flat(), texCoords);
  for (const { left, bottom, right, top, image } of boxes) {
    if (image) primitive.givenWords.set(image);
    primitive.setRectangle(VERTEX_AT, left, bottom, right, top);
    writer.write(primitive);
  }
}
