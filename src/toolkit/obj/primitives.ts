// Turns elements that share a mode and a material into the arrays that GL draws.
import * as C from '../../core/constants.js';
import { add, dot, type Vec3, vectorAt } from '../../core/vectors.js';
import type { Primitive } from '../shared/model/parts.js';
import type { MappedMaterial } from './materials.js';
import type { Placement } from './mtl-file.js';
import { type Corner, type Element, type Geometry, NONE } from './obj-file.js';
import { MAX_CONCAVE_CORNERS, polygonNormal, triangulate } from './polygons.js';

/** How many earlier vertices at one position are searched for a match. A miss only costs a vertex. */
const MOST_SEARCHED = 16;

/** Both sides are lit, and GL tells them apart by winding, so a face is wound to agree with its normals. */
function trianglesOf({ positions, normals }: Geometry, { corners, line }: Element): number[] {
  const points = corners.map(({ position }) => vectorAt(positions, position));
  const triangles = triangulate(points);
  if (!triangles) throw new Error(`line ${line} is a concave face with over ${MAX_CONCAVE_CORNERS} corners, the limit`);
  const facing = corners.reduce<Vec3>((sum, { normal }) => add(sum, vectorAt(normals, normal)), [0, 0, 0]);
  return dot(facing, polygonNormal(points)) < 0 ? triangles.reverse() : triangles;
}

/** An element's corner numbers, in the order in which its mode takes them. */
function orderOf(geometry: Geometry, element: Element): number[] {
  if (element.mode === C.TRIANGLES) return trianglesOf(geometry, element);
  return element.corners.flatMap((_, i) => (element.mode === C.POINTS ? [i] : i > 0 ? [i - 1, i] : []));
}

/** OBJ has an index for each attribute, and GL one for all, so each different corner becomes a vertex. */
function indexCorners(geometry: Geometry, elements: Element[]): { vertices: Corner[]; indices: number[] } {
  const [vertices, indices]: [Corner[], number[]] = [[], []];
  const latestAt = new Map<number, number>();
  /** For each vertex, the one before it at the same position. */
  const earlier: number[] = [];
  const vertexOf = (corner: Corner): number => {
    const latest = latestAt.get(corner.position) ?? NONE;
    for (let vertex = latest, tries = 0; vertex !== NONE && tries < MOST_SEARCHED; vertex = earlier[vertex], tries++) {
      if (vertices[vertex].normal === corner.normal && vertices[vertex].texCoord === corner.texCoord) return vertex;
    }
    earlier.push(latest);
    latestAt.set(corner.position, vertices.length);
    return vertices.push(corner) - 1;
  };
  for (const element of elements) {
    const own = element.corners.map(vertexOf);
    for (const corner of orderOf(geometry, element)) indices.push(own[corner]);
  }
  return { vertices, indices };
}

function gather(vertices: Corner[], size: number, component: (vertex: Corner, i: number) => number): Float32Array {
  const values = new Float32Array(size * vertices.length);
  for (let at = 0; at < values.length; at++) values[at] = component(vertices[Math.floor(at / size)], at % size);
  return values;
}

/** A vertex's colour takes the place of the material's. */
function colorsOf({ colors }: Geometry, vertices: Corner[], materialColor: number[]): Float32Array | undefined {
  const hasColor = ({ position }: Corner): boolean => colors[3 * position] >= 0;
  if (!vertices.some(hasColor)) return undefined;
  return gather(vertices, 4, (vertex, i) =>
    i < 3 && hasColor(vertex) ? colors[3 * vertex.position + i] || 0 : materialColor[i],
  );
}

/** Every corner of a face must have its normal by now. */
export function primitiveOf(geometry: Geometry, elements: Element[], mapped: MappedMaterial): Primitive {
  const { positions, normals, texCoords } = geometry;
  const { vertices, indices } = indexCorners(geometry, elements);
  const mappedBy = (map: Placement | undefined): Float32Array | undefined =>
    map && gather(vertices, 2, ({ texCoord }, i) => (texCoords[2 * texCoord + i] ?? 0) * map.scale[i] + map.offset[i]);
  const hasNormals = vertices.every(({ normal }) => normal !== NONE);
  return {
    mode: elements[0].mode,
    material: mapped.material,
    positions: gather(vertices, 3, ({ position }, i) => positions[3 * position + i]),
    normals: hasNormals ? gather(vertices, 3, ({ normal }, i) => normals[3 * normal + i]) : undefined,
    colors: colorsOf(geometry, vertices, mapped.material.color),
    texCoords: mappedBy(mapped.baseMap),
    emissionTexCoords: mappedBy(mapped.emissionMap),
    indices: Uint32Array.from(indices),
  };
}
