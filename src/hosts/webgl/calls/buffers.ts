// Buffer objects (WebGL 1.0, sections 5.14.5 and 6.1).
import * as C from '../../../core/constants.js';
import { invalidOperation, invalidValue, nameOf, oneOf } from '../../../core/errors.js';
import { type Calls, call } from '../call.js';
import type { Layer } from '../layer.js';
import { exists, GlObject, liveName, markDeleted } from '../objects.js';
import { asLong } from '../signatures.js';

const TARGETS = [C.ARRAY_BUFFER, C.ELEMENT_ARRAY_BUFFER];
const USAGES = [C.STREAM_DRAW, C.STATIC_DRAW, C.DYNAMIC_DRAW];

/** Unlike instanceof, the tag knows memory from other frames. */
function viewOf(data: unknown): ArrayBufferView | undefined {
  if (ArrayBuffer.isView(data)) return data;
  if (!/ArrayBuffer]$/.test(Object.prototype.toString.call(data))) return undefined;
  // One that has been transferred has no bytes, and no view can be made of it.
  return (data as ArrayBuffer).byteLength ? new Uint8Array(data as ArrayBuffer) : new Uint8Array(0);
}

function forget(w: Layer, buffer: GlObject): void {
  const { arrays } = w;
  if (w.arrayBuffer === buffer) w.arrayBuffer = null;
  if (arrays.elements === buffer) arrays.elements = null;
  arrays.buffers.forEach((attached, index) => {
    if (attached !== buffer) return;
    arrays.buffers[index] = null;
    arrays.buffered &= ~(1 << index);
  });
}

export const bufferCalls: Calls = {
  createBuffer: call('', (w) => new GlObject(w, 'Buffer', w.gl.createBuffer()).handle, null),
  isBuffer: call('Buffer?', exists, false),
  deleteBuffer: call('Buffer?', (w, buffer: GlObject | null) => {
    if (!markDeleted(w, buffer)) return;
    w.gl.deleteBuffer(buffer.name);
    forget(w, buffer);
  }),
  bindBuffer: call('enum Buffer?', (w, target: number, buffer: GlObject | null) => {
    const name = liveName(w, buffer);
    oneOf('target', target, TARGETS);
    if (buffer) buffer.target ||= target;
    if (buffer && buffer.target !== target) {
      throw invalidOperation(`the buffer is an ${nameOf(buffer.target)}, and cannot be bound to ${nameOf(target)}`);
    }
    w.gl.bindBuffer(target, name);
    if (target === C.ARRAY_BUFFER) w.arrayBuffer = buffer;
    else w.arrays.elements = buffer;
  }),
  bufferData: call('enum any enum', (w, target: number, data: unknown, usage: number) => {
    if (data === null || data === undefined) throw invalidValue('data is null; it must be a size or some memory');
    w.gl.bufferData(oneOf('target', target, TARGETS), viewOf(data) ?? asLong(data), oneOf('usage', usage, USAGES));
  }),
  bufferSubData: call('enum long any', (w, target: number, offset: number, data: unknown) => {
    const view = viewOf(data);
    if (!view) throw new TypeError('tilegl: bufferSubData: argument 3 must be an ArrayBuffer or a view of one');
    w.gl.bufferSubData(oneOf('target', target, TARGETS), offset, view);
  }),
  getBufferParameter: call(
    'enum*2',
    (w, target: number, pname: number) => {
      oneOf('target', target, TARGETS);
      oneOf('pname', pname, [C.BUFFER_SIZE, C.BUFFER_USAGE]);
      return w.ask((answer) => w.gl.getBufferParameteriv(target, pname, answer));
    },
    null,
  ),
};
