import { PNG } from 'pngjs';
import { canvasPixels } from 'tilegl/playwright';
import { expect, test } from './fixtures.js';

for (const format of ['rgba8unorm', 'bgra8unorm']) {
  test(`a canvas that prefers ${format} shows the exact frame at any size, the right way up`, async ({ page }) => {
    const show = await page.evaluateHandle(
      async ([path, format]) => {
        navigator.gpu.getPreferredCanvasFormat = () => format;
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
          return {
            error: gl.getError(),
            viewport: gl.getParameter(gl.VIEWPORT),
            format: canvas.getContext('webgpu').getConfiguration().format,
          };
        };
      },
      ['/src/index.ts', format],
    );

    for (const [width, height] of [
      [37, 21],
      [0, 0],
      [130, 255],
      [1, 1],
    ]) {
      const state = await show.evaluate((draw, size) => draw(size[0], size[1]), [width, height]);
      expect(state).toEqual({ error: 0, viewport: [0, 0, width, height], format });
      if (width === 0) continue;
      const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 0, width, height } }));
      const expected = Buffer.from(
        data.map((_, i) => [(i >> 2) % width, height - 1 - Math.floor((i >> 2) / width), 77, 255][i & 3]),
      );
      expect(data.equals(expected), `${width}×${height}`).toBe(true);
      expect((await canvasPixels(page.locator('canvas'))).pixels.equals(expected)).toBe(true);
    }
  });
}

test('the canvas has the frame when flush returns, though its kernel is new', async ({ page }) => {
  const pixel = await page.evaluate(async (path) => {
    const canvas = new OffscreenCanvas(1, 1);
    const gl = await (await import(path)).createContext({ canvas });
    gl.color3ub(10, 20, 30);
    gl.rectf(-1, -1, 1, 1);
    gl.flush();
    const copy = new OffscreenCanvas(1, 1).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    return [...copy.getImageData(0, 0, 1, 1).data];
  }, '/src/index.ts');
  expect(pixel).toEqual([10, 20, 30, 255]);
});

test('of two contexts on a canvas, either may be destroyed at any time', async ({ page }) => {
  // In each story, a capital makes a context, a small letter shows its colour, and a minus destroys it.
  for (const story of ['A B -a b', 'A B -b a', 'A a B -b', 'A B b -a', 'A B a b -b', 'A B b a', 'A a -a B b']) {
    await page.evaluate(
      async ([path, steps]) => {
        const { createContext } = await import(path);
        const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 2 });
        canvas.style.cssText = 'position: absolute; left: 0; top: 0';
        document.body.replaceChildren(canvas);
        window.contexts = {};
        for (const step of steps.split(' ')) {
          const name = step.at(-1).toLowerCase();
          const gl = window.contexts[name];
          if (!gl) window.contexts[name] = await createContext({ canvas });
          else if (step !== name) gl.destroy();
          else {
            gl.clearColor(Number(name === 'a'), 0, Number(name === 'b'), 1);
            gl.clear(gl.COLOR_BUFFER_BIT);
            await gl.finish();
          }
        }
      },
      ['/src/index.ts', story],
    );
    const shown = story.split(' ').findLast((step) => /^[ab]$/.test(step) && !story.includes(`-${step}`));
    const color = shown === 'a' ? [255, 0, 0, 255] : [0, 0, 255, 255];
    const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 0, y: 0, width: 1, height: 1 } }));
    expect([...data], story).toEqual(color);
    expect([...(await canvasPixels(page.locator('canvas'))).pixels.subarray(0, 4)], story).toEqual(color);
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
