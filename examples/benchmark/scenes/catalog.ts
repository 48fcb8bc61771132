import { createHall } from './hall.js';
import { createBeads, createConfetti, createLitMesh, createSmallTriangles } from './meshes.js';
import {
  createAnisotropicPlane,
  createBlendedLayers,
  createOpaqueLayers,
  createPlane,
  createShadedPlane,
} from './planes.js';
import type { Scene } from './scene.js';

export interface SceneEntry {
  /** For command lines, addresses and JSON. */
  name: string;
  title: string;
  create(): Scene;
  /** In decibels, for a scene that two correct renderers draw less alike than usual. */
  lowestPsnr?: number;
  /** The same scene without one feature. tilegl's time is also given over its time for that. */
  over?: string;
  /** Draws the scene through `tilegl/webgl` with these attributes, beside the browser's own WebGL. */
  webgl?: WebGLContextAttributes;
}

export const SCENES: readonly SceneEntry[] = [
  { name: 'plane', title: 'Trilinear plane', create: createPlane },
  // No specification fixes the anisotropic filter.
  { name: 'anisotropic', title: 'Plane at 16×', create: createAnisotropicPlane, lowestPsnr: 27 },
  { name: 'opaque', title: '8 opaque layers', create: createOpaqueLayers },
  { name: 'blended', title: '4 blended layers', create: createBlendedLayers },
  { name: 'triangles', title: 'Small triangles', create: createSmallTriangles },
  { name: 'mesh', title: 'Lit mesh', create: createLitMesh },
  { name: 'game', title: 'Game-like frame', create: createHall },
  // In these two most pixels are at an edge, where sub-pixel precision decides.
  { name: 'immediate', title: 'Immediate mode', create: createConfetti, lowestPsnr: 24 },
  { name: 'lists', title: 'Small display lists', create: createBeads, lowestPsnr: 24 },
  {
    name: 'samples',
    title: 'Game frame, 4 samples',
    create: (): Scene => ({ ...createHall(), samples: 4 }),
    over: 'game',
  },
  {
    name: 'nicest',
    title: 'Plane at 16×, nicest',
    create: (): Scene => ({ ...createAnisotropicPlane(), isNicest: true }),
    lowestPsnr: 27,
    over: 'anisotropic',
  },
  { name: 'shader', title: 'GLSL, exact arithmetic', create: (): Scene => createShadedPlane('exact') },
  { name: 'shader-native', title: 'GLSL, native arithmetic', create: (): Scene => createShadedPlane('native') },
  { name: 'webgl', title: 'WebGL game frame', create: createHall, webgl: { antialias: false } },
  { name: 'webgl-antialias', title: 'WebGL game frame, antialiased', create: createHall, webgl: { antialias: true } },
];

export const SCENE_NAMES: readonly string[] = SCENES.map((entry: SceneEntry): string => entry.name);

/** The scenes whose ratios make the headline figure. */
export const HEADLINE_SCENES: readonly string[] = SCENE_NAMES.slice(0, 5);

export function findScene(name: string): SceneEntry {
  const index = SCENE_NAMES.indexOf(name);
  if (index < 0) throw new Error(`There is no scene "${name}". The scenes are ${SCENE_NAMES.join(', ')}.`);
  return SCENES[index];
}
