// Runs a folder of conformance cases in Chromium and on lavapipe, and checks that both give the same bytes.
//
//   node tests/conformance.mjs FOLDER
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnDenoOnLavapipe } from './setup/deno.mjs';

/** Its reference picture contradicts section 2.14.3; see docs/conformance.md. */
const WRONG_REFERENCES = ['piglit/dlist-color-material'];
const PIPED = ['ignore', 'pipe', 'ignore'];

/** @param {import('node:child_process').ChildProcess} child @returns {Promise<{ status: number, lines: string[] }>} */
async function outputOf(child) {
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  return { status, lines: Buffer.concat(chunks).toString().trim().split('\n') };
}

const [folder] = process.argv.slice(2);
const ids = readdirSync(join(folder, 'cases'))
  .flatMap((group) =>
    Object.keys(JSON.parse(readFileSync(join(folder, 'cases', group, 'limits.json'), 'utf8'))).map(
      (name) => `${group}/${name}`,
    ),
  )
  .filter((id) => !WRONG_REFERENCES.includes(id));

const [chromium, lavapipe] = await Promise.all([
  outputOf(spawn(process.execPath, [join(folder, 'run.mjs'), '--verbose', ...ids], { stdio: PIPED })),
  outputOf(spawnDenoOnLavapipe(join(folder, 'hashes.mjs'), ids, PIPED)),
]);
for (const line of chromium.lines) if (!line.startsWith('ok')) console.log(line);

const hashOf = (lines, prefix) =>
  lines
    .find((line) => line.startsWith(prefix))
    ?.split(' ')
    .at(-1);
const differing = ids.filter((id) => {
  const hash = hashOf(chromium.lines, `ok   ${id}: `);
  return hash === undefined || hash !== hashOf(lavapipe.lines, `${id} `);
});
for (const id of differing) console.log(`FAIL ${id}: Chromium and lavapipe did not give the same hash`);
console.log(`hashes: ${ids.length - differing.length} passed, ${differing.length} failed`);
process.exitCode = chromium.status || lavapipe.status || differing.length ? 1 : 0;
