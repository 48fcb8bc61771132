// From a value at three vertices to the plane that wgsl/interpolate.wgsl evaluates.
import { powerOfTwo } from '../portable-math.js';
import { BASIS, type Primitive } from './primitive.js';
import { VERTEX } from './vertex-layout.js';

/** The largest value that a plane may have at a vertex. */
const PLANE_RANGE = 1 << 28;

/**
 * What all the planes of the record being written share: how the weights of vertices b and c grow along x and y, their
 * values at the pixel where the planes are fixed, and 1/w at a, b and c, scaled so that a's is the planes' range.
 */
export const shared = new Float64Array(9);
const B_AT_ANCHOR = 4;
const C_AT_ANCHOR = 5;
export const W_A = 6;
export const W_B = 7;
export const W_C = 8;
const anchor = new Int32Array(2);

/** Room for the values of four planes at a, b and c, four apart. */
export const corners = new Float64Array(16);

/** 2^-exponent, from an exponent of −128 on. */
export const SHRINK: Float64Array = Float64Array.from({ length: 258 }, (_, i) => powerOfTwo(128 - i));

export function beginPlanes({ vertices, a, b, c, basis }: Primitive, x: number, y: number): void {
  const bPerX = basis[BASIS.B_PER_X];
  const bPerY = basis[BASIS.B_PER_Y];
  const cPerX = basis[BASIS.C_PER_X];
  const cPerY = basis[BASIS.C_PER_Y];
  shared[0] = bPerX;
  shared[1] = bPerY;
  shared[2] = cPerX;
  shared[3] = cPerY;
  shared[B_AT_ANCHOR] = bPerX * (x - basis[BASIS.X]) + bPerY * (y - basis[BASIS.Y]);
  shared[C_AT_ANCHOR] = cPerX * (x - basis[BASIS.X]) + cPerY * (y - basis[BASIS.Y]);
  anchor[0] = x;
  anchor[1] = y;

  // A sliver gets less than the whole range, or its slopes would overflow.
  const alongX = Math.abs(bPerX) + Math.abs(cPerX);
  const alongY = Math.abs(bPerY) + Math.abs(cPerY);
  const steepness = alongX > alongY ? alongX : alongY;
  const range = steepness > 2 ? (2 * PLANE_RANGE) / steepness : PLANE_RANGE;
  const scale = range / vertices[a + VERTEX.INVERSE_W];
  shared[W_A] = range;
  shared[W_B] = vertices[b + VERTEX.INVERSE_W] * scale;
  shared[W_C] = vertices[c + VERTEX.INVERSE_W] * scale;
}

/**
 * Writes the plane that has the three values at `from` in `corners`, times 2^-exponent, at vertices a, b and c.
 * Fractions come in an array because an engine may allocate for each one that is an argument.
 */
export function writePlane(records: Int32Array, at: number, from: number, exponent: number): void {
  const s = shared;
  const scale = SHRINK[exponent + 128];
  const atA = corners[from] * scale;
  const toB = corners[from + 1] * scale - atA;
  const toC = corners[from + 2] * scale - atA;
  const perX = Math.floor(toB * s[0] + toC * s[2] + 0.5) | 0;
  const perY = Math.floor(toB * s[1] + toC * s[3] + 0.5) | 0;
  const atAnchor = Math.floor(atA + toB * s[B_AT_ANCHOR] + toC * s[C_AT_ANCHOR] + 0.5) | 0;
  records[at] = perX;
  records[at + 1] = perY;
  records[at + 2] = atAnchor - Math.imul(perX, anchor[0]) - Math.imul(perY, anchor[1]);
}
