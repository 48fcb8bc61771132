// Draws the random scenes with the built library in Chromium on SwiftShader and in Deno on lavapipe, and checks that
// every byte is the same. The two share no shader compiler.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from '../setup/chromium.mjs';
import { besideThis, lavapipeFrames } from './lavapipe-frames.mjs';
import { randomScene, SCENE_KINDS } from './scenes.mjs';

const seeds = Array.from({ length: Number(process.env.SEEDS ?? 3) }, (_, i) => 100 + i);
const names = SCENE_KINDS.flatMap((kind) => seeds.map((seed) => [kind, seed]));
const scenes = names.map(([kind, seed]) => randomScene(kind, seed));

/** @returns {Promise<Uint8Array[]>} */
async function chromiumFrames() {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    // The page is answered from the project's files, with no server.
    await page.route('http://localhost/**', (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' });
      return route.fulfill({ contentType: 'text/javascript', body: readFileSync(besideThis(`../..${pathname}`)) });
    });
    await page.goto('http://localhost/');
    return await page.evaluate(async (list) => {
      const [{ createContext }, { play }] = await Promise.all([
        import('/dist/index.js'),
        import('/tests/random/scenes.mjs'),
      ]);
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      const frames = [];
      for (const scene of list) {
        const { width, height } = scene;
        const gl = await createContext({ width, height, device });
        play(gl, scene);
        frames.push(new Uint8Array(4 * width * height));
        await gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, frames.at(-1));
        gl.destroy();
      }
      return frames;
    }, scenes);
  } finally {
    await browser.close();
  }
}

const [first, second] = await Promise.all([chromiumFrames(), lavapipeFrames(scenes)]);
const differing = names.filter((_, i) => Buffer.compare(first[i], second[i]) !== 0 || !first[i].some(Boolean));
for (const [kind, seed] of differing) console.log(`FAIL ${kind}, seed ${seed}: the frames differ`);
console.log(`bytes: ${names.length - differing.length} passed, ${differing.length} failed`);
process.exitCode = differing.length > 0 ? 1 : 0;
