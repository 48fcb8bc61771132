import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { spawnDenoOnLavapipe } from '../setup/deno.mjs';
import { MESSAGE_PREFIX } from './guest.mjs';

/**
 * @param {string} bundleFolder
 * @param {import('./guest.mjs').Job} job
 * @param {(message: import('./guest.mjs').Message) => void} onMessage
 * @returns {Promise<void>}
 */
export async function runOnLavapipe(bundleFolder, job, onMessage) {
  const guest = fileURLToPath(new URL('guest.mjs', import.meta.url));
  const harnessUrl = pathToFileURL(join(bundleFolder, 'run.mjs')).href;
  const deno = spawnDenoOnLavapipe(guest, [harnessUrl, JSON.stringify(job)], ['ignore', 'pipe', 'inherit']);
  createInterface({ input: deno.stdout }).on('line', (line) => {
    if (line.startsWith(MESSAGE_PREFIX)) onMessage(JSON.parse(line.slice(MESSAGE_PREFIX.length)));
    else console.error(line);
  });
  const [status] = await once(deno, 'close');
  if (status !== 0) throw new Error('Deno failed; its message is above.');
}
