// Points (OpenGL 2.1, section 3.3). A point is a box with no edges. Its size is in its vertex.
import { SMOOTH_SECTION, SPARE } from '../layout/record-layout.js';
import { SMOOTH_PIXEL } from './line-setup.js';
import { BASIS, type Primitive } from './primitive.js';
import { HALF_PIXEL, SUBPIXELS, VERTEX } from './vertex-layout.js';

export const MAX_POINT_SIZE = 255;

/** The pixels whose centres are in a square around the vertex. `reach` is half its side, in sub-pixels. */
function setSquare(primitive: Primitive, vertex: number, reach: number): void {
  const x = primitive.vertices[vertex + VERTEX.X] + HALF_PIXEL - 1;
  const y = primitive.vertices[vertex + VERTEX.Y] + HALF_PIXEL - 1;
  primitive.setRectangle(vertex, (x - reach) >> 8, (y - reach) >> 8, (x + reach) >> 8, (y + reach) >> 8);
}

export function setUpSquarePoint(primitive: Primitive, vertex: number): void {
  const { vertices, layout } = primitive;
  const size = Math.max(1, Math.round(vertices[vertex + layout.pointSize]));
  const left = (vertices[vertex + VERTEX.X] - ((size - 1) * SUBPIXELS) / 2) >> 8;
  const bottom = (vertices[vertex + VERTEX.Y] - ((size - 1) * SUBPIXELS) / 2) >> 8;
  primitive.setRectangle(vertex, left, bottom, left + size, bottom + size);
}

export function setUpSmoothPoint(primitive: Primitive, vertex: number): void {
  const { vertices, layout, givenWords } = primitive;
  const radius = Math.max(vertices[vertex + layout.pointSize], 1 / 8) / 2;
  setSquare(primitive, vertex, Math.ceil((radius + 0.5) * SUBPIXELS));
  givenWords.fill(0);
  givenWords[SMOOTH_SECTION.ACROSS] = givenWords[SMOOTH_SECTION.ALONG + 1] = SMOOTH_PIXEL;
  givenWords[SMOOTH_SECTION.ACROSS + 2] = (0.5 - vertices[vertex + VERTEX.X] / SUBPIXELS) * SMOOTH_PIXEL;
  givenWords[SMOOTH_SECTION.ALONG + 2] = (0.5 - vertices[vertex + VERTEX.Y] / SUBPIXELS) * SMOOTH_PIXEL;
  givenWords[SMOOTH_SECTION.ACROSS + SPARE] = Math.round(radius * (radius + 1) * 0x1000);
  givenWords[SMOOTH_SECTION.ALONG + SPARE] = Math.round(0x4000 / (2 * radius));
}

/** Section 3.3.3: under multisampling a point is round. See `inside_disc`. */
export function setUpDisc(primitive: Primitive, vertex: number): void {
  const { vertices, layout, givenWords } = primitive;
  const radius = vertices[vertex + layout.pointSize] * HALF_PIXEL;
  setSquare(primitive, vertex, Math.ceil(radius) + HALF_PIXEL);
  givenWords[0] = vertices[vertex + VERTEX.X];
  givenWords[1] = vertices[vertex + VERTEX.Y];
  givenWords[2] = Math.ceil(radius * radius);
}

/** Equations 3.1 and 3.2: under multisampling, a point below the threshold has that size and less alpha. Its copy goes at `spare`. */
export function fadedPoint({ vertices, layout }: Primitive, vertex: number, spare: number, threshold: number): number {
  const share = vertices[vertex + layout.pointSize] / threshold;
  if (!(share < 1)) return vertex;
  vertices.copyWithin(spare, vertex, vertex + layout.stride);
  vertices[spare + layout.pointSize] = Math.min(threshold, MAX_POINT_SIZE);
  const alpha = VERTEX.COLOR + 3;
  for (const at of [alpha, alpha + layout.backShift]) vertices[spare + at] = vertices[vertex + at] * share * share;
  return spare;
}

/**
 * A sprite's texture coordinates run across it, in the units that have their bit in `replacedUnits`. Its corners are
 * made in the three spare vertices at `spare`.
 */
export function setUpSprite(
  primitive: Primitive,
  vertex: number,
  spare: number,
  replacedUnits: number,
  isTopDown: boolean,
): void {
  const { vertices, layout, basis } = primitive;
  const reach = Math.round((Math.max(vertices[vertex + layout.pointSize], 1) * SUBPIXELS) / 2);
  setSquare(primitive, vertex, reach);
  for (let corner = 0; corner < 3; corner++) {
    const copy = spare + corner * layout.stride;
    vertices.copyWithin(copy, vertex, vertex + layout.stride);
    for (let unit = 0, at = copy + layout.texCoords; replacedUnits >> unit; unit++, at += 4) {
      if (!((replacedUnits >> unit) & 1)) continue;
      vertices[at] = corner === 1 ? 1 : 0;
      vertices[at + 1] = (corner === 2) === isTopDown ? 0 : 1;
      vertices[at + 2] = 0;
      vertices[at + 3] = 1;
    }
  }
  primitive.a = spare;
  primitive.b = spare + layout.stride;
  primitive.c = spare + 2 * layout.stride;
  basis[BASIS.X] = (vertices[vertex + VERTEX.X] - reach) / SUBPIXELS - 0.5;
  basis[BASIS.Y] = (vertices[vertex + VERTEX.Y] - reach) / SUBPIXELS - 0.5;
  basis[BASIS.B_PER_X] = basis[BASIS.C_PER_Y] = SUBPIXELS / (2 * reach);
}
