import { expect, test } from './fixtures.js';

test('the five operations follow section 4.2.4, below zero too', async ({ draw }) => {
  const frame = await draw({ width: 19, height: 3 }, (gl) => {
    gl.clearColor(0.2, 0.4, 0.8, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.accum(gl.LOAD, 0.5);
    gl.accum(gl.MULT, -1.5);
    gl.color4f(1, 0.2, 0, 0.4);
    gl.rectf(-1, -1, 1, 1);
    gl.newList(1, gl.COMPILE);
    gl.accum(gl.ACCUM, 0.25);
    gl.accum(gl.ADD, 0.125);
    gl.endList();
    gl.callList(1);
    gl.accum(gl.RETURN, -1.25);
  });
  const sums = [0.2, 0.4, 0.8, 1].map((first, i) => -0.75 * first + 0.25 * [1, 0.2, 0, 0.4][i] + 0.125);
  frame.expectPixels(() => sums.map((sum) => Math.max(0, -1.25 * 255 * sum)), 0.51);
});

test('every byte comes back from a sum of 64 frames', async ({ draw }) => {
  const frame = await draw({ width: 64, height: 1 }, (gl) => {
    gl.drawPixels(
      64,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      Uint8Array.from({ length: 256 }, (_, i) => i),
    );
    for (let i = 0; i < 64; i++) gl.accum(gl.ACCUM, 1 / 64);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.accum(gl.RETURN, 1);
  });
  frame.expectPixels((x) => [0, 1, 2, 3].map((channel) => 4 * x + channel));
});

test('it is made on first use, saturates, and obeys the scissor and the colour mask', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 16 }, (gl) => {
    const before = gl.takeStatistics().gpuBytes;
    gl.clear(gl.ACCUM_BUFFER_BIT);
    const unused = gl.takeStatistics().gpuBytes - before;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 1);
    gl.accum(gl.LOAD, 1);
    const refused = gl.getError() === gl.INVALID_OPERATION;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(2, 3, 4, 5);
    gl.clearAccum(0.2, 1, 1, -1);
    gl.clear(gl.ACCUM_BUFFER_BIT);
    gl.accum(gl.MULT, 1e30);
    gl.scissor(4, 0, 16, 16);
    gl.colorMask(true, false, true, true);
    gl.accum(gl.RETURN, 0.4);
    return [unused, refused, gl.getParameter(gl.ACCUM_RED_BITS)];
  });
  expect(frame.result).toEqual([0, true, 16]);
  frame.expectPixels((x, y) => (x >= 4 && x < 6 && y >= 3 && y < 8 ? [102, 0, 102, 0] : [0, 0, 0, 0]));
});
