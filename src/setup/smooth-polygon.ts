// Antialiased polygons (OpenGL 2.1, section 3.5.6): a fragment's coverage is the area of its pixel that is inside.
//
// A polygon must show no seam where it was cut into triangles. So all of them are measured first, and a pixel that
// several share gets one fragment, with the sum of their areas. A record carries the coverage of a cell of 4 × 4 pixels.
import { COLOR_ONE } from '../layout/state-layout.js';
import { BASIS, type Primitive } from './primitive.js';
import type { RecordWriter } from './record-writer.js';
import { SUBPIXELS, VERTEX } from './vertex-layout.js';

/** As in `polygon_coverage`. */
const CELL = 4;
const CELL_PIXELS = CELL * CELL;
const MAX_CELLS_ACROSS = 1 << 12;

/** The integral, up to x, of x held between 0 and 1. */
const heldIntegral = (x: number): number => (x <= 0 ? 0 : x < 1 ? (x * x) / 2 : x - 0.5);

/** One is reused for all. Its triangles run counter-clockwise. */
export class SmoothPolygon {
  /** For each cell that an edge crosses, the area in each of its pixels that no fragment has taken yet. */
  private readonly cells = new Map<number, number[]>();
  /** The triangle's corners in pixels, and the first once more. */
  private readonly corners = new Float64Array(8);
  private readonly coverage: Uint16Array;

  constructor(
    private readonly primitive: Primitive,
    private readonly writer: RecordWriter,
  ) {
    this.coverage = new Uint16Array(primitive.givenWords.buffer);
  }

  begin(): void {
    this.cells.clear();
  }

  measure(a: number, b: number, c: number): void {
    this.forEachCell([a, b, c], (x, y, key, isFull) => {
      if (isFull) return;
      const areas = this.cells.get(key) ?? new Array<number>(CELL_PIXELS).fill(0);
      this.cells.set(key, areas);
      for (let i = 0; i < CELL_PIXELS; i++) areas[i] += this.areaIn(x + (i % CELL), y + (i >> 2));
    });
  }

  /** A shared pixel takes its other values from the first triangle that touches it. */
  write(a: number, b: number, c: number): void {
    const { primitive, coverage } = this;
    const { vertices } = primitive;
    const nearness = [a, b, c].map((vertex) => vertices[vertex + VERTEX.INVERSE_W]);
    const nearest = Math.max(nearness.indexOf(Math.max(...nearness)), 0);
    this.setBasis([0, 1, 2].map((i) => [a, b, c][(nearest + i) % 3]));
    this.forEachCell([a, b, c], (x, y, key, isFull, end) => {
      const areas = this.cells.get(key) as number[];
      for (let i = 0; i < CELL_PIXELS; i++) {
        const takes = !isFull && areas[i] > 0 && this.areaIn(x + (i % CELL), y + (i >> 2)) > 1e-9;
        coverage[i] = isFull ? COLOR_ONE : takes ? Math.ceil(Math.min(areas[i], 1) * COLOR_ONE - 1e-3) : 0;
        if (takes) areas[i] = 0;
      }
      [primitive.left, primitive.bottom, primitive.right, primitive.top] = [x, y, end, y + CELL];
      if (coverage.some(Boolean)) this.writer.write(primitive);
    });
  }

  private setBasis([a, b, c]: number[]): void {
    const { primitive } = this;
    const { vertices, basis } = primitive;
    const [bx, by, cx, cy] = [b, c].flatMap((to) => [0, 1].map((axis) => vertices[to + axis] - vertices[a + axis]));
    const perArea = SUBPIXELS / (bx * cy - by * cx);
    primitive.flatten();
    Object.assign(primitive, { a, b, c });
    for (let axis = 0; axis < 2; axis++) basis[BASIS.X + axis] = vertices[a + axis] / SUBPIXELS - 0.5;
    basis.set([cy * perArea, -cx * perArea, -by * perArea, bx * perArea], BASIS.B_PER_X);
  }

  /** Visits the cells in the scissor that the triangle may touch. Full ones side by side come together, up to x = `end`. */
  private forEachCell(
    triangle: number[],
    visit: (x: number, y: number, key: number, isFull: boolean, end: number) => void,
  ): void {
    const { corners: p } = this;
    const { scissor } = this.writer;
    for (let i = 0; i < p.length; i++) p[i] = this.primitive.vertices[triangle[(i >> 1) % 3] + (i & 1)] / SUBPIXELS;
    const left = Math.max(Math.min(p[0], p[2], p[4]), scissor.left) & -CELL;
    const bottom = Math.max(Math.min(p[1], p[3], p[5]), scissor.bottom) & -CELL;
    const right = Math.min(Math.max(p[0], p[2], p[4]), scissor.right);
    const top = Math.min(Math.max(p[1], p[3], p[5]), scissor.top);
    for (let y = bottom; y < top; y += CELL) {
      for (let x = left, end = x; x < right; x = end) {
        const isFull = this.reaches(x, y, -1);
        for (end += CELL; isFull && end < right && this.reaches(end, y, -1); ) end += CELL;
        if (this.reaches(x, y, 1)) visit(x, y, y * MAX_CELLS_ACROSS + x / CELL, isFull, end);
      }
    }
  }

  /** Whether each edge has on its inner side some corner of a cell, for `side` 1; or every corner, for −1. */
  private reaches(x: number, y: number, side: number): boolean {
    const { corners: p } = this;
    for (let i = 0; i < 6; i += 2) {
      const perX = p[i + 1] - p[i + 3];
      const perY = p[i + 2] - p[i];
      const atCentre = perX * (x + CELL / 2 - p[i]) + perY * (y + CELL / 2 - p[i + 1]);
      if (atCentre + (side * (Math.abs(perX) + Math.abs(perY)) * CELL) / 2 < 0) return false;
    }
    return true;
  }

  /** Green's theorem: each edge adds the part of the pixel to its left if it rises, and takes that away if it falls. */
  private areaIn(x: number, y: number): number {
    const { corners: p } = this;
    let area = 0;
    for (let i = 0; i < 6; i += 2) {
      const from = Math.min(Math.max(p[i + 1], y), y + 1);
      const to = Math.min(Math.max(p[i + 3], y), y + 1);
      if (from === to) continue;
      const slope = (p[i + 2] - p[i]) / (p[i + 3] - p[i + 1]);
      const start = p[i] - x + (from - p[i + 1]) * slope;
      const end = p[i] - x + (to - p[i + 1]) * slope;
      const isUniform = slope === 0 || Math.min(start, end) >= 1;
      area += isUniform
        ? Math.min(Math.max(start, 0), 1) * (to - from)
        : (heldIntegral(end) - heldIntegral(start)) / slope;
    }
    return area;
  }
}
