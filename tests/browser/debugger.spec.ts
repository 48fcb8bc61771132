import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { complaintsOf } from './playground-page.js';

const SWEEP = { tag: '@sweep' };

const settled = (page: Page) =>
  expect(page.locator('#stage')).toHaveAttribute('aria-busy', 'false', { timeout: 90_000 });

/** Three draws on 16 × 16 pixels: a blue clear, a red left half, and a bottom half with a texture of this green. */
async function captureOf(page: Page, green: number, name: string) {
  const bytes = await page.evaluate(
    async ([paths, green]) => {
      const [{ createContext }, { captureFrame }] = await Promise.all(paths.map((path) => import(path)));
      const gl = await createContext({ width: 16, height: 16, onWarning: () => undefined });
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 1, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, [0, green, 0]);
      function draw() {
        gl.clearColor(0, 0, 1, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.color3f(1, 0, 0);
        gl.rectf(-1, -1, 0, 1);
        gl.enable(gl.TEXTURE_2D);
        gl.lineWidth(-1);
        gl.color3f(1, 1, 1);
        gl.rectf(-1, -1, 1, 0);
      }
      return [...(await captureFrame(gl, { draw }).finally(gl.destroy))];
    },
    [['/src/index.ts', '/src/capture/index.ts'], green] as const,
  );
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) };
}

async function choose(page: Page, button: string, files): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: button }).click();
  await (await chooser).setFiles(files);
}

/** At the bottom left and the top right. */
async function corners(page: Page): Promise<number[][]> {
  await settled(page);
  const url = await page.locator('#screen').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const { data, width } = PNG.sync.read(Buffer.from(url.split(',')[1], 'base64'));
  return [data.length - 4 * width, 4 * width - 4].map((at) => [...data.subarray(at, at + 3)]);
}

async function tab(page: Page, name: string) {
  await page.locator('#tabs').getByRole('button', { name }).click();
  await settled(page);
  return page.locator('#details');
}

test.beforeEach(({ page }) => page.goto('/examples/debugger/'));

test('it shows the frame after any draw, with its state, textures and geometry, and explains a pixel', async ({
  page,
}) => {
  const complaints = complaintsOf(page);
  await choose(page, 'Open a capture', await captureOf(page, 200, '<b>a.tilegl'));
  await expect(page.locator('#status')).toHaveText(/^<b>a.tilegl: 3 draws.*has the bytes that the program drew/);
  await expect(page.locator('#draws li')).toHaveText([
    '1. clear COLOR',
    '2. QUADS, 4 vertices',
    '3. QUADS, 4 vertices',
  ]);
  expect(await corners(page)).toEqual([
    [0, 200, 0],
    [0, 0, 255],
  ]);
  await expect(page.locator('#details')).toContainText('enable(TEXTURE_2D)');
  await expect(await tab(page, 'Calls')).toContainText('// lineWidth was refused: width is -1');
  await expect((await tab(page, 'Textures')).locator('figcaption')).toHaveText('0: 1×1');
  await expect(await tab(page, 'Geometry')).toContainText('after clipping and culling: 2');
  await expect(page.locator('#details tbody tr').nth(2)).toHaveText('21, 0, 0, 1');

  await page
    .locator('#stage')
    .click({ position: { x: 20, y: (await page.locator('#stage').boundingBox()).height - 20 } });
  await settled(page);
  await expect(page.locator('#history > li > details > summary strong')).toHaveText([
    'Draw 1: clear',
    'Draw 2: QUADS',
    'Draw 3: QUADS',
  ]);
  await page.locator('#draws [aria-current="true"]').press('ArrowUp');
  expect(await corners(page)).toEqual([
    [255, 0, 0],
    [0, 0, 255],
  ]);
  await expect(page.locator('#pixel')).toContainText('255 0 0 255, from 1 fragment');
  await expect(await tab(page, 'State')).not.toContainText('TEXTURE_2D');
  expect(complaints).toEqual([]);
});

test('it finds the first draw at which two captures differ, and keeps them when a file is refused', async ({
  page,
}) => {
  const [first, second] = [await captureOf(page, 200, 'a.tilegl'), await captureOf(page, 201, 'b.tilegl')];
  await choose(page, 'Open a capture', [first, first]);
  await expect(page.locator('#verdict')).toHaveText('They have the same pixels after every draw');
  await choose(page, 'Compare with another', second);
  await expect(page.locator('#verdict')).toHaveText('They first differ at draw 3, in 128 pixels');
  await expect(page.locator('#causes pre')).toHaveText([/^Unit 0: TEXTURE_2D 0: texels of 1×1×1 #\w+$/, /texels/]);
  expect((await corners(page))[0]).toEqual([255, 0, 255]);

  await choose(page, 'Open a capture', { ...first, buffer: first.buffer.subarray(0, 99) });
  await expect(page.getByRole('alert')).toContainText('a.tilegl: the capture is damaged');
  await page.getByLabel('Capture', { exact: true }).selectOption({ index: 1 });
  await page.getByLabel('What the picture shows').selectOption('color');
  expect((await corners(page))[0]).toEqual([0, 201, 0]);
});

test('it shows shaders and their uniforms, and follows a frame into a texture', SWEEP, async ({ page }) => {
  const buffer = readFileSync(new URL('captures/format-1-shaders.tilegl', import.meta.url));
  await choose(page, 'Open a capture', { name: 'shaders.tilegl', mimeType: 'application/octet-stream', buffer });
  await expect(await tab(page, 'Shaders')).toContainText('uniform4fv("tints[0]", 2, [1, 0.5, 1, 1, 0.3, 0, 0, 0])');
  await expect(page.locator('#details')).toContainText('attribute vec2 shift;');
  await expect((await tab(page, 'Geometry')).locator('thead th')).toHaveText(['Vertex', 'Position', 'shift']);

  await page.getByRole('button', { name: 'Try two that differ' }).click();
  await expect(page.locator('#causes')).toContainText('lightfv(LIGHT0, DIFFUSE, [0.4, 0.4, 0.4, 1])', {
    timeout: 90_000,
  });
  await expect(page.locator('#target')).toHaveText('Frame buffer 1 (texture 1), 256×256');
});
