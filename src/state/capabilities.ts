// What enable and disable switch, and the attribute group that saves each besides ENABLE_BIT (tables 6.5 to 6.37).

import * as C from '../core/constants.js';
import { type GlError, invalidEnum, nameOf } from '../core/errors.js';
import { series } from '../core/series.js';
import { MAX_CLIP_PLANES, MAX_LIGHTS } from '../geometry/uniforms.js';
import { MAX_UNITS } from '../layout/state-layout.js';

export const IMAGING_STAGES: readonly number[] = [
  ...series(C.COLOR_TABLE, 3),
  ...series(C.CONVOLUTION_1D, 3),
  C.HISTOGRAM,
  C.MINMAX,
];

// biome-ignore format: a table
const GROUPS: [bit: number, capabilities: readonly number[]][] = [
  [C.POINT_BIT, [C.POINT_SMOOTH, C.POINT_SPRITE]],
  [C.LINE_BIT, [C.LINE_SMOOTH, C.LINE_STIPPLE]],
  [C.POLYGON_BIT, [C.CULL_FACE, C.POLYGON_SMOOTH, C.POLYGON_STIPPLE,
    C.POLYGON_OFFSET_FILL, C.POLYGON_OFFSET_LINE, C.POLYGON_OFFSET_POINT]],
  [C.LIGHTING_BIT, [C.LIGHTING, C.COLOR_MATERIAL, ...series(C.LIGHT0, MAX_LIGHTS)]],
  [C.FOG_BIT, [C.FOG, C.COLOR_SUM]],
  [C.DEPTH_BUFFER_BIT, [C.DEPTH_TEST]],
  [C.STENCIL_BUFFER_BIT, [C.STENCIL_TEST]],
  [C.TRANSFORM_BIT, [C.NORMALIZE, C.RESCALE_NORMAL, ...series(C.CLIP_PLANE0, MAX_CLIP_PLANES)]],
  [C.COLOR_BUFFER_BIT, [C.ALPHA_TEST, C.BLEND, C.DITHER, C.COLOR_LOGIC_OP, C.INDEX_LOGIC_OP, C.FRAMEBUFFER_SRGB]],
  [C.HINT_BIT, [C.AFFINE_INTERPOLATION_TILEGL]],
  [C.EVAL_BIT, [C.AUTO_NORMAL, ...series(C.MAP1_COLOR_4, 9), ...series(C.MAP2_COLOR_4, 9)]],
  [C.TEXTURE_BIT, [C.TEXTURE_CUBE_MAP_SEAMLESS]],
  [C.PIXEL_MODE_BIT, IMAGING_STAGES],
  [C.ENABLE_BIT, [C.VERTEX_PROGRAM_POINT_SIZE, C.VERTEX_PROGRAM_TWO_SIDE]],
  [C.SCISSOR_BIT, [C.SCISSOR_TEST]],
  [C.MULTISAMPLE_BIT, [C.MULTISAMPLE, C.SAMPLE_ALPHA_TO_COVERAGE, C.SAMPLE_ALPHA_TO_ONE, C.SAMPLE_COVERAGE]],
];

export const CAPABILITY_GROUPS: ReadonlyMap<number, number> = new Map(
  GROUPS.flatMap(([bit, capabilities]) => capabilities.map((capability): [number, number] => [capability, bit])),
);

/** In order of precedence (section 3.8.16). */
export const TEXTURE_TARGETS: readonly number[] = [
  C.TEXTURE_CUBE_MAP,
  C.TEXTURE_3D,
  C.TEXTURE_RECTANGLE,
  C.TEXTURE_2D,
  C.TEXTURE_1D,
];

/** Each texture unit has its own. */
export const UNIT_CAPABILITIES: readonly number[] = [...TEXTURE_TARGETS, ...series(C.TEXTURE_GEN_S, 4)];

export function notAUnit(argument: string, value: number): GlError {
  return invalidEnum(`${argument} is ${nameOf(value)}; it must be from TEXTURE0 to TEXTURE${MAX_UNITS - 1}`);
}

/** The number of the unit that TEXTURE0 + n names. */
export function unitNumber(argument: string, value: number): number {
  const unit = value - C.TEXTURE0;
  if ((unit & (MAX_UNITS - 1)) !== unit) throw notAUnit(argument, value);
  return unit;
}

/** NEVER to ALWAYS. */
export const COMPARISONS: readonly number[] = series(C.NEVER, 8);
export const FACES: readonly number[] = [C.FRONT, C.BACK, C.FRONT_AND_BACK];

const SIDES = [[0], [1], [0, 1]];

/** 0 for the front and 1 for the back, as `face` names them. */
export const sidesOf = (face: number): readonly number[] => SIDES[face === C.FRONT ? 0 : face === C.BACK ? 1 : 2];
