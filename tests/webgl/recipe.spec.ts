// The first example of docs/screenshot-tests.md, on a page whose first script asks for WebGL.
import { canvasPng, useWebGL } from '../../dist/playwright.js';
import { expect, ORIGIN, serve, test } from './fixtures.js';

const PAGE = `<canvas width="8" height="8"></canvas><script>
  const gl = document.querySelector('canvas').getContext('webgl');
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 4, 6);
  gl.clearColor(1, 0.5, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
</script>`;

test.use({ baseURL: ORIGIN });
test.beforeEach(({ page }) => serve(page, { '/': PAGE }));

test('the page looks as it did', async ({ page }) => {
  await useWebGL(page);
  await page.goto('/');
  expect(await canvasPng(page.locator('canvas'))).toMatchSnapshot('page.png');
});
