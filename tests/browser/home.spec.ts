import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { canvasPng } from 'tilegl/playwright';
import { watchDevices } from './device-loss.js';
import { runDocExample } from './doc-examples.js';
import { expect, test } from './fixtures.js';

async function screenshotOfScene(page: Page): Promise<PNG> {
  await expect(page.locator('#scene')).toHaveAttribute('data-drawn', 'true', { timeout: 60_000 });
  const clip = (await page.locator('#scene').boundingBox()) ?? undefined;
  return PNG.sync.read(await page.screenshot({ clip }));
}

const colorAt = ({ data, width, height }: PNG, x: number, y: number) => {
  const at = 4 * (Math.floor(y * height) * width + Math.floor(x * width));
  return [...data.subarray(at, at + 3)];
};

test('the home page shows sky above and tiles that run to the horizon', async ({ page }) => {
  await page.goto('/?time=0');
  const picture = await screenshotOfScene(page);
  await expect(page.locator('#size')).toHaveText('800×500');
  const [red, , blue] = colorAt(picture, 0.5, 0.02);
  expect(blue).toBeGreaterThan(red + 80);

  const edgesAlong = (y: number) => {
    const row = Array.from({ length: 250 }, (_, x) => colorAt(picture, x / 800, y)[0]);
    const middle = (Math.min(...row) + Math.max(...row)) / 2;
    return row.filter((value, x) => x > 0 && value > middle !== row[x - 1] > middle).length;
  };
  expect(edgesAlong(0.95)).toBeGreaterThan(0);
  expect(edgesAlong(0.62)).toBeGreaterThan(2 * edgesAlong(0.95));
});

test('the scene waits where less motion is preferred, then plays and pauses', { tag: '@sweep' }, async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('/');
  const first = await screenshotOfScene(page);
  const isUnchanged = async (from: PNG) => (await screenshotOfScene(page)).data.equals(from.data);
  expect(await isUnchanged(first)).toBe(true);

  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(() => isUnchanged(first), { timeout: 60_000 }).toBe(false);
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(page.locator('#scene')).toHaveAttribute('data-still', 'true', { timeout: 60_000 });
  const paused = await screenshotOfScene(page);
  expect(paused.data.equals(first.data), 'time has moved on').toBe(false);
  expect(await isUnchanged(paused)).toBe(true);
});

test('the code sample draws a chequered triangle', async ({ draw }) => {
  const html = readFileSync(new URL('../../index.html', import.meta.url), 'utf8');
  const sample = html.match(/<code id="sample">(.*?)<\/code>/s)[1].replace(/<[^>]*>/g, '');
  const code = sample.replace(/^(import|const gl) .*/gm, '');
  const frame = await runDocExample(draw, { heading: 'A first texture', code });
  expect([frame.at(10, 8)[0], frame.at(17, 8)[0], frame.at(2, 60)[0]]).toEqual([255, 60, 0]);
});

test('a browser without WebGPU is told what to do', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'gpu', { value: undefined }));
  for (const path of ['/', '/examples/lab/']) {
    await page.goto(path);
    await expect(page.getByRole('alert')).toContainText(/needs WebGPU.*Chrome/);
  }
});

for (const [path, selector, ready] of [
  ['/?time=0', '#scene', '#scene[data-drawn]'],
  ['/examples/lab/', '#screen', '#stage[aria-busy="false"]'],
]) {
  test(`${path} shows the same picture again after a lost device`, { tag: '@sweep' }, async ({ page }) => {
    const loseDevice = await watchDevices(page);
    await page.goto(path);
    await page.locator(ready).waitFor({ timeout: 90_000 });
    const before = await canvasPng(page.locator(selector));
    await loseDevice();
    const isBack = () => canvasPng(page.locator(selector)).then((after) => after.equals(before), String);
    await expect.poll(isBack, { timeout: 90_000 }).toBe(true);
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}
