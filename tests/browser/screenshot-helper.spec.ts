import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { canvasPixels, canvasPng, launchOptions } from 'tilegl/playwright';
import type { ContextOptions, GL } from '../../src/index.js';
import { offlineChromium } from '../setup/chromium.mjs';

/** Rows of this width need padding on their way from the GPU. */
const [WIDTH, HEIGHT] = [67, 21];
const AT_ONCE = { timeout: 0 };

/** Puts a canvas on a blank page, and returns its context. */
async function openCanvas(page: Page, options: ContextOptions = {}) {
  await page.goto('/tests/browser/blank.html');
  return page.evaluateHandle(
    async ([path, settings]): Promise<GL> => {
      const canvas = document.body.appendChild(document.createElement('canvas'));
      return (await import(path)).createContext({ canvas, ...settings });
    },
    ['/src/index.ts', { width: WIDTH, height: HEIGHT, ...options }] as const,
  );
}

/** Every byte value occurs in every channel, and most colours exceed their alpha. */
const pattern = Array.from({ length: 4 * WIDTH * HEIGHT }, (_, i) => ((i >> 2) * [1, 3, 5, 7][i & 3] + (i % 4)) & 0xff);

function drawPattern(gl: GL, bytes: number[]) {
  const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  gl.windowPos2i(0, height);
  gl.pixelZoom(1, -1);
  gl.drawPixels(width, height, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(bytes));
  gl.flush();
}

function showRed(gl: GL) {
  gl.clearColor(1, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.flush();
}

const firstPixel = async (page: Page) => [...(await canvasPixels(page.locator('canvas'))).pixels.subarray(0, 4)];

test.describe('at a device pixel ratio of 2', () => {
  test.use({ deviceScaleFactor: 2 });

  test('the PNG holds the exact pixels whatever the CSS, and is opaque', async ({ page }) => {
    await (await openCanvas(page)).evaluate(drawPattern, pattern);
    const canvas = page.locator('canvas');
    const file = await canvasPng(canvas);
    const { width, height, data } = PNG.sync.read(file);
    expect([width, height]).toEqual([WIDTH, HEIGHT]);
    expect([...data]).toEqual(pattern.map((byte, i) => (i % 4 === 3 ? 255 : byte)));
    for (const style of ['width: 333.3px; height: 10px; rotate: 20deg; opacity: 0.5', 'display: none']) {
      await canvas.evaluate((element, text) => element.setAttribute('style', text), style);
      expect((await canvasPng(canvas)).equals(file), style).toBe(true);
    }
  });
});

test('a context with alpha keeps all four bytes', async ({ page }) => {
  await (await openCanvas(page, { alpha: true })).evaluate(drawPattern, pattern);
  expect([...PNG.sync.read(await canvasPng(page.locator('canvas'))).data]).toEqual(pattern);
});

test('it waits for a frame, takes the one last flushed, and neither heeds nor changes GL state', async ({ page }) => {
  const context = await openCanvas(page);
  const waiting = firstPixel(page);
  await page.waitForTimeout(200);
  await context.evaluate(showRed);
  expect(await waiting).toEqual([255, 0, 0, 255]);

  await context.evaluate((gl) => {
    gl.clearColor(0, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.pixelStorei(gl.PACK_SKIP_PIXELS, 3);
    gl.pixelTransferf(gl.RED_SCALE, 0);
    gl.lineWidth(-1);
    gl.newList(1, gl.COMPILE_AND_EXECUTE);
    gl.begin(gl.POINTS);
  });
  expect(await firstPixel(page)).toEqual([255, 0, 0, 255]);
  const errors = await context.evaluate((gl) => {
    gl.end();
    gl.endList();
    gl.flush();
    return [gl.getError() === gl.INVALID_VALUE, gl.getError()];
  });
  expect(errors).toEqual([true, 0]);
  expect(await firstPixel(page)).toEqual([0, 255, 0, 255]);
});

test('each reason for having no frame is named', async ({ page }) => {
  const canvas = page.locator('canvas');
  const expectFault = (message: RegExp) => expect(canvasPng(canvas, AT_ONCE)).rejects.toThrow(message);
  await expectFault(/cannot capture locator\('canvas'\): no element matches/);
  await page.setContent('<canvas></canvas>');
  await expectFault(/about:blank is not a secure context/);
  await page.goto('/tests/browser/blank.html');
  await page.setContent('<canvas></canvas>');
  await expectFault(/no tilegl context/);
  await expect(canvasPng(page.locator('body'))).rejects.toThrow(/<body>, not a <canvas>/);
  await expect(canvasPng(page as never)).rejects.toThrow(/must be a Playwright locator/);
  await expect(canvasPng(canvas, { timeout: Number.NaN })).rejects.toThrow(/timeout is NaN/);

  const context = await openCanvas(page);
  await expect(canvasPng(canvas, { timeout: 200 })).rejects.toThrow(/no frame was flushed.*gl\.flush\(\)/);
  await context.evaluate((gl) => gl.flush());
  await expectFault(/nothing was drawn/);
  expect((await canvasPixels(canvas, { allowBlank: true })).width).toBe(WIDTH);
  await context.evaluate((gl) => gl.resize(5, 6));
  await expectFault(/resized from 67×21 to 5×6/);
  await context.evaluate((gl) => gl.resize(0, 6));
  await expectFault(/no size: it is 0×6/);
  await context.evaluate((gl) => gl.destroy());
  await expectFault(/context is destroyed/);
});

test('a lost device is named, and frames are captured again on the next one', async ({ page }) => {
  await page.goto('/tests/browser/blank.html');
  const scene = await page.evaluateHandle(async (path) => {
    const newDevice = async () => (await navigator.gpu.requestAdapter())?.requestDevice();
    const [device, next, restored] = [await newDevice(), Promise.withResolvers(), Promise.withResolvers()];
    const canvas = document.body.appendChild(document.createElement('canvas'));
    const handlers = { onDeviceLost: () => next.promise, onDeviceRestored: restored.resolve };
    const gl: GL = await (await import(path)).createContext({ canvas, device, ...handlers });
    return {
      gl,
      lose: () => device?.destroy(),
      restore: () => Promise.all([next.resolve(newDevice()), restored.promise]),
    };
  }, '/src/index.ts');
  const context = await scene.getProperty('gl');
  await context.evaluate(showRed);
  await scene.evaluate(({ lose }) => lose());
  await expect(canvasPng(page.locator('canvas'), AT_ONCE)).rejects.toThrow(/GPU did not return the frame.*lost/);
  await scene.evaluate(({ restore }) => restore());
  await context.evaluate(showRed);
  expect(await firstPixel(page)).toEqual([255, 0, 0, 255]);
});

test('a browser without the launch options is told of them at once', async ({ playwright, baseURL }) => {
  const options = offlineChromium();
  // A machine with a GPU would otherwise have an adapter anyway.
  const browser = await playwright.chromium.launch({ ...options, args: [...options.args, '--disable-gpu'] });
  try {
    const page = await browser.newPage({ baseURL });
    await page.goto('/tests/browser/triangle.html');
    await expect(canvasPng(page.locator('canvas'), { timeout: 1e6 })).rejects.toThrow(
      /no WebGPU adapter.*launchOptions/,
    );
  } finally {
    await browser.close();
  }
});

test("launchOptions keeps a caller's own options and features", () => {
  expect(launchOptions().channel).toBe('chromium');
  const { args, ...others } = launchOptions({
    executablePath: 'chrome',
    args: ['--enable-features=A', '--mute-audio'],
  });
  expect(others).toEqual({ executablePath: 'chrome' });
  expect(args).toContain('--mute-audio');
  expect(args?.filter((flag) => flag.includes('features'))).toEqual(['--enable-features=Vulkan,A']);
});

test('the test in the docs is the one that runs', () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
  expect(read('../../docs/screenshot-tests.md')).toContain(read('screenshot-recipe.spec.ts'));
});
