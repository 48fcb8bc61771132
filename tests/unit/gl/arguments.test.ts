// Forms of arguments, and when their errors come.
import { describe, expect, test } from 'vitest';
import { createGlu } from '../../../src/index.js';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, numberOf, rows, run, texelsOf } from '../gl-script.js';

describe('a plain array is memory of the type that the call names', () => {
  const positions = [-1, -1, 1, -1, 0, 1];

  test.each([
    ['FLOAT', Float32Array],
    ['SHORT', Int16Array],
    ['DOUBLE', Float64Array],
  ])('vertices of %s, and indices', (type, Typed) => {
    const drawWith = (vertices, indices) =>
      drawingOf((gl) => {
        gl.enableClientState(gl.VERTEX_ARRAY);
        gl.vertexPointer(2, numberOf(type), 0, vertices);
        // An array is read when it is drawn.
        vertices[5] = 0;
        gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, indices);
      });
    expect(drawWith([...positions], [1, 2, 0])).toEqual(drawWith(Typed.from(positions), Uint16Array.of(1, 2, 0)));
  });

  test('interleaved floats', () => {
    const drawWith = (values) =>
      drawingOf((gl) => [gl.interleavedArrays(gl.V2F, 0, values), gl.drawArrays(gl.TRIANGLES, 0, 3)]);
    expect(drawWith(positions)).toEqual(drawWith(Float32Array.from(positions)));
  });

  test.each(['direct', 'from a list'])('pixels, in and out: %s', async (way) => {
    const calls = `texImage2D TEXTURE_2D 0 RGBA 2 1 0 RGB FLOAT [1,0.2,0,0,0,0]
      texSubImage2D TEXTURE_2D 0 1 0 1 1 RGB UNSIGNED_SHORT_5_6_5 [31]`;
    const gl = contextAfter(way === 'direct' ? calls : `newList 1 COMPILE; ${calls}; endList; callList 1`);
    const texels = new Array(9).fill(7);
    await gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    expect(texels).toEqual([255, 51, 0, 255, 0, 0, 255, 255, 7]);
  });

  test('a stipple', () => {
    const { gl } = cpuContext();
    const [mask, read] = [Array.from({ length: 128 }, (_, i) => 2 * i), new Array(128).fill(0)];
    gl.polygonStipple(mask);
    gl.getPolygonStipple(read);
    expect(read).toEqual(mask);
  });

  test("GLU's images", async () => {
    const { gl } = cpuContext();
    const glu = createGlu(gl);
    const mean = [0];
    glu.scaleImage(gl.LUMINANCE, 2, 1, gl.UNSIGNED_BYTE, [10, 30], 1, 1, gl.UNSIGNED_BYTE, mean);
    glu.build2DMipmaps(gl.TEXTURE_2D, gl.RGBA, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, [1, 2, 3, 4]);
    expect([mean, await texelsOf(gl, 1)]).toEqual([[20], [1, 2, 3, 4]]);
  });
});

test.each(
  rows(`
    drawArrays 99 0 3 → INVALID_ENUM
    drawArrays POINTS 0 -1 → INVALID_VALUE
    drawArrays POINTS 0 99 → INVALID_OPERATION
    drawElements POINTS 1 FLOAT #4 → INVALID_ENUM
    drawRangeElements POINTS 2 1 1 UNSIGNED_BYTE #1 → INVALID_VALUE
    multiDrawArrays POINTS [0] [-1] 1 → INVALID_VALUE
    arrayElement -1 → INVALID_VALUE
    multiTexCoord2f 5 0 0 → INVALID_ENUM
    attrib1f 99 0 → INVALID_VALUE
    vertex3fv [0,0] → INVALID_OPERATION
    rectfv [0] [0,0] → INVALID_OPERATION
    begin 99 → INVALID_ENUM
    lightfv LIGHT0 POSITION [0,0] → INVALID_OPERATION
    texImage2D TEXTURE_2D 0 RGB 1 1 0 99 FLOAT #4 → INVALID_ENUM`),
)('in a list, %s errs when it is called and not when it is compiled (section 5.4)', (call, error) => {
  const gl = contextAfter('enableClientState VERTEX_ARRAY; vertexPointer 2 FLOAT 0 #32');
  const errorsOf = (...scripts: string[]) => scripts.map((script) => run(gl, `${script}; getError`));
  const expected = numberOf(error);
  expect(errorsOf(`newList 1 COMPILE; ${call}; endList`, 'callList 1', 'callList 1')).toEqual([0, expected, expected]);
  expect(errorsOf(`newList 1 COMPILE_AND_EXECUTE; ${call}; endList`, 'callList 1')).toEqual([expected, expected]);
});

test.each(
  rows(`
    viewport -20000 30000 5 6 → VIEWPORT → -20000,30000,5,6
    pixelStoref UNPACK_ALIGNMENT 1.6 → UNPACK_ALIGNMENT → 2
    pixelStoref PACK_ROW_LENGTH 2.5 → PACK_ROW_LENGTH → 3
    pixelStoref UNPACK_SKIP_ROWS -0.3 → UNPACK_SKIP_ROWS → 0
    pixelStoref UNPACK_LSB_FIRST 0.1 → UNPACK_LSB_FIRST → 1`),
)('after %s, %s is %s', (call, query, values) => {
  const gl = contextAfter(call);
  expect([ask(gl, query).join(), gl.getError()]).toEqual([values, 0]);
});

test.each(['SRGB', 'SRGB_ALPHA', 'SLUMINANCE', 'SLUMINANCE_ALPHA'])(
  'COMPRESSED_%s is stored as the plain format',
  (name) => {
    const upload = (format: string) =>
      `texImage2D TEXTURE_2D 0 ${format} 1 1 0 RGBA UNSIGNED_BYTE [9,8,7,6]; enable TEXTURE_2D`;
    const gl = contextAfter(upload(`COMPRESSED_${name}`));
    expect(ask(gl, 'getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_INTERNAL_FORMAT')).toEqual([numberOf(name)]);
    expect(drawingOf(`${upload(`COMPRESSED_${name}`)}; rectf 0 0 1 1`)).toEqual(
      drawingOf(`${upload(name)}; rectf 0 0 1 1`),
    );
  },
);
