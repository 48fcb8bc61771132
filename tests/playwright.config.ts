import { defineConfig } from '@playwright/test';
import { launchOptions } from 'tilegl/playwright';
import { offlineChromium } from './setup/chromium.mjs';

const port = Number(process.env.TEST_PORT ?? 5199);

export default defineConfig({
  testDir: 'browser',
  outputDir: `../test-results/playwright-${port}`,
  // The pixels are the same on every platform, so one snapshot serves them all.
  snapshotPathTemplate: '{testDir}/snapshots/{arg}{ext}',
  expect: { timeout: 30_000, toMatchSnapshot: { threshold: 0 } },
  timeout: 120_000,
  // Most of a test's time is one core compiling a kernel.
  workers: Number(process.env.TEST_WORKERS ?? 2),
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { baseURL: `http://127.0.0.1:${port}`, launchOptions: launchOptions(offlineChromium()) },
  // Vite allows one server to a project by default, and the tests must run while `npm start` does.
  webServer: {
    command: `npx vite --mode test --host 127.0.0.1 --port ${port} --strictPort --bypass-lock`,
    cwd: '..',
    port,
  },
});
