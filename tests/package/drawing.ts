// Draws the textured triangle from an installed package, in each way that a page can load it.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { build, createServer, type PreviewServer, preview, type ViteDevServer } from 'vite';
import { root } from './projects.js';

/** The installed `tilegl/playwright` must find the same picture as the browser tests do in the sources. */
export async function expectTriangles(page: Page, project: string): Promise<void> {
  const helper = createRequire(join(project, 'package.json')).resolve('tilegl/playwright');
  const { canvasPng } = await import(pathToFileURL(helper).href);
  const expected = PNG.sync.read(readFileSync(join(root, 'tests/browser/snapshots/triangle.png')));
  const html = readFileSync(join(root, 'tests/browser/triangle.html'), 'utf8');
  writeFileSync(join(project, 'index.html'), html);
  writeFileSync(join(project, 'plain.html'), html.replace("'tilegl'", "'./node_modules/tilegl/dist/index.js'"));

  const expectOn = async (server: ViteDevServer | PreviewServer, path: string): Promise<void> => {
    try {
      await page.goto(`${server.resolvedUrls?.local[0]}${path}`);
      const { data } = PNG.sync.read(await canvasPng(page.locator('canvas'), { timeout: 60_000 }));
      expect(data.equals(expected.data), 'the pixels are those of the snapshot').toBe(true);
    } finally {
      await page.goto('about:blank');
      await server.close();
    }
  };
  const anyPort = { host: '127.0.0.1', port: 0 };
  const config = { root: project, configFile: false, logLevel: 'error', server: anyPort, preview: anyPort } as const;

  await test.step("under Vite's server", async () => expectOn(await (await createServer(config)).listen(), ''));
  await test.step('bundled by Vite', async () => {
    await build(config);
    await expectOn(await preview(config), '');
  });
  // A preview of the project's own folder serves its files untouched.
  await test.step('from a plain module script', async () =>
    expectOn(await preview({ ...config, build: { outDir: '.' } }), 'plain.html'));
}
