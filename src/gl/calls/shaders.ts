// Shader objects (OpenGL 2.1, sections 2.15.1 and 6.1.14).

import type { Output } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, lookUp, oneOf, requireLength } from '../../core/errors.js';
import { series } from '../../core/series.js';
import { compile } from '../../glsl/front/compile.js';
import type { ShaderObject } from '../../state/shader-objects.js';
import { answerOf, writeIntegers } from '../arguments/parameters.js';
import { shaderNamed, textOf } from '../arguments/shader-names.js';
import type { Context } from '../context.js';

const SHADER_TYPES = [C.VERTEX_SHADER, C.FRAGMENT_SHADER];

/** As C counts a string: in bytes, with the null at its end, and 0 if it is empty. */
export const lengthInC = (text: string): number => (text ? new TextEncoder().encode(text).length + 1 : 0);

const PARAMETERS = new Map<number, (shader: ShaderObject) => number | boolean>([
  [C.SHADER_TYPE, ({ type }) => type],
  [C.DELETE_STATUS, ({ isDeleted }) => isDeleted],
  [C.COMPILE_STATUS, ({ compiled }) => compiled !== undefined],
  [C.INFO_LOG_LENGTH, ({ log }) => lengthInC(log)],
  [C.SHADER_SOURCE_LENGTH, ({ source }) => lengthInC(source)],
]);

function parameterOf(c: Context, name: number, pname: number): number | boolean {
  const shader = shaderNamed(c.shaders, name);
  return lookUp('pname', pname, PARAMETERS)(shader);
}

function compileNamed(c: Context, name: number, webgl?: string[]): void {
  const object = shaderNamed(c.shaders, name);
  const { shader, log } = compile(object.source, object.type === C.VERTEX_SHADER ? 'vertex' : 'fragment', webgl);
  object.compiled = shader;
  object.log = log;
}

export const shaderMakers = {
  createShader(c: Context, type: number): number {
    oneOf('type', type, SHADER_TYPES);
    const name = c.shaders.generate(1);
    c.shaders.set(name, { kind: 'shader', name, type, source: '', log: '', isDeleted: false, users: 0 });
    return name;
  },
};

export const shaderCalls = {
  /** Takes one string, as WebGL does. */
  shaderSource(c: Context, shader: number, source: string): void {
    shaderNamed(c.shaders, shader).source = textOf('source', source);
  },
  /** A mistake in the source is no GL error: see COMPILE_STATUS and `getShaderInfoLog`. */
  compileShader: (c: Context, shader: number): void => compileNamed(c, shader),
  /**
   * Compiles under WebGL 1's restrictions, which its programs are then linked under too. `extensions` are those that
   * the shader may switch on, such as `GL_OES_standard_derivatives`.
   */
  compileShaderForWebGL(c: Context, shader: number, extensions: readonly string[] = []): void {
    if (!Array.isArray(extensions)) throw invalidValue('extensions must be an array of names');
    compileNamed(c, shader, [...extensions]);
  },
  deleteShader(c: Context, shader: number | null): void {
    if (shader) c.shaders.collect(Object.assign(shaderNamed(c.shaders, shader), { isDeleted: true }));
  },
  getShaderiv: (c: Context, shader: number, pname: number, params: Output): void =>
    writeIntegers(answerOf(parameterOf(c, shader, pname)), params),
  /** Every precision is the highest: single-precision floats, and ints of 32 bits. */
  getShaderPrecisionFormat(_: Context, type: number, precisionType: number, range: Output, precision: Output): void {
    oneOf('shadertype', type, SHADER_TYPES);
    const isFloat = oneOf('precisiontype', precisionType, series(C.LOW_FLOAT, 6)) < C.LOW_INT;
    requireLength('precision', precision, 1);
    writeIntegers(answerOf(isFloat ? [100, 127] : [31, 30]), range);
    precision[0] = isFloat ? 23 : 0;
  },
  /** Only a hint, and there is nothing to release. */
  releaseShaderCompiler(_: Context): void {},
};

export const shaderTests = {
  isShader: (c: Context, shader: number | null): boolean => c.shaders.get(shader ?? 0)?.kind === 'shader',
};

/** These have WebGL's forms, and give null after an error. */
export const shaderQueries = {
  getShaderParameter: (c: Context, shader: number, pname: number): number | boolean | null =>
    parameterOf(c, shader, pname),
  getShaderInfoLog: (c: Context, shader: number): string | null => shaderNamed(c.shaders, shader).log,
  getShaderSource: (c: Context, shader: number): string | null => shaderNamed(c.shaders, shader).source,
};
