// The other browser tests get the library as a bundle. `npm start` serves it module by module.
import { fileURLToPath } from 'node:url';
import { expect, test } from '@playwright/test';
import { createServer } from 'vite';

test('the home page draws from the unbundled sources', async ({ page }, info) => {
  const server = await createServer({
    root: fileURLToPath(new URL('../..', import.meta.url)),
    mode: 'test',
    cacheDir: info.outputPath('vite'),
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  });
  try {
    await server.listen();
    await page.goto(`${server.resolvedUrls.local[0]}?time=0`);
    await expect(page.locator('#scene')).toHaveAttribute('data-drawn', 'true', { timeout: 90_000 });
    await expect(page.getByRole('alert')).toHaveCount(0);
  } finally {
    await server.close();
  }
});
