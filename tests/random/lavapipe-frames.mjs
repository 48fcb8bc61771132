import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spawnDenoOnLavapipe } from '../setup/deno.mjs';

/** @param {string} path @returns {string} */
export const besideThis = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * Has another process draw scenes of one size.
 * @param {object[]} scenes
 * @param {(input: string, output: string) => import('node:child_process').ChildProcess} start
 * @returns {Promise<Buffer[]>} RGBA, bottom row first.
 */
export async function framesFrom(scenes, start) {
  const folder = mkdtempSync(join(tmpdir(), 'tilegl-scenes-'));
  try {
    const [input, output] = [join(folder, 'scenes.json'), join(folder, 'frames')];
    writeFileSync(input, JSON.stringify(scenes));
    const [status] = await once(start(input, output), 'exit');
    if (status !== 0) throw new Error(`the renderer ended with status ${status}`);
    const all = readFileSync(output);
    const length = all.length / scenes.length;
    return scenes.map((_, i) => all.subarray(i * length, (i + 1) * length));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Needs `npm run build`. @param {object[]} scenes @returns {Promise<Buffer[]>} */
export const lavapipeFrames = (scenes) =>
  framesFrom(scenes, (input, output) =>
    spawnDenoOnLavapipe(besideThis('deno-frames.mjs'), [besideThis('../../dist/index.js'), input, output]),
  );
