// The gallery's C program, captured by a page that it knows nothing of.
import { fileURLToPath } from 'node:url';
import { expect, pictureOf, test } from './fixtures.js';

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test('a frame of a C program is captured from its canvas, and replayed to the byte', async ({ page, site }) => {
  await page.route('**/dist/*', (route) =>
    route.fulfill({ path: fromRoot(new URL(route.request().url()).pathname.slice(1)) }),
  );
  await page.goto(site.build(fromRoot('examples/gallery/scenes/teapot.c'), '-lglut', '-lGLU', '-lGL'));
  const { at } = await pictureOf(page.locator('canvas'));
  expect(at(320, 240)).not.toEqual(at(0, 0));
  await page.addScriptTag({ type: 'importmap', content: '{ "imports": { "tilegl": "/dist/index.js" } }' });
  await page.evaluate(async () => {
    globalThis.capture = await import('/dist/capture.js');
    globalThis.taking = capture.captureFrame(document.querySelector('canvas'));
  });
  await page.locator('canvas').hover();
  await page.mouse.down();
  await page.mouse.move(500, 200);
  const replay = await page.evaluate(async () => {
    const { gl, isSame } = await capture.replayCapture(await taking);
    return { isSame, triangles: gl.takeStatistics().triangles };
  });
  expect(replay.isSame).toBe(true);
  expect(replay.triangles).toBeGreaterThan(1000);
});
