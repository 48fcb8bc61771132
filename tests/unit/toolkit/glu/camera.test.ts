import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as C from '../../../../src/core/constants.js';
import type { Glu } from '../../../../src/toolkit/glu/basic.js';
import { recordGlu } from './fake-gl.js';

// What libGLU 9 makes of perspective(50, 1.5, 0.5, 20) and lookAt(1, 2, 3, -1, 0.5, 0, 0.2, 1, 0).
const PERSPECTIVE = [1.429671, 0, 0, 0, 0, 2.144507, 0, 0, 0, 0, -1.051282, -1, 0, 0, -1.025641, 0];
const ROTATION = [
  0.857143, -0.054873, 0.512147, 0, -0.171429, 0.907233, 0.384111, 0, -0.485714, -0.417034, 0.768221, 0,
];
const LOOK_AT = [...ROTATION, 0.942857, -0.508489, -3.585032, 1];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const VIEWPORT = [10, 20, 300, 200];

const near = (values: number[], digits: number = 5): unknown[] => values.map((value) => expect.closeTo(value, digits));

test('the cameras multiply by the matrices that GLU does', () => {
  const { glu, matrixCalls } = recordGlu();
  glu.perspective(50, 1.5, 0.5, 20);
  glu.lookAt(1, 2, 3, -1, 0.5, 0, 0.2, 1, 0);
  glu.ortho2D(1, 2, 3, 4);
  glu.pickMatrix(50, 60, 4, 8, VIEWPORT);
  expect(matrixCalls).toEqual([
    ['multMatrixd', ...near(PERSPECTIVE)],
    ['multMatrixd', ...near([...ROTATION, 0, 0, 0, 1])],
    ['translated', -1, -2, -3],
    ['ortho', 1, 2, 3, 4, -1, 1],
    ['translated', 55, 15, 0],
    ['scaled', 75, 25, 1],
  ]);
});

test.each<[(glu: Glu) => unknown, string]>([
  [(glu) => glu.perspective(45, 0, 1, 10), 'aspect is 0'],
  [(glu) => glu.perspective(45, NaN, 1, 10), 'aspect is NaN'],
  [(glu) => glu.perspective(45, 1, 2, 2), 'zNear and zFar'],
  [(glu) => glu.lookAt(1, 1, 1, 1, 1, 1, 0, 1, 0), 'the eye and the centre'],
  [(glu) => glu.lookAt(0, 5, 0, 0, 0, 0, 0, 1, 0), 'line of sight'],
  [(glu) => glu.pickMatrix(0, 0, 0, 1, VIEWPORT), '0×1'],
  [(glu) => glu.project(0, 0, 0, [1], IDENTITY, VIEWPORT), 'modelview must hold 16'],
])('bad call %# leaves the matrix alone and says why', (call, words) => {
  const { glu, matrixCalls, warnings } = recordGlu();
  call(glu);
  expect(matrixCalls).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining(words)]);
});

test('project puts the point looked at in the middle of the viewport, and fills a destination', () => {
  const destination = new Float64Array(3);
  expect(recordGlu().glu.project(-1, 0.5, 0, LOOK_AT, PERSPECTIVE, VIEWPORT, destination)).toBe(destination);
  const distance = Math.sqrt(2 * 2 + 1.5 * 1.5 + 3 * 3);
  expect([...destination]).toEqual(near([160, 120, (1 / 0.5 - 1 / distance) / (1 / 0.5 - 1 / 20)], 3));
});

test('project undoes unProject', () => {
  const { glu } = recordGlu();
  const pixel = fc.integer({ min: -100, max: 500 });
  const roundTrip = fc.property(pixel, pixel, fc.double({ min: 0, max: 1, noNaN: true }), (x, y, z) => {
    const point = glu.unProject(x, y, z, LOOK_AT, PERSPECTIVE, VIEWPORT);
    expect(point && glu.project(...point, LOOK_AT, PERSPECTIVE, VIEWPORT)).toEqual(near([x, y, z], 8));
  });
  fc.assert(roundTrip, { seed: 1 });
});

test('a point with no image gives null, and the destination is kept', () => {
  const { glu } = recordGlu();
  const destination = [7, 7, 7];
  expect(glu.project(1, 1, 0, IDENTITY, PERSPECTIVE, VIEWPORT, destination)).toBeNull();
  expect(glu.unProject(1, 1, 0, IDENTITY.with(5, 0), PERSPECTIVE, VIEWPORT, destination)).toBeNull();
  expect(destination).toEqual([7, 7, 7]);
});

test("unProject4 gives libGLU's point, not divided", () => {
  const { glu, warnings } = recordGlu();
  const modelview = [2, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 1, 2, -5, 1];
  const projection = [1.5, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1.25, -1, 0, 0, -2.25, 0];
  const unProject4 = (clipW, matrix, into) =>
    glu.unProject4(100, 50, 0.5, clipW, modelview, matrix, VIEWPORT, 0.25, 0.875, into);
  const destination = new Float64Array(4);
  expect(unProject4(2, projection, destination)).toBe(destination);
  expect([...destination]).toEqual(near([-0.733333, 4, 2.75, 1.2]));
  expect([unProject4(0, IDENTITY), unProject4(2, IDENTITY.with(5, 0)), warnings]).toEqual([null, null, []]);
  expect(unProject4(2, projection, [0, 0, 0])).toBeNull();
  expect(warnings).toEqual([expect.stringContaining('glu.unProject4: destination must hold 4')]);
});

test('getString gives the version, and checkExtension matches whole words', () => {
  const { glu, warnings } = recordGlu();
  expect([100800, 100801, C.VERSION].map(glu.getString)).toEqual(['1.3', '', null]);
  expect(warnings).toEqual([expect.stringContaining('it must be glu.VERSION or glu.EXTENSIONS')]);
  const names = ['GL_EXT_texture3D', 'GL_ARB_shadow', 'GL_EXT_texture', 'shadow', ''];
  const found = names.filter((name) => glu.checkExtension(name, 'GL_EXT_texture3D GL_ARB_shadow '));
  expect([found, glu.checkExtension('GL_ARB_shadow', null)]).toEqual([names.slice(0, 2), false]);
});

test("errorString knows GL's codes and GLU's", () => {
  const { glu } = recordGlu();
  const codes = [0, C.INVALID_ENUM, glu.INVALID_VALUE, C.STACK_OVERFLOW, 100903, 1];
  expect(codes.map(glu.errorString)).toEqual([
    'no error',
    'invalid enumerant',
    'invalid value',
    'stack overflow',
    'incompatible gl version',
    null,
  ]);
});
