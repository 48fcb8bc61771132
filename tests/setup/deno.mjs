// Where lavapipe is, Mesa's software Vulkan driver, and how to start Deno so that its WebGPU runs on it.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ICD_FOLDERS = ['/usr/share/vulkan/icd.d', '/usr/local/share/vulkan/icd.d', '/etc/vulkan/icd.d'];

/** A machine can hold the driver for several processors, each with its own manifest. */
const ICD_ARCHITECTURE = { x64: 'x86_64', arm64: 'aarch64' }[process.arch];

export const LAVAPIPE_ADVICE =
  "lavapipe was not found. Install Mesa's Vulkan drivers (Debian: `sudo apt-get install mesa-vulkan-drivers`), or set\n" +
  'LAVAPIPE_ICD to the path of its lvp_icd JSON file.';

/** @returns {string | undefined} The driver's manifest: `LAVAPIPE_ICD`, or else the system's. */
export function findLavapipe() {
  if (process.env.LAVAPIPE_ICD) return existsSync(process.env.LAVAPIPE_ICD) ? process.env.LAVAPIPE_ICD : undefined;
  const names = [`lvp_icd.${ICD_ARCHITECTURE}.json`, 'lvp_icd.json'];
  return ICD_FOLDERS.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path));
}

/** @returns {NodeJS.ProcessEnv} With lavapipe as the only Vulkan driver. Throws with advice when it is missing. */
export function lavapipeEnvironment() {
  const manifest = findLavapipe();
  if (!manifest) throw new Error(LAVAPIPE_ADVICE);
  return {
    // Mesa's device-selection layer complains when this is unset.
    XDG_RUNTIME_DIR: tmpdir(),
    ...process.env,
    // Newer Vulkan loaders read the first and older ones the second.
    VK_DRIVER_FILES: manifest,
    VK_ICD_FILENAMES: manifest,
  };
}

/**
 * Runs a script with all permissions. Throws with advice when lavapipe is missing.
 * @param {string} script
 * @param {string[]} [scriptArguments]
 * @param {import('node:child_process').StdioOptions} [stdio]
 * @returns {import('node:child_process').ChildProcess}
 */
export function spawnDenoOnLavapipe(script, scriptArguments = [], stdio = 'inherit') {
  const env = { ...lavapipeEnvironment(), DENO_WEBGPU_BACKEND: 'vulkan', DENO_NO_UPDATE_CHECK: '1' };
  // The package's launcher finds the executable even when npm has skipped install scripts.
  const launcher = createRequire(import.meta.url).resolve('deno/bin.cjs');
  const denoArguments = ['run', '--allow-all', '--unstable-webgpu', '--no-lock', script, ...scriptArguments];
  return spawn(process.execPath, [launcher, ...denoArguments], { env, stdio });
}
