// The second step of a two-step mapping: from a point in the space of a simple shape to the texture.

import { add, dot, faceNormal, scale, unit, type Vec3, vectorAt } from '../../core/vectors.js';
import { BOX_FACES, type BoxFace, FRONT_FACE } from './box-faces.js';
import { atan2 } from './inverse-trigonometry.js';
import { axisCrossing, continuousLongitudes } from './longitude.js';
import { completeMesh, type Mesh, type MeshInput, trianglesOf } from './mesh.js';
import { MeshBuilder, type SurfacePoint } from './mesh-builder.js';
import { type ProjectionOptions, type Projector, placeProjector } from './projector.js';
import { refreshTangents } from './tangents.js';

/** A vertex of the mesh, or a new one where a triangle is cut. */
interface Corner extends SurfacePoint {
  located: Vec3;
  /** The new mesh's vertices that stand for it: one for each pair of coordinates that its triangles need. */
  copies: { s: number; t: number; vertex: number }[];
}

interface Projection {
  cut?(triangle: Corner[]): Corner[][];
  /** s and t for each corner. They depend on the whole triangle, so that none is interpolated across a jump. */
  texCoords(triangle: Corner[], projector: Projector): number[][];
}

function project(caller: string, input: MeshInput, options: ProjectionOptions, projection: Projection): Mesh {
  const { positions, normals, indices } = completeMesh(caller, input);
  const points = Array.from({ length: positions.length / 3 }, (_, vertex) => ({
    position: vectorAt(positions, vertex),
    normal: vectorAt(normals, vertex),
  }));
  const projector = placeProjector(caller, points, options);
  const corners = points.map((point): Corner => ({ ...point, located: projector.locate(point), copies: [] }));
  const builder = new MeshBuilder();
  const vertexFor = (corner: Corner, [s, t]: number[]): number => {
    const found = corner.copies.find((copy) => copy.s === s && copy.t === t);
    if (found) return found.vertex;
    const vertex = builder.addVertex(corner, s, t);
    corner.copies.push({ s, t, vertex });
    return vertex;
  };
  for (const vertices of trianglesOf(indices)) {
    const whole = vertices.map((vertex) => corners[vertex]);
    for (const triangle of projection.cut?.(whole) ?? [whole]) {
      const texCoords = projection.texCoords(triangle, projector);
      builder.indices.push(...triangle.map((corner, i) => vertexFor(corner, texCoords[i])));
    }
  }
  return refreshTangents(builder.build(), input);
}

/** A fan around the point where the axis goes through the triangle, if it does. */
function cutAtAxis(triangle: Corner[]): Corner[][] {
  const weights = axisCrossing(triangle.map(({ located }) => located));
  if (!weights) return [triangle];
  const blend = (field: 'position' | 'normal' | 'located'): Vec3 =>
    triangle.map((corner, i) => scale(corner[field], weights[i])).reduce(add);
  const pole: Corner = {
    position: blend('position'),
    normal: unit(blend('normal')) ?? triangle[0].normal,
    located: [0, blend('located')[1], 0],
    copies: [],
  };
  return weights.flatMap((weight, i) => (weight > 0 ? [[pole, triangle[(i + 1) % 3], triangle[(i + 2) % 3]]] : []));
}

/** A projection whose s is longitude. */
const aroundAxis = (heightOf: (located: Vec3, projector: Projector) => number): Projection => ({
  cut: cutAtAxis,
  texCoords(triangle: Corner[], projector: Projector): number[][] {
    const points = triangle.map(({ located }) => located);
    return continuousLongitudes(points).map((s, i) => [s, heightOf(points[i], projector)]);
  },
});

/** A projection straight onto one face of a box. */
const ontoFace = (faceOf: (triangle: Corner[], projector: Projector) => BoxFace): Projection => ({
  texCoords(triangle: Corner[], projector: Projector): number[][] {
    const { right, up } = faceOf(triangle, projector);
    return triangle.map(({ located }) => [projector.fraction(located, right), projector.fraction(located, up)]);
  },
});

function nearestFace(triangle: Corner[], projector: Projector): BoxFace {
  const facing = projector.orient(
    projector.from === 'normal'
      ? triangle.map(({ normal }) => normal).reduce(add)
      : faceNormal(triangle.map(({ position }) => position)),
  );
  return BOX_FACES.reduce((best, face) => (dot(face.normal, facing) > dot(best.normal, facing) ? face : best));
}

const latitude = ([x, y, z]: Vec3): number => 0.5 + atan2(y, Math.sqrt(x * x + z * z)) / Math.PI;

/** A new mesh with the texture projected straight through it, as by a slide projector at `front`. */
export function mapPlanar(mesh: MeshInput, options: ProjectionOptions = {}): Mesh {
  const projection = ontoFace(() => FRONT_FACE);
  return project('mapPlanar', mesh, options, projection);
}

/** A new mesh with the texture wrapped around `up`: s is longitude and t is height. Use REPEAT for s. */
export function mapCylindrical(mesh: MeshInput, options: ProjectionOptions = {}): Mesh {
  const projection = aroundAxis((located, projector) => projector.fraction(located, FRONT_FACE.up));
  return project('mapCylindrical', mesh, options, projection);
}

/** A new mesh with the texture wrapped as a map is on a globe: s is longitude and t is latitude. Use REPEAT for s. */
export function mapSpherical(mesh: MeshInput, options: ProjectionOptions = {}): Mesh {
  return project('mapSpherical', mesh, options, aroundAxis(latitude));
}

/** A new mesh on which each triangle takes the texture from the side of a box that it faces most. */
export function mapBox(mesh: MeshInput, options: ProjectionOptions = {}): Mesh {
  return project('mapBox', mesh, options, ontoFace(nearestFace));
}
