// Program objects (WebGL 1.0, sections 5.14.9, 5.14.10 and 6.20 to 6.23).
import * as C from '../../../core/constants.js';
import { invalidOperation, invalidValue, oneOf } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import type { ActiveInfo } from '../../../gl/calls/program-queries.js';
import { type Call, type Calls, call } from '../call.js';
import { instanceOf } from '../classes.js';
import type { Layer } from '../layer.js';
import { type GlObject, markDeleted, Program, UniformLocation } from '../objects.js';
import { nameIn } from './shaders.js';

const MAX_NAME_LENGTH = 256;
/** All but the characters of GLSL ES. */
const FOREIGN_CHARACTER = /[^\t-\r -~]|["$`@\\']/;
const RESERVED = /^(gl_|_?webgl_)/;

// biome-ignore format: a list
const PARAMETERS = [
  C.DELETE_STATUS, C.LINK_STATUS, C.VALIDATE_STATUS, C.ATTACHED_SHADERS, C.ACTIVE_ATTRIBUTES, C.ACTIVE_UNIFORMS,
];

function checkName(name: string): string {
  if (name.length > MAX_NAME_LENGTH) {
    throw invalidValue(`name has ${name.length} characters, and may have ${MAX_NAME_LENGTH} at most`);
  }
  if (FOREIGN_CHARACTER.test(name)) throw invalidValue('name has a character that GLSL lacks');
  return name;
}

/** A deleted program lasts while it is in use. */
function programName(w: Layer, program: Program): number {
  if (!w.gl.isProgram(nameIn(w, program))) throw invalidValue('the program is deleted');
  return program.name;
}

export function linkedName(w: Layer, program: Program): number {
  const name = programName(w, program);
  if (!program.isLinked) throw invalidOperation('the program is not linked');
  return name;
}

export const activeUniforms = ({ gl }: Layer, { name }: Program): ActiveInfo[] =>
  series(0, gl.getProgramParameter(name, C.ACTIVE_UNIFORMS) as number).flatMap(
    (i) => gl.getActiveUniform(name, i) ?? [],
  );

function attributeBits({ gl }: Layer, { name }: Program): number {
  let bits = 0;
  for (let i = 0; i < (gl.getProgramParameter(name, C.ACTIVE_ATTRIBUTES) as number); i++) {
    const { name: text, type } = gl.getActiveAttrib(name, i) as ActiveInfo;
    const columns = type >= C.FLOAT_MAT2 ? 2 + type - C.FLOAT_MAT2 : 1;
    bits |= ((1 << columns) - 1) << gl.getAttribLocation(name, text);
  }
  return bits;
}

function linkProgram(w: Layer, program: Program): void {
  const name = programName(w, program);
  // With no shaders OpenGL would link, and draw with its fixed functions.
  if (program.shaders.size > 0) w.gl.linkProgram(name);
  program.isLinked = program.shaders.size > 0 && w.gl.getProgramParameter(name, C.LINK_STATUS) === true;
  program.links++;
  program.attributes = attributeBits(w, program);
  program.samplers = undefined;
}

const activeQuery = (query: 'getActiveAttrib' | 'getActiveUniform'): Call =>
  call(
    'Program uint',
    (w, program: Program, index: number) => {
      const info = w.gl[query](programName(w, program), index);
      return info && instanceOf('ActiveInfo', info);
    },
    null,
  );

export const programCalls: Calls = {
  createProgram: call('', (w) => new Program(w, 'Program', w.gl.createProgram()).handle, null),
  isProgram: call(
    'Program?',
    (w, program: Program | null) => program?.owner === w && w.gl.isProgram(program.name),
    false,
  ),
  deleteProgram: call('Program?', (w, program: Program | null) => {
    if (markDeleted(w, program)) w.gl.deleteProgram(program.name);
  }),
  attachShader: call('Program Shader', (w, program: Program, shader: GlObject) => {
    const names = [programName(w, program), nameIn(w, shader)] as const;
    if (program.shaders.has(shader.target)) throw invalidOperation('the program has a shader of that type already');
    if (w.succeeds(() => w.gl.attachShader(...names))) program.shaders.set(shader.target, shader);
  }),
  detachShader: call('Program Shader', (w, program: Program, shader: GlObject) => {
    const names = [programName(w, program), nameIn(w, shader)] as const;
    if (w.succeeds(() => w.gl.detachShader(...names))) program.shaders.delete(shader.target);
  }),
  getAttachedShaders: call(
    'Program',
    (w, program: Program) => {
      programName(w, program);
      return [C.VERTEX_SHADER, C.FRAGMENT_SHADER].flatMap((type) => program.shaders.get(type)?.handle ?? []);
    },
    null,
  ),
  bindAttribLocation: call('Program uint string', (w, program: Program, index: number, name: string) => {
    if (RESERVED.test(checkName(name))) throw invalidOperation(`name is ${name}, whose start is reserved`);
    w.gl.bindAttribLocation(programName(w, program), index, name);
  }),
  linkProgram: call('Program', linkProgram),
  validateProgram: call('Program', (w, program: Program) => w.gl.validateProgram(programName(w, program))),
  useProgram: call('Program?', (w, program: Program | null) => {
    w.gl.useProgram(program && linkedName(w, program));
    w.program = program;
  }),
  getProgramParameter: call(
    'Program enum',
    (w, program: Program, pname: number) => {
      const value = w.gl.getProgramParameter(programName(w, program), oneOf('pname', pname, PARAMETERS));
      return pname === C.LINK_STATUS ? program.isLinked : value;
    },
    null,
  ),
  getProgramInfoLog: call(
    'Program',
    (w, program: Program) => {
      const log = w.gl.getProgramInfoLog(programName(w, program));
      return log || (program.links > 0 && !program.isLinked ? 'ERROR: no shaders are attached\n' : '');
    },
    null,
  ),
  getActiveAttrib: activeQuery('getActiveAttrib'),
  getActiveUniform: activeQuery('getActiveUniform'),
  getAttribLocation: call(
    'Program string',
    (w, program: Program, name: string) => w.gl.getAttribLocation(linkedName(w, program), checkName(name)),
    -1,
  ),
  getUniformLocation: call(
    'Program string',
    (w, program: Program, name: string) => {
      checkName(name);
      const location = w.gl.getUniformLocation(linkedName(w, program), name);
      return location < 0 ? null : new UniformLocation(program, location, name).handle;
    },
    null,
  ),
};
