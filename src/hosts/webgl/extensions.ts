// The extensions that are offered: their constants, their calls, and their names in GLSL.
import * as C from '../../core/constants.js';
import { series } from '../../core/series.js';
import { type Calls, defineCalls, defineMethod } from './call.js';
import { arrayObjectCalls, divisorCalls } from './calls/attributes.js';
import { instancedCalls } from './calls/draws.js';
import { drawBufferCalls } from './calls/framebuffers.js';
import { type Class, defineClass } from './classes.js';
import { COLOR_ENCODING } from './constants.js';
import { type Lifecycle, lifecycleOf, lifecycles } from './lifecycle.js';

const numbered = (name: string, first: number): Record<string, number> =>
  Object.fromEntries(series(first, 16).map((value, i) => [`${name}${i}_WEBGL`, value]));

const EXTENSIONS: Record<string, [constants: Record<string, number>, calls?: Calls]> = {
  ANGLE_instanced_arrays: [
    { VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE: C.VERTEX_ATTRIB_ARRAY_DIVISOR },
    { ...instancedCalls, ...divisorCalls },
  ],
  EXT_blend_minmax: [{ MIN_EXT: C.MIN, MAX_EXT: C.MAX }],
  EXT_frag_depth: [{}],
  EXT_shader_texture_lod: [{}],
  EXT_sRGB: [
    {
      SRGB_EXT: C.SRGB,
      SRGB_ALPHA_EXT: C.SRGB_ALPHA,
      SRGB8_ALPHA8_EXT: C.SRGB8_ALPHA8,
      FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT: COLOR_ENCODING,
    },
  ],
  EXT_texture_filter_anisotropic: [
    {
      TEXTURE_MAX_ANISOTROPY_EXT: C.TEXTURE_MAX_ANISOTROPY,
      MAX_TEXTURE_MAX_ANISOTROPY_EXT: C.MAX_TEXTURE_MAX_ANISOTROPY,
    },
  ],
  OES_element_index_uint: [{}],
  OES_standard_derivatives: [{ FRAGMENT_SHADER_DERIVATIVE_HINT_OES: C.FRAGMENT_SHADER_DERIVATIVE_HINT }],
  OES_vertex_array_object: [{ VERTEX_ARRAY_BINDING_OES: C.VERTEX_ARRAY_BINDING }, arrayObjectCalls],
  WEBGL_compressed_texture_s3tc: [
    {
      COMPRESSED_RGB_S3TC_DXT1_EXT: C.COMPRESSED_RGB_S3TC_DXT1_EXT,
      COMPRESSED_RGBA_S3TC_DXT1_EXT: C.COMPRESSED_RGBA_S3TC_DXT1_EXT,
      COMPRESSED_RGBA_S3TC_DXT3_EXT: C.COMPRESSED_RGBA_S3TC_DXT3_EXT,
      COMPRESSED_RGBA_S3TC_DXT5_EXT: C.COMPRESSED_RGBA_S3TC_DXT5_EXT,
    },
  ],
  WEBGL_depth_texture: [{ UNSIGNED_INT_24_8_WEBGL: C.UNSIGNED_INT_24_8 }],
  WEBGL_draw_buffers: [
    {
      ...numbered('COLOR_ATTACHMENT', C.COLOR_ATTACHMENT0),
      ...numbered('DRAW_BUFFER', C.DRAW_BUFFER0),
      MAX_COLOR_ATTACHMENTS_WEBGL: C.MAX_COLOR_ATTACHMENTS,
      MAX_DRAW_BUFFERS_WEBGL: C.MAX_DRAW_BUFFERS,
    },
    drawBufferCalls,
  ],
  WEBGL_lose_context: [{}],
};

export const EXTENSION_NAMES: readonly string[] = Object.keys(EXTENSIONS);

const classes = new Map<string, Class>();
for (const [name, [constants, calls = {}]] of Object.entries(EXTENSIONS)) {
  const made = defineClass(name, constants);
  defineCalls(made.prototype, calls, (self) => lifecycleOf(self).layer);
  classes.set(name, made);
}
for (const action of ['lose', 'restore'] as const) {
  const { prototype } = classes.get('WEBGL_lose_context') as Class;
  defineMethod(prototype, `${action}Context`, 0, function (this: object): void {
    lifecycleOf(this)[action]();
  });
}

/** Enables an extension, whose name may be in any case. */
export function getExtension(lifecycle: Lifecycle, asked: string): object | null {
  const name = EXTENSION_NAMES.find((known) => known.toLowerCase() === asked.toLowerCase());
  const { layer } = lifecycle;
  if (!name || !layer) return null;
  const isLoser = name === 'WEBGL_lose_context';
  const known = isLoser ? lifecycle.loser : layer.extensions.get(name);
  const extension: object = known ?? Object.create((classes.get(name) as Class).prototype);
  if (isLoser) lifecycle.loser = extension;
  lifecycles.set(extension, lifecycle);
  layer.extensions.set(name, extension);
  return extension;
}
