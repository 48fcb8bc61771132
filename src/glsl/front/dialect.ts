// Which language a shader is in, and the words that the language keeps for itself.
import type { Stage } from '../tree.js';

export interface Dialect {
  stage: Stage;
  /** 110, 120, or 100 for GLSL ES. */
  version: number;
  /** Those that are switched on, without `GL_`. */
  extensions: Set<string>;
  /** Under WebGL's restrictions, the extensions that a shader may ask for. */
  webgl: readonly string[] | undefined;
  /** By `#pragma STDGL invariant(all)`. */
  isAllInvariant?: boolean;
}

export const ES = 100;

export const wordsOf = (text: string): string[] => text.split(/\s+/);

export const versionName = ({ version }: Dialect): string =>
  `GLSL ${version === ES ? 'ES 1.00' : `1.${version - 100}`}`;

/** Only two qualifiers of this one are there, so it has no macro. */
export const GPU_SHADER4 = 'EXT_gpu_shader4';

const DESKTOP_EXTENSIONS = ['ARB_texture_rectangle', 'ARB_draw_buffers', 'ARB_shader_texture_lod', GPU_SHADER4];
const ES_EXTENSIONS = ['OES_standard_derivatives', 'EXT_shader_texture_lod', 'EXT_frag_depth', 'EXT_draw_buffers'];

export const extensionsOf = ({ version, webgl }: Dialect): string[] =>
  version === ES ? ES_EXTENSIONS.filter((name) => !webgl || webgl.includes(`GL_${name}`)) : DESKTOP_EXTENSIONS;

const KEYWORDS = `attribute const uniform varying break continue do for while if else in out inout true false discard
  return struct`;
const RESERVED = `asm class union enum typedef template this packed goto switch default inline noinline volatile public
  static extern external interface long short double half fixed unsigned input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4
  fvec2 fvec3 fvec4 sampler1D sampler3D sampler1DShadow sampler2DShadow sampler2DRect sampler3DRect sampler2DRectShadow
  sizeof cast namespace using`;
const PRECISION_WORDS = 'lowp mediump highp precision';

/** Section 3.6, less the names of types. */
export function keywordsOf({ version, extensions }: Dialect): { keywords: Set<string>; reserved: Set<string> } {
  const [keywords, reserved] =
    version === ES
      ? [`invariant ${PRECISION_WORDS}`, 'flat superp']
      : version === 120
        ? ['invariant centroid', PRECISION_WORDS]
        : ['', ''];
  const interpolations = extensions.has(GPU_SHADER4) ? 'flat noperspective centroid' : '';
  return {
    keywords: new Set(wordsOf(`${KEYWORDS} ${keywords} ${interpolations}`.trim())),
    reserved: new Set(wordsOf(`${RESERVED} ${reserved}`.trim())),
  };
}
