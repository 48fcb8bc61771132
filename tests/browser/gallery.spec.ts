// The gallery: each example's picture at a fixed time, and the page around them.
import { readdirSync, readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { canvasPng } from 'tilegl/playwright';
import { watchDevices } from './device-loss.js';

const GALLERY = '/examples/gallery/';
const IDS = readdirSync(new URL(`../..${GALLERY}scenes`, import.meta.url)).map((file) => file.replace('.ts', ''));

/** These run fragment functions, whose floats differ a little between GPUs. The rest must keep every byte. */
const USE_FLOATS = ['reflections', 'solid-wood', 'normal-map', 'procedural', 'highlights'];
/** A byte may be out by 3, and 40 of the 76,800 pixels by more, for those on an edge in a formula. */
const FLOAT_TOLERANCE = { bytes: 3, pixels: 40 };

function complaintsOf(page: Page): string[] {
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' || message.text().startsWith('tilegl')) complaints.push(message.text());
  });
  return complaints;
}

async function seriousFindings(page: Page): Promise<string[]> {
  // Two views of source stand for all nineteen, whose thousands of tokens would take a minute.
  const axe = new AxeBuilder({ page })
    .exclude('.example:not(#first-texture, #normal-map) code')
    .exclude('#shared pre code');
  const { violations } = await axe.analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Playwright's own comparison passes over what it takes for anti-aliasing. */
function pixelsThatDiffer(png: Buffer, storedPath: string, byMoreThan: number): number {
  const [drawn, stored] = [png, readFileSync(storedPath)].map((file) => PNG.sync.read(file).data);
  let count = 0;
  for (let at = 0; at < drawn.length; at += 4)
    if ([0, 1, 2, 3].some((channel) => Math.abs(drawn[at + channel] - stored[at + channel]) > byMoreThan)) count++;
  return count;
}

test(
  'every example draws its stored picture, on a page with no error and no serious axe finding',
  { tag: '@sweep' },
  async ({ page }, info) => {
    test.slow();
    const complaints = complaintsOf(page);
    await page.goto(`${GALLERY}?time=2&width=320`);
    await expect(page.locator('.example')).toHaveCount(15);
    const ids = await page.locator('.example').evaluateAll((sections) => sections.map(({ id }) => id));
    expect(ids.toSorted()).toEqual(IDS.toSorted());

    for (const id of ids) {
      await page.evaluate((hash) => location.assign(hash), `#${id}`);
      await expect(page.locator(`#${id} canvas`)).toHaveAttribute('data-time', '2', { timeout: 90_000 });
      const png = await canvasPng(page.locator(`#${id} canvas`));
      const name = `gallery-${id}.png`;
      const { bytes, pixels } = USE_FLOATS.includes(id) ? FLOAT_TOLERANCE : { bytes: 0, pixels: 0 };
      expect.soft(png).toMatchSnapshot(name, { threshold: bytes / 255, maxDiffPixels: pixels });
      const advice = `pixels of ${id} that changed; --update-snapshots=all stores a change that was meant`;
      expect.soft(pixelsThatDiffer(png, info.snapshotPath(name), bytes), advice).toBeLessThanOrEqual(pixels);
    }
    await expect(page.locator('#normal-map code .token-keyword', { hasText: /^fn$/ })).toHaveCount(1);
    expect(await seriousFindings(page)).toEqual([]);
    expect(complaints).toEqual([]);
  },
);

test('a link draws only what is in view, and motion waits for those who ask for less of it', async ({ page }) => {
  const complaints = complaintsOf(page);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${GALLERY}?width=64#wrap-modes`);
  const canvas = page.locator('#wrap-modes canvas');
  const holdsStill = async () => {
    // A frame may be on its way.
    await page.waitForTimeout(500);
    const time = await canvas.getAttribute('data-time');
    await page.waitForTimeout(400);
    return time === (await canvas.getAttribute('data-time'));
  };
  await expect(canvas).toHaveAttribute('data-time', '2', { timeout: 60_000 });
  expect(await holdsStill()).toBe(true);
  await expect(page.locator('canvas[data-time]')).toHaveCount(1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  await page.getByRole('button', { name: 'Play' }).press('Enter');
  await expect(canvas).not.toHaveAttribute('data-time', '2', { timeout: 60_000 });
  await page.getByRole('button', { name: 'Pause' }).press('Enter');
  await expect.poll(holdsStill, { timeout: 60_000 }).toBe(true);
  expect(complaints).toEqual([]);
});

test('after the device is lost, a picture comes back with the same pixels', { tag: '@sweep' }, async ({ page }) => {
  const loseDevice = await watchDevices(page);
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${GALLERY}?width=64&time=2#solid-wood`);
  const canvas = page.locator('#solid-wood canvas');
  const picture = async () => {
    await expect(canvas).toHaveAttribute('data-time', '2', { timeout: 60_000 });
    return canvasPng(canvas);
  };
  const before = await picture();
  await loseDevice();
  expect((await picture()).equals(before)).toBe(true);
  expect(await page.evaluate(() => window.devices.length)).toBe(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('without WebGPU the page says what to do, and can still be read in the dark', async ({ page }) => {
  const complaints = complaintsOf(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.addInitScript(() => Object.defineProperty(navigator, 'gpu', { value: undefined }));
  await page.goto(GALLERY);
  await expect(page.getByRole('alert')).toContainText('need WebGPU');
  await expect(page.locator('#first-texture code')).toContainText('gl.texImage2D(');
  expect(await seriousFindings(page)).toEqual([]);
  expect(complaints).toEqual([]);
});
