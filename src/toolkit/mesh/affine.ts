// Placing a texture on a surface whose parameters (u, v) are the mesh's present texture coordinates.
import { badArgument, checkNumbers, checkOptionNames } from '../shared/arguments.js';
import { completeMesh, type Mesh, type MeshInput, requireArray } from './mesh.js';
import { refreshTangents } from './tangents.js';

/** From texture space to a surface's parameters: u = a·s + b·t + c, and v = d·s + e·t + f. */
export type AffineMap = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** A rectangle of the texture and where it goes. Each range is [0, 1] by default, and one that falls mirrors. */
export interface RectangleOptions {
  s?: readonly [from: number, to: number];
  t?: readonly [from: number, to: number];
  u?: readonly [from: number, to: number];
  v?: readonly [from: number, to: number];
}

function withTexCoords(caller: string, mesh: MeshInput, convert: (u: number, v: number) => number[]): Mesh {
  const { positions, normals, indices } = completeMesh(caller, mesh);
  const texCoords = requireArray(caller, mesh, 'texCoords').slice();
  for (let at = 0; at < texCoords.length; at += 2) texCoords.set(convert(texCoords[at], texCoords[at + 1]), at);
  return refreshTangents({ positions: positions.slice(), normals: normals.slice(), texCoords, indices }, mesh);
}

/** A new mesh on which the texture's point (s, t) lies at the parameters (u, v) that `map` gives for it. */
export function mapAffine(mesh: MeshInput, map: AffineMap): Mesh {
  const [a, b, c, d, e, f] = checkNumbers('mapAffine', 'the map', map, 6);
  const determinant = a * e - b * d;
  if (determinant === 0) throw badArgument('mapAffine', 'the map', map, 'invertible, with a·e different from b·d');
  return withTexCoords('mapAffine', mesh, (u, v) => [
    (e * (u - c) - b * (v - f)) / determinant,
    (a * (v - f) - d * (u - c)) / determinant,
  ]);
}

/** A new mesh on which the texture's rectangle s × t covers the parameters u × v, as a label does on a can. */
export function mapRectangle(mesh: MeshInput, options: RectangleOptions): Mesh {
  const names = ['s', 't', 'u', 'v'] as const;
  checkOptionNames('mapRectangle', options, [...names]);
  const [s, t, u, v] = names.map((name) => {
    const range = checkNumbers('mapRectangle', name, options[name] ?? [0, 1], 2);
    if (range[0] === range[1]) throw badArgument('mapRectangle', name, range, 'two different numbers');
    return range;
  });
  const rescale = (value: number, from: number[], to: number[]): number =>
    to[0] + ((value - from[0]) / (from[1] - from[0])) * (to[1] - to[0]);
  return withTexCoords('mapRectangle', mesh, (atU, atV) => [rescale(atU, u, s), rescale(atV, v, t)]);
}
