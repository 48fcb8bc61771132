import { add, faceNormal, unit, type Vec3, vectorAt } from '../../core/vectors.js';

/** Indexed triangles, anticlockwise from the front. It is plain data: no function here changes a mesh. */
export interface Mesh {
  /** x, y, z for each vertex. */
  positions: Float32Array;
  /** x, y, z for each vertex, of unit length. */
  normals: Float32Array;
  /** s, t for each vertex. */
  texCoords: Float32Array;
  /** x, y, z, w for each vertex. xyz is the way that s grows, and t grows along w × cross(normal, xyz); w is ±1. */
  tangents?: Float32Array;
  /** Three vertex numbers for each triangle. */
  indices: Uint32Array;
}

/** A mesh as the functions take it. Any `Mesh` is one, and so is a bare list of positions and indices. */
export interface MeshInput extends Partial<Omit<Mesh, 'indices'>> {
  positions: Float32Array;
  indices: Uint32Array | Uint16Array | Uint8Array;
}

const COMPONENTS = [
  ['positions', 3],
  ['normals', 3],
  ['texCoords', 2],
  ['tangents', 4],
] as const;

/** Unlike instanceof, the tag knows arrays from other frames. */
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** Checks the arrays' types and lengths. It reads no elements, so it is cheap enough for every draw. */
export function checkLayout(caller: string, mesh: MeshInput): void {
  const failure = (cause: string): Error => new TypeError(`${caller}: ${cause}.`);
  if (!mesh?.positions) throw failure('the mesh must be an object with positions and indices');
  const vertexCount = Math.ceil(mesh.positions.length / 3);
  for (const [name, size] of COMPONENTS) {
    const array = mesh[name];
    if (array === undefined) continue;
    if (kindOf(array) !== 'Float32Array') throw failure(`mesh.${name} must be a Float32Array, not ${kindOf(array)}`);
    if (array.length !== size * vertexCount) {
      throw failure(`mesh.${name} has ${array.length} numbers; ${vertexCount} vertices need ${size * vertexCount}`);
    }
  }
  if (!/^Uint(8|16|32)Array$/.test(kindOf(mesh.indices))) {
    throw failure(`mesh.indices must be a Uint32Array, Uint16Array or Uint8Array, not ${kindOf(mesh.indices)}`);
  }
  if (mesh.indices.length % 3 !== 0) throw failure(`mesh.indices has ${mesh.indices.length} numbers; a triangle has 3`);
}

/** The arrays that a function cannot do without must be there. */
export function requireArray(caller: string, mesh: MeshInput, name: 'texCoords' | 'tangents'): Float32Array {
  const array = mesh[name];
  if (array) return array;
  const maker = name === 'tangents' ? 'withTangents' : 'a projection such as mapPlanar';
  throw new TypeError(`${caller}: the mesh has no ${name}; ${maker} makes them.`);
}

/** Checks every element, and fills in what is missing: smooth normals, and texture coordinates of zero. */
export function completeMesh(caller: string, mesh: MeshInput): Mesh {
  checkLayout(caller, mesh);
  for (const [name] of COMPONENTS) {
    const at = mesh[name]?.findIndex((value) => !Number.isFinite(value)) ?? -1;
    if (at >= 0) throw new RangeError(`${caller}: mesh.${name}[${at}] is ${mesh[name]?.[at]}.`);
  }
  const vertexCount = mesh.positions.length / 3;
  const indices = Uint32Array.from(mesh.indices);
  const at = indices.findIndex((vertex) => vertex >= vertexCount);
  if (at >= 0) {
    throw new RangeError(`${caller}: mesh.indices[${at}] is ${indices[at]}, but there are ${vertexCount} vertices.`);
  }
  const {
    positions,
    normals = smoothNormals(positions, indices),
    texCoords = new Float32Array(2 * vertexCount),
  } = mesh;
  return { positions, normals, texCoords, indices };
}

/** The three vertex numbers of each triangle. */
export function* trianglesOf(indices: ArrayLike<number>): Generator<Vec3> {
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) yield vectorAt(indices, triangle);
}

/** Each face counts by its area. */
function smoothNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const sums = new Float64Array(positions.length);
  for (const triangle of trianglesOf(indices)) {
    const normal = faceNormal(triangle.map((vertex) => vectorAt(positions, vertex)));
    for (const vertex of triangle) sums.set(add(vectorAt(sums, vertex), normal), 3 * vertex);
  }
  const normals = new Float32Array(positions.length);
  for (let vertex = 0; 3 * vertex < normals.length; vertex++) {
    normals.set(unit(vectorAt(sums, vertex)) ?? [0, 0, 1], 3 * vertex);
  }
  return normals;
}
