import { expect, test } from '@playwright/test';
import { findDisagreements } from '../../examples/benchmark/harness/report.js';
import { exportReport, type Fixtures, PAGE, runToEnd, SLOW } from './benchmark-page.js';

test('both renderers draw the same picture, each block is timed, and the results export', async ({
  page,
}: Fixtures): Promise<void> => {
  await page.setViewportSize({ width: 360, height: 740 });
  await runToEnd(page, 'size=160x120&runs=2&sweep=0&bytes=0&scene=plane');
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
  await page.goto(`${PAGE}?size=64x48&runs=1000&scene=plane&sweep=0&blocks=0&bytes=0`);
  const run = page.getByRole('button', { name: 'Run benchmark' });
  await expect(run).toBeEnabled();
  await run.press('Enter');
  await expect(page.getByRole('status')).toContainText('of 1000', SLOW);
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText('Cancelled.');
  await expect(run).toBeFocused();
  await expect(page.getByRole('button', { name: 'Export JSON' })).toBeHidden();

  await page.getByLabel('Runs').fill('1');
  await run.press('Enter');
  await expect(page.getByRole('status')).toHaveText('Done.', SLOW);
});

test('a bad setting in the address is explained, as text', async ({ page }: Fixtures): Promise<void> => {
  await page.goto(`${PAGE}?scene=<b>teapot</b>`);
  await expect(page.getByRole('alert')).toContainText('There is no scene "<b>teapot</b>"');
  await expect(page.getByLabel('Size')).toHaveValue('640x480');
});

test('a browser without WebGPU is told what to do', async ({ page }: Fixtures): Promise<void> => {
  await page.addInitScript((): boolean => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  await page.goto(PAGE);
  await expect(page.getByRole('alert')).toContainText('needs WebGPU');
  await expect(page.getByRole('img', { name: /scenes/ })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Run benchmark' })).toBeHidden();
});

test('a result is copied as Markdown and as a link, and compared with a report of the first release', async ({
  page,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = async (name: string) => {
    await page.getByRole('button', { name }).click();
    await expect(page.locator('#said')).toContainText(`${name.split(' ').at(-1)} is copied`);
    return page.evaluate(() => navigator.clipboard.readText());
  };
  await runToEnd(page, 'size=160x120&runs=1&sweep=0&blocks=0&bytes=0&scene=plane');
  const markdown = await copied('Copy as Markdown');
  expect(markdown).toMatch(/^- tilegl \d.* Chrom\w+ \d+, \w+; 160×120, one run/);
  expect(markdown).toMatch(/software adapter[\s\S]*noise is not known[\s\S]*\n\| Trilinear plane \| \d/);
  expect(markdown).not.toContain('±');

  const ratio = await page.locator('#times tbody td').first().innerText();
  const link = await copied('Copy link');
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.locator('#times tbody td').first()).toHaveText(ratio);
  await page.locator('#file').setInputFiles('tests/unit/examples/released/tilegl-benchmark.json');
  await expect(page.locator('#change tbody tr')).toHaveText([/^Trilinear plane.*9\.75 ±\d+%.*1\.35$/]);
  await expect(page.locator('#saved-run')).toContainText('tilegl 0.1.0 on google swiftshader');
  await page.locator('#file').setInputFiles('package.json');
  await expect(page.getByRole('alert')).toContainText('not a report of the benchmark');
  await expect(page.locator('#change')).toBeVisible();
});

test('the time limit ends a run with the scenes that are done, and names the rest', async ({ page }) => {
  await page.addInitScript(() => {
    const limit = new AbortController();
    Object.assign(globalThis, { limit });
    AbortSignal.timeout = () => limit.signal;
  });
  await page.goto(PAGE);
  await expect(page.getByLabel('Stop within a minute')).toBeChecked();
  await page.getByRole('button', { name: 'Run benchmark' }).click();
  await expect(page.locator('#times tbody th').first()).toHaveText('Trilinear plane', SLOW);
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeEnabled();
  await page.evaluate('limit.abort()');
  await expect(page.getByRole('status')).toHaveText('Done.');
  await expect(page.locator('#warnings')).toContainText(/The minute ran out before.*Game-like frame/);
});

test('a GPU that draws other bytes gets a report that names the first feature', { tag: '@sweep' }, async ({ page }) => {
  await page.addInitScript(() => {
    const { createShaderModule } = GPUDevice.prototype;
    // This GPU gets the length of a footprint wrong.
    GPUDevice.prototype.createShaderModule = function ({ code, ...rest }) {
      return createShaderModule.call(this, {
        ...rest,
        code: code.replace('LOG_PROBE_WIDTH = -3900', 'LOG_PROBE_WIDTH = 9000'),
      });
    };
  });
  await page.goto(`${PAGE}?size=160x120&runs=1&sweep=0&blocks=0&scene=plane`);
  await page.getByRole('button', { name: 'Run benchmark' }).click();
  await expect(page.locator('#same-bytes')).toContainText(
    'for 1 of 17 features. The first is “The nicest filter”',
    SLOW,
  );
  await expect(page.locator('#mismatch')).toBeVisible();
});
