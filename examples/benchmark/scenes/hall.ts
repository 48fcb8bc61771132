// A frame as a game of 1999 would draw it: light-mapped surfaces sorted by texture, then glass and glows back to front.
import { GeometryBuilder, type Surface } from './geometry-builder.js';
import type { Camera, Draw, IndexRange, Scene, Texture, Vector3 } from './scene.js';
import { createGlow, createLightMap, createTiles, scatter } from './textures.js';

/** Each bay has 20 opaque draws and 5 blended ones. */
const BAYS = 20;
const BAY_LENGTH = 2;
const HALF_WIDTH = 4;
const HEIGHT = 4;

const TILE_TEXTURES = 92;
const GLOW_TEXTURES = 4;
const LIGHT_MAPS = 4;

function withLightMapCoords(x: number, y: number, z: number, s: number, t: number): number[] {
  return [x, y, z, s, t, (x + y) / 8, z / 20];
}

function rectangle(corner: Vector3, across: Vector3, along: Vector3): Surface {
  return (u: number, v: number): number[] => {
    const coordinate = (axis: number): number => corner[axis] + u * across[axis] + v * along[axis];
    return withLightMapCoords(coordinate(0), coordinate(1), coordinate(2), u, v);
  };
}

/** A body of revolution, standing on the floor. */
function column(x: number, z: number, height: number, radiusAt: (v: number) => number): Surface {
  return (u: number, v: number): number[] => {
    const [angle, radius] = [2 * Math.PI * u, radiusAt(v)];
    return withLightMapCoords(x + radius * Math.cos(angle), v * height, z - radius * Math.sin(angle), u, v * height);
  };
}

function addBay(builder: GeometryBuilder, bay: number): IndexRange[] {
  const [near, far] = [-bay * BAY_LENGTH, -(bay + 1) * BAY_LENGTH];
  const panels: Surface[] = [];
  for (let x = -HALF_WIDTH; x < HALF_WIDTH; x += 2) {
    panels.push(rectangle([x, 0, near], [2, 0, 0], [0, 0, -BAY_LENGTH]));
    panels.push(rectangle([x, HEIGHT, far], [2, 0, 0], [0, 0, BAY_LENGTH]));
  }
  for (let y = 0; y < HEIGHT; y += 2) {
    panels.push(rectangle([-HALF_WIDTH, y, near], [0, 0, -BAY_LENGTH], [0, 2, 0]));
    panels.push(rectangle([HALF_WIDTH, y, far], [0, 0, BAY_LENGTH], [0, 2, 0]));
  }
  const columns: Surface[] = [];
  for (const x of [-3.4, -2.2, 2.2, 3.4]) {
    columns.push(column(x, far, HEIGHT, (v: number): number => 0.14 + 0.4 * (v - 0.5) ** 2));
    columns.push(column(x * 0.7, near - 1, 0.7, (v: number): number => 0.3 * Math.sin(0.6 + (Math.PI - 0.6) * v)));
  }
  return [
    ...panels.map((panel: Surface): IndexRange => builder.addGrid(2, 2, panel)),
    ...columns.map((body: Surface): IndexRange => builder.addGrid(12, 4, body)),
  ];
}

function addWorld(builder: GeometryBuilder): Draw[] {
  const draws: Draw[] = [];
  for (let bay = 0; bay < BAYS; bay++) {
    const lightMap = TILE_TEXTURES + GLOW_TEXTURES + Math.floor((bay * LIGHT_MAPS) / BAYS);
    for (const range of addBay(builder, bay)) {
      draws.push({
        ...range,
        shading: 'lightMapped',
        blending: 'opaque',
        texture: draws.length % TILE_TEXTURES,
        lightMap,
      });
    }
  }
  return draws.sort((a: Draw, b: Draw): number => a.texture - b.texture);
}

function addEffects(builder: GeometryBuilder): Draw[] {
  const sprite = builder.addQuad(rectangle([-0.5, -0.5, 0], [1, 0, 0], [0, 1, 0]));
  const count = 5 * BAYS;
  const draws: Draw[] = [];
  for (let index = 0; index < count; index++) {
    const z = (index / count - 1) * BAYS * BAY_LENGTH - 0.1;
    const translation: Vector3 = [5 * scatter(2 * index) - 2.5, 0.8 + 2.6 * scatter(2 * index + 1), z];
    const style: Pick<Draw, 'blending' | 'texture' | 'tint'> =
      index % 2 === 0
        ? { blending: 'alpha', texture: index % TILE_TEXTURES, tint: [0.8, 0.9, 1, 0.45] }
        : { blending: 'additive', texture: TILE_TEXTURES + ((index >> 1) % GLOW_TEXTURES) };
    draws.push({ ...sprite, ...style, shading: 'tinted', translation });
  }
  return draws;
}

function lookAlongHall(frame: number): Camera {
  const phase = 0.6 + frame * 0.03;
  return { eye: [0.5 * Math.sin(phase), 1.7, -0.4 + 0.2 * Math.cos(phase)], target: [-Math.sin(phase), 1.6, -10] };
}

function createTextures(count: number, create: (size: number, seed: number) => Texture): Texture[] {
  return Array.from({ length: count }, (_: unknown, seed: number): Texture => create(128, seed));
}

export function createHall(): Scene {
  const builder = new GeometryBuilder(7);
  const draws = [...addWorld(builder), ...addEffects(builder)];
  const textures = [
    ...createTextures(TILE_TEXTURES, createTiles),
    ...createTextures(GLOW_TEXTURES, createGlow),
    ...createTextures(LIGHT_MAPS, createLightMap),
  ];
  return { geometry: builder.build(), textures, draws, cullsBackFaces: true, camera: lookAlongHall };
}
