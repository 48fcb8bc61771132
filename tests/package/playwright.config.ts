import { defineConfig } from '@playwright/test';
import browserTests from '../playwright.config.js';

export default defineConfig({
  ...browserTests,
  testDir: '.',
  outputDir: '../../test-results/package',
  timeout: 300_000,
  webServer: undefined,
});
