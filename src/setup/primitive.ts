// A primitive on its way into a record. Triangles, lines, points and rectangles all come down to this.
import { GIVEN_WORDS, SLOT_WORDS } from '../layout/record-layout.js';
import type { VertexLayout } from './vertex-layout.js';

/** Places in `Primitive.basis`. Positions are in pixels, with whole numbers at pixel centres. */
export const BASIS = { X: 0, Y: 1, B_PER_X: 2, B_PER_Y: 3, C_PER_X: 4, C_PER_Y: 5, DEPTH_OFFSET: 6 } as const;

/** One is reused for all. Its fractions live in typed arrays, because an engine allocates for those it passes around. */
export class Primitive {
  vertices: Float64Array = new Float64Array(0);
  layout!: VertexLayout;
  /** The vertices whose values are interpolated. `a` is the nearest to the eye. */
  a = 0;
  b = 0;
  c = 0;
  /** The vertex that gives the values that are not interpolated, such as the colours when `isFlat`. */
  provoking = 0;
  isFlat = false;
  /** Whether all the vertices of the draw have the same primary colour. */
  hasOneColor = false;
  /** Vertices from here on, such as those that clipping makes, last only until the next primitive. */
  firstSpare = 0;
  /** 0 for the front and 1 for the back. */
  side = 0;
  /** Where `a` is, how the weights of `b` and `c` grow from there, and the polygon offset. */
  readonly basis = new Float64Array(7);
  /** Three planes, a slot apart, of whole numbers, which are all at least zero at the covered pixels. */
  readonly edges = new Float64Array(3 * SLOT_WORDS);
  /** The bounding box before any scissor, as in Box. */
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  /** A pixel rectangle's or smooth shape's section. */
  readonly givenWords = new Int32Array(GIVEN_WORDS);

  /** Covers the whole box, with the values of one vertex throughout. */
  setRectangle(vertex: number, left: number, bottom: number, right: number, top: number): void {
    this.a = this.b = this.c = vertex;
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
    this.edges.fill(0);
    this.basis.fill(0, 0, BASIS.DEPTH_OFFSET);
  }
}
