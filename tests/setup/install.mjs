// Installs what a fresh clone lacks: the npm packages and, with --browser, Chromium.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium } from './chromium.mjs';

/** @param {string} command @returns {boolean} Whether it succeeded. */
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;

/** @param {string} message @returns {never} */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {void} */
function installPackages() {
  const stamp = 'node_modules/.package-lock.json';
  // npm writes the two files moments apart, in either order.
  const isCurrent = existsSync(stamp) && statSync(stamp).mtimeMs + 5000 >= statSync('package-lock.json').mtimeMs;
  if (!isCurrent && !run('npm ci --include=dev')) stop('`npm ci` failed; its message is above.');
}

/** @returns {Promise<void>} */
async function installBrowser() {
  const found = findChromium();
  if (found && existsSync(found)) return;
  if (found) stop(`CHROMIUM_PATH is "${found}", and there is no such file. Correct it or unset it.`);
  const { chromium } = await import('@playwright/test');
  if (existsSync(chromium.executablePath())) return;

  console.log('No Chromium found; installing one.');
  const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const aptInstall = 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium';
  if (canUseApt && run(aptInstall) && findChromium()) return;
  if (run('npx playwright install --no-shell chromium')) return;
  stop(
    'Could not install Chromium. Install it yourself (Debian: `sudo apt-get install chromium`), or set\n' +
      'CHROMIUM_PATH to a Chromium or Chrome executable, and run this command again.',
  );
}

installPackages();
if (process.argv.includes('--browser')) await installBrowser();
