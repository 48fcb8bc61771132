import { fileURLToPath } from 'node:url';
import { defineConfig } from '@playwright/test';
import { launchOptions } from 'tilegl/playwright';
import { LEAN_FLAGS, offlineChromium } from './setup/chromium.mjs';

const port = Number(process.env.TEST_PORT ?? 5199);
const chromium = offlineChromium();

/** A test with this tag is left to `npm run test:sweeps`. */
export const SWEEP_TAG = /@sweep/;

export default defineConfig({
  testDir: 'browser',
  grepInvert: SWEEP_TAG,
  outputDir: `../test-results/playwright-${port}`,
  // The pixels are the same on every platform, so one snapshot serves them all.
  snapshotPathTemplate: '{testDir}/snapshots/{arg}{ext}',
  expect: { timeout: 30_000, toMatchSnapshot: { threshold: 0 } },
  timeout: 120_000,
  // Most of a test's time is one core compiling a kernel.
  workers: Number(process.env.TEST_WORKERS ?? 2),
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    launchOptions: launchOptions({ ...chromium, args: [...chromium.args, ...LEAN_FLAGS] }),
  },
  // Vite allows one server to a project by default, and the tests must run while `npm start` does.
  webServer: {
    command: `npx vite --config tests/setup/vite.config.ts --mode test --host 127.0.0.1 --port ${port} --strictPort --bypass-lock`,
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    port,
  },
});
