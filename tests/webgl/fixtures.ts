import { fileURLToPath } from 'node:url';
import { test as base, type Page } from '@playwright/test';

export { expect } from '@playwright/test';

export const ORIGIN = 'http://localhost:1';
export const KIT = fileURLToPath(new URL('kit.js', import.meta.url));

/** Answers every request of a page itself: `files` by path, then the built package. */
export async function serve(page: Page, files: Record<string, string>, headers = {}) {
  await page.addInitScript({ path: KIT });
  await page.route(`${ORIGIN}/**`, (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname.startsWith('/dist/'))
      return route.fulfill({ path: fileURLToPath(new URL(`../..${pathname}`, import.meta.url)) });
    const contentType = pathname.endsWith('.js') ? 'text/javascript' : 'text/html';
    return route.fulfill({ body: files[pathname] ?? '', contentType, headers });
  });
}

/** `installed` is one page for all of a worker's tests, so that they share a device and its kernels. */
export const test = base.extend<object, { installed: Page }>({
  installed: [
    async ({ browser }, use) => {
      const page = await browser.newPage();
      await serve(page, { '/': '<!doctype html><body>' });
      await page.goto(ORIGIN);
      await page.evaluate(async () => {
        const names = (prototype) => Object.keys(prototype).sort();
        globalThis.browsersNames = names(WebGLRenderingContext.prototype);
        globalThis.warnings = [];
        await (await import('/dist/webgl.js')).installWebGL({ onWarning: (message) => warnings.push(message) });
      });
      await use(page);
      await page.close();
    },
    { scope: 'worker' },
  ],
});
