// Pixel buffer objects (sections 3.6.4 and 4.3.2).
import { expect, test } from 'vitest';
import { createGlu } from '../../../src/index.js';
import { ask, contextAfter, drawingOf, rows, run, texelsOf } from '../gl-script.js';

const BYTES = Uint8Array.from({ length: 160 }, (_, i) => i);
const [PACK, UNPACK] = ['PIXEL_PACK_BUFFER', 'PIXEL_UNPACK_BUFFER'];
const TEXEL = 'texImage2D TEXTURE_2D 0 RGBA 1 1 0 RGBA UNSIGNED_BYTE';

function fill(gl, target: string) {
  gl.bindBuffer(gl[target], 1);
  gl.bufferData(gl[target], BYTES, gl.STREAM_COPY);
  return gl;
}

const contentsOf = (gl, target: string, offset: number, size: number) => {
  const bytes = new Uint8Array(size);
  gl.getBufferSubData(gl[target], offset, size, bytes);
  return [...bytes];
};

test('null is offset 0, and a sub-image follows the pixel store', async () => {
  const gl = fill(contextAfter(''), UNPACK);
  run(gl, 'texImage2D TEXTURE_2D 0 RGBA 2 1 0 RGBA UNSIGNED_BYTE null; pixelStorei UNPACK_SKIP_PIXELS 2');
  run(gl, 'texSubImage2D TEXTURE_2D 0 1 0 1 1 RGBA UNSIGNED_BYTE 3');
  expect(await texelsOf(gl, 2)).toEqual([0, 1, 2, 3, 11, 12, 13, 14]);
});

test.each([
  ['bitmap 8 4 0 0 0 0', ''],
  ['polygonStipple', 'enable POLYGON_STIPPLE; rectf 0 0 1 1'],
])('%s takes an offset, which a list reads when it is compiled', (call, after) => {
  const fromMemory = drawingOf((gl) => [run(gl, call, BYTES.subarray(5)), run(gl, after)]);
  expect(drawingOf((gl) => run(fill(gl, UNPACK), `${call} 5; ${after}`))).toEqual(fromMemory);
  const listed = `newList 1 COMPILE; ${call} 5; endList; bufferData ${UNPACK} 0 null STREAM_DRAW; callList 1; ${after}`;
  expect(drawingOf((gl) => run(fill(gl, UNPACK), listed))).toEqual(fromMemory);
});

test('pixel maps go in and out by their own type', () => {
  const gl = fill(fill(contextAfter(''), UNPACK), PACK);
  run(gl, 'pixelMapusv PIXEL_MAP_S_TO_S 2 2; getPixelMapuiv PIXEL_MAP_S_TO_S 4');
  expect(contentsOf(gl, PACK, 3, 10)).toEqual([3, 2, 3, 0, 0, 4, 5, 0, 0, 12]);
});

test('a buffer cannot be used until a read has landed in it, but can be given new contents', async () => {
  const gl = fill(contextAfter(`${TEXEL} [9,8,7,6]`), PACK);
  const read = () => run(gl, 'getTexImage TEXTURE_2D 0 RGB UNSIGNED_BYTE 1');
  const first = read();
  expect([gl.mapBuffer(gl[PACK], gl.READ_ONLY), gl.getError()]).toEqual([null, gl.INVALID_OPERATION]);
  await first;
  expect(contentsOf(gl, PACK, 0, 5)).toEqual([0, 9, 8, 7, 4]);
  await Promise.all([read(), fill(gl, PACK)]);
  expect([contentsOf(gl, PACK, 0, 3), gl.getError()]).toEqual([[0, 1, 2], 0]);
});

test.each(
  rows(`
    ${TEXEL} 157
    ${TEXEL} 999
    ${TEXEL} -4
    ${TEXEL} #4
    drawPixels 1 1 RGB UNSIGNED_SHORT_5_6_5 1
    pixelMapfv PIXEL_MAP_R_TO_R 1 2
    mapBuffer ${UNPACK} READ_ONLY; ${TEXEL} 0
    newList 1 COMPILE; ${TEXEL} #4; endList; callList 1
    readPixels 0 0 8 8 RGBA UNSIGNED_BYTE 0
    getPolygonStipple 33`).flat(),
)('%s is INVALID_OPERATION', (script) => {
  const gl = fill(fill(contextAfter(''), UNPACK), PACK);
  run(gl, script);
  expect([gl.getError(), ask(gl, 'getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_WIDTH')]).toEqual([
    gl.INVALID_OPERATION,
    [0],
  ]);
});

test('CLIENT_PIXEL_STORE_BIT saves the bindings, but not of deleted buffers', () => {
  const gl = contextAfter(`bindBuffer ${PACK} 3; bindBuffer ${UNPACK} 4; pushClientAttrib CLIENT_PIXEL_STORE_BIT
    bindBuffer ${PACK} 0; deleteBuffer 4; popClientAttrib`);
  expect([PACK, UNPACK].flatMap((target) => ask(gl, `${target}_BINDING`))).toEqual([3, 0]);
});

test("GLU's mipmaps come from memory, whatever is bound", async () => {
  const gl = fill(contextAfter(''), UNPACK);
  createGlu(gl).build2DMipmaps(gl.TEXTURE_2D, gl.RGBA, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(4, 3, 2, 1));
  expect([await texelsOf(gl, 1), ask(gl, `${UNPACK}_BINDING`)]).toEqual([[4, 3, 2, 1], [1]]);
});
