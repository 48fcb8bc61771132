// The imaging subset on the ways to and from the frame. tests/unit/texture/imaging.test.ts has each stage's formula.
import { expect, test } from './fixtures.js';

test('draws, reads and copies are convolved, and a sink draws nothing', async ({ draw }) => {
  const { result } = await draw({ width: 4, height: 2 }, async (gl) => {
    const reds = async (y: number, count: number) => {
      const bytes = new Array(count).fill(0);
      await gl.readPixels(0, y, 4, 1, gl.RED, gl.UNSIGNED_BYTE, bytes);
      return bytes;
    };
    gl.convolutionFilter2D(gl.CONVOLUTION_2D, gl.RGB, 2, 1, gl.RED, gl.FLOAT, [1, 2]);
    gl.enable(gl.CONVOLUTION_2D);
    gl.windowPos2i(0, 0);
    gl.drawPixels(5, 1, gl.RED, gl.UNSIGNED_BYTE, [1, 2, 3, 4, 5]);
    const read = await reds(0, 3);
    gl.windowPos2i(0, 1);
    await gl.copyPixels(0, 0, 4, 1, gl.COLOR);
    await gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB, 0, 0, 4, 1, 0);
    await gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 2, 0, -1, 0, 2, 1);
    const texture = [0, 0, 0];
    await gl.getTexImage(gl.TEXTURE_2D, 0, gl.RED, gl.UNSIGNED_BYTE, texture);
    gl.disable(gl.CONVOLUTION_2D);

    await gl.copyColorTable(gl.COLOR_TABLE, gl.RGB, 1, 0, 2);
    const table = [0, 0];
    gl.getColorTable(gl.COLOR_TABLE, gl.RED, gl.UNSIGNED_BYTE, table);

    gl.minmax(gl.MINMAX, gl.RGB, true);
    gl.enable(gl.MINMAX);
    gl.drawPixels(1, 1, gl.RED, gl.UNSIGNED_BYTE, [200]);
    await gl.readPixels(0, 0, 4, 1, gl.RED, gl.UNSIGNED_BYTE, []);
    const extremes = [0, 0];
    gl.getMinmax(gl.MINMAX, false, gl.RED, gl.UNSIGNED_BYTE, extremes);
    gl.disable(gl.MINMAX);
    return { drawn: await reds(0, 4), read, copied: await reds(1, 4), texture, table, extremes };
  });
  expect(result).toEqual({
    drawn: [5, 8, 11, 14],
    read: [21, 30, 39],
    copied: [21, 30, 39, 0],
    texture: [21, 30, 10],
    table: [8, 11],
    extremes: [5, 200],
  });
});
