import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';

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
  const [red, , blue] = colorAt(picture, 0.05, 0.02);
  expect(blue).toBeGreaterThan(red + 80);

  const edgesAlong = (y: number) => {
    const row = Array.from({ length: 250 }, (_, x) => colorAt(picture, x / 800, y)[0]);
    const middle = (Math.min(...row) + Math.max(...row)) / 2;
    return row.filter((value, x) => x > 0 && value > middle !== row[x - 1] > middle).length;
  };
  expect(edgesAlong(0.95)).toBeGreaterThan(0);
  expect(edgesAlong(0.58)).toBeGreaterThan(3 * edgesAlong(0.95));
});

test('the scene moves', async ({ page }) => {
  await page.goto('/');
  const first = await screenshotOfScene(page);
  await expect
    .poll(async () => (await screenshotOfScene(page)).data.equals(first.data), { timeout: 60_000 })
    .toBe(false);
});

test('a browser without WebGPU is told what to do', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'gpu', { value: undefined }));
  await page.goto('/');
  await expect(page.getByRole('alert')).toContainText(/needs WebGPU.*Chrome/);
});
