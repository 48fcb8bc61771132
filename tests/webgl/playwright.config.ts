import { defineConfig } from '@playwright/test';
import browserTests from '../playwright.config.js';

/** These test the built package, so they need `npm run build`. */
export default defineConfig({
  ...browserTests,
  testDir: '.',
  outputDir: `../../test-results/webgl-${process.env.TEST_PORT ?? 'pages'}`,
  timeout: 60_000,
  webServer: undefined,
});
