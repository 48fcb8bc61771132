// Shader objects (WebGL 1.0, section 5.14.9). `gl` keeps a deleted one for as long as a program has it.
import * as C from '../../../core/constants.js';
import { oneOf } from '../../../core/errors.js';
import { type Calls, call } from '../call.js';
import { instanceOf } from '../classes.js';
import type { Layer } from '../layer.js';
import { GlObject, markDeleted, requireOwn } from '../objects.js';

const TYPES = [C.VERTEX_SHADER, C.FRAGMENT_SHADER];

/** What a shader calls each extension that it can ask for. */
const GLSL_NAMES: Record<string, string> = {
  EXT_frag_depth: 'GL_EXT_frag_depth',
  EXT_shader_texture_lod: 'GL_EXT_shader_texture_lod',
  OES_standard_derivatives: 'GL_OES_standard_derivatives',
  WEBGL_draw_buffers: 'GL_EXT_draw_buffers',
};

export const nameIn = (w: Layer, object: GlObject): number => requireOwn(w, object).name;

export const shaderCalls: Calls = {
  createShader: call(
    'enum',
    (w, type: number) => {
      const shader = new GlObject(w, 'Shader', w.gl.createShader(oneOf('type', type, TYPES)));
      shader.target = type;
      return shader.handle;
    },
    null,
  ),
  isShader: call('Shader?', (w, shader: GlObject | null) => shader?.owner === w && w.gl.isShader(shader.name), false),
  deleteShader: call('Shader?', (w, shader: GlObject | null) => {
    if (markDeleted(w, shader)) w.gl.deleteShader(shader.name);
  }),
  shaderSource: call('Shader string', (w, shader: GlObject, source: string) =>
    w.gl.shaderSource(nameIn(w, shader), source),
  ),
  compileShader: call('Shader', (w, shader: GlObject) => {
    const extensions = [...w.extensions.keys()].flatMap((name) => GLSL_NAMES[name] ?? []);
    w.gl.compileShaderForWebGL(nameIn(w, shader), extensions);
  }),
  getShaderParameter: call(
    'Shader enum',
    (w, shader: GlObject, pname: number) =>
      w.gl.getShaderParameter(
        nameIn(w, shader),
        oneOf('pname', pname, [C.SHADER_TYPE, C.DELETE_STATUS, C.COMPILE_STATUS]),
      ),
    null,
  ),
  getShaderInfoLog: call('Shader', (w, shader: GlObject) => w.gl.getShaderInfoLog(nameIn(w, shader)), null),
  getShaderSource: call('Shader', (w, shader: GlObject) => w.gl.getShaderSource(nameIn(w, shader)), null),
  getShaderPrecisionFormat: call(
    'enum*2',
    (w, type: number, precisionType: number) => {
      const range = [0, 0];
      const precision = w.ask((answer) => w.gl.getShaderPrecisionFormat(type, precisionType, range, answer));
      if (precision === null) return null;
      return instanceOf('ShaderPrecisionFormat', { rangeMin: range[0], rangeMax: range[1], precision });
    },
    null,
  ),
};
