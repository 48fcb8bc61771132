// The lab's other kinds of texture, its sample model, and how it fits the window.
import { expect, type Page, test } from '@playwright/test';
import { canvasPixels } from 'tilegl/playwright';

const settled = (page: Page) =>
  expect(page.locator('#stage')).toHaveAttribute('aria-busy', 'false', { timeout: 90_000 });

test('each target and the second unit draw and are explained, on a phone', { tag: '@sweep' }, async ({ browser }) => {
  const page = await browser.newPage({ viewport: { width: 390, height: 740 }, hasTouch: true, isMobile: true });
  await page.goto('/examples/lab/?shape=sample+model');
  await expect(page.locator('#texture-note')).toContainText('the model’s own CLAMP_TO_EDGE and CLAMP_TO_EDGE');
  await page.getByLabel('Wrap s', { exact: true }).selectOption('MIRRORED_REPEAT');
  await expect(page.locator('#texture-note')).toContainText('The lab’s wrap modes replace');
  expect(await page.locator('#keys').innerText()).toBe('Drag to orbit. Tap a pixel to inspect it.');

  for (const [preset, call, step] of [
    ['Cube map', 'gl.TEXTURE_CUBE_MAP_NEGATIVE_Z', 'on face +Z'],
    ['3D', 'gl.texImage3D', '(s, t, r) ='],
    ['Two units', 'gl.activeTexture(gl.TEXTURE1)', 'Combine, unit 1MODULATE × 2'],
  ]) {
    await page.getByRole('button', { name: preset, exact: true }).tap();
    await expect(page.locator('#calls')).toContainText(call);
    await page.locator('#stage').tap();
    await settled(page);
    await expect(page.locator('#history')).toContainText(step);
    await expect(page.locator('#pyramid')).toBeInViewport();
    await expect(page.locator('#marker')).toBeInViewport();
    await expect(page.getByRole('alert')).toBeHidden();
  }
  await page.locator('#look-up').selectOption({ index: 1 });
  await expect(page.locator('#texture-side')).toHaveText('of unit 1');
  await page.close();
});

test('the picture grows with the window, and holds its size for a pixel', { tag: '@sweep' }, async ({ page }) => {
  await page.goto('/examples/lab/?shape=square');
  await settled(page);
  await expect(page.locator('#screen')).toHaveAttribute('width', '512');
  await page.setViewportSize({ width: 1900, height: 1000 });
  await expect(page.locator('#screen')).toHaveAttribute('width', '768');
  await page.locator('#stage').press('Enter');
  await expect(page).toHaveURL(/width=768&x=384&y=287$/);
});

test('the nicest filter and 16 samples each change their own side, and are explained', { tag: '@sweep' }, async ({
  page,
}) => {
  const halves = async (query: string) => {
    await page.goto(`/examples/lab/?split=true&${query}`);
    await settled(page);
    const { pixels, width } = await canvasPixels(page.locator('#screen'));
    return [0, 1].map((side) =>
      Buffer.from(pixels.filter((_, at) => Math.floor(((at / 4) % width) / (width / 2)) === side)),
    );
  };
  const plain = await halves('anisotropy=16');
  for (const change of ['right.nicest=true', 'right.samples=16&x=400&y=100']) {
    const changed = await halves(`anisotropy=16&${change}`);
    expect(
      changed.map((half, side) => half.equals(plain[side])),
      change,
    ).toEqual([true, false]);
  }
  await expect(page.locator('#history')).toContainText('Covers 16 samples');
  await expect(page.getByRole('alert')).toBeHidden();
});
