import { describe, expect, test } from 'vitest';
import * as C from '../../../../src/core/constants.js';
import type { Glu, Quadric } from '../../../../src/toolkit/glu/basic.js';
import { type Recording, recordGlu, type Vertex } from './fake-gl.js';

type Draw = (glu: Glu, quadric: Quadric) => void;

function record(...steps: Draw[]): Recording['primitives'] {
  const { glu, primitives } = recordGlu();
  const quadric = glu.newQuadric();
  for (const step of steps) step(glu, quadric);
  return primitives;
}

const textured: Draw = (glu, quadric) => glu.quadricTexture(quadric, true);
const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 6));

/** The triangles that GL makes of fans and quad strips, each with the vertex that flat shading uses last. */
function triangles(primitives: Recording['primitives']): Vertex[][] {
  return primitives.flatMap(({ mode, vertices: v }) =>
    v.flatMap((_, i) => {
      if (mode === C.TRIANGLE_FAN) return i >= 2 ? [[v[0], v[i - 1], v[i]]] : [];
      return i >= 3 && i % 2
        ? [
            [v[i - 3], v[i - 2], v[i]],
            [v[i - 1], v[i - 3], v[i]],
          ]
        : [];
    }),
  );
}

/** Towards the front, and as long as the triangle's area. */
function areaVector([a, b, c]: Vertex[]): number[] {
  const [u, v] = [b, c].map(({ position }) => position.map((value, axis) => value - a.position[axis]));
  return [0, 1, 2].map((i) => (u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]) / 2);
}

const SHAPES: [name: string, draw: Draw, area: number, outward: (position: number[]) => number[]][] = [
  ['sphere', (glu, q) => glu.sphere(q, 2, 48, 24), 16 * Math.PI, (p) => p.map((value) => value / 2)],
  [
    'cone',
    (glu, q) => glu.cylinder(q, 4, 1, 4, 48, 3),
    25 * Math.PI,
    ([x, y]) => [...[x, y].map((v) => (0.8 * v) / Math.hypot(x, y)), 0.6],
  ],
  ['disk', (glu, q) => glu.disk(q, 0, 2, 48, 3), 4 * Math.PI, () => [0, 0, 1]],
  ['partial disk', (glu, q) => glu.partialDisk(q, 1, 3, 12, 2, 10, -90), 2 * Math.PI, () => [0, 0, 1]],
];

describe.each(SHAPES)('a %s', (_name, draw, area, outward) => {
  describe.each([
    ['OUTSIDE', 1],
    ['INSIDE', -1],
  ] as const)('seen from %s', (side, sign) => {
    const orient: Draw = (glu, quadric) => glu.quadricOrientation(quadric, glu[side]);

    test('has the true normal at each vertex', () => {
      const vertices = record(orient, draw).flatMap((primitive) => primitive.vertices);
      expect(vertices.map(({ normal }) => normal)).toEqual(
        vertices.map(({ position }) => near(outward(position).map((value) => sign * value))),
      );
    });

    test.each([false, true])('is covered once by faces that front their flat normals (textured: %s)', (texture) => {
      const setUp: Draw = (glu, quadric) => {
        glu.quadricNormals(quadric, glu.FLAT);
        glu.quadricTexture(quadric, texture);
      };
      const frontAreas = triangles(record(orient, setUp, draw)).map((triangle) =>
        areaVector(triangle).reduce((sum, value, axis) => sum + value * (triangle[2].normal?.[axis] ?? NaN), 0),
      );
      expect(Math.min(...frontAreas)).toBeGreaterThan(-1e-12);
      expect(frontAreas.reduce((sum, value) => sum + value) / area).toBeCloseTo(0.997, 2);
    });
  });
});

test('s is a quarter at −x, a half at −y and three quarters at +x, and t grows with z', () => {
  const positionAt = (draw: Draw, s: number, t: number): number[] | undefined =>
    record(textured, draw)
      .flatMap(({ vertices }) => vertices)
      .find(({ texCoord }) => texCoord?.[0] === s && texCoord[1] === t)?.position;
  const sphere: Draw = (glu, q) => glu.sphere(q, 2, 4, 2);
  expect(positionAt(sphere, 0.25, 0.5)).toEqual(near([-2, 0, 0]));
  expect(positionAt(sphere, 0.5, 1)).toEqual(near([0, 0, 2]));
  const cylinder: Draw = (glu, q) => glu.cylinder(q, 2, 1, 3, 4, 2);
  expect(positionAt(cylinder, 0.5, 0)).toEqual(near([0, -2, 0]));
  expect(positionAt(cylinder, 0.75, 1)).toEqual(near([1, 0, 3]));
});

test('a disk is mapped flat, with the outer edge touching the sides of the texture', () => {
  const [{ vertices }] = record(textured, (glu, q) => glu.partialDisk(q, 1, 2, 2, 1, 90, 180));
  expect(vertices.map(({ position, texCoord = [] }) => [...position, ...texCoord])).toEqual(
    [
      [2, 0, 0, 1, 0.5],
      [1, 0, 0, 0.75, 0.5],
      [0, -2, 0, 0.5, 0],
      [0, -1, 0, 0.5, 0.25],
      [-2, 0, 0, 0, 0.5],
      [-1, 0, 0, 0.25, 0.5],
    ].map(near),
  );
});

// The vertex counts of the primitives that libGLU 9 sends.
test.each<[string, 'POINT' | 'LINE' | 'FILL' | 'SILHOUETTE', Draw, number[]]>([
  ['sphere', 'FILL', (glu, q) => glu.sphere(q, 2, 5, 4), [7, 7, 12, 12]],
  ['sphere', 'POINT', (glu, q) => glu.sphere(q, 2, 5, 4), [25]],
  ['sphere', 'LINE', (glu, q) => glu.sphere(q, 2, 5, 4), [6, 6, 6, 5, 5, 5, 5, 5]],
  ['cylinder', 'LINE', (glu, q) => glu.cylinder(q, 2, 1, 3, 5, 3), [6, 6, 6, 6, 4, 4, 4, 4, 4]],
  ['cylinder', 'SILHOUETTE', (glu, q) => glu.cylinder(q, 2, 1, 3, 5, 3), [6, 6, 4, 4, 4, 4, 4]],
  ['disk', 'SILHOUETTE', (glu, q) => glu.disk(q, 1, 2, 4, 2), [5, 5]],
  ['partial disk', 'SILHOUETTE', (glu, q) => glu.partialDisk(q, 1, 2, 3, 2, 30, 100), [4, 4, 3, 3]],
  ['partial disk', 'POINT', (glu, q) => glu.partialDisk(q, 1, 2, 3, 2, 30, 100), [12]],
])('a %s in style %s has the primitives that GLU gives it', (_name, style, draw, counts) => {
  const primitives = record((glu, q) => glu.quadricDrawStyle(q, glu[style]), draw);
  expect(primitives.map(({ vertices }) => vertices.length)).toEqual(counts);
});

test('the seam repeats the first vertices exactly, and NONE sends no normals', () => {
  const [{ vertices }] = record(
    (glu, q) => glu.quadricNormals(q, glu.NONE),
    (glu, q) => glu.partialDisk(q, 1, 2, 7, 1, 0.1, 360),
  );
  expect(vertices.slice(-2)).toEqual(vertices.slice(0, 2));
  expect(vertices.filter(({ normal, texCoord }) => normal || texCoord)).toEqual([]);
});

test.each<[Draw, string]>([
  [(glu, q) => glu.sphere(q, -1, 8, 8), 'glu.sphere: radius is -1'],
  [(glu, q) => glu.sphere(q, 1, 1, 8), 'slices is 1'],
  [(glu, q) => glu.cylinder(q, 1, 1, 1, 8, Infinity), 'stacks is Infinity'],
  [(glu, q) => glu.cylinder(q, 1, 1, 0, 8, 1), 'no surface'],
  [(glu, q) => glu.disk(q, 2, 1, 8, 1), 'no less than inner'],
  [(glu, q) => glu.quadricDrawStyle(q, C.FILL), 'glu.FILL'],
  [
    (glu, q) => {
      glu.deleteQuadric(q);
      glu.sphere(q, 1, 8, 8);
    },
    'not deleted',
  ],
])('bad call %# draws nothing and warns once', (draw, words) => {
  const { glu, primitives, warnings } = recordGlu();
  const quadric = glu.newQuadric();
  draw(glu, quadric);
  draw(glu, quadric);
  expect(primitives).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining(words)]);
});
