// C's forms of the shader calls that take or give text, and the names that ARB_shader_objects has for the others.
import * as C from '../../../core/constants.js';
import { current } from '../runtime/contexts.js';
import { heap, readString, viewAt } from '../runtime/memory.js';
import type { WrittenCalls } from './marshal.js';

const OBJECT_TYPE = 0x8b4e;
const PROGRAM_OBJECT = 0x8b40;
const SHADER_OBJECT = 0x8b48;

/** Section 2.3.1: a negative size is INVALID_VALUE, which only a call of the context can set. */
function isSize(size: number): boolean {
  if (size < 0) current.gl.genBuffers(size, []);
  return size >= 0;
}

function writeInteger(to: number, value: number): void {
  if (to) heap().ints[to >> 2] = value;
}

/** As much of the text as fits with its NUL. The length does not count that. No text means that the call failed. */
function writeText(text: string | null | undefined, size: number, lengthTo: number, to: number): void {
  if (typeof text !== 'string' || !isSize(size)) return;
  const bytes = new TextEncoder().encode(text).subarray(0, Math.max(size - 1, 0));
  if (size > 0) {
    heap().bytes.set(bytes, to);
    heap().bytes[to + bytes.length] = 0;
  }
  writeInteger(lengthTo, bytes.length);
}

function shaderSource(shader: number, count: number, strings: number, lengths: number): void {
  if (!isSize(count)) return;
  const { ints } = heap();
  const parts = Array.from(viewAt(Int32Array, strings, count), (address, i) =>
    // Programs often give a length that takes in the NUL.
    readString(address, lengths ? ints[(lengths >> 2) + i] : -1).replace(/\0.*/s, ''),
  );
  current.gl.shaderSource(shader, parts.join(''));
}

const textQuery = (ask: (name: number) => string | null): WrittenCalls[string] => [
  'viiii',
  (name, size, lengthTo, to) => writeText(ask(name), size, lengthTo, to),
];

const activeQuery = (call: 'getActiveAttrib' | 'getActiveUniform'): WrittenCalls[string] => [
  'viiiiiii',
  (program, index, size, lengthTo, countTo, typeTo, nameTo) => {
    const active = current.gl[call](program, index >>> 0);
    if (!active || !isSize(size)) return;
    writeText(active.name, size, lengthTo, nameTo);
    writeInteger(countTo, active.size);
    writeInteger(typeTo, active.type);
  },
];

const objectQuery = (View: typeof Int32Array | typeof Float32Array): WrittenCalls[string] => [
  'viii',
  (object, pname, to) => {
    const { gl } = current;
    const params = viewAt<Int32Array | Float32Array>(View, to);
    if (pname === OBJECT_TYPE && (gl.isShader(object) || gl.isProgram(object))) {
      params[0] = gl.isShader(object) ? SHADER_OBJECT : PROGRAM_OBJECT;
    } else if (gl.isShader(object)) gl.getShaderiv(object, pname, params);
    else gl.getProgramiv(object, pname, params);
  },
];

export const shaderCalls: WrittenCalls = {
  glShaderSource: ['viiii', shaderSource],
  glGetShaderSource: textQuery((shader) => current.gl.getShaderSource(shader)),
  glGetShaderInfoLog: textQuery((shader) => current.gl.getShaderInfoLog(shader)),
  glGetProgramInfoLog: textQuery((program) => current.gl.getProgramInfoLog(program)),
  glGetActiveAttrib: activeQuery('getActiveAttrib'),
  glGetActiveUniform: activeQuery('getActiveUniform'),
  glBindAttribLocation: [
    'viii',
    (program, index, name) => current.gl.bindAttribLocation(program, index >>> 0, readString(name)),
  ],
  glGetAttribLocation: ['iii', (program, name) => current.gl.getAttribLocation(program, readString(name))],
  glGetUniformLocation: ['iii', (program, name) => current.gl.getUniformLocation(program, readString(name))],

  glGetHandleARB: ['ii', (pname) => current.gl.getParameter(pname === PROGRAM_OBJECT ? C.CURRENT_PROGRAM : 0)],
  glDeleteObjectARB: [
    'vi',
    (object) => (current.gl.isShader(object) ? current.gl.deleteShader(object) : current.gl.deleteProgram(object)),
  ],
  glGetInfoLogARB: textQuery((object) =>
    current.gl.isShader(object) ? current.gl.getShaderInfoLog(object) : current.gl.getProgramInfoLog(object),
  ),
  glGetObjectParameterivARB: objectQuery(Int32Array),
  glGetObjectParameterfvARB: objectQuery(Float32Array),
};
