// Which way a triangle turns on the screen (OpenGL 2.1, equation 2.6): 1 counter-clockwise, −1 clockwise, 0 neither.

import { VERTEX } from '../setup/vertex-layout.js';
import { UNIFORM } from './uniforms.js';

export function snappedTurn(vertices: Float64Array, a: number, b: number, c: number): number {
  const forward = (vertices[b + VERTEX.X] - vertices[a + VERTEX.X]) * (vertices[c + VERTEX.Y] - vertices[a + VERTEX.Y]);
  const backward =
    (vertices[c + VERTEX.X] - vertices[a + VERTEX.X]) * (vertices[b + VERTEX.Y] - vertices[a + VERTEX.Y]);
  return forward > backward ? 1 : forward < backward ? -1 : 0;
}

/** The x and y of three vertices. Single precision keeps a face that is edge-on flat, whichever way doubles rounded. */
const corners = new Float32Array(6);

export function unsnappedTurn(vertices: Float64Array, a: number, b: number, c: number): number {
  for (let i = 0; i < 6; i++) {
    const clip = (i < 2 ? a : i < 4 ? b : c) + VERTEX.CLIP;
    const axis = i & 1;
    const scaled = (vertices[clip + axis] / vertices[clip + 3]) * vertices[(UNIFORM.windowScale >> 3) + axis];
    corners[i] = scaled + vertices[(UNIFORM.windowOffset >> 3) + axis];
  }
  const forward = (corners[2] - corners[0]) * (corners[5] - corners[1]);
  const backward = (corners[4] - corners[0]) * (corners[3] - corners[1]);
  return forward > backward ? 1 : forward < backward ? -1 : 0;
}
