// Vertex array objects (ARB_vertex_array_object): each has its own arrays and ELEMENT_ARRAY_BUFFER.
import type { Output, Vector } from '../../core/argument-types.js';
import { sizeOf, vectorOf } from '../../core/errors.js';
import { initialClientState } from '../../state/client-state.js';
import { generateNames, objectName } from '../../state/name-table.js';
import type { Context } from '../context.js';

/** Binding a name makes the object; 0 or null is the one that a context starts with. */
function bindVertexArray({ client, arrayObjects }: Context, array: number | null): void {
  const name = objectName('array', array);
  const { activeUnit, arrayBuffer } = arrayObjects.set(client.vertexArrays.name, client.vertexArrays);
  const arrays = arrayObjects.get(name) ?? arrayObjects.set(name, initialClientState().vertexArrays);
  client.vertexArrays = Object.assign(arrays, { name, activeUnit, arrayBuffer });
}

export const arrayObjectCalls = {
  genVertexArrays: (c: Context, n: number, arrays: Output): void => generateNames(c.arrayObjects, n, 'arrays', arrays),
  bindVertexArray,
  deleteVertexArrays(c: Context, n: number, arrays: Vector): void {
    for (const name of vectorOf('arrays', arrays, sizeOf('n', n)).filter(Boolean)) {
      if (name === c.client.vertexArrays.name) bindVertexArray(c, 0);
      c.arrayObjects.delete(name);
    }
  },
};

export const arrayObjectTests = {
  isVertexArray: (c: Context, array: number | null): boolean => Boolean(array && c.arrayObjects.get(array)),
};
