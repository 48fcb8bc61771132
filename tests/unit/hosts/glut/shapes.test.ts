import { expect, test } from 'vitest';
import { boxAround, cross, dot, faceNormal, lengthOf, vectorAt } from '../../../../src/core/vectors.js';
import { figureOf, type Shape } from '../../../../src/hosts/emscripten/glut/shapes/figure.js';
import * as flat from '../../../../src/hosts/emscripten/glut/shapes/polyhedra.js';
import { cone, cylinder, sphere, torus } from '../../../../src/hosts/emscripten/glut/shapes/round.js';
import { teapot } from '../../../../src/hosts/emscripten/glut/shapes/teapot.js';

const { PI, sqrt } = Math;
let made = 0;
const build = (shape: Shape, isWire: boolean, ...sizes: number[]) => figureOf(String(made++), shape, isWire, sizes);

function trianglesOf({ indices, positions, normals }: ReturnType<typeof build>) {
  return Array.from({ length: indices.length / 3 }, (_, i) => {
    const corners = [...indices.subarray(3 * i, 3 * i + 3)];
    return {
      points: corners.map((at) => vectorAt(positions, at)),
      normals: corners.map((at) => vectorAt(normals, at)),
    };
  });
}

// The volumes are those of the true solids, at the radii that GLUT's manual gives. Then come the lines of the wire form.
test.each<[string, Shape, number[], number, number]>([
  ['tetrahedron', flat.tetrahedron, [], 8 / (9 * sqrt(3)), 12],
  ['cube', flat.cube, [3], 27, 24],
  ['octahedron', flat.octahedron, [], 4 / 3, 24],
  ['dodecahedron', flat.dodecahedron, [], 10 + 2 * sqrt(5), 60],
  ['icosahedron', flat.icosahedron, [], (2 / 3) * sqrt(10 + 2 * sqrt(5)), 60],
  ['rhombic dodecahedron', flat.rhombicDodecahedron, [], 2, 48],
  ['sponge', flat.sponge, [2, 1, 2, 3, 2], 16 / (9 * sqrt(3)), 16 * 12],
  ['sphere', sphere, [2, 60, 40], (32 / 3) * PI, 60 * 40 + 39 * 60],
  ['cone', cone, [2, 3, 60, 2], 4 * PI, 60 + 2 * 60],
  ['cylinder', cylinder, [2, 3, 60, 2], 12 * PI, 60 + 3 * 60],
  ['torus', torus, [1, 3, 50, 60], 6 * PI * PI, 2 * 50 * 60],
])('the %s has its volume, and faces outwards', (_, shape, sizes, volume, lines) => {
  const triangles = trianglesOf(build(shape, false, ...sizes));
  const found = triangles.reduce((sum, { points: [a, b, c] }) => sum + dot(a, cross(b, c)) / 6, 0);
  expect(found / volume).toBeCloseTo(1, 2);
  const isWrong = ({ points, normals }) =>
    normals.some((normal) => Math.abs(lengthOf(normal) - 1) > 1e-6 || dot(normal, faceNormal(points)) < 0);
  expect(triangles.filter(isWrong)).toEqual([]);
  expect(build(shape, true, ...sizes).indices.length).toBe(2 * lines);
});

test('the teapot has its size, and winds clockwise as in GLUT', () => {
  const triangles = trianglesOf(build(teapot, false, 2));
  expect(triangles.length).toBe(32 * 7 * 7 * 2);
  const { min, max } = boxAround(triangles.flatMap(({ points }) => points));
  expect([...min, ...max].map((x) => Number(x.toFixed(2)))).toEqual([-3, -1.58, -2, 3.43, 1.58, 2]);
  const clockwise = triangles.filter(({ points, normals }) => dot(normals[0], faceNormal(points)) <= 0);
  expect(clockwise.length / triangles.length).toBeGreaterThan(0.99);
});

test('too few divisions give nothing', () => {
  const figures = [build(sphere, false, 1, 8, 1), build(cone, true, 1, 1, 0, 4), build(torus, false, 1, 2, -3, 4)];
  expect(figures.map(({ indices }) => indices.length)).toEqual([0, 0, 0]);
});
