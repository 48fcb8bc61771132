// A triangle's edges, box and interpolation basis, from its snapped vertices (OpenGL 2.1, section 3.5.1).
//
// Snapped coordinates are whole numbers below 2^23, so all that decides coverage is exact in doubles.
import { BASIS, type Primitive } from './primitive.js';
import { HALF_PIXEL, SUBPIXELS, VERTEX } from './vertex-layout.js';

/** The edge from (x, y) to (toX, toY), with the inside on its left. */
function setEdge(edges: Float64Array, at: number, x: number, y: number, toX: number, toY: number): void {
  const perX = y - toY;
  const perY = toX - x;
  // The fill rule: a pixel centre exactly on an edge is inside if the edge is a left or a bottom one. Two triangles
  // that share an edge run along it in opposite directions, so exactly one of them has the pixel.
  const tie = perX > 0 || (perX === 0 && perY > 0) ? 0 : 1;
  edges[at] = perX;
  edges[at + 1] = perY;
  // Only pixel centres are ever tested, so the sub-pixel bits can be rounded away here without changing any sign.
  edges[at + 2] = Math.floor((perX * (HALF_PIXEL - x) + perY * (HALF_PIXEL - y) - tie) / SUBPIXELS);
}

/** The vertices must run counter-clockwise. Returns false if the triangle lies between pixel centres. */
export function setUpTriangle(primitive: Primitive, first: number, second: number, third: number): boolean {
  const { vertices, basis, edges } = primitive;
  let a = first;
  let b = second;
  let c = third;
  const secondNearness = vertices[second + VERTEX.INVERSE_W];
  const thirdNearness = vertices[third + VERTEX.INVERSE_W];
  const isSecond = secondNearness >= thirdNearness;
  if ((isSecond ? secondNearness : thirdNearness) > vertices[first + VERTEX.INVERSE_W]) {
    a = isSecond ? second : third;
    b = isSecond ? third : first;
    c = isSecond ? first : second;
  }
  const ax = vertices[a + VERTEX.X] | 0;
  const ay = vertices[a + VERTEX.Y] | 0;
  const bx = vertices[b + VERTEX.X] | 0;
  const by = vertices[b + VERTEX.Y] | 0;
  const cx = vertices[c + VERTEX.X] | 0;
  const cy = vertices[c + VERTEX.Y] | 0;
  const left = (Math.min(ax, bx, cx) + HALF_PIXEL - 1) >> 8;
  const right = (Math.max(ax, bx, cx) + HALF_PIXEL - 1) >> 8;
  const bottom = (Math.min(ay, by, cy) + HALF_PIXEL - 1) >> 8;
  const top = (Math.max(ay, by, cy) + HALF_PIXEL - 1) >> 8;
  if (left === right || bottom === top) return false;

  primitive.a = a;
  primitive.b = b;
  primitive.c = c;
  primitive.left = left;
  primitive.right = right;
  primitive.bottom = bottom;
  primitive.top = top;
  setEdge(edges, 0, cx, cy, ax, ay);
  setEdge(edges, 4, ax, ay, bx, by);
  setEdge(edges, 8, bx, by, cx, cy);

  // A vertex's weight is the opposite edge's plane over twice the area.
  const perArea = SUBPIXELS / ((cy - ay) * (bx - ax) - (ax - cx) * (ay - by));
  basis[BASIS.X] = ax / SUBPIXELS - 0.5;
  basis[BASIS.Y] = ay / SUBPIXELS - 0.5;
  basis[BASIS.B_PER_X] = (cy - ay) * perArea;
  basis[BASIS.B_PER_Y] = (ax - cx) * perArea;
  basis[BASIS.C_PER_X] = (ay - by) * perArea;
  basis[BASIS.C_PER_Y] = (bx - ax) * perArea;
  return true;
}
