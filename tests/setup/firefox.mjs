// How to start Firefox with no display and no network, so that its WebGPU runs on lavapipe.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lavapipeEnvironment } from './deno.mjs';
import { findExecutable } from './executable.mjs';

const ADVICE =
  'Firefox was not found. Install it (Debian: `sudo apt-get install firefox-esr`), or set FIREFOX_PATH to its executable.';

const WEBGPU = { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true };

const SWITCHED_OFF = [
  'app.normandy.enabled',
  'app.shield.optoutstudies.enabled',
  'app.update.auto',
  'app.update.enabled',
  'browser.aboutwelcome.enabled',
  'browser.discovery.enabled',
  'browser.newtab.preload',
  'browser.newtabpage.enabled',
  'browser.region.update.enabled',
  'browser.safebrowsing.blockedURIs.enabled',
  'browser.safebrowsing.downloads.enabled',
  'browser.safebrowsing.malware.enabled',
  'browser.safebrowsing.phishing.enabled',
  'browser.safebrowsing.update.enabled',
  'browser.search.update',
  'browser.shell.checkDefaultBrowser',
  'browser.topsites.contile.enabled',
  'datareporting.healthreport.uploadEnabled',
  'datareporting.policy.dataSubmissionEnabled',
  'datareporting.usage.uploadEnabled',
  'dom.push.connection.enabled',
  'extensions.blocklist.enabled',
  'extensions.getAddons.cache.enabled',
  'extensions.systemAddon.update.enabled',
  'extensions.update.enabled',
  'media.gmp-manager.updateEnabled',
  'messaging-system.rsexperimentloader.enabled',
  'network.captive-portal-service.enabled',
  'network.connectivity-service.enabled',
  'network.prefetch-next',
  'network.proxy.allow_bypass',
  'network.proxy.failover_direct',
  'toolkit.telemetry.enabled',
  'toolkit.telemetry.unified',
];

const OFFLINE = {
  ...Object.fromEntries(SWITCHED_OFF.map((name) => [name, false])),
  'browser.region.network.url': '',
  'browser.startup.homepage_override.mstone': 'ignore',
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

/** A request that no switch stops goes to the page's own server, which forwards nothing. @param {URL} url */
const deadEndProxy = ({ hostname, port }) => ({
  'network.proxy.type': 1,
  'network.proxy.http': hostname,
  'network.proxy.http_port': Number(port),
  'network.proxy.ssl': hostname,
  'network.proxy.ssl_port': Number(port),
});

/** Opens a page with a new profile. @type {import('./page-jobs.mjs').Opener} */
export async function openInFirefox(url, fail) {
  const executable = process.env.FIREFOX_PATH || findExecutable(['firefox-esr', 'firefox']);
  if (!executable) throw new Error(ADVICE);
  const env = {
    ...lavapipeEnvironment(),
    MOZ_CRASHREPORTER_DISABLE: '1',
    // Without this, a release build ignores services.settings.server.
    MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
  };
  const profile = mkdtempSync(join(tmpdir(), 'tilegl-firefox-'));
  const preferences = Object.entries({ ...WEBGPU, ...OFFLINE, ...deadEndProxy(url) });
  const lines = preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, 'user.js'), lines.join(''));

  const flags = ['--headless', '--no-remote', '--profile', profile];
  const firefox = spawn(executable, [...flags, url.href], { env, stdio: 'ignore' });
  // When another check throws, Node ends at once.
  process.once('exit', () => firefox.kill());
  const ended = once(firefox, 'exit').then(
    ([status, signal]) => fail(new Error(`Firefox ended with ${signal ?? `status ${status}`}`)),
    (cause) => fail(new Error(ADVICE, { cause })),
  );
  return async () => {
    firefox.kill();
    await ended;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
}
