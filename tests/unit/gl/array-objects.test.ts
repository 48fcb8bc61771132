import { expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';

test('a vertex array object has its own arrays and indices, and shares ARRAY_BUFFER', () => {
  const { gl } = cpuContext();
  const seen = () =>
    [gl.VERTEX_ARRAY_BINDING, gl.VERTEX_ARRAY, gl.ELEMENT_ARRAY_BUFFER_BINDING, gl.ARRAY_BUFFER_BINDING].map((name) =>
      gl.getParameter(name),
    );
  gl.bindVertexArray(7);
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 2);
  gl.bindBuffer(gl.ARRAY_BUFFER, 3);
  gl.bindVertexArray(0);
  expect(seen()).toEqual([0, false, 0, 3]);
  gl.bindVertexArray(7);
  expect(seen()).toEqual([7, true, 2, 3]);
  expect([gl.isVertexArray(7), gl.isVertexArray(0)]).toEqual([true, false]);
  gl.deleteVertexArrays(2, [0, 7]);
  expect(seen()).toEqual([0, false, 0, 3]);
  expect([gl.isVertexArray(7), gl.getError()]).toEqual([false, 0]);
});
