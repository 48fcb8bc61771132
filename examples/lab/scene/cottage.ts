// The sample model. As in most real ones, all its parts share one image, an atlas, and it has wrap modes of its own.
import type { GL } from 'tilegl';
import { drawMesh } from 'tilegl/mesh';
import { vec3n } from 'wgpu-matrix';
import { paintWith } from './images.js';
import type { Model } from './shapes.js';

/** Left, bottom, right and top, in the atlas. */
type Patch = [number, number, number, number];

const FRONT: Patch = [0.02, 0.02, 0.64, 0.36];
const GABLE: Patch = [0.68, 0.02, 0.98, 0.36];
const PEAK: Patch = [0.68, 0.36, 0.98, 0.58];
const ROOF: Patch = [0.02, 0.62, 0.98, 0.98];
const CHIMNEY: Patch = [0.04, 0.41, 0.2, 0.57];

function paintAtlas(pen: OffscreenCanvasRenderingContext2D): void {
  // From here on, a unit is 1/100 of the atlas, and y runs up as t does.
  pen.setTransform(2.56, 0, 0, -2.56, 0, 256);
  const box = (fillStyle: string, x: number, y: number, width: number, height: number): void =>
    Object.assign(pen, { fillStyle }).fillRect(x, y, width, height);
  box('#efe3c8', 0, 0, 100, 60);
  box('#8d857a', 0, 0, 100, 6);
  box('#7d3024', 0, 60, 100, 40);
  for (let i = 0; i < 8 * 18; i++) {
    const [column, row] = [i % 18, Math.floor(i / 18)];
    box(`hsl(11 60% ${44 + ((i * 7) % 11)}%)`, 6 * column - 3 * (row % 2), 60.8 + 5 * row, 5.5, 4.2);
    if (column < 4 && row < 6) box('#a8553c', 1 + 6 * column - (row % 2), 39.5 + 3.2 * row, 5.3, 2.6);
  }
  box('#2c8f7c', 28, 2, 10, 24);
  for (const [x, y] of [
    [9, 14],
    [46, 14],
    [77.5, 14],
    [77.5, 36],
  ]) {
    box('#5a4030', x - 1, y - 1, 13, 14);
    for (const pane of [0, 1, 2, 3]) box('#8fc6e3', x + 6 * (pane % 2), y + 6.5 * (pane >> 1), 5, 5.5);
  }
}

/** Each face's corners run anticlockwise from the bottom left. The other half is this one turned round. */
// biome-ignore format: a face to a line
const HALF: [Patch, number[][]][] = [
  [FRONT, [[-1.3, -1, 0.8], [1.3, -1, 0.8], [1.3, 0.2, 0.8], [-1.3, 0.2, 0.8]]],
  [GABLE, [[1.3, -1, 0.8], [1.3, -1, -0.8], [1.3, 0.2, -0.8], [1.3, 0.2, 0.8]]],
  [PEAK, [[1.3, 0.2, 0.8], [1.3, 0.2, -0.8], [1.3, 1, 0]]],
  [ROOF, [[-1.45, 0.06, 0.95], [1.45, 0.06, 0.95], [1.45, 1.01, 0], [-1.45, 1.01, 0]]],
  [CHIMNEY, [[-0.2, 0.8, 0.2], [0.2, 0.8, 0.2], [0.2, 1.35, 0.2], [-0.2, 1.35, 0.2]]],
  [CHIMNEY, [[0.2, 0.8, 0.2], [0.2, 0.8, -0.2], [0.2, 1.35, -0.2], [0.2, 1.35, 0.2]]],
];

export function createCottage(gl: GL): Model {
  const [positions, normals, texCoords, indices]: number[][] = [[], [], [], []];
  for (const sign of [1, -1]) {
    for (const [[left, bottom, right, top], unturned] of HALF) {
      const corners = unturned.map(([x, y, z]) => [sign * x, y, sign * z]);
      const edges = [1, 2].map((i) => vec3n.subtract(corners[i], corners[0]));
      const normal = vec3n.normalize(vec3n.cross(edges[0], edges[1]));
      const isQuad = corners.length === 4;
      indices.push(...(isQuad ? [0, 1, 2, 0, 2, 3] : [0, 1, 2]).map((i) => positions.length / 3 + i));
      positions.push(...corners.flat());
      normals.push(...corners.flatMap(() => normal));
      texCoords.push(left, bottom, right, bottom, ...(isQuad ? [right, top, left, top] : [(left + right) / 2, top]));
    }
  }
  const mesh = {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    texCoords: Float32Array.from(texCoords),
    indices: Uint16Array.from(indices),
  };
  const { width, height, data } = paintWith(paintAtlas);
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
  for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
  return {
    bounds: { center: [0, 0.1, 0], radius: 1.9 },
    draw(): void {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.enable(gl.TEXTURE_2D);
      drawMesh(gl, mesh);
    },
    dispose: () => gl.deleteTextures(1, [texture]),
  };
}
