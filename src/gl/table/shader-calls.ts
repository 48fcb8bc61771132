// The rows of the table for shaders, programs and uniforms (OpenGL 2.1, section 2.15).

import { STALE } from '../../draw/stale.js';
import { locationQueries, programQueries, programStateQueries } from '../calls/program-queries.js';
import { programCalls, programChoices, programMakers, programTests } from '../calls/programs.js';
import { shaderCalls, shaderMakers, shaderQueries, shaderTests } from '../calls/shaders.js';
import { uniformQueries, uniformSetters } from '../calls/uniforms.js';
import type { CallRules, CallTable } from './call.js';
import { compiled, immediate, returning } from './rules.js';

export const SHADER_GROUPS = [
  // Programs repeat these for every draw, so each marks only what it has really changed.
  [compiled(STALE.NOTHING), programChoices, uniformSetters],
  [immediate(), shaderCalls, programCalls, programStateQueries, uniformQueries],
  [returning(0), shaderMakers, programMakers],
  [returning(false), shaderTests, programTests],
  [returning(null), shaderQueries, programQueries],
  [returning(-1), locationQueries],
] as const satisfies readonly (readonly [CallRules, ...CallTable[]])[];

/** In the notation of ./signatures.ts. */
// biome-ignore format: a table
export const SHADER_SIGNATURES: Record<string, string> = {
  '': 'releaseShaderCompiler',
  ': uint': 'createProgram',
  'enum: uint': 'createShader',
  'uint': 'compileShader deleteShader linkProgram useProgram validateProgram deleteProgram',
  'uint*2': 'attachShader detachShader',
  'uint: boolean': 'isShader isProgram',
  'uint enum >int[1]': 'getShaderiv getProgramiv',
  'uint int >int[1] >uint[#1]': 'getAttachedShaders',
  'enum*2 >int[2] >int[1]': 'getShaderPrecisionFormat',
  'uint int >%[uniform]': 'getUniform%v',
  'uint object': 'compileShaderForWebGL',
  'uint text': 'shaderSource',
  'uint*2 text': 'bindAttribLocation',
  'uint text: int': 'getAttribLocation getUniformLocation',
  'uint: text': 'getShaderSource getShaderInfoLog getProgramInfoLog',
  'uint enum: object': 'getShaderParameter getProgramParameter',
  'uint*2: object': 'getActiveAttrib getActiveUniform',
  'int %': 'uniform1%',
  'int %*2': 'uniform2%',
  'int %*3': 'uniform3%',
  'int %*4': 'uniform4%',
  'int*2 %[#1]': 'uniform1%v',
  'int*2 %[#1x2]': 'uniform2%v',
  'int*2 %[#1x3]': 'uniform3%v',
  'int*2 %[#1x4]': 'uniform4%v',
  'int*2 boolean float[#1x4]': 'uniformMatrix2fv',
  'int*2 boolean float[#1x6]': 'uniformMatrix2x3fv uniformMatrix3x2fv',
  'int*2 boolean float[#1x8]': 'uniformMatrix2x4fv uniformMatrix4x2fv',
  'int*2 boolean float[#1x9]': 'uniformMatrix3fv',
  'int*2 boolean float[#1x12]': 'uniformMatrix3x4fv uniformMatrix4x3fv',
  'int*2 boolean float[#1x16]': 'uniformMatrix4fv',
};
