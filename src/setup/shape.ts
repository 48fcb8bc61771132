// What every kind of primitive comes down to, as the routines that write records see it.
import type { Float, Int } from '../codegen/values.js';
import { Pair } from '../codegen/values.js';

/**
 * A plane that is not negative on the edge's inner side: its slopes along x and y, and its value at pixel (0, 0). Under
 * multisampling that value is in sixteenths, and is the greatest anywhere in the pixel.
 */
export interface Edge {
  slopes: Pair;
  atOrigin: Pair;
}

/** Pairs are (x, y), in pixels with whole numbers at pixel centres; or else one value twice. */
export interface Shape {
  /** The addresses of the vertices a, b and c, whose values are interpolated. a is the nearest to the eye. */
  vertices: Int[];
  /** The vertex that gives the values that are not interpolated. */
  provoking: Int;
  /** 0 for the front and 1 for the back. */
  side: Int;
  /** Where a is, and how the weights of b and c grow from there. */
  origin: Pair;
  bSlopes: Pair;
  cSlopes: Pair;
  depthOffset: Float;
  edges: Edge[];
  /** The bounding box before any scissor: from `low` up to but not including `high`. */
  low: Pair;
  high: Pair;
}

/** x + y, in both lanes. */
export const sumOf = (terms: Pair): Pair => terms.add(terms.swap());

/** Two neighbouring values of a vertex. */
export const loadTwo = (vertex: Int, at: number): Pair => Pair.load(vertex, 8 * at);
/** One value of a vertex, in both lanes. */
export const loadOne = (vertex: Int, at: number): Pair => Pair.loadSplat(vertex, 8 * at);
