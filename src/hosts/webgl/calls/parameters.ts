// getParameter (WebGL 1.0, section 5.14.3): which state may be asked for, and in what type it comes.
import * as C from '../../../core/constants.js';
import { invalidEnum, nameOf } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import { COLOR_ATTACHMENTS } from '../../../state/framebuffer.js';
import { type Calls, call } from '../call.js';
import { W } from '../constants.js';
import type { Layer } from '../layer.js';
import { handleOf } from '../objects.js';
import { S3TC_FORMATS } from './formats.js';
import { CAPABILITIES } from './state.js';

type Query = (w: Layer, pname: number) => unknown;

const asIs: Query = (w, pname) => w.gl.getParameter(pname);
const asFloats: Query = (w, pname) => Float32Array.from(asIs(w, pname) as number[]);
const asInts: Query = (w, pname) => Int32Array.from(asIs(w, pname) as number[]);

// biome-ignore format: a table
const QUERIES: [Query, ...names: number[]][] = [
  [asIs, ...CAPABILITIES, C.ACTIVE_TEXTURE, C.BLEND_DST_ALPHA, C.BLEND_DST_RGB, C.BLEND_EQUATION_ALPHA,
    C.BLEND_EQUATION_RGB, C.BLEND_SRC_ALPHA, C.BLEND_SRC_RGB, C.COLOR_WRITEMASK, C.CULL_FACE_MODE, C.DEPTH_CLEAR_VALUE,
    C.DEPTH_FUNC, C.DEPTH_WRITEMASK, C.FRONT_FACE, C.GENERATE_MIPMAP_HINT, C.MAX_COMBINED_TEXTURE_IMAGE_UNITS,
    C.MAX_CUBE_MAP_TEXTURE_SIZE, C.MAX_FRAGMENT_UNIFORM_VECTORS, C.MAX_RENDERBUFFER_SIZE, C.MAX_TEXTURE_IMAGE_UNITS,
    C.MAX_TEXTURE_SIZE, C.MAX_VARYING_VECTORS, C.MAX_VERTEX_ATTRIBS, C.MAX_VERTEX_TEXTURE_IMAGE_UNITS,
    C.MAX_VERTEX_UNIFORM_VECTORS, C.PACK_ALIGNMENT, C.POLYGON_OFFSET_FACTOR, C.POLYGON_OFFSET_UNITS, C.SAMPLE_BUFFERS,
    C.SAMPLE_COVERAGE_INVERT, C.SAMPLE_COVERAGE_VALUE, C.SAMPLES, C.STENCIL_BACK_FAIL, C.STENCIL_BACK_FUNC,
    C.STENCIL_BACK_PASS_DEPTH_FAIL, C.STENCIL_BACK_PASS_DEPTH_PASS, C.STENCIL_BACK_REF, C.STENCIL_BACK_VALUE_MASK,
    C.STENCIL_BACK_WRITEMASK, C.STENCIL_CLEAR_VALUE, C.STENCIL_FAIL, C.STENCIL_FUNC, C.STENCIL_PASS_DEPTH_FAIL,
    C.STENCIL_PASS_DEPTH_PASS, C.STENCIL_REF, C.STENCIL_VALUE_MASK, C.STENCIL_WRITEMASK, C.SUBPIXEL_BITS,
    C.UNPACK_ALIGNMENT, C.UNPACK_FLIP_Y_WEBGL, C.UNPACK_PREMULTIPLY_ALPHA_WEBGL, ...series(C.RED_BITS, 6), C.VENDOR,
    C.RENDERER],
  [asFloats, C.ALIASED_POINT_SIZE_RANGE, C.BLEND_COLOR, C.COLOR_CLEAR_VALUE, C.DEPTH_RANGE],
  [asInts, C.MAX_VIEWPORT_DIMS, C.SCISSOR_BOX, C.VIEWPORT],
  [(w, pname) => w.inert.get(pname), C.LINE_WIDTH, W.UNPACK_COLORSPACE_CONVERSION_WEBGL],
  [() => Float32Array.of(1, 1), C.ALIASED_LINE_WIDTH_RANGE],
  [() => 'WebGL 1.0 (tilegl)', C.VERSION],
  [() => 'WebGL GLSL ES 1.0 (tilegl)', C.SHADING_LANGUAGE_VERSION],
  [() => C.RGBA, W.IMPLEMENTATION_COLOR_READ_FORMAT],
  [() => C.UNSIGNED_BYTE, W.IMPLEMENTATION_COLOR_READ_TYPE],
  [(w) => Uint32Array.from(w.has('WEBGL_compressed_texture_s3tc') ? S3TC_FORMATS : []), C.COMPRESSED_TEXTURE_FORMATS],
  [(w) => handleOf(w.arrayBuffer), C.ARRAY_BUFFER_BINDING],
  [(w) => handleOf(w.arrays.elements), C.ELEMENT_ARRAY_BUFFER_BINDING],
  [(w) => handleOf(w.program), C.CURRENT_PROGRAM],
  [(w) => handleOf(w.framebuffer), C.FRAMEBUFFER_BINDING],
  [(w) => handleOf(w.renderbuffer), C.RENDERBUFFER_BINDING],
  [(w) => handleOf(w.textures[C.TEXTURE_2D][w.unit]), C.TEXTURE_BINDING_2D],
  [(w) => handleOf(w.textures[C.TEXTURE_CUBE_MAP][w.unit]), C.TEXTURE_BINDING_CUBE_MAP],
];

// biome-ignore format: a table
const EXTENSION_QUERIES: [extension: string, Query, ...names: number[]][] = [
  ['EXT_texture_filter_anisotropic', asIs, C.MAX_TEXTURE_MAX_ANISOTROPY],
  ['OES_standard_derivatives', asIs, C.FRAGMENT_SHADER_DERIVATIVE_HINT],
  ['OES_vertex_array_object', (w) => (w.arrays === w.defaultArrays ? null : w.arrays.handle), C.VERTEX_ARRAY_BINDING],
  ['WEBGL_draw_buffers', asIs, C.MAX_COLOR_ATTACHMENTS, C.MAX_DRAW_BUFFERS, ...series(C.DRAW_BUFFER0, COLOR_ATTACHMENTS.length)],
];

const BY_NAME = new Map<number, [Query, extension?: string]>();
for (const [query, ...names] of QUERIES) for (const name of names) BY_NAME.set(name, [query]);
for (const [extension, query, ...names] of EXTENSION_QUERIES) {
  for (const name of names) BY_NAME.set(name, [query, extension]);
}

function getParameter(w: Layer, pname: number): unknown {
  const [query, extension] = BY_NAME.get(pname) ?? [];
  if (!query) throw invalidEnum(`pname is ${nameOf(pname)}, which is not a parameter of WebGL 1`);
  if (extension && !w.has(extension)) throw invalidEnum(`pname is ${nameOf(pname)}, which needs ${extension}`);
  return query(w, pname);
}

export const parameterCalls: Calls = { getParameter: call('enum', getParameter, null) };
