// Window-aligned rectangles with the same values throughout: clears, the runs of a bitmap, and pixel rectangles.

import type { DrawState } from '../binning/draw-state.js';
import type { PixelBox } from '../core/extents.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import { Primitive } from './primitive.js';
import type { RecordWriter } from './record-writer.js';
import { VERTEX, type VertexLayout } from './vertex-layout.js';

export interface RectangleValues {
  depth: number;
  color: number[];
  secondary?: number[];
  fog?: number;
  /** For each unit in use. */
  texCoords?: number[][];
}

export interface FlatRectangle extends PixelBox {
  /** A pixel rectangle's section. */
  image?: number[];
}

const texCoords = VERTEX.COLOR + 9;
const LAYOUT: VertexLayout = {
  stride: texCoords + 4 * MAX_UNITS,
  secondary: VERTEX.COLOR + 4,
  backShift: 0,
  fog: VERTEX.COLOR + 8,
  pointSize: texCoords,
  clipDistances: texCoords,
  texCoords,
};

const primitive = new Primitive();
primitive.layout = LAYOUT;
primitive.vertices = new Float64Array(LAYOUT.stride);

export function writeRectangle(
  writer: RecordWriter,
  state: DrawState,
  box: FlatRectangle,
  values: RectangleValues,
): void {
  const { vertices } = primitive;
  vertices[VERTEX.Z] = values.depth;
  vertices[VERTEX.INVERSE_W] = 1;
  vertices.set(values.color, VERTEX.COLOR);
  if (values.secondary) vertices.set(values.secondary, LAYOUT.secondary);
  vertices[LAYOUT.fog] = values.fog ?? 0;
  values.texCoords?.forEach((coordinates, unit) => {
    vertices.set(coordinates, LAYOUT.texCoords + 4 * unit);
  });
  if (box.image) primitive.givenWords.set(box.image);
  primitive.setRectangle(0, box.left, box.bottom, box.right, box.top);
  writer.write(primitive, state);
}
