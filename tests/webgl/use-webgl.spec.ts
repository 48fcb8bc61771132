import { canvasPixels, canvasPng, useWebGL } from '../../dist/playwright.js';
import { expect, ORIGIN, serve, test } from './fixtures.js';

const DRAW = `
  const gl = document.querySelector('canvas').getContext('webgl');
  kit.fill(gl, 1, 0.2, 0, 1);
  log.push(gl.getParameter(gl.VERSION), kit.pixel(gl));`;
const DRAWN = ['WebGL 1.0 (tilegl)', [255, 51, 0, 255]];
const CANVAS = '<!doctype html><canvas width=3 height=2></canvas>';

test.beforeEach(({ page }) => page.addInitScript('globalThis.log = []'));

test("a page's first script draws and reads at once, and canvasPng captures it", async ({ page }) => {
  await useWebGL(page);
  await serve(page, { '/': `${CANVAS}<script>${DRAW}</script>` });
  await page.goto(ORIGIN);
  expect(await page.evaluate('log')).toEqual(DRAWN);
  const { width, height, pixels } = await canvasPixels(page.locator('canvas'));
  expect([width, height, [...pixels]]).toEqual([3, 2, new Array(6).fill(DRAWN[1]).flat()]);
  expect((await canvasPng(page.locator('canvas'))).subarray(1, 4).toString()).toBe('PNG');
  expect(await page.evaluate("document.createElement('canvas').getContext('webgl2')")).toBeNull();
});

const FIRST_SCRIPTS: Record<string, [markup: string, policy?: string]> = {
  'from a file': [`<script src="draw.js" data-a='"&amp;' onload="log.push(this.dataset.a)"></script>`],
  deferred: ['<script src="draw.js" defer=""></script>'],
  'a module': [`<script type="module">${DRAW}</script>`],
  'after an import map': [
    `<script type="importmap">{"imports":{"d":"./draw.js"}}</script><script type="module">import 'd'</script>`,
  ],
  'after a shader': [`<script type="x-shader/x-vertex">a < b && c</script><script>${DRAW}</script>`],
  'with a nonce': [`<script nonce="abc">${DRAW}</script>`, "script-src 'nonce-abc' 'wasm-unsafe-eval'"],
  'under Trusted Types': [
    '<script src="draw.js"></script>',
    "script-src 'self' blob:; require-trusted-types-for 'script'",
  ],
};

test('the first script may be of any kind, runs once, and stays as it was written', async ({ context }) => {
  await useWebGL(context);
  for (const [kind, [markup, policy]] of Object.entries(FIRST_SCRIPTS)) {
    const page = await context.newPage();
    await page.addInitScript('globalThis.log = []');
    await serve(page, { '/': CANVAS + markup, '/draw.js': DRAW }, policy && { 'content-security-policy': policy });
    await page.goto(ORIGIN);
    const scripts = await page.evaluate(() => document.scripts.length);
    expect([await page.evaluate(() => log), scripts], kind).toEqual([
      kind === 'from a file' ? [...DRAWN, '"&'] : DRAWN,
      markup.match(/<script/g).length,
    ]);
    if (kind === 'after a shader') expect(await page.evaluate(() => document.scripts[0].text)).toBe('a < b && c');
    await page.close();
  }
});

test('frames, and content that a test sets, draw through tilegl too', async ({ page }) => {
  await useWebGL(page, { keepWebGL2: true });
  await serve(page, { '/': '<!doctype html>', '/inner': `${CANVAS}<script>${DRAW}</script>` });
  await page.goto(ORIGIN);
  await page.setContent(`${CANVAS}<script>${DRAW}</script><iframe src="/inner"></iframe>`);
  expect(await Promise.all(page.frames().map((frame) => frame.evaluate('log')))).toEqual([DRAWN, DRAWN]);
  const isBrowsers = () => {
    const gl = document.createElement('canvas').getContext('webgl2');
    return gl instanceof WebGL2RenderingContext && gl.createBuffer() instanceof WebGLBuffer;
  };
  expect(await page.evaluate(isBrowsers)).toBe(true);
});

test('a policy that refuses the wait is named, and the page still loads', async ({ page }) => {
  await useWebGL(page);
  await serve(
    page,
    { '/': '<script>log.push(1)</script>' },
    { 'content-security-policy': "script-src 'unsafe-inline'" },
  );
  const warning = page.waitForEvent('console', (message) => message.text().includes('bypassCSP'));
  await page.goto(ORIGIN);
  await warning;
  expect(await page.evaluate(() => log)).toEqual([1]);
});

test('the classic script does the same from a tag', async ({ page }) => {
  await serve(page, { '/': `${CANVAS}<script src="/dist/webgl-script.js"></script><script>${DRAW}</script>` });
  await page.goto(ORIGIN);
  expect(await page.evaluate('log')).toEqual(DRAWN);
});

test("with no WebGPU a page gets no context, and never the browser's", async ({ page }) => {
  await useWebGL(page);
  await page.goto(
    `data:text/html,${CANVAS}<script>log.push(document.querySelector('canvas').getContext('webgl'))</script>`,
  );
  expect(await page.evaluate('log')).toEqual([null]);
  await expect(canvasPng(page.locator('canvas'))).rejects.toThrow('is not a secure context');
  await expect(useWebGL(page.locator('canvas'))).rejects.toThrow("takes Playwright's page or context");
});
