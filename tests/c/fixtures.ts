// Builds C programs with the command, and opens them from a plain static server.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { canvasPng } from 'tilegl/playwright';

export { expect };
export const COMMAND = fileURLToPath(new URL('../../dist/emscripten/tilegl-cc.js', import.meta.url));
export const PROGRAMS = fileURLToPath(new URL('programs', import.meta.url));

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

/** Runs tilegl-cc in tests/c/programs. */
export const cc = (args: string[], options = {}) =>
  spawnSync(process.execPath, [COMMAND, ...args], { cwd: PROGRAMS, encoding: 'utf8', ...options });

export interface Site {
  folder: string;
  url: string;
  /** Builds a page once for each worker, and returns its address. The arguments are tilegl-cc's, less `-o`. */
  build(...args: string[]): string;
}

export const test = base.extend<object, { site: Site }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'tilegl-c-'));
      const server = createServer((request, response) => {
        const file = join(folder, decodeURI(new URL(request.url, 'http://localhost').pathname));
        if (!existsSync(file)) response.writeHead(404).end();
        else response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' }).end(readFileSync(file));
      });
      await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      const pages = new Map<string, string>();
      function build(...args: string[]) {
        const key = args.join(' ');
        if (!pages.has(key)) {
          const page = `program${pages.size}.html`;
          const { status, stderr } = cc([...args, '-o', join(folder, page)]);
          expect(status, stderr).toBe(0);
          pages.set(key, `${url}/${page}`);
        }
        return pages.get(key);
      }
      await use({ folder, url, build });
      server.closeAllConnections();
      server.close();
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
});

/** What the program has printed, to either stream. */
export const outputOf = (page: Page): Locator => page.locator('#output');

/** Opens a program, waits for its end, and returns the lines that it printed. */
export async function linesOf(page: Page, url: string): Promise<string[]> {
  await page.goto(url);
  await expect(page.locator('#status')).toContainText('The program has', { timeout: 90_000 });
  const printed = await outputOf(page).textContent();
  expect(await page.locator('#status').textContent(), printed).toBe('The program has ended.');
  return printed.trimEnd().split('\n');
}

/** The canvas's size, and its RGB at (x, y) from the top left. */
export async function pictureOf(canvas: Locator) {
  const { width, height, data } = PNG.sync.read(await canvasPng(canvas));
  const at = (x: number, y: number) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  return { width, height, at };
}
