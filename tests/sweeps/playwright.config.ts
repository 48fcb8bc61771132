import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from '@playwright/test';
import browserTests, { SWEEP_TAG } from '../playwright.config.js';

const BROWSER_FOLDER = new URL('../browser/', import.meta.url);
const filesThatDraw = readdirSync(BROWSER_FOLDER).filter(
  (name) => name.endsWith('.spec.ts') && readFileSync(new URL(name, BROWSER_FOLDER), 'utf8').includes('./fixtures.js'),
);

export default defineConfig<{ sharesPage: boolean }>({
  ...browserTests,
  outputDir: `../${browserTests.outputDir}-sweeps`,
  grepInvert: undefined,
  projects: [
    { name: 'long', testDir: '../browser', grep: SWEEP_TAG, use: { sharesPage: false } },
    { name: 'sweeps', testDir: '.' },
    // A shared device soon draws with general kernels. Alone, a test gets the fitted ones that a program would.
    {
      name: 'alone',
      testDir: '../browser',
      testMatch: filesThatDraw,
      grepInvert: SWEEP_TAG,
      use: { sharesPage: false },
    },
  ],
  testDir: '..',
});
