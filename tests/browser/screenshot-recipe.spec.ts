import { expect, test } from '@playwright/test';
import { canvasPng } from 'tilegl/playwright';

test('the scene looks as it did', async ({ page }) => {
  await page.goto('/tests/browser/triangle.html');
  expect(await canvasPng(page.locator('canvas'))).toMatchSnapshot('triangle.png');
});
