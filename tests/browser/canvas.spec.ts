import { PNG } from 'pngjs';
import { expect, test } from './fixtures.js';

test('a canvas of any size shows the exact frame, the right way up, and follows a resize', async ({ page }) => {
  await page.goto('/tests/browser/blank.html');
  const show = await page.evaluateHandle(async (path) => {
    const canvas = document.body.appendChild(document.createElement('canvas'));
    canvas.style.cssText = 'position: absolute; left: 0; top: 0';
    const gl = await (await import(path)).createContext({ canvas });
    return async (width: number, height: number) => {
      Object.assign(canvas, { width, height });
      // Alpha 0 must not let the page through.
      const pixels = Uint8Array.from(
        { length: 4 * width * height },
        (_, i) => [(i >> 2) % width, (i >> 2) / width, 77, 0][i & 3],
      );
      gl.rasterPos2f(-1, -1);
      gl.drawPixels(width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      await gl.finish();
      return { error: gl.getError(), viewport: gl.getParameter(gl.VIEWPORT) };
    };
  }, '/src/index.ts');

  for (const [width, height] of [
    [37, 21],
    [0, 0],
    [130, 255],
    [1, 1],
  ]) {
    const state = await show.evaluate((draw, size) => draw(size[0], size[1]), [width, height]);
    expect(state).toEqual({ error: 0, viewport: [0, 0, width, height] });
    if (width === 0) continue;
    const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 0, width, height } }));
    const expected = Buffer.from(
      data.map((_, i) => [(i >> 2) % width, height - 1 - Math.floor((i >> 2) / width), 77, 255][i & 3]),
    );
    expect(data.equals(expected), `${width}×${height}`).toBe(true);
  }
});

test('a read sees the frame as it was when it was called', async ({ draw }) => {
  const { result } = await draw({ width: 2, height: 1 }, (gl, { read }) =>
    Promise.all(
      [10, 20, 30].map((red) => {
        gl.color3ub(red, 0, 0);
        gl.rectf(-1, -1, 1, 1);
        return read(0, 0, 1, 1);
      }),
    ),
  );
  expect(result.map(([red]) => red)).toEqual([10, 20, 30]);
});
