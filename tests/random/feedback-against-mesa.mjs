// Compares selection and feedback of random scenes with Mesa's.
//
//   node tests/random/feedback-against-mesa.mjs ORACLE_FOLDER [--kinds lines,points] [--seeds 40]
//
// Clipped polygons may be cut into triangles in many ways, so those are compared by sums that do not depend on that.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundle } from '../bench/bundle.mjs';
import { besideThis } from './lavapipe-frames.mjs';
import { play, randomScene } from './scenes.mjs';

const SIZE = 1 << 16;
const [POINT, LINE, POLYGON, LINE_RESET] = [0x701, 0x702, 0x703, 0x707];
const VERTEX_VALUES = 12;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    kinds: { type: 'string', default: 'fragments,textures,lighting,lines,points,pixels,evaluators' },
    seeds: { type: 'string', default: '40' },
  },
});
if (positionals.length !== 1) throw new Error('Name the folder that holds mesa.py.');

/** Against sections 5.2 and 5.3, Mesa's results have polygon offset, and lack flat shading. */
const DISPUTED = ['polygonOffset', 'shadeModel'];

/** Gives each primitive a name of its own. @param {{ calls: unknown[][] }} scene @returns {object} */
const named = (scene) => ({
  ...scene,
  calls: [
    ['pushName', 0],
    ...scene.calls
      .filter(([name]) => !DISPUTED.includes(name))
      .flatMap((call, i) => (call[0] === 'begin' ? [['loadName', i], call] : [call])),
  ],
});

/** @param {import('tilegl').GL} gl @param {object} scene @param {boolean} selects @returns {number[]} */
function resultsOf(gl, scene, selects) {
  const buffer = selects ? new Uint32Array(SIZE) : new Float32Array(SIZE);
  if (selects) gl.selectBuffer(SIZE, buffer);
  else gl.feedbackBuffer(SIZE, gl['4D_COLOR_TEXTURE'], buffer);
  gl.renderMode(selects ? gl.SELECT : gl.FEEDBACK);
  play(gl, scene);
  return [...buffer.subarray(0, gl.renderMode(gl.RENDER) * (selects ? 4 : 1))];
}

/** Every value of points, lines and pixel rectangles; then the polygons' area, and each value's integral over it. */
function summaryOf(values) {
  const [plain, integrals] = [[], new Array(VERTEX_VALUES + 1).fill(0)];
  for (let at = 0; at < values.length; ) {
    const token = values[at++] === LINE_RESET ? LINE : values[at - 1];
    const count = token === POLYGON ? values[at++] : token === LINE ? 2 : 1;
    const [a, b, c] = [0, 1, 2].map((i) => values.slice(at + i * VERTEX_VALUES, at + (i + 1) * VERTEX_VALUES));
    at += count * VERTEX_VALUES;
    if (token !== POLYGON) {
      plain.push(token - POINT, ...a, ...(count === 2 ? b : []));
      continue;
    }
    const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2 / 4096;
    // Divided by w, colours and coordinates are linear on the screen.
    const linear = (vertex, i) => (i < 3 ? vertex[i] : (i === 3 ? 1 : vertex[i]) / vertex[3]);
    for (let i = 0; i < VERTEX_VALUES; i++) integrals[i] += (area * (linear(a, i) + linear(b, i) + linear(c, i))) / 3;
    integrals[VERTEX_VALUES] += area;
  }
  return [...plain, ...integrals];
}

/** Mesa's depths wrap around at 0 and 1. */
const distance = (a, b) => Math.min(Math.abs(a - b), 2 ** 32 - Math.abs(a - b));

const areClose = (a, b, tolerance) =>
  a.length === b.length && a.every((value, i) => distance(value, b[i]) <= tolerance(i));

const folder = mkdtempSync(join(tmpdir(), 'tilegl-feedback-'));
try {
  await bundle({ context: 'tests/unit/cpu-context.ts' }, folder);
  const { cpuContext } = await import(pathToFileURL(join(folder, 'context.mjs')));
  for (const kind of flags.kinds.split(',')) {
    const scenes = Array.from({ length: Number(flags.seeds) }, (_, seed) => named(randomScene(kind, seed)));
    writeFileSync(join(folder, 'scenes.json'), JSON.stringify(scenes));
    const script = [besideThis('mesa-feedback.py'), positionals[0], join(folder, 'scenes.json')];
    const differing = [[], []];
    JSON.parse(execFileSync('python3', script, { maxBuffer: 1 << 28, timeout: 120_000 })).forEach(
      ([hits, values], seed) => {
        const [ourHits, ourValues] = [true, false].map((selects) => resultsOf(cpuContext().gl, scenes[seed], selects));
        // A record is a count, two depths and a name.
        if (!areClose(hits, ourHits, (i) => (i % 4 === 1 || i % 4 === 2 ? 2 ** 16 : 0))) differing[0].push(seed);
        if (!areClose(summaryOf(values), summaryOf(ourValues), () => 0.01)) differing[1].push(seed);
      },
    );
    console.log(`${kind}: selection differs for seeds [${differing[0]}], and feedback for [${differing[1]}]`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
