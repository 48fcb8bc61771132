// A triangle's edges, box and interpolation basis, from its snapped vertices (OpenGL 2.1, section 3.5.1).
//
// Snapped coordinates are whole numbers below 2^23, so all that decides coverage is exact in doubles.
import { BASIS, type Primitive } from './primitive.js';
import { HALF_PIXEL, SUBPIXELS, VERTEX } from './vertex-layout.js';

/** The edge from one vertex to another, with the inside on its left. */
function setEdge(edges: Float64Array, at: number, vertices: Float64Array, from: number, to: number): void {
  const x = vertices[from + VERTEX.X];
  const y = vertices[from + VERTEX.Y];
  const perX = y - vertices[to + VERTEX.Y];
  const perY = vertices[to + VERTEX.X] - x;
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
  const x0 = vertices[first + VERTEX.X] | 0;
  const x1 = vertices[second + VERTEX.X] | 0;
  const x2 = vertices[third + VERTEX.X] | 0;
  const y0 = vertices[first + VERTEX.Y] | 0;
  const y1 = vertices[second + VERTEX.Y] | 0;
  const y2 = vertices[third + VERTEX.Y] | 0;
  primitive.left = (Math.min(x0, x1, x2) + HALF_PIXEL - 1) >> 8;
  primitive.right = (Math.max(x0, x1, x2) + HALF_PIXEL - 1) >> 8;
  primitive.bottom = (Math.min(y0, y1, y2) + HALF_PIXEL - 1) >> 8;
  primitive.top = (Math.max(y0, y1, y2) + HALF_PIXEL - 1) >> 8;
  if (primitive.left === primitive.right || primitive.bottom === primitive.top) return false;

  let a = first;
  let b = second;
  let c = third;
  const nearest = Math.max(vertices[second + VERTEX.INVERSE_W], vertices[third + VERTEX.INVERSE_W]);
  if (nearest > vertices[first + VERTEX.INVERSE_W]) {
    const isSecond = nearest === vertices[second + VERTEX.INVERSE_W];
    a = isSecond ? second : third;
    b = isSecond ? third : first;
    c = isSecond ? first : second;
  }
  primitive.a = a;
  primitive.b = b;
  primitive.c = c;
  setEdge(edges, 0, vertices, c, a);
  setEdge(edges, 4, vertices, a, b);
  setEdge(edges, 8, vertices, b, c);

  // A vertex's weight is the opposite edge's plane over twice the area.
  const perArea = SUBPIXELS / (edges[0] * edges[5] - edges[1] * edges[4]);
  basis[BASIS.X] = vertices[a + VERTEX.X] / SUBPIXELS - 0.5;
  basis[BASIS.Y] = vertices[a + VERTEX.Y] / SUBPIXELS - 0.5;
  basis[BASIS.B_PER_X] = edges[0] * perArea;
  basis[BASIS.B_PER_Y] = edges[1] * perArea;
  basis[BASIS.C_PER_X] = edges[4] * perArea;
  basis[BASIS.C_PER_Y] = edges[5] * perArea;
  return true;
}
