import { expect, test } from './fixtures.js';

test('colours are interpolated with perspective', async ({ draw }) => {
  const frame = await draw({ width: 64, height: 8 }, (gl) => {
    gl.begin(gl.QUADS);
    for (const [x, y] of [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ]) {
      const w = x < 0 ? 1 : 5;
      gl.color3f(x < 0 ? 0 : 1, 0.5, x < 0 ? 1 : 0);
      gl.vertex4f(x * w, y * w, 0, w);
    }
    gl.end();
  });
  frame.expectPixels((x) => {
    // Equation 3.8.
    const t = (x + 0.5) / 64;
    const far = t / 5 / (t / 5 + (1 - t));
    return [255 * far, 127.5, 255 * (1 - far), 255];
  }, 0.55);
  expect(frame.warnings).toEqual([]);
});
