// The arrays of a shader's generic attributes, and their queries (OpenGL 2.1, sections 2.8 and 6.1.14).
import type { Bool, Output, Pointer, PointerOrArray } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidOperation, lookUp, oneOf, requireLength, sizeOf } from '../../core/errors.js';
import { SCALAR_TYPES } from '../../core/scalar-types.js';
import { genericAttribute, MAX_VERTEX_ATTRIBS } from '../../geometry/mesh.js';
import { ARRAY_ZERO, type VertexArray } from '../../state/client-state.js';
import { type Answer, answerOf, writeFloats, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';
import { enableGeneric, setPointer } from './vertex-arrays.js';

const TYPES = [...SCALAR_TYPES.keys()];

const arrayNumber = (index: number): number =>
  genericAttribute(sizeOf('index', index, MAX_VERTEX_ATTRIBS - 1)) || ARRAY_ZERO;
const arrayAt = (c: Context, index: number): VertexArray => c.client.vertexArrays.arrays[arrayNumber(index)];

const QUERIES = new Map<number, (array: VertexArray) => number | boolean>([
  [C.VERTEX_ATTRIB_ARRAY_ENABLED, ({ isEnabled }) => isEnabled],
  [C.VERTEX_ATTRIB_ARRAY_SIZE, ({ size }) => size],
  [C.VERTEX_ATTRIB_ARRAY_STRIDE, ({ stride }) => stride],
  [C.VERTEX_ATTRIB_ARRAY_TYPE, ({ type }) => type],
  [C.VERTEX_ATTRIB_ARRAY_NORMALIZED, ({ isNormalized }) => isNormalized],
  [C.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, ({ buffer }) => buffer?.name ?? 0],
  [C.VERTEX_ATTRIB_ARRAY_DIVISOR, ({ divisor }) => divisor],
]);

function askAttribute(c: Context, index: number, pname: number): Answer {
  const array = arrayAt(c, index);
  if (pname !== C.CURRENT_VERTEX_ATTRIB) return answerOf(lookUp('pname', pname, QUERIES)(array));
  if (array === arrayAt(c, 0))
    throw invalidOperation('attribute 0 is the position, which has no current value to ask for');
  return answerOf(c.immediate.get(arrayNumber(index)));
}

export const genericAttributeCalls = {
  /** Describes the array of attribute `index`, from 0 to 15. With `normalized`, integers are fractions of their type's range. */
  vertexAttribPointer(
    c: Context,
    index: number,
    size: number,
    type: number,
    normalized: Bool,
    stride: number,
    pointer: PointerOrArray,
  ): void {
    setPointer(
      c.client.vertexArrays,
      arrayNumber(index),
      inRange('size', size, 1, 4),
      oneOf('type', type, TYPES),
      stride,
      pointer,
      Boolean(normalized),
    );
  },
  /** The array of attribute 0 takes the place of VERTEX_ARRAY. */
  enableVertexAttribArray: (c: Context, index: number): void =>
    enableGeneric(c.client.vertexArrays, arrayNumber(index)),
  disableVertexAttribArray(c: Context, index: number): void {
    arrayAt(c, index).isEnabled = false;
  },
  /** Makes an array move on once in `divisor` instances, and not with each vertex. 0 undoes that. */
  vertexAttribDivisor(c: Context, index: number, divisor: number): void {
    arrayAt(c, index).divisor = sizeOf('divisor', divisor, 0xffffffff);
  },
  getVertexAttribiv: (c: Context, index: number, pname: number, params: Output): void =>
    writeIntegers(askAttribute(c, index, pname), params),
  getVertexAttribfv: (c: Context, index: number, pname: number, params: Output): void =>
    writeFloats(askAttribute(c, index, pname), params),
  getVertexAttribdv: (c: Context, index: number, pname: number, params: Output): void =>
    writeFloats(askAttribute(c, index, pname), params),
  getVertexAttribPointerv(c: Context, index: number, pname: number, params: Output<Pointer>): void {
    const { pointer } = arrayAt(c, index);
    oneOf('pname', pname, [C.VERTEX_ATTRIB_ARRAY_POINTER]);
    requireLength('params', params, 1);
    params[0] = pointer as Pointer;
  },
};
