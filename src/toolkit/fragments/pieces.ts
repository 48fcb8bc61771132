// WGSL for the `include` option of createFragmentFunction. docs/fragment-pieces.md gives every name and formula.
import checkerSource from '../../../wgsl/pieces/checker.wgsl?raw';
import environmentSource from '../../../wgsl/pieces/environment-mapping.wgsl?raw';
import lightingSource from '../../../wgsl/pieces/lighting.wgsl?raw';
import marbleSource from '../../../wgsl/pieces/marble.wgsl?raw';
import noiseSource from '../../../wgsl/pieces/noise.wgsl?raw';
import normalMappingSource from '../../../wgsl/pieces/normal-mapping.wgsl?raw';
import woodSource from '../../../wgsl/pieces/wood.wgsl?raw';

/** WGSL has no modules, so a piece that needs noise carries a copy under names of its own. */
function withPrivateNoise(piece: string, source: string): string {
  return `${source}\n${noiseSource}`.replace(/\b(?:tilegl_)?(noise_\w+)/g, `tilegl_${piece}_$1`);
}

/** GL's lights and materials at each fragment: `illumination`, `lit_color`, and Phong, Blinn and Gaussian terms. */
export const lighting: string = lightingSource;

/** Tangent-space normal maps: `mapped_normal` and `tangent_frame`. */
export const normalMapping: string = normalMappingSource;

/** Reflections: `reflection_coord`, then `sample_latlong`, `sample_sphere_map` or `sample_cube_map`. */
export const environmentMapping: string = environmentSource;

/** A checker that is averaged over the pixel: `checker_2d` and `checker_3d`. */
export const checker: string = checkerSource;

/** Gradient noise: `noise_2d`, `noise_3d`, `noise_tiled`, `noise_fractal` and `noise_turbulence`. */
export const noise: string = noiseSource;

/** Solid wood: `wood_color(at, DEFAULT_WOOD)`. */
export const wood: string = /* @__PURE__ */ withPrivateNoise('wood', woodSource);

/** Solid marble: `marble_color(at, DEFAULT_MARBLE)`. */
export const marble: string = /* @__PURE__ */ withPrivateNoise('marble', marbleSource);
