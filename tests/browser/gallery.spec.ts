// The gallery: its grid, and each example's picture at a fixed time, as the playground draws it.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { complaintsOf, openHash, PLAYGROUND, pictureFile } from './playground-page.js';

const GALLERY = '/examples/gallery/';
const FILES = readdirSync(new URL(`../..${GALLERY}scenes`, import.meta.url));
const idsOf = (ending: RegExp) => FILES.filter((file) => ending.test(file)).map((file) => file.replace(ending, ''));

/** These run fragment functions, whose floats differ a little between GPUs. The rest must keep every byte. */
const USE_FLOATS = ['reflections', 'solid-wood', 'normal-map', 'procedural', 'highlights', 'interpolation'];
/** A byte may be out by 3, and 40 of the 76,800 pixels by more, for those on an edge in a formula. */
const FLOAT_TOLERANCE = { bytes: 3, pixels: 40 };

/** Playwright's own comparison passes over what it takes for anti-aliasing. */
function pixelsThatDiffer(png: Buffer, storedPath: string, byMoreThan: number): number {
  const [drawn, stored] = [png, readFileSync(storedPath)].map((file) => PNG.sync.read(file).data);
  let count = 0;
  for (let at = 0; at < drawn.length; at += 4)
    if ([0, 1, 2, 3].some((channel) => Math.abs(drawn[at + channel] - stored[at + channel]) > byMoreThan)) count++;
  return count;
}

test('every example draws its stored picture, with no problem', { tag: '@sweep' }, async ({ page }, info) => {
  test.slow();
  const complaints = complaintsOf(page);
  await page.goto(`${PLAYGROUND}?time=2&width=320#first-texture`);
  await pictureFile(page);
  for (const id of idsOf(/\.ts$/)) {
    await openHash(page, id);
    const png = await pictureFile(page);
    const name = `gallery-${id}.png`;
    const { bytes, pixels } = USE_FLOATS.includes(id) ? FLOAT_TOLERANCE : { bytes: 0, pixels: 0 };
    expect.soft(png).toMatchSnapshot(name, { threshold: bytes / 255, maxDiffPixels: pixels });
    const advice = `pixels of ${id} that changed; --update-snapshots=all stores a change that was meant`;
    expect.soft(pixelsThatDiffer(png, info.snapshotPath(name), bytes), advice).toBeLessThanOrEqual(pixels);
    expect.soft(await page.locator('#problems li').allInnerTexts(), id).toEqual([]);
  }
  expect(complaints).toEqual([]);
});

test('the grid has a picture of every example, and an old link leads to its own', async ({ page }) => {
  const complaints = complaintsOf(page);
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${GALLERY}?width=64&time=3#wrap-modes`);
  await expect(page.locator('#wrap-modes')).toBeInViewport();
  const cards = await page
    .locator('#examples li')
    .evaluateAll((all) => all.map((card) => [card.id, card.querySelector('img').src]));
  expect(cards.map(([id]) => id).toSorted()).toEqual(idsOf(/\.(ts|c)$/).toSorted());
  for (const [id, src] of cards) expect(src).toContain(`/pictures/${id}.webp`);
  await page.locator('#wrap-modes a').click();
  await expect(page.locator('.cm-content')).toContainText('wrapModes');
  expect(PNG.sync.read(await pictureFile(page)).width).toBe(64);
  await expect(page.locator('#screen')).toHaveAttribute('data-time', '3');
  expect(complaints).toEqual([]);
});
