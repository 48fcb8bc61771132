// Compares random scenes with Mesa's two software drivers. A pixel is wrong when a channel is further than the
// tolerance outside the range that the two span.
//
//   node tests/random/against-mesa.mjs ORACLE_FOLDER [--kinds lines,points] [--seeds 40] [--first 0]
//
// The folder holds mesa.py, which replays calls through OSMesa. Each kind's worst scenes go to test-results/mesa as
// rows of llvmpipe, softpipe, tilegl and the wrong pixels.
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { besideThis, framesFrom, lavapipeFrames } from './lavapipe-frames.mjs';
import { ALL_KINDS, randomScene } from './scenes.mjs';

const TOLERANCE = 4;
const WORST_SHOWN = 6;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    kinds: { type: 'string', default: ALL_KINDS.join() },
    seeds: { type: 'string', default: '40' },
    first: { type: 'string', default: '0' },
  },
});

/** @param {object[]} scenes @param {string} driver @returns {Promise<Buffer[]>} */
const mesaFrames = (scenes, driver) =>
  framesFrom(scenes, (input, output) =>
    spawn('python3', [besideThis('mesa-frames.py'), positionals[0], driver, input, output], { stdio: 'inherit' }),
  );

/** @param {Buffer} a @param {Buffer} b @param {Buffer} ours @returns {{ wrong: number, disputed: number, marks: Buffer }} */
function judge(a, b, ours) {
  const verdict = { wrong: 0, disputed: 0, marks: Buffer.alloc(ours.length) };
  for (let at = 0; at < ours.length; at += 4) {
    const channels = [at, at + 1, at + 2, at + 3];
    if (channels.some((i) => Math.abs(a[i] - b[i]) > TOLERANCE)) verdict.disputed++;
    if (!channels.some((i) => ours[i] < Math.min(a[i], b[i]) - TOLERANCE || ours[i] > Math.max(a[i], b[i]) + TOLERANCE))
      continue;
    verdict.wrong++;
    verdict.marks[at] = 255;
  }
  return verdict;
}

/** @param {string} name @param {Buffer[][]} rows @param {{ width: number, height: number }} size @returns {void} */
function saveSheet(name, rows, { width, height }) {
  const lines = rows.flatMap((frames) =>
    Array.from({ length: height }, (_, y) =>
      frames.map((frame) => frame.subarray(4 * width * (height - 1 - y), 4 * width * (height - y))),
    ),
  );
  const data = Buffer.concat(lines.flat()).map((byte, i) => (i % 4 === 3 ? 255 : byte));
  mkdirSync('test-results/mesa', { recursive: true });
  writeFileSync(
    `test-results/mesa/${name}.png`,
    PNG.sync.write({ width: 4 * width, height: rows.length * height, data }),
  );
}

if (positionals.length !== 1) throw new Error('Name the folder that holds mesa.py.');
const seeds = Array.from({ length: Number(flags.seeds) }, (_, i) => Number(flags.first) + i);
for (const kind of flags.kinds.split(',')) {
  const scenes = seeds.map((seed) => randomScene(kind, seed));
  const frames = await Promise.all([
    mesaFrames(scenes, 'llvmpipe'),
    mesaFrames(scenes, 'softpipe'),
    lavapipeFrames(scenes),
  ]);
  const results = seeds.map((seed, i) => {
    const row = frames.map((renderer) => renderer[i]);
    return { seed, row, ...judge(...row) };
  });
  const worst = results.toSorted((a, b) => b.wrong - a.wrong).slice(0, WORST_SHOWN);
  saveSheet(
    kind,
    worst.map(({ row, marks }) => [...row, marks]),
    scenes[0],
  );
  const share = (count) =>
    `${((100 * results.reduce((sum, result) => sum + result[count], 0)) / (seeds.length * scenes[0].width * scenes[0].height)).toFixed(3)}%`;
  const list = worst.map(({ seed, wrong }) => `${seed}: ${wrong}`).join(', ');
  console.log(`${kind}: ${share('wrong')} wrong; the drivers differ on ${share('disputed')}; worst seeds ${list}`);
}
