// Primitive assembly (OpenGL 2.1, section 2.6.1): from a mode and a sequence of vertices to points, lines and triangles.
import * as C from '../core/constants.js';

/** Takes vertex numbers. */
export interface PrimitiveSink {
  point(vertex: number): void;
  /** The second vertex provokes: it gives the colour under flat shading (table 2.12). */
  line(from: number, to: number, restartsStipple: boolean): void;
  /** Bit n of `outline` is set if the edge that starts at the nth vertex is an edge of the program's own polygon. */
  triangle(a: number, b: number, c: number, provoking: number, outline: number): void;
}

/** With this bit in `outline`, the vertices' edge flags may hide edges too. */
export const OBEYS_EDGE_FLAGS = 8;
/** With this bit, the triangle is its polygon's first. */
export const STARTS_POLYGON = 16;
const WHOLE = 0b111 | STARTS_POLYGON;

/** A quad splits along the diagonal from its second corner to its last, as in Mesa. */
function quad(sink: PrimitiveSink, a: number, b: number, c: number, last: number, flags: number): void {
  sink.triangle(a, b, last, last, 0b101 | STARTS_POLYGON | flags);
  sink.triangle(b, c, last, last, 0b011 | flags);
}

export function assemble(sink: PrimitiveSink, mode: number, order: Int32Array, first: number, end: number): void {
  switch (mode) {
    case C.POINTS:
      for (let i = first; i < end; i++) sink.point(order[i]);
      break;
    case C.LINES:
      for (let i = first + 1; i < end; i += 2) sink.line(order[i - 1], order[i], true);
      break;
    case C.LINE_STRIP:
    case C.LINE_LOOP:
      for (let i = first + 1; i < end; i++) sink.line(order[i - 1], order[i], i === first + 1);
      if (mode === C.LINE_LOOP && end - first > 1) sink.line(order[end - 1], order[first], false);
      break;
    case C.TRIANGLES:
      for (let i = first + 2; i < end; i += 3) {
        sink.triangle(order[i - 2], order[i - 1], order[i], order[i], WHOLE | OBEYS_EDGE_FLAGS);
      }
      break;
    case C.TRIANGLE_STRIP:
      for (let i = first + 2; i < end; i++) {
        const odd = (i - first) & 1;
        sink.triangle(order[i - 2 + odd], order[i - 1 - odd], order[i], order[i], WHOLE);
      }
      break;
    case C.TRIANGLE_FAN:
      for (let i = first + 2; i < end; i++) sink.triangle(order[first], order[i - 1], order[i], order[i], WHOLE);
      break;
    case C.QUADS:
      for (let i = first + 3; i < end; i += 4)
        quad(sink, order[i - 3], order[i - 2], order[i - 1], order[i], OBEYS_EDGE_FLAGS);
      break;
    case C.QUAD_STRIP:
      for (let i = first + 3; i < end; i += 2) quad(sink, order[i - 1], order[i - 3], order[i - 2], order[i], 0);
      break;
    default:
      for (let i = first + 2; i < end; i++) {
        const outline = (i === first + 2 ? 1 | STARTS_POLYGON : 0) | 2 | (i === end - 1 ? 4 : 0);
        sink.triangle(order[first], order[i - 1], order[i], order[first], outline | OBEYS_EDGE_FLAGS);
      }
  }
}

/** How many vertices a later piece of a long primitive repeats; undefined for the modes that cannot be cut up. */
export function overlapOfPieces(mode: number): number | undefined {
  if (mode === C.TRIANGLE_STRIP || mode === C.QUAD_STRIP) return 2;
  return mode === C.POINTS || mode === C.LINES || mode === C.TRIANGLES || mode === C.QUADS ? 0 : undefined;
}
