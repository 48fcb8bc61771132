// Scenes whose cost is in the vertices and triangles.
import { GeometryBuilder } from './geometry-builder.js';
import type { Camera, Draw, Scene, Vector3 } from './scene.js';
import { createTiles, hue, scatter } from './textures.js';

const TURN = 2 * Math.PI;

export const SMALL_TRIANGLES = 100_000;

/** Keeps in view the 4 by 3 rectangle about the origin, on a screen of that shape. */
function swayInFront(frame: number): Camera {
  return { eye: [0.1 * Math.sin(0.5 + frame * 0.3), 0.1 * Math.cos(0.5 + frame * 0.3), 2.72], target: [0, 0, 0] };
}

/** A waving sheet that nearly fills the screen. The count is exact at 100,000, and otherwise rounded to whole rows. */
export function createSmallTriangles(triangles: number = SMALL_TRIANGLES): Scene {
  const rows = Math.max(1, Math.round(Math.sqrt(triangles * 0.4)));
  const columns = Math.max(1, Math.round(triangles / 2 / rows));
  const builder = new GeometryBuilder(5);
  const range = builder.addGrid(columns, rows, (u: number, v: number): number[] => {
    const wave = 0.04 * Math.sin(3 * TURN * u) * Math.sin(2 * TURN * v);
    return [4 * u - 2, 3 * v - 1.5, wave, 4 * u, 3 * v];
  });
  return {
    geometry: builder.build(),
    textures: [createTiles(512, 1)],
    draws: [{ ...range, shading: 'tinted', blending: 'opaque', texture: 0 }],
    camera: swayInFront,
  };
}

/** A sheet of 20,000 triangles, cut into this many draws, each with another texture than the last. */
export function createManyDraws(count: number): Scene {
  const scene = createSmallTriangles(20_000);
  const [whole] = scene.draws;
  const cut = (draw: number): number => 3 * Math.round((draw * whole.indexCount) / 3 / count);
  const draws = Array.from({ length: count }, (_: unknown, i: number) => ({
    ...whole,
    firstIndex: cut(i),
    indexCount: cut(i + 1) - cut(i),
    texture: i % 2,
  }));
  return { ...scene, draws, textures: [...scene.textures, createTiles(512, 2)] };
}

function pointOnTorus(u: number, v: number): Vector3 {
  const tubeRadius = 0.5 + 0.05 * Math.sin(TURN * (9 * u + 3 * v));
  const fromAxis = 1.1 + tubeRadius * Math.cos(TURN * v);
  return [fromAxis * Math.cos(TURN * u), tubeRadius * Math.sin(TURN * v), -fromAxis * Math.sin(TURN * u)];
}

function normalOfTorus(u: number, v: number): Vector3 {
  const step = 1e-5;
  const point = pointOnTorus(u, v);
  const tangentTo = (near: Vector3): Vector3 => [near[0] - point[0], near[1] - point[1], near[2] - point[2]];
  const [a, b] = [tangentTo(pointOnTorus(u + step, v)), tangentTo(pointOnTorus(u, v + step))];
  const [x, y, z] = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/** A fluted torus of 250,000 triangles. */
export function createLitMesh(): Scene {
  const builder = new GeometryBuilder(8);
  const range = builder.addGrid(500, 250, (u: number, v: number): number[] => [
    ...pointOnTorus(u, v),
    8 * u,
    3 * v,
    ...normalOfTorus(u, v),
  ]);
  return {
    geometry: builder.build(),
    textures: [createTiles(512, 0)],
    draws: [{ ...range, shading: 'lit', blending: 'opaque', texture: 0 }],
    cullsBackFaces: true,
    camera: (frame: number): Camera => ({
      eye: [1.9 * Math.sin(frame * 0.03), 2.5, 1.9 * Math.cos(frame * 0.03)],
      target: [0, -0.4, 0],
    }),
  };
}

/** A wall of 1,200 beads of 96 triangles: a few shapes, each drawn many times, and a change of texture at every draw. */
export function createBeads(): Scene {
  const [columns, rows] = [40, 30];
  const builder = new GeometryBuilder(8);
  const shapes = [0.04, 0.048, 0.056].map((radius: number) =>
    builder.addGrid(8, 6, (u: number, v: number): number[] => {
      const fromAxis = Math.sin(Math.PI * v);
      const normal = [fromAxis * Math.sin(TURN * u), -Math.cos(Math.PI * v), fromAxis * Math.cos(TURN * u)];
      return [...normal.map((part: number): number => radius * part), u / 2, v / 2, ...normal];
    }),
  );
  const draws = Array.from({ length: columns * rows }, (_: unknown, bead: number): Draw => {
    const [x, y] = [(bead % columns) + 0.5, Math.floor(bead / columns) + 0.5];
    const translation: Vector3 = [0.1 * x - 2, 0.1 * y - 1.5, -0.2 * scatter(bead)];
    return { ...shapes[bead % shapes.length], shading: 'lit', blending: 'opaque', texture: bead % 4, translation };
  });
  return {
    geometry: builder.build(),
    textures: [0, 1, 2, 3].map((style: number) => createTiles(64, style)),
    draws,
    cullsBackFaces: true,
    usesLists: true,
    camera: swayInFront,
  };
}

/** 25,000 overlapping squares, each with its own colour, angle and depth. */
export function createConfetti(): Scene {
  const squares = 25_000;
  const builder = new GeometryBuilder(8);
  for (let square = 0; square < squares; square++) {
    const [x, y] = [3.9 * (scatter(3 * square) - 0.5), 2.9 * (scatter(3 * square + 1) - 0.5)];
    // 7919 shares no factor with the count, so no two squares have the same depth.
    const z = (-0.4 * ((square * 7919) % squares)) / squares;
    const angle = TURN * scatter(3 * square + 2);
    const [cos, sin] = [0.022 * Math.cos(angle), 0.022 * Math.sin(angle)];
    const color = hue(0.2 * x + 0.15 * y + 0.02 * angle);
    builder.addQuad((u: number, v: number): number[] => [
      x + u * cos - v * sin,
      y + u * sin + v * cos,
      z,
      u,
      v,
      ...color,
    ]);
  }
  return {
    geometry: builder.build(),
    textures: [createTiles(64, 0)],
    draws: [{ firstIndex: 0, indexCount: 6 * squares, shading: 'vertexColors', blending: 'opaque', texture: 0 }],
    isImmediate: true,
    camera: swayInFront,
  };
}
