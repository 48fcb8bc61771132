import { add, cross, dot, flatten, scale, subtract, unit, type Vec3, vectorAt } from '../../core/vectors.js';
import { acos } from './inverse-trigonometry.js';
import { completeMesh, type Mesh, type MeshInput, requireArray, trianglesOf } from './mesh.js';
import { MeshBuilder } from './mesh-builder.js';

/** The ways that s and t grow across a triangle, or undefined where its texture coordinates have no area. */
function textureAxes({ positions, texCoords }: Mesh, [a, b, c]: Vec3): [alongS: Vec3, alongT: Vec3] | undefined {
  const [edge1, edge2] = [b, c].map((vertex) => subtract(vectorAt(positions, vertex), vectorAt(positions, a)));
  const [s1, s2] = [b, c].map((vertex) => texCoords[2 * vertex] - texCoords[2 * a]);
  const [t1, t2] = [b, c].map((vertex) => texCoords[2 * vertex + 1] - texCoords[2 * a + 1]);
  const area = s1 * t2 - s2 * t1;
  if (area === 0) return undefined;
  return [
    subtract(scale(edge1, t2 / area), scale(edge2, t1 / area)),
    subtract(scale(edge2, s1 / area), scale(edge1, s2 / area)),
  ];
}

/** Weighting faces by this makes the result independent of how they are cut into triangles. */
function cornerAngle({ positions }: Mesh, triangle: Vec3, corner: number): number {
  const [here, next, last] = [0, 1, 2].map((step) => vectorAt(positions, triangle[(corner + step) % 3]));
  const [toNext, toLast] = [unit(subtract(next, here)), unit(subtract(last, here))];
  return toNext && toLast ? acos(dot(toNext, toLast)) : 0;
}

const unitNormal = ({ normals }: Mesh, vertex: number): Vec3 => unit(vectorAt(normals, vertex)) ?? [0, 0, 1];

const anyTangent = (normal: Vec3): Vec3 => unit(flatten([1, 0, 0], normal)) ?? [0, 1, 0];

/** What the triangles of one handedness around a vertex agree on. */
interface Frame {
  vertex: number;
  handedness: number;
  sum: Vec3;
}

/** `withTangents`, for a mesh that has been checked. */
export function computeTangents(mesh: Mesh): Mesh {
  const vertexCount = mesh.positions.length / 3;
  // Vertices keep their numbers. A handedness of 0 is one that no triangle has set yet.
  const frames = Array.from({ length: vertexCount }, (_, vertex): Frame => ({ vertex, handedness: 0, sum: [0, 0, 0] }));
  const twins = new Map<number, number>();
  const frameFor = (vertex: number, handedness: number): number => {
    frames[vertex].handedness ||= handedness;
    if (frames[vertex].handedness === handedness) return vertex;
    const twin = twins.get(vertex) ?? frames.push({ vertex, handedness, sum: [0, 0, 0] }) - 1;
    twins.set(vertex, twin);
    return twin;
  };
  const builder = new MeshBuilder();
  for (const triangle of trianglesOf(mesh.indices)) {
    const axes = textureAxes(mesh, triangle);
    const corners = triangle.map((vertex, corner) => {
      const normal = unitNormal(mesh, vertex);
      const tangent = axes && unit(flatten(axes[0], normal));
      if (!tangent) return vertex;
      const index = frameFor(vertex, dot(cross(normal, tangent), axes[1]) < 0 ? -1 : 1);
      frames[index].sum = add(frames[index].sum, scale(tangent, cornerAngle(mesh, triangle, corner)));
      return index;
    });
    builder.indices.push(...corners);
  }
  for (const { vertex, handedness, sum } of frames) {
    const point = { position: vectorAt(mesh.positions, vertex), normal: vectorAt(mesh.normals, vertex) };
    const tangent = [...(unit(sum) ?? anyTangent(unitNormal(mesh, vertex))), handedness || 1];
    builder.addVertex(point, mesh.texCoords[2 * vertex], mesh.texCoords[2 * vertex + 1], tangent);
  }
  return builder.build();
}

/** New texture coordinates make tangents stale, so a mesh whose `original` had them gets new ones. */
export const refreshTangents = (mesh: Mesh, original: MeshInput): Mesh =>
  original.tangents ? computeTangents(mesh) : mesh;

/**
 * A new mesh with tangents that follow its texture coordinates, for normal mapping. Vertices keep their numbers; one
 * that is shared by a mirrored and an unmirrored triangle gets a copy at the end.
 */
export function withTangents(mesh: MeshInput): Mesh {
  const complete = completeMesh('withTangents', mesh);
  requireArray('withTangents', mesh, 'texCoords');
  return computeTangents(complete);
}
