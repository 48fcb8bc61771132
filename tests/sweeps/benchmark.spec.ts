import { expect, test } from '@playwright/test';
import { findDisagreements } from '../../examples/benchmark/harness/report.js';
import { exportReport, type Fixtures, runToEnd } from '../browser/benchmark-page.js';

test('both renderers draw the same pictures, and every feature has its known bytes', async ({
  page,
}: Fixtures): Promise<void> => {
  test.slow();
  await runToEnd(page, 'size=400x300&runs=1&sweep=0&blocks=0');
  await expect(page.locator('#times').getByRole('cell', { name: /^agree/ })).toHaveCount(13);
  await expect(page.locator('#webgl').getByRole('cell', { name: /^agree/ })).toHaveCount(2);
  await expect(page.locator('#same-bytes')).toHaveText(/are the same as the known ones, for all 17/);
  const report = await exportReport(page);
  await expect(page.locator('#geometric-mean')).toHaveText(`${report.geometricMean?.toFixed(2)}×`);
  expect(findDisagreements(report)).toEqual([]);
});

test('the sweeps cover four sizes, triangle counts and draw counts', async ({ page }: Fixtures): Promise<void> => {
  await runToEnd(page, 'size=400x300&runs=1&scene=plane&blocks=0&bytes=0');
  await expect(page.locator('#resolution tbody th')).toHaveText(['126×95', '225×169', '400×300', '711×533']);
  await expect(page.locator('#triangles tbody th')).toHaveText(['9,954', '31,584', '100,000', '316,128']);
  await expect(page.locator('#draws tbody th')).toHaveText(['200', '632', '2,000', '6,325']);
  await expect(page.locator('#headline')).toBeHidden();
});
