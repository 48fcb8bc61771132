// Drives the playground as a visitor does.
import { deflateSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import { PNG } from 'pngjs';

export const PLAYGROUND = '/examples/playground/';

/** The part of an address that holds this value, written by other code than the site's. */
export const packed = (value: unknown): string => deflateSync(JSON.stringify(value)).toString('base64url');

export const linkTo = (files: Record<string, string>): string =>
  `#code=${packed({ version: 1, main: Object.keys(files)[0], files })}`;

/** A program that clears the frame, after `setUp`. */
export const clearing = (color: string, setUp = ''): string =>
  `export default async (gl, device) => {\n${setUp}\nreturn () => { gl.clearColor(${color}, 1); gl.clear(gl.COLOR_BUFFER_BIT); };\n};`;

export function complaintsOf(page: Page): string[] {
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' || message.text().startsWith('tilegl')) complaints.push(message.text());
  });
  return complaints;
}

/** Opens another example or link in the same page, and so with the same kernels. */
export async function openHash(page: Page, hash: string): Promise<void> {
  await page.evaluate((next) => {
    delete document.querySelector<HTMLElement>('#screen').dataset.time;
    location.hash = next;
  }, hash);
}

export async function pictureFile(page: Page): Promise<Buffer> {
  const canvas = page.locator('#stage[aria-busy="false"] #screen[data-time]');
  await expect(canvas).toBeVisible({ timeout: 90_000 });
  return Buffer.from((await canvas.evaluate((shown: HTMLCanvasElement) => shown.toDataURL())).split(',')[1], 'base64');
}

export const cornerColor = async (page: Page): Promise<number[]> => [
  ...PNG.sync.read(await pictureFile(page)).data.subarray(0, 3),
];

/** Types over the whole of the file that shows. */
export async function retype(page: Page, text: string): Promise<void> {
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}
