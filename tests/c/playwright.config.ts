import { defineConfig } from '@playwright/test';
import browserTests from '../playwright.config.js';

export default defineConfig({
  ...browserTests,
  testDir: '.',
  outputDir: `../../test-results/c-${process.env.TEST_PORT ?? 'programs'}`,
  globalSetup: './build-command.ts',
  webServer: undefined,
});
