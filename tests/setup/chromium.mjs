// Where Chromium is, and how to start it so that WebGPU works with no GPU and no display.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const EXECUTABLE_NAMES = ['chromium', 'chromium-browser', 'chromium.exe'];

/** Without the Vulkan and ANGLE flags the device is lost as soon as a canvas is presented. */
const SOFTWARE_WEBGPU_FLAGS = JSON.parse(
  readFileSync(new URL('../../src/gpu/software-webgpu-flags.json', import.meta.url), 'utf8'),
);

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** @returns {string | undefined} `CHROMIUM_PATH`, or else the first Chromium on `PATH`. */
export function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => EXECUTABLE_NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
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
