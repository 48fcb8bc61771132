// The get calls (OpenGL 2.1, section 6.1).

import type { Output, Pointer, PointerOrArray } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, lookUp, nameOf, requireLength } from '../../core/errors.js';
import { ATTRIBUTE } from '../../geometry/mesh.js';
import { type Answer, answerOf, writeBooleans, writeFloats, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';
import { switchState } from './enable.js';
import { STATE_QUERIES } from './state-queries.js';
import { arrayOf } from './vertex-arrays.js';

/** Their features all work, under the core names: `activeTexture` stands for glActiveTextureARB. */
// biome-ignore format: a list
const EXTENSIONS = {
  ARB: `depth_texture draw_buffers fragment_shader framebuffer_sRGB imaging instanced_arrays multisample multitexture
    occlusion_query pixel_buffer_object point_parameters point_sprite seamless_cube_map shader_objects shader_texture_lod
    shading_language_100 shadow texture_border_clamp texture_compression texture_cube_map texture_env_add
    texture_env_combine texture_env_crossbar texture_env_dot3 texture_filter_anisotropic texture_mirrored_repeat
    texture_non_power_of_two texture_rectangle transpose_matrix vertex_array_object vertex_buffer_object vertex_shader
    window_pos`,
  ATI: 'texture_env_combine3',
  EXT: `bgra blend_color blend_equation_separate blend_func_separate blend_minmax blend_subtract copy_texture
    draw_range_elements fog_coord framebuffer_blit framebuffer_multisample framebuffer_object multi_draw_arrays
    packed_depth_stencil packed_pixels pixel_buffer_object point_parameters polygon_offset rescale_normal
    secondary_color separate_specular_color shadow_funcs stencil_wrap subtexture texture3D texture_compression_s3tc
    texture_cube_map texture_edge_clamp texture_env_add texture_env_combine texture_filter_anisotropic texture_lod_bias
    texture_object texture_rectangle texture_sRGB vertex_array`,
  IBM: 'texture_mirrored_repeat',
  NV: 'blend_square texgen_reflection texture_env_combine4 texture_rectangle',
  SGIS: 'generate_mipmap texture_border_clamp texture_edge_clamp texture_lod',
};

const STRINGS: ReadonlyMap<number, string> = new Map([
  [C.VENDOR, 'tilegl'],
  [C.RENDERER, 'tilegl compute rasterizer'],
  [C.VERSION, '2.1 tilegl'],
  [C.SHADING_LANGUAGE_VERSION, '1.20'],
  [
    C.EXTENSIONS,
    Object.entries(EXTENSIONS)
      .flatMap(([vendor, names]) => names.split(/\s+/).map((name) => `GL_${vendor}_${name}`))
      .join(' '),
  ],
]);

const POINTERS: ReadonlyMap<number, number> = new Map([
  [C.VERTEX_ARRAY_POINTER, ATTRIBUTE.POSITION],
  [C.NORMAL_ARRAY_POINTER, ATTRIBUTE.NORMAL],
  [C.COLOR_ARRAY_POINTER, ATTRIBUTE.COLOR],
  [C.SECONDARY_COLOR_ARRAY_POINTER, ATTRIBUTE.SECONDARY],
  [C.TEXTURE_COORD_ARRAY_POINTER, ATTRIBUTE.TEX_COORD],
  [C.FOG_COORD_ARRAY_POINTER, ATTRIBUTE.FOG],
  [C.INDEX_ARRAY_POINTER, ATTRIBUTE.INDEX],
  [C.EDGE_FLAG_ARRAY_POINTER, ATTRIBUTE.EDGE_FLAG],
]);

function pointerOf({ state, client }: Context, pname: number): PointerOrArray {
  const mode = pname === C.SELECTION_BUFFER_POINTER ? C.SELECT : pname === C.FEEDBACK_BUFFER_POINTER && C.FEEDBACK;
  if (mode) return state.feedback.buffers[mode]?.pointer ?? null;
  return arrayOf(client.vertexArrays, lookUp('pname', pname, POINTERS)).pointer;
}

export function askState(c: Context, pname: number): Answer {
  c.drawer.followSurface();
  const query = STATE_QUERIES.get(pname);
  if (query) return query(c);
  const value = switchState(c, pname) ?? c.state.hints.get(pname);
  if (value === undefined) throw invalidEnum(`pname is ${nameOf(pname)}, which is not a state variable`);
  return answerOf(value);
}

export const stateQueries = {
  getBooleanv: (c: Context, pname: number, params: Output<boolean | number>): void =>
    writeBooleans(askState(c, pname), params),
  getIntegerv: (c: Context, pname: number, params: Output): void => writeIntegers(askState(c, pname), params),
  getFloatv: (c: Context, pname: number, params: Output): void => writeFloats(askState(c, pname), params),
  getDoublev: (c: Context, pname: number, params: Output): void => writeFloats(askState(c, pname), params),
  getPointerv(c: Context, pname: number, params: Output<Pointer>): void {
    const pointer = pointerOf(c, pname);
    requireLength('params', params, 1);
    params[0] = pointer as Pointer;
  },
};

export const valueQueries = {
  /** VENDOR, RENDERER, VERSION, SHADING_LANGUAGE_VERSION or EXTENSIONS; null after an error. */
  getString: (_: Context, name: number): string | null => lookUp('name', name, STRINGS),
  /** WebGL's form of the get calls: returns the value, or a new array of several; null after an error. */
  getParameter(c: Context, pname: number): number | boolean | string | (number | boolean)[] | null {
    const text = STRINGS.get(pname);
    if (text) return text;
    const { values } = askState(c, pname);
    return values.length === 1 ? values[0] : [...values];
  },
};
