// Vertex attributes (WebGL 1.0, sections 5.14.10 and 6.4), with vertex array objects and divisors.
import * as C from '../../../core/constants.js';
import { inRange, invalidOperation, invalidValue, lookUp, oneOf } from '../../../core/errors.js';
import { MAX } from '../../../glsl/limits.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { exists, handleOf, liveName, markDeleted, VertexArray } from '../objects.js';

const MAX_STRIDE = 255;

const TYPE_BYTES: ReadonlyMap<number, number> = new Map([
  [C.BYTE, 1],
  [C.UNSIGNED_BYTE, 1],
  [C.SHORT, 2],
  [C.UNSIGNED_SHORT, 2],
  [C.FLOAT, 4],
]);

const FLAGS = [C.VERTEX_ATTRIB_ARRAY_ENABLED, C.VERTEX_ATTRIB_ARRAY_NORMALIZED];
const NUMBERS = [C.VERTEX_ATTRIB_ARRAY_SIZE, C.VERTEX_ATTRIB_ARRAY_STRIDE, C.VERTEX_ATTRIB_ARRAY_TYPE];

const checkIndex = (index: number): number => inRange('index', index, 0, MAX.VertexAttribs - 1);
const withBit = (bits: number, index: number, isSet: boolean): number => (bits & ~(1 << index)) | (+isSet << index);

function vertexAttrib(w: Layer, index: number, x: number, y = 0, z = 0, last = 1): void {
  w.gl.vertexAttrib4f(checkIndex(index), x, y, z, last);
  if (index === 0) w.attributeZero.set([x, y, z, last]);
}

const settersOf = (size: number): Calls => ({
  [`vertexAttrib${size}f`]: call(`uint float*${size}`, vertexAttrib),
  [`vertexAttrib${size}fv`]: call('uint floats', (w, index: number, values: Float32Array) => {
    if (values.length < size) throw invalidValue(`values has ${values.length} numbers, and must have ${size}`);
    vertexAttrib(w, index, values[0], ...values.subarray(1, size));
  }),
});

function getVertexAttrib(w: Layer, index: number, pname: number): unknown {
  checkIndex(index);
  if (pname === C.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING) return handleOf(w.arrays.buffers[index]);
  if (pname === C.CURRENT_VERTEX_ATTRIB) {
    const values = w.attributeZero.slice();
    if (index > 0) w.gl.getVertexAttribfv(index, pname, values);
    return values;
  }
  const divisor = w.has('ANGLE_instanced_arrays') ? [C.VERTEX_ATTRIB_ARRAY_DIVISOR] : [];
  oneOf('pname', pname, [...FLAGS, ...NUMBERS, ...divisor]);
  const value = w.ask((answer) => w.gl.getVertexAttribiv(index, pname, answer));
  return FLAGS.includes(pname) ? value !== 0 : value;
}

export const attributeCalls: Calls = {
  ...Object.assign({}, ...[1, 2, 3, 4].map(settersOf)),
  enableVertexAttribArray: call('uint', (w, index: number) => {
    w.gl.enableVertexAttribArray(checkIndex(index));
    w.arrays.enabled |= 1 << index;
  }),
  disableVertexAttribArray: call('uint', (w, index: number) => {
    w.gl.disableVertexAttribArray(checkIndex(index));
    w.arrays.enabled &= ~(1 << index);
  }),
  vertexAttribPointer: call(
    'uint int enum bool int long',
    (w, index: number, size: number, type: number, normalized: boolean, stride: number, offset: number) => {
      const { arrays, arrayBuffer } = w;
      checkIndex(index);
      const bytes = lookUp('type', type, TYPE_BYTES);
      inRange('size', size, 1, 4);
      inRange('stride', stride, 0, MAX_STRIDE);
      inRange('offset', offset, 0, 0x7fffffff);
      if (!arrayBuffer && offset) throw invalidOperation('no buffer is bound to ARRAY_BUFFER; call bindBuffer first');
      if (stride % bytes || offset % bytes) {
        throw invalidOperation(`stride is ${stride} and offset ${offset}; both must be multiples of ${bytes}`);
      }
      w.gl.vertexAttribPointer(index, size, type, normalized, stride, offset);
      arrays.buffers[index] = arrayBuffer;
      arrays.buffered = withBit(arrays.buffered, index, arrayBuffer !== null);
    },
  ),
  getVertexAttrib: call('uint enum', getVertexAttrib, null),
  getVertexAttribOffset: call(
    'uint enum',
    (w, index: number, pname: number) => w.ask((answer) => w.gl.getVertexAttribPointerv(index, pname, answer)) ?? 0,
    0,
  ),
};

export const divisorCalls: Calls = {
  vertexAttribDivisorANGLE: call('uint*2', (w, index: number, divisor: number) => {
    w.gl.vertexAttribDivisor(checkIndex(index), divisor);
    w.arrays.instanced = withBit(w.arrays.instanced, index, divisor > 0);
  }),
};

export const arrayObjectCalls: Calls = {
  createVertexArrayOES: call(
    '',
    (w) => {
      const name = w.ask((names) => w.gl.genVertexArrays(1, names));
      return new VertexArray(w, 'VertexArrayObjectOES', name ?? 0).handle;
    },
    null,
  ),
  isVertexArrayOES: call('VertexArrayObjectOES?', exists, false),
  deleteVertexArrayOES: call('VertexArrayObjectOES?', (w, arrays: VertexArray | null) => {
    if (!markDeleted(w, arrays)) return;
    w.gl.deleteVertexArrays(1, [arrays.name]);
    if (w.arrays === arrays) w.arrays = w.defaultArrays;
  }),
  bindVertexArrayOES: call('VertexArrayObjectOES?', (w, arrays: VertexArray | null) => {
    w.gl.bindVertexArray(liveName(w, arrays));
    w.arrays = arrays ?? w.defaultArrays;
    w.arrays.target = C.VERTEX_ARRAY;
  }),
};
