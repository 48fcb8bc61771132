import { randomScene } from '../random/scenes.mjs';
import { expect, test } from './fixtures.js';

const SCENES = ['lighting', 'textures', 'lines'].map((kind) => randomScene(kind, 1));

test('a policy that forbids WebAssembly and eval gives the same bytes, and one warning', async ({ page }) => {
  async function drawUnder(policy: string) {
    const path = `/policy-${policy.length}.html`;
    const headers = { 'content-type': 'text/html', 'content-security-policy': `script-src ${policy}` };
    await page.route(`**${path}`, (route) => route.fulfill({ headers, body: '<!doctype html>' }));
    await page.goto(path);
    return page.evaluate(
      async ([scenes, ...modules]) => {
        const [{ createContext }, { play }] = await Promise.all(modules.map((module) => import(module)));
        const warnings: string[] = [];
        const gl = await createContext({ width: 64, height: 64, onWarning: (text) => warnings.push(text) });
        const frames = [];
        for (const scene of scenes) {
          play(gl, scene);
          frames.push(new Array(4 * 64 * 64).fill(0));
          await gl.readPixels(0, 0, 64, 64, gl.RGBA, gl.UNSIGNED_BYTE, frames.at(-1));
        }
        gl.destroy();
        return { frames, warnings: warnings.filter((text) => text.includes('interpreted')) };
      },
      [SCENES, '/src/index.ts', '/tests/random/scenes.mjs'] as const,
    );
  }
  const compiled = await drawUnder("'self' 'wasm-unsafe-eval'");
  const interpreted = await drawUnder("'self'");
  expect(compiled.warnings).toEqual([]);
  expect(interpreted.warnings).toEqual([expect.stringContaining("add 'wasm-unsafe-eval' to script-src")]);
  expect(new Set(compiled.frames[0]).size).toBeGreaterThan(50);
  expect(interpreted.frames).toEqual(compiled.frames);
});
