// `npm run bench:c`: the CPU time of immediate-mode vertices from C, over that of the same calls from JavaScript. The
// time runs from `begin` to a `getError`, which makes the context transform and set up all that it holds.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from '../setup/chromium.mjs';
import { bundle } from './bundle.mjs';

const VERTICES = 100_002;
const SIDE = 256;
const WARM_UP_FRAMES = 10;
const FRAMES = 41;

/** @param {string} path @returns {string} */
const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs in both pages. Each frame waits to be asked for. @param {number} count @returns {void} */
function setUpPage(count) {
  let [ask, answer] = [];
  globalThis.reportAndWait = (milliseconds) =>
    new Promise((resolve) => {
      ask = resolve;
      globalThis.isReady = true;
      answer?.(milliseconds);
    });
  globalThis.timeFrame = () =>
    new Promise((resolve) => {
      answer = resolve;
      ask();
    });
  // A colour, texture coordinates and a position. The triangles cover about two pixels each.
  globalThis.data = Float32Array.from({ length: 8 * count }, (_, i) => {
    const [vertex, part] = [i >> 3, i & 7];
    const cell = Math.floor(vertex / 3);
    if (part === 5) return (cell % 183) / 92 - 0.997 + (vertex % 3 === 1 ? 0.016 : 0);
    if (part === 6) return Math.floor(cell / 183) / 92 - 0.997 + (vertex % 3 === 2 ? 0.016 : 0);
    return ((i * 37) % 101) / 102 + 0.005;
  });
}

const JAVASCRIPT_PAGE = `<canvas></canvas><script type="module">
  import { createContext } from './tilegl.mjs';
  const gl = await createContext({ canvas: document.querySelector('canvas'), width: ${SIDE}, height: ${SIDE} });
  function draw(v) {
    gl.begin(gl.TRIANGLES);
    for (let i = 0; i < v.length; i += 8) {
      gl.color3f(v[i], v[i + 1], v[i + 2]);
      gl.texCoord2f(v[i + 3], v[i + 4]);
      gl.vertex3f(v[i + 5], v[i + 6], v[i + 7]);
    }
    gl.end();
  }
  for (let time = 0; ; ) {
    await reportAndWait(time);
    time = performance.now();
    draw(data);
    gl.getError();
    time = performance.now() - time;
    await gl.finish();
  }
</script>`;

const folder = mkdtempSync(join(tmpdir(), 'tilegl-bench-'));
const browser = await chromium.launch(launchOptions());
try {
  const flags = ['-O2', `-DVERTICES=${VERTICES}`, `-DSIDE=${SIDE}`, '-lglfw', '-lGL', '-o', join(folder, 'c.html')];
  const command = [fromRoot('dist/emscripten/tilegl-cc.js'), fromRoot('tests/bench/vertices.c'), ...flags];
  execFileSync(process.execPath, command, { stdio: 'inherit' });
  await bundle({ tilegl: 'src/index.ts' }, folder);
  writeFileSync(join(folder, 'javascript.html'), JAVASCRIPT_PAGE);

  const pages = [];
  for (const name of ['c', 'javascript']) {
    const page = await browser.newPage();
    await page.route('**/*', (route) => route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }));
    await page.addInitScript(setUpPage, VERTICES);
    await page.goto(`http://localhost/${name}.html`);
    await page.waitForFunction('globalThis.isReady');
    pages.push(page);
  }
  await pages[0].evaluate('HEAPF32.set(data, Module._vertex_data() >> 2)');

  // The two take turns, so that a change in the machine's speed reaches both.
  const times = [[], []];
  for (let frame = -WARM_UP_FRAMES; frame < FRAMES; frame++) {
    for (const [i, page] of pages.entries()) {
      const time = await page.evaluate('timeFrame()');
      if (frame >= 0) times[i].push(time);
    }
  }
  const [c, javascript] = times.map((list) => list.sort((a, b) => a - b));
  for (const [name, at] of Object.entries({ Median: FRAMES >> 1, Least: 0 })) {
    const ratio = (c[at] / javascript[at]).toFixed(2);
    console.log(`${name}: ${c[at].toFixed(1)} ms from C, ${javascript[at].toFixed(1)} ms from JavaScript: ${ratio}×`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
