// `npm run bench`: runs the benchmark page's scenes headless on the software adapters, and prints the tables.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { findLavapipe, LAVAPIPE_ADVICE } from '../setup/deno.mjs';
import { bundleHarness } from './bundle.mjs';
import { runOnLavapipe } from './lavapipe.mjs';
import { printActivity, printReport } from './print.mjs';
import { runOnSwiftShader } from './swiftshader.mjs';

const USAGE = `Usage: npm run bench -- [options]
  --adapter NAME   swiftshader or lavapipe (default: both)
  --scene NAMES    plane, anisotropic, opaque, blended, triangles, mesh, game, immediate, lists,
                   samples, nicest, shader, shader-native, webgl or webgl-antialias;
                   repeat it or use commas (default: all)
  --size WxH       default: 1024x768
  --runs N         timed runs of each renderer (default: 7)
  --sweep          also sweep over resolution, triangles and draws
  --blocks         also time each scene with each size of block
  --bytes          also compare each feature's picture with the known one
  --json FILE      write the reports, keyed by adapter
  --pictures DIR   write both renderers' pictures of each scene`;

const OPTIONS = {
  adapter: { type: 'string' },
  scene: { type: 'string', multiple: true },
  size: { type: 'string' },
  runs: { type: 'string' },
  sweep: { type: 'boolean' },
  blocks: { type: 'boolean' },
  bytes: { type: 'boolean' },
  json: { type: 'string' },
  pictures: { type: 'string' },
  help: { type: 'boolean' },
};

const RUNNERS = { swiftshader: runOnSwiftShader, lavapipe: runOnLavapipe };

/** @param {string | undefined} wanted @returns {string[]} */
function chooseAdapters(wanted) {
  if (wanted !== undefined) {
    if (Object.hasOwn(RUNNERS, wanted)) return [wanted];
    throw new Error(`There is no adapter "${wanted}". The adapters are swiftshader and lavapipe.`);
  }
  if (findLavapipe()) return Object.keys(RUNNERS);
  console.error(`Running on SwiftShader only, as ${LAVAPIPE_ADVICE}`);
  return ['swiftshader'];
}

/** @param {string} path @param {string | Buffer} contents @returns {void} */
function save(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}

/** @param {import('./guest.mjs').Message['picture']} picture @returns {Buffer} An opaque PNG, as a canvas shows it. */
function encodePicture({ width, height, base64 }) {
  const data = Buffer.from(base64, 'base64');
  for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = 255;
  return PNG.sync.write({ width, height, data });
}

/** @param {string} folder An empty folder for the bundle. @returns {Promise<void>} */
async function main(folder) {
  const { values: flags } = parseArgs({ options: OPTIONS });
  if (flags.help) return console.log(USAGE);
  const adapters = chooseAdapters(flags.adapter);

  await bundleHarness(folder);
  const importBundled = (name) => import(pathToFileURL(join(folder, `${name}.mjs`)).href);
  const { parseSettings } = await importBundled('settings');
  const { tabulateReport } = await importBundled('tables');
  const { findDisagreements } = await importBundled('report');
  const summary = await importBundled('summary');
  const job = { settings: parseSettings({ ...flags, scenes: flags.scene }), wantsPictures: Boolean(flags.pictures) };

  const reports = {};
  for (const adapter of adapters) {
    await RUNNERS[adapter](folder, job, ({ activity, picture, report }) => {
      if (activity) printActivity(`${adapter}: ${activity}`);
      if (picture) save(join(flags.pictures, `${adapter}-${picture.name}.png`), encodePicture(picture));
      if (report) reports[adapter] = report;
    });
    printActivity('');
    printReport(reports[adapter], Object.values(tabulateReport(reports[adapter])), summary);
    if (flags.json) save(flags.json, `${JSON.stringify(reports, null, 2)}\n`);
  }
  if (Object.values(reports).flatMap(findDisagreements).length > 0) {
    throw new Error('Some pictures differ, so their times mean nothing. See them with --pictures DIR.');
  }
  if (Object.values(reports).some(({ hashes }) => hashes.some(({ hash, known }) => hash !== known)))
    process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), 'tilegl-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
try {
  await main(folder);
} catch (error) {
  console.error(`\n${error.message}`);
  if (error.code?.startsWith('ERR_PARSE_ARGS')) console.error(USAGE);
  process.exitCode = 1;
}
