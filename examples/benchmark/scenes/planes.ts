// Scenes whose cost is in the pixels: ground planes that each fill the screen.
import { GeometryBuilder } from './geometry-builder.js';
import type { Camera, Draw, Scene } from './scene.js';
import { createBumps, createTiles } from './textures.js';

/** Just fills a 16:9 screen. Farther corners would shift the texture on rasterizers with few sub-pixel bits. */
const PLANE_SIDE = 72;
const TEXTURE_REPEATS = 72;
const LAYER_SPACING = 0.1;

/** Looks down just far enough to keep the horizon above the screen, where footprints are about 12 times as long as wide. */
function glideOverGround(frame: number): Camera {
  const heading = 0.4 + frame * 0.01;
  const [x, z] = [Math.sin(frame * 0.02), Math.cos(frame * 0.02)];
  const reach = 1 / Math.tan((34 * Math.PI) / 180);
  return { eye: [x, 1, z], target: [x + reach * Math.sin(heading), 0, z - reach * Math.cos(heading)] };
}

/** One plane for each style, from the lowest up, which is back to front. Each has its own texture. */
function stackPlanes(styles: Pick<Draw, 'blending' | 'tint'>[]): Scene {
  const builder = new GeometryBuilder(5);
  const range = builder.addQuad((u: number, v: number): number[] => [
    (u - 0.5) * PLANE_SIDE,
    0,
    (0.5 - v) * PLANE_SIDE,
    (u - 0.5) * TEXTURE_REPEATS,
    (v - 0.5) * TEXTURE_REPEATS,
  ]);
  const scene: Scene = { geometry: builder.build(), textures: [], draws: [], camera: glideOverGround };
  for (const [layer, style] of styles.entries()) {
    const height = (layer + 1 - styles.length) * LAYER_SPACING;
    scene.textures.push(createTiles(512, layer));
    scene.draws.push({ ...range, ...style, shading: 'tinted', texture: layer, translation: [0, height, 0] });
  }
  return scene;
}

export function createPlane(): Scene {
  return stackPlanes([{ blending: 'opaque' }]);
}

export function createAnisotropicPlane(): Scene {
  return { ...createPlane(), maxAnisotropy: 16 };
}

export function createOpaqueLayers(): Scene {
  return stackPlanes(Array(8).fill({ blending: 'opaque' }));
}

export function createBlendedLayers(): Scene {
  return stackPlanes(Array(4).fill({ blending: 'alpha', tint: [1, 1, 1, 0.5] }));
}

/** A lamp at the camera lights each pixel of a bumpy floor, in a fragment shader. */
export function createShadedPlane(arithmetic: Scene['arithmetic']): Scene {
  const scene = createPlane();
  const textures = [...scene.textures, createBumps(512)];
  return { ...scene, textures, draws: [{ ...scene.draws[0], shading: 'normalMapped' }], normalMap: 1, arithmetic };
}
