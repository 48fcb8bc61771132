import { expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { near, resultsOf, useVertexShader } from '../draw/shaded-vertices.js';

function showing(expression: string) {
  const made = cpuContext();
  useVertexShader(made.gl, 'attribute vec4 zero, last; attribute mat2x3 pair;', `result = ${expression};`, {
    zero: 0,
    pair: 3,
    last: 15,
  });
  return made;
}

test.each([
  ['vertexAttrib1s', [70000], [4464, 0, 0, 1]],
  ['vertexAttrib2d', [1, 2], [1, 2, 0, 1]],
  ['vertexAttrib3fv', [[1, 2, 3, 9]], [1, 2, 3, 1]],
  ['vertexAttrib4ubv', [[1, 2, 3, 255]], [1, 2, 3, 255]],
  ['vertexAttrib4Nub', [0, 51, 102, 255], [0, 0.2, 0.4, 1]],
  ['vertexAttrib4Nbv', [[-128, 127, 0, 25]], [-1, 1, 1 / 255, 0.2]],
  ['vertexAttrib4Nuiv', [[0, 0xffffffff, 0x80000000, 0xffffffff]], [0, 1, 0.5, 1]],
])('%s sets a current value, also from a list, and attribute 0 makes a vertex', (name, values, expected) => {
  const { gl } = showing('last * zero.w / gl_Vertex.w');
  gl.newList(1, gl.COMPILE);
  gl.begin(gl.POINTS);
  gl[name](15, ...values);
  gl[name](0, ...values);
  gl.end();
  gl.endList();
  expect(resultsOf(gl, () => gl.callList(1))).toEqual([near(expected)]);
  const current = [0, 0, 0, 0];
  gl.getVertexAttribfv(15, gl.CURRENT_VERTEX_ATTRIB, current);
  expect(current).toEqual(near(expected));
});

test('arrays are normalised if they ask, a matrix has a location a column, and array 0 replaces the vertex array', () => {
  const { gl } = showing('vec4(zero.x, pair[0].z, pair[1].x, last.x)');
  gl.vertexPointer(2, gl.FLOAT, 0, [9, 9, 9, 9]);
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.bindBuffer(gl.ARRAY_BUFFER, 1);
  gl.bufferData(gl.ARRAY_BUFFER, Uint8Array.of(0, 51, 102, 153, 204, 255), gl.STATIC_DRAW);
  gl.vertexAttribPointer(3, 3, gl.UNSIGNED_BYTE, true, 0, 0);
  gl.vertexAttribPointer(4, 1, gl.UNSIGNED_BYTE, false, 2, 1);
  gl.vertexAttribPointer(0, 1, gl.SHORT, false, 0, [-5, 6]);
  gl.vertexAttrib1f(15, 8);
  for (const index of [0, 3, 4]) gl.enableVertexAttribArray(index);
  const expected = [near([6, 1, 153, 8]), near([-5, 0.4, 51, 8])];
  const draw = () => gl.drawElements(gl.POINTS, 2, gl.UNSIGNED_BYTE, [1, 0]);
  expect(resultsOf(gl, draw)).toEqual(expected);
  expect(resultsOf(gl, () => [gl.begin(gl.POINTS), gl.arrayElement(1), gl.arrayElement(0), gl.end()])).toEqual(
    expected,
  );
  gl.newList(1, gl.COMPILE);
  draw();
  gl.endList();
  gl.disableVertexAttribArray(0);
  expect(resultsOf(gl, () => gl.callList(1))).toEqual(expected);
  expect(resultsOf(gl, draw)[0][0]).toBe(9);
  const asked = ['ENABLED', 'SIZE', 'STRIDE', 'TYPE', 'NORMALIZED', 'BUFFER_BINDING', 'DIVISOR'].map((name) => {
    const answer = [-1];
    gl.getVertexAttribiv(3, gl[`VERTEX_ATTRIB_ARRAY_${name}`], answer);
    return answer[0];
  });
  expect(asked).toEqual([1, 3, 0, gl.UNSIGNED_BYTE, 1, 1, 0]);
});

test('instances step through arrays by their divisors, and a draw that would overrun draws nothing', () => {
  const { gl } = showing('vec4(zero.x, pair[0].x, last.x, 1)');
  gl.vertexAttrib1f(0, 7);
  for (const [index, divisor] of [
    [3, 0],
    [15, 2],
  ]) {
    gl.vertexAttribPointer(index, 1, gl.FLOAT, false, 0, [10, 20]);
    gl.vertexAttribDivisor(index, divisor);
    gl.enableVertexAttribArray(index);
  }
  const triples = (draw: () => void) => resultsOf(gl, draw).map((result) => result.slice(0, 3).join(' '));
  expect(triples(() => gl.drawArraysInstanced(gl.POINTS, 1, 1, 3))).toEqual(['7 20 10', '7 20 10', '7 20 20']);
  expect(triples(() => gl.drawElementsInstanced(gl.POINTS, 2, gl.UNSIGNED_BYTE, [1, 0], 1))).toEqual([
    '7 20 10',
    '7 10 10',
  ]);
  expect(triples(() => gl.drawArraysInstanced(gl.POINTS, 0, 1, 5))).toEqual([]);
  expect(gl.getError()).toBe(gl.INVALID_OPERATION);
  gl.disableVertexAttribArray(15);
  gl.drawArraysInstanced(gl.POINTS, 0, 1, 2 ** 31 - 1);
  expect(gl.getError()).toBe(gl.OUT_OF_MEMORY);
});

test.each([
  ['vertexAttrib1f', [16, 0], 'INVALID_VALUE', 'from 0 to 15'],
  ['vertexAttrib4Nsv', [1, [0, 0]], 'INVALID_OPERATION', 'must hold 4'],
  ['vertexAttribPointer', [1, 5, 0x1406, false, 0, 0], 'INVALID_VALUE', 'size is 5'],
  ['enableVertexAttribArray', [-1], 'INVALID_VALUE', 'index is -1'],
  ['getVertexAttribfv', [0, 0x8626, [0, 0, 0, 0]], 'INVALID_OPERATION', 'attribute 0'],
  ['getVertexAttribiv', [1, 0x1406, [0]], 'INVALID_ENUM', 'pname'],
  ['drawArraysInstanced', [0, 0, 1, -1], 'INVALID_VALUE', 'primcount'],
])('%s%j is refused', (name, values, error, cause) => {
  const { gl, warnings } = cpuContext();
  gl[name](...values);
  expect([gl.getError(), warnings]).toEqual([gl[error], [expect.stringContaining(cause)]]);
});
