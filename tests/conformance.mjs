// Runs conformance cases in Chromium, Deno and Firefox. Checks that all give the same bytes, and that the pictures
// which the release drew correctly keep theirs.
//
//   node tests/conformance.mjs FOLDER GROUP... [--except CASE]...
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { spawnDenoOnLavapipe } from './setup/deno.mjs';
import { openInFirefox } from './setup/firefox.mjs';
import { runJobs } from './setup/page-jobs.mjs';

const PIPED = ['ignore', 'pipe', 'ignore'];

/** @param {import('node:child_process').ChildProcess} child @returns {Promise<{ status: number, lines: string[] }>} */
async function outputOf(child) {
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  return { status, lines: Buffer.concat(chunks).toString().trim().split('\n') };
}

/** @param {string[]} lines @returns {Map<string, string>} By case, from lines that end in a hash. */
const hashesIn = (lines) =>
  new Map(lines.map((line) => /^(?:ok +)?([^\s:]+).* ([\da-f]{16})$/.exec(line)?.slice(1)).filter(Boolean));

/** @param {string} folder @param {string[]} ids @returns {Promise<Map<string, string>>} By case. */
async function firefoxHashes(folder, ids) {
  const { digest, readCase, replay } = await import(pathToFileURL(join(folder, 'cases.mjs')).href);
  function* texts() {
    for (const id of ids) yield readCase(join(folder, 'cases', id));
  }
  const hashes = new Map();
  for (const [i, { value: frames, error }] of (await runJobs(openInFirefox, replay, texts())).entries()) {
    if (error) console.log(`FAIL ${ids[i]} in Firefox: ${error}`);
    else hashes.set(ids[i], digest(frames.map((frame) => Buffer.from(frame, 'base64'))));
  }
  return hashes;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { except: { type: 'string', multiple: true, default: [] } },
});
const [folder, ...groups] = positionals;
if (groups.length === 0) throw new Error('name the folder, then its groups: node tests/conformance.mjs FOLDER spec');
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
const casesOf = (group) => Object.keys(JSON.parse(read('cases', group, 'limits.json'))).map((id) => `${group}/${id}`);
const released = hashesIn(read('released-hashes.txt').trim().split('\n'));
const ids = [...new Set([...groups.flatMap(casesOf).filter((id) => !values.except.includes(id)), ...released.keys()])];

const [chromium, deno, firefox] = await Promise.all([
  outputOf(spawn(process.execPath, [join(folder, 'run.mjs'), '--verbose', ...ids], { stdio: PIPED })),
  outputOf(spawnDenoOnLavapipe(join(folder, 'hashes.mjs'), ids, PIPED)),
  firefoxHashes(folder, ids),
]);
for (const line of chromium.lines) if (!line.startsWith('ok')) console.log(line);

const drawn = hashesIn(chromium.lines);
const others = { Deno: hashesIn(deno.lines), Firefox: firefox, 'the release': new Map([...drawn, ...released]) };
const differing = ids.filter((id) => {
  const names = Object.keys(others).filter((name) => !drawn.has(id) || others[name].get(id) !== drawn.get(id));
  if (names.length > 0) console.log(`FAIL ${id}: Chromium's hash is not that of ${names.join(' or ')}`);
  return names.length > 0;
});
console.log(`hashes: ${ids.length - differing.length} passed, ${differing.length} failed`);
process.exitCode = chromium.status || deno.status || differing.length ? 1 : 0;
