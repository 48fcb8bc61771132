import { test } from './fixtures.js';

test('a quad takes the current colour', async ({ draw }) => {
  const frame = await draw({ width: 4, height: 4 }, (gl, { quad }) => {
    gl.color3f(1, 0, 0);
    quad();
  });
  frame.expectPixels(() => [255, 0, 0, 255]);
});
