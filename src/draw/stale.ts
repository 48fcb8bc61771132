import * as C from '../core/constants.js';
import { CAPABILITY_GROUPS, TEXTURE_TARGETS, UNIT_CAPABILITIES } from '../state/capabilities.js';

/** What a call leaves out of date. It is worked out again at the next draw. */
export const STALE = {
  NOTHING: 0,
  MATRICES: 1,
  MATERIALS: 2,
  LIGHTS: 4,
  /** Culling, polygon modes and polygon offset. */
  FACES: 8,
  /** The options of the vertex routines, and the rest of what they read. */
  VERTICES: 16,
  /** All from the scissor to the frame buffer. */
  FRAGMENTS: 32,
  /** Which textures apply, with their images and parameters. */
  TEXTURES: 64,
  ENVIRONMENTS: 128,
  /** The values of the uniforms of the program in use. A change of a sampler's unit leaves TEXTURES too. */
  UNIFORMS: 256,
  ALL: 511,
} as const;

const STALE_BY_GROUP: Record<number, number> = {
  [C.POLYGON_BIT]: STALE.FACES | STALE.FRAGMENTS,
  [C.DEPTH_BUFFER_BIT]: STALE.FRAGMENTS,
  [C.STENCIL_BUFFER_BIT]: STALE.FRAGMENTS,
  [C.COLOR_BUFFER_BIT]: STALE.FRAGMENTS,
  [C.SCISSOR_BIT]: STALE.FRAGMENTS,
};

/** What switching a capability leaves out of date. */
export const STALE_BY_CAPABILITY: ReadonlyMap<number, number> = new Map([
  ...Array.from(CAPABILITY_GROUPS, ([name, group]): [number, number] => [name, STALE_BY_GROUP[group] ?? STALE.ALL]),
  ...UNIT_CAPABILITIES.map((name): [number, number] => [
    name,
    TEXTURE_TARGETS.includes(name) ? STALE.TEXTURES : STALE.VERTICES,
  ]),
  [C.CULL_FACE, STALE.FACES],
]);
