import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { findDisagreements, type Report } from '../../examples/benchmark/harness/report.js';

const PAGE = '/examples/benchmark/';
const SLOW = { timeout: 100_000 };

interface Fixtures {
  page: Page;
}

async function runToEnd(page: Page, query: string): Promise<void> {
  await page.goto(`${PAGE}?${query}`);
  await page.getByRole('button', { name: 'Run benchmark' }).click();
  await expect(page.getByRole('status')).toHaveText(/^(Done|Stopped)\.$/, SLOW);
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
}

async function exportReport(page: Page): Promise<Report> {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export JSON' }).click();
  return JSON.parse(readFileSync(await (await download).path(), 'utf8'));
}

test('both renderers draw the same eight pictures, and the results export', async ({
  page,
}: Fixtures): Promise<void> => {
  await page.setViewportSize({ width: 360, height: 740 });
  await runToEnd(page, 'size=160x120&runs=2&sweep=0');
  await expect(page.locator('#times').getByRole('cell', { name: /^agree/ })).toHaveCount(8);
  await expect(page.locator('#gallery canvas')).toHaveCount(16);
  expect(await page.evaluate((): number => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

  const report = await exportReport(page);
  await expect(page.locator('#adapter')).toHaveText(report.adapter);
  await expect(page.locator('#geometric-mean')).toHaveText(`${report.geometricMean?.toFixed(2)}×`);
  expect(report.settings).toMatchObject({ size: { width: 160, height: 120 }, runs: 2 });
  expect(report.scenes).toHaveLength(8);
  expect(findDisagreements(report)).toEqual([]);
  for (const { tilegl, baseline, ratio, split, work } of report.scenes) {
    expect([tilegl.samples.length, baseline.samples.length]).toEqual([2, 2]);
    expect(ratio).toBe(tilegl.median / baseline.median);
    expect(split.geometryMs).toEqual(expect.any(Number));
    expect(work.dispatches).toBeGreaterThan(0);
  }
});

test('the sweeps cover four sizes, triangle counts and draw counts', async ({ page }: Fixtures): Promise<void> => {
  await runToEnd(page, 'size=400x300&runs=1&scene=plane');
  await expect(page.locator('#resolution tbody th')).toHaveText(['126×95', '225×169', '400×300', '711×533']);
  await expect(page.locator('#triangles tbody th')).toHaveText(['9,954', '31,584', '100,000', '316,128']);
  await expect(page.locator('#draws tbody th')).toHaveText(['200', '632', '2,000', '6,325']);
  await expect(page.locator('#headline')).toBeHidden();
});

test('the keyboard starts and cancels a run, and another can follow', async ({ page }: Fixtures): Promise<void> => {
  await page.goto(`${PAGE}?size=64x48&runs=1000&scene=plane&sweep=0`);
  const run = page.getByRole('button', { name: 'Run benchmark' });
  await expect(run).toBeEnabled();
  await run.press('Enter');
  await expect(page.getByRole('status')).toContainText('of 1000', SLOW);
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText('Cancelled.');
  await expect(run).toBeFocused();
  await expect(page.getByRole('button', { name: 'Export JSON' })).toBeDisabled();

  await page.getByLabel('Runs').fill('1');
  await run.press('Enter');
  await expect(page.getByRole('status')).toHaveText('Done.', SLOW);
});

test('a bad setting in the address is explained, as text', async ({ page }: Fixtures): Promise<void> => {
  await page.goto(`${PAGE}?scene=<b>teapot</b>`);
  await expect(page.getByRole('alert')).toContainText('There is no scene "<b>teapot</b>"');
  await expect(page.getByLabel('Size')).toHaveValue('1024x768');
});

test('a browser without WebGPU is told what to do', async ({ page }: Fixtures): Promise<void> => {
  await page.addInitScript((): boolean => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  await page.goto(PAGE);
  await expect(page.getByRole('alert')).toContainText('does not offer WebGPU');
  await expect(page.getByRole('button', { name: 'Run benchmark' })).toBeHidden();
});
