// Where Chromium is, and how to start it so that WebGPU works with no GPU and no display.
import { readFileSync } from 'node:fs';
import { findExecutable } from './executable.mjs';

const EXECUTABLE_NAMES = ['chromium', 'chromium-browser', 'chromium.exe'];

/** Without the Vulkan and ANGLE flags the device is lost as soon as a canvas is presented. */
const SOFTWARE_WEBGPU_FLAGS = JSON.parse(
  readFileSync(new URL('../../src/gpu/software-webgpu-flags.json', import.meta.url), 'utf8'),
);

/** Chromium reads only the last such list, so this one repeats what matters of Playwright's. */
const DISABLED_FEATURES = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
  // Each of these starts a process for every new page.
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
];

/** They halve the cost of a page. Painting text and boxes through SwiftShader is slower than on the CPU itself. */
export const LEAN_FLAGS = [`--disable-features=${DISABLED_FEATURES}`, '--disable-gpu-rasterization'];

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** @returns {string | undefined} `CHROMIUM_PATH`, or else the first Chromium on `PATH`. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || findExecutable(EXECUTABLE_NAMES);
}

/** @returns {import('@playwright/test').LaunchOptions} Falls back to Playwright's own full Chromium. */
export function offlineChromium() {
  const executablePath = findChromium();
  return { ...(executablePath ? { executablePath } : { channel: 'chromium' }), args: OFFLINE_FLAGS };
}

/** @returns {import('@playwright/test').LaunchOptions} For plain Node, which cannot load `tilegl/playwright` unbuilt. */
export function launchOptions() {
  return { ...offlineChromium(), args: [...SOFTWARE_WEBGPU_FLAGS, ...OFFLINE_FLAGS] };
}

/** @type {import('./page-jobs.mjs').Opener} */
export async function openInChromium(url, fail) {
  // The installer uses this file before there are any packages.
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage();
  page.on('crash', () => fail(new Error("Chromium's page crashed")));
  page.goto(url.href).catch(fail);
  return () => browser.close();
}
