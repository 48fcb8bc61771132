import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../setup/chromium.mjs';

/** Cross-origin isolation makes `performance.now` tick in 5 µs steps, not 100 µs. */
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/** @param {string} bundleFolder @returns {Promise<import('node:http').Server>} Any other path is a blank page. */
async function serveScripts(bundleFolder) {
  const scripts = new Map(readdirSync(bundleFolder).map((name) => [`/${name}`, join(bundleFolder, name)]));
  scripts.set('/guest.mjs', new URL('guest.mjs', import.meta.url));
  const server = createServer((request, response) => {
    const script = scripts.get(request.url);
    response.writeHead(200, { ...ISOLATION, 'content-type': script ? 'text/javascript' : 'text/html' });
    response.end(script ? readFileSync(script) : '<!doctype html><title>Benchmark</title>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** @type {typeof import('./lavapipe.mjs').runOnLavapipe} */
export async function runOnSwiftShader(bundleFolder, job, onMessage) {
  const browser = await chromium.launch(launchOptions());
  const server = await serveScripts(bundleFolder);
  try {
    const page = await browser.newPage();
    page.on('console', (message) => console.error(message.text()));
    await page.exposeFunction('sendToRunner', onMessage);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(async (job) => {
      const { runJob } = await import('/guest.mjs');
      let lastDelivery;
      await runJob('/run.mjs', job, (message) => {
        lastDelivery = globalThis.sendToRunner(message);
      });
      await lastDelivery;
    }, job);
  } finally {
    await browser.close();
    server.close();
  }
}
