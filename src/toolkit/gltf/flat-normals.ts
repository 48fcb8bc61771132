// glTF says that triangles with no normals are shaded flat.
import * as C from '../../core/constants.js';
import { faceNormal, unit, vectorAt } from '../../core/vectors.js';
import type { ModelArrays } from '../shared/model/parts.js';

/** Three vertex numbers for each triangle of a list, strip or fan, all wound the same way. */
function triangleCorners(indices: ModelArrays['indices'], mode: number): ModelArrays['indices'] {
  if (mode === C.TRIANGLES) return indices.subarray(0, indices.length - (indices.length % 3));
  const corners = new Uint32Array(3 * Math.max(0, indices.length - 2));
  for (let i = 0; i + 2 < indices.length; i++) {
    const order = mode === C.TRIANGLE_FAN ? [0, i + 1, i + 2] : i % 2 ? [i + 1, i, i + 2] : [i, i + 1, i + 2];
    for (const [corner, at] of order.entries()) corners[3 * i + corner] = indices[at];
  }
  return corners;
}

/** The same surface as separate triangles, each with its own vertices and normal. */
export function withFlatNormals(arrays: ModelArrays, mode: number): ModelArrays {
  const corners = triangleCorners(arrays.indices, mode);
  const gather = (values: Float32Array, size: number): Float32Array =>
    new Float32Array(size * corners.length).map((_, i) => values[size * corners[Math.floor(i / size)] + (i % size)]);
  const positions = gather(arrays.positions, 3);
  const normals = new Float32Array(positions.length);
  for (let first = 0; first < corners.length; first += 3) {
    const vertices = [first, first + 1, first + 2];
    const normal = unit(faceNormal(vertices.map((vertex) => vectorAt(positions, vertex)))) ?? [0, 0, 1];
    for (const vertex of vertices) normals.set(normal, 3 * vertex);
  }
  return {
    positions,
    normals,
    texCoords: arrays.texCoords && gather(arrays.texCoords, 2),
    emissionTexCoords: arrays.emissionTexCoords && gather(arrays.emissionTexCoords, 2),
    colors: arrays.colors && gather(arrays.colors, 4),
    indices: new Uint32Array(corners.length).map((_, vertex) => vertex),
  };
}
