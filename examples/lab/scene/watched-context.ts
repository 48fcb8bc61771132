// A context that reports each draw just before it happens. Meshes and models draw through it, which lets the lab
// put its settings on a model's own textures, and plot any geometry in texture space.
import type { GL } from 'tilegl';

export interface Geometry {
  positions: Float32Array;
  normals?: Float32Array;
  texCoords?: Float32Array;
  /** The vertex numbers of each triangle; empty for points and lines. */
  triangles: ArrayLike<number>;
}

function trianglesOf(gl: GL, mode: number, indices: ArrayLike<number>): ArrayLike<number> {
  if (mode === gl.TRIANGLES) return indices;
  if (mode !== gl.TRIANGLE_STRIP && mode !== gl.TRIANGLE_FAN) return [];
  const triangles: number[] = [];
  for (let i = 2; i < indices.length; i++) {
    const [a, b] = mode === gl.TRIANGLE_FAN ? [0, i - 1] : i % 2 === 0 ? [i - 2, i - 1] : [i - 1, i - 2];
    triangles.push(indices[a], indices[b], indices[i]);
  }
  return triangles;
}

/** Meshes and models are drawn indexed, from packed floats, with unit 0 set last, and no other form is followed. */
export function watchDraws(gl: GL, beforeDraw: (geometry: Geometry) => void): GL {
  const arrays = new Map<number, unknown>();
  const inUse = (array: number): Float32Array | undefined =>
    gl.isEnabled(array) ? (arrays.get(array) as Float32Array) : undefined;
  const overrides: Partial<GL> = {
    vertexPointer(size, type, stride, pointer): void {
      arrays.set(gl.VERTEX_ARRAY, pointer);
      gl.vertexPointer(size, type, stride, pointer);
    },
    normalPointer(type, stride, pointer): void {
      arrays.set(gl.NORMAL_ARRAY, pointer);
      gl.normalPointer(type, stride, pointer);
    },
    texCoordPointer(size, type, stride, pointer): void {
      arrays.set(gl.TEXTURE_COORD_ARRAY, pointer);
      gl.texCoordPointer(size, type, stride, pointer);
    },
    drawElements(mode, count, type, indices): void {
      beforeDraw({
        positions: arrays.get(gl.VERTEX_ARRAY) as Float32Array,
        normals: inUse(gl.NORMAL_ARRAY),
        texCoords: inUse(gl.TEXTURE_COORD_ARRAY),
        triangles: trianglesOf(gl, mode, indices as Uint32Array),
      });
      gl.drawElements(mode, count, type, indices);
    },
  };
  return Object.assign(Object.create(gl), overrides);
}
