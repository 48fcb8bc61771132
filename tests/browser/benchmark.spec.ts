import { expect, test } from '@playwright/test';
import { findDisagreements } from '../../examples/benchmark/harness/report.js';
import { exportReport, type Fixtures, PAGE, runToEnd, SLOW } from './benchmark-page.js';

test('both renderers draw the same picture, each block is timed, and the results export', async ({
  page,
}: Fixtures): Promise<void> => {
  await page.setViewportSize({ width: 360, height: 740 });
  await runToEnd(page, 'size=160x120&runs=2&sweep=0&scene=plane');
  await expect(page.locator('#times').getByRole('cell', { name: /^agree/ })).toHaveCount(1);
  await expect(page.locator('#gallery canvas')).toHaveCount(2);
  expect(await page.evaluate((): number => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

  const report = await exportReport(page);
  await expect(page.locator('#adapter')).toHaveText(report.adapter);
  await expect(page.locator('#blocks thead th')).toHaveText(['Scene', '1×1', '2×2', '4×4']);
  expect(report.settings).toMatchObject({ size: { width: 160, height: 120 }, runs: 2 });
  expect(report.scenes).toHaveLength(1);
  expect(findDisagreements(report)).toEqual([]);
  for (const { tilegl, baseline, ratio, split, work, blocks } of report.scenes) {
    expect([tilegl.samples.length, baseline.samples.length]).toEqual([2, 2]);
    expect(ratio).toBe(tilegl.median / baseline.median);
    expect(split.geometryMs).toEqual(expect.any(Number));
    expect(blocks.map(({ blockSize, samples }) => [blockSize, samples.length])).toEqual([
      [1, 2],
      [2, 2],
      [4, 2],
    ]);
    expect(work.dispatches).toBeGreaterThan(0);
  }
});

test('the keyboard starts and cancels a run, and another can follow', async ({ page }: Fixtures): Promise<void> => {
  await page.goto(`${PAGE}?size=64x48&runs=1000&scene=plane&sweep=0&blocks=0`);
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
