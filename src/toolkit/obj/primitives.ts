// Turns elements that share a mode and a material into the arrays that GL draws.
import * as C from '../../core/constants.js';
import { add, dot, type Vec3, vectorAt } from '../../core/vectors.js';
import type { Primitive } from '../shared/model/parts.js';
import type { MappedMaterial } from './materials.js';
import type { Placement } from './mtl-file.js';
import { cornersOf, type Element, type Geometry, NONE } from './obj-file.js';
import { MAX_CONCAVE_CORNERS, polygonNormal, triangulate } from './polygons.js';

/** How many earlier vertices at one position are searched for a match. A miss only costs a vertex. */
const MOST_SEARCHED = 16;

/** Both sides are lit, and GL tells them apart by winding, so a face is wound to agree with its normals. */
function trianglesOf({ positions, normals, corners }: Geometry, face: Element): number[] {
  const own = cornersOf(face);
  const points = own.map((corner) => vectorAt(positions, corners.position[corner]));
  const triangles = triangulate(points);
  if (!triangles) {
    throw new Error(`line ${face.line} is a concave face with over ${MAX_CONCAVE_CORNERS} corners, the limit`);
  }
  const facing = own.reduce<Vec3>((sum, corner) => add(sum, vectorAt(normals, corners.normal[corner])), [0, 0, 0]);
  return dot(facing, polygonNormal(points)) < 0 ? triangles.reverse() : triangles;
}

/** Places in an element's row of corners, in the order in which its mode takes them. */
function orderOf(geometry: Geometry, element: Element): number[] {
  if (element.mode === C.TRIANGLES) return trianglesOf(geometry, element);
  if (element.mode === C.POINTS) return Array.from({ length: element.count }, (_, i) => i);
  return Array.from({ length: 2 * (element.count - 1) }, (_, i) => (i + 1) >> 1);
}

/** OBJ has an index for each attribute, and GL one for all, so each different corner becomes a vertex. */
function indexCorners(geometry: Geometry, elements: Element[]): { vertices: number[]; indices: number[] } {
  const { position, texCoord, normal } = geometry.corners;
  const [vertices, indices]: number[][] = [[], []];
  const latestAt = new Map<number, number>();
  /** For each vertex, the one before it at the same position. */
  const earlier: number[] = [];
  const vertexOf = (corner: number): number => {
    const latest = latestAt.get(position[corner]) ?? NONE;
    for (let vertex = latest, tries = 0; vertex !== NONE && tries < MOST_SEARCHED; vertex = earlier[vertex], tries++) {
      const other = vertices[vertex];
      if (normal[other] === normal[corner] && texCoord[other] === texCoord[corner]) return vertex;
    }
    earlier.push(latest);
    latestAt.set(position[corner], vertices.length);
    return vertices.push(corner) - 1;
  };
  for (const element of elements) {
    const own = cornersOf(element).map(vertexOf);
    for (const place of orderOf(geometry, element)) indices.push(own[place]);
  }
  return { vertices, indices };
}

/** `vertices` holds the corner that each vertex stands for. */
function gather(vertices: number[], size: number, component: (corner: number, i: number) => number): Float32Array {
  const values = new Float32Array(size * vertices.length);
  for (let at = 0; at < values.length; at++) values[at] = component(vertices[Math.floor(at / size)], at % size);
  return values;
}

/** A vertex's colour takes the place of the material's. */
function colorsOf({ colors, corners }: Geometry, vertices: number[], fallback: number[]): Float32Array | undefined {
  const channel = (corner: number, i: number): number => colors[3 * corners.position[corner] + i];
  if (colors.length === 0 || !vertices.some((corner) => channel(corner, 0) >= 0)) return undefined;
  return gather(vertices, 4, (corner, i) => (i < 3 && channel(corner, i) >= 0 ? channel(corner, i) : fallback[i]));
}

/** Every corner of a face must have its normal by now. */
export function primitiveOf(geometry: Geometry, elements: Element[], mapped: MappedMaterial): Primitive {
  const { positions, normals, texCoords, corners } = geometry;
  const { vertices, indices } = indexCorners(geometry, elements);
  const texCoordOf = (corner: number, i: number): number => texCoords[2 * corners.texCoord[corner] + i] ?? 0;
  const mappedBy = (map: Placement | undefined): Float32Array | undefined =>
    map && gather(vertices, 2, (corner, i) => texCoordOf(corner, i) * map.scale[i] + map.offset[i]);
  const hasNormals = vertices.every((corner) => corners.normal[corner] !== NONE);
  return {
    mode: elements[0].mode,
    material: mapped.material,
    positions: gather(vertices, 3, (corner, i) => positions[3 * corners.position[corner] + i]),
    normals: hasNormals ? gather(vertices, 3, (corner, i) => normals[3 * corners.normal[corner] + i]) : undefined,
    colors: colorsOf(geometry, vertices, mapped.material.color),
    texCoords: mappedBy(mapped.baseMap),
    emissionTexCoords: mappedBy(mapped.emissionMap),
    indices: Uint32Array.from(indices),
  };
}
