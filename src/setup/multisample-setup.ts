// Lines and point sprites under multisampling (OpenGL 2.1, sections 3.4.4 and 3.3.3). Each is a true rectangle. A record
// has three edges, so a rectangle is two of them, with the same planes.
import { SLOT_WORDS } from '../layout/record-layout.js';
import { SAMPLE_STEPS } from '../layout/sample-layout.js';
import { BASIS, type Primitive } from './primitive.js';
import type { RecordWriter } from './record-writer.js';
import { HALF_PIXEL, SUBPIXELS, VERTEX } from './vertex-layout.js';

/** One is reused for all. Coordinates are in sub-pixels. */
export class Rectangles {
  /** The line's length in pixels, rounded up. A stipple has a bit for each. */
  stepCount = 0;
  /** x and y of the line's start, of a step along it, and of half its width across it; then its length in steps. */
  private readonly line = new Float64Array(7);
  /** x and y of each corner, counter-clockwise. */
  private readonly corners = new Float64Array(8);

  constructor(
    private readonly primitive: Primitive,
    private readonly writer: RecordWriter,
  ) {}

  /** Sets how values vary along a line, by equation 3.5. Returns false for one that has no length. */
  begin(from: number, to: number, width: number): boolean {
    const { primitive, line } = this;
    const { vertices, basis } = primitive;
    const dx = vertices[to + VERTEX.X] - vertices[from + VERTEX.X];
    const dy = vertices[to + VERTEX.Y] - vertices[from + VERTEX.Y];
    const length = Math.sqrt(dx * dx + dy * dy) / SUBPIXELS;
    if (length === 0) return false;
    const isReversed = vertices[to + VERTEX.INVERSE_W] > vertices[from + VERTEX.INVERSE_W];
    primitive.flatten();
    primitive.a = primitive.c = isReversed ? to : from;
    primitive.b = isReversed ? from : to;
    for (let axis = 0; axis < 2; axis++) {
      line[axis] = vertices[from + axis];
      line[2 + axis] = (axis ? dy : dx) / length;
      line[4 + axis] = Math.round((((axis ? dx : -dy) / length) * width) / 2);
      basis[BASIS.X + axis] = vertices[primitive.a + axis] / SUBPIXELS - 0.5;
      basis[BASIS.B_PER_X + axis] = line[2 + axis] / (isReversed ? -length : length) / SUBPIXELS;
    }
    line[6] = length;
    this.stepCount = Math.ceil(length);
    return true;
  }

  /** Writes the line from step `first` up to step `end`. */
  writeSteps(first: number, end: number): void {
    const { line, corners } = this;
    for (let axis = 0; axis < 2; axis++) {
      const start = line[axis] + Math.round(first * line[2 + axis]);
      const stop = line[axis] + Math.round(Math.min(end, line[6]) * line[2 + axis]);
      corners[axis] = start - line[4 + axis];
      corners[2 + axis] = stop - line[4 + axis];
      corners[4 + axis] = stop + line[4 + axis];
      corners[6 + axis] = start + line[4 + axis];
    }
    this.write();
  }

  /** Call after `setUpSprite`. */
  writeSprite(vertex: number): void {
    const { vertices, layout } = this.primitive;
    const reach = Math.round(vertices[vertex + layout.pointSize] * HALF_PIXEL);
    for (let corner = 0; corner < 4; corner++) {
      this.corners[2 * corner] = vertices[vertex + VERTEX.X] + (corner === 1 || corner === 2 ? reach : -reach);
      this.corners[2 * corner + 1] = vertices[vertex + VERTEX.Y] + (corner >= 2 ? reach : -reach);
    }
    this.write();
  }

  private write(): void {
    const { primitive, corners: c } = this;
    if ((c[2] - c[0]) * (c[5] - c[1]) <= (c[3] - c[1]) * (c[4] - c[0])) return;
    primitive.left = Math.min(c[0], c[2], c[4], c[6]) >> 8;
    primitive.bottom = Math.min(c[1], c[3], c[5], c[7]) >> 8;
    primitive.right = (Math.max(c[0], c[2], c[4], c[6]) + SUBPIXELS - 1) >> 8;
    primitive.top = (Math.max(c[1], c[3], c[5], c[7]) + SUBPIXELS - 1) >> 8;
    for (let first = 0; first < 4; first += 2) {
      for (let edge = 0; edge < 3; edge++) this.setEdge(edge, (first + edge) & 3, (first + ((edge + 1) % 3)) & 3);
      this.writer.write(primitive);
    }
  }

  /** As `edgeOf` does for a triangle. */
  private setEdge(edge: number, from: number, to: number): void {
    const { corners } = this;
    const { edges } = this.primitive;
    const perX = corners[2 * from + 1] - corners[2 * to + 1];
    const perY = corners[2 * to] - corners[2 * from];
    const tie = (perX || perY) > 0 ? 0 : 1;
    const exact = perX * (HALF_PIXEL - corners[2 * from]) + perY * (HALF_PIXEL - corners[2 * from + 1]) - tie;
    const inSteps = Math.floor((exact * SAMPLE_STEPS) / SUBPIXELS);
    edges[SLOT_WORDS * edge] = perX;
    edges[SLOT_WORDS * edge + 1] = perY;
    edges[SLOT_WORDS * edge + 2] = inSteps / SAMPLE_STEPS + (Math.abs(perX) + Math.abs(perY)) / 2;
  }
}
