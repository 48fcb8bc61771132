// The site as it is published: built, and served from a folder that is not the server's root.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { type PreviewServer, preview } from 'vite';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BASE = '/some/folder/';
const PAGES = [
  { name: 'Home', path: '?time=0', ready: '#scene[data-drawn]' },
  { name: 'Lab', path: 'examples/lab/', ready: '#stage[aria-busy="false"]' },
  { name: 'Gallery', path: 'examples/gallery/', ready: '#examples img' },
  { name: 'Playground', path: 'examples/playground/?time=0', ready: '#stage[aria-busy="false"] #screen[data-time]' },
  { name: 'Debugger', path: 'examples/debugger/?sample', ready: '#stage[aria-busy="false"]' },
  { name: 'Benchmark', path: 'examples/benchmark/', ready: '#run:enabled' },
  { name: 'Docs', path: 'docs/', ready: 'main table' },
];

let outDir: string;
let server: PreviewServer;

test.beforeAll(async () => {
  outDir = mkdtempSync(join(tmpdir(), 'tilegl-site-'));
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
  execFileSync(process.execPath, [vite, 'build', '--outDir', outDir, '--logLevel', 'error'], { cwd: ROOT });
  // As 'mpa', a missing file is a 404 and not the home page.
  const options = { base: BASE, appType: 'mpa', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } } as const;
  server = await preview({ configFile: false, root: outDir, logLevel: 'error', ...options });
});

test.afterAll(async () => {
  await server?.close();
  rmSync(outDir, { recursive: true, force: true });
});

for (const { name, path, ready } of PAGES) {
  test(`${name} loads cleanly, passes axe in light and dark, and fits a phone`, { tag: '@sweep' }, async ({ page }) => {
    const site = server.resolvedUrls.local[0];
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('requestfailed', (request) => faults.push(`failed: ${request.url()}`));
    page.on(
      'response',
      (response) => response.status() >= 400 && faults.push(`${response.status()}: ${response.url()}`),
    );
    await page.goto(site + path);
    await page.locator(ready).first().waitFor({ timeout: 90_000 });
    await expect(page.getByRole('alert')).toHaveCount(0);

    const links = page.getByRole('navigation', { name: 'Site' }).getByRole('link');
    await expect(links).toHaveText(PAGES.map((other) => other.name));
    expect(await links.evaluateAll((all: HTMLAnchorElement[]) => all.map(({ href }) => href))).toEqual(
      PAGES.map((other) => site + other.path.replace(/\?.*/, '')),
    );

    for (const [colorScheme, width] of [
      ['light', 1280],
      ['dark', 360],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 720 });
      const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${colorScheme}, ${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
    expect(faults).toEqual([]);
  });
}

test('with no WebGPU, each page has advice and a still picture', { tag: '@sweep' }, async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  for (const { name, path } of PAGES.slice(0, -1)) {
    await page.goto(server.resolvedUrls.local[0] + path);
    await expect(page.getByRole('alert'), name).toContainText('needs WebGPU');
    const picture = page.locator('main img:visible').first();
    await expect(picture, name).not.toHaveJSProperty('naturalWidth', 0);
  }
});

test('every link of the docs leads to a page and a heading that are there', { tag: '@sweep' }, async ({ page }) => {
  const site = server.resolvedUrls.local[0];
  const ids = new Map<string, string[]>();
  const links = new Set(PAGES.map(({ path }) => site + path.replace(/\?.*/, '')));
  const missing: string[] = [];
  await page.route('**/*.js', (route) => route.abort());
  for (const link of links) {
    const [address, id] = link.split('#');
    if (!ids.has(address) && /(\/|\.html)$/.test(address)) {
      const isThere = (await page.goto(address)).ok();
      ids.set(
        address,
        isThere ? ['', ...(await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => id)))] : [],
      );
      for (const href of await page.locator('a[href]').evaluateAll((all) => all.map(({ href }) => href)))
        if (href.startsWith(site)) links.add(href);
    }
    if (!(ids.get(address)?.includes(id ?? '') ?? (await page.request.get(address)).ok())) missing.push(link);
  }
  expect(ids.size).toBeGreaterThan(30);
  expect(missing).toEqual([]);
});
