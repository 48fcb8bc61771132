// The build rewrites constants, matrices and WGSL to save room. None of that may change what reaches the GPU.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { minifyWgsl } from '../../../src/build/minify-wgsl.js';
import * as constants from '../../../src/core/constants.js';
import { nameOf } from '../../../src/core/errors.js';
import { kernelSource } from '../../../src/gpu/kernels/kernel-source.js';
import { traced } from '../../../src/gpu/kernels/variant.js';
import { shrinkingPlugins } from '../../../vite.config.js';
import { play, randomScene, SCENE_KINDS } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';

const source = { cpuContext, kernelSource, nameOf };
const folder = mkdtempSync(join(tmpdir(), 'tilegl-shrunk-'));
let shrunk: typeof source;

const tokensOf = (wgsl: string) =>
  wgsl
    .replace(/\/\/.*/g, '')
    .match(/[\w.]+|<<=?|>>=?|->|--|\+\+|&&|\|\||\/\*|[-+*/%&|^<>=!]=?|\S/g)
    ?.join('\n');

beforeAll(async () => {
  const entry = join(folder, 'entry.js');
  const files = ['tests/unit/cpu-context.ts', 'src/gpu/kernels/kernel-source.ts', 'src/core/errors.ts'];
  writeFileSync(entry, files.map((file) => `export * from ${JSON.stringify(resolve(file))};`).join('\n'));
  const options = {
    outDir: join(folder, 'out'),
    lib: { entry, formats: ['es' as const], fileName: () => 'index.mjs' },
  };
  await build({ configFile: false, logLevel: 'error', plugins: shrinkingPlugins, build: options });
  shrunk = await import(join(folder, 'out/index.mjs'));
});

afterAll(() => rmSync(folder, { recursive: true }));

test('every constant keeps its value, and messages can name it', () => {
  const { gl } = shrunk.cpuContext();
  const values = Object.values(constants);
  expect(Object.keys(constants).map((name) => gl[name])).toEqual(values);
  expect(shrunk.nameOf(constants.TEXTURE_2D)).toBe(source.nameOf(constants.TEXTURE_2D));
});

test('every WGSL file keeps its tokens', () => {
  for (const name of readdirSync('wgsl', { recursive: true, encoding: 'utf8' })) {
    const wgsl = name.endsWith('.wgsl') ? readFileSync(join('wgsl', name), 'utf8') : '';
    expect(tokensOf(minifyWgsl(wgsl)), name).toBe(tokensOf(wgsl));
  }
});

test.each(SCENE_KINDS)('%s scenes give the same records and the same specialised kernels', async (kind) => {
  const [expected, actual] = await Promise.all(
    [source, shrunk].map(async (library) => {
      const { gl, batches } = library.cpuContext();
      play(gl, randomScene(kind, 1));
      const code = 'fn fragment(in: Fragment) -> vec4f { return sample(0, tex_coord(0)) * uniforms.gain; }';
      gl.useFragmentFunction(await gl.createFragmentFunction(code, { uniforms: { gain: 1 } }));
      gl.rectf(-1, -1, 1, 1);
      gl.flush();
      const variants = batches.flatMap(({ dispatches }) => dispatches.map(({ variant }) => variant));
      const kernels = [variants[0], traced(variants.at(-1))].map((variant, i) =>
        library.kernelSource(variant, { blockSize: 4, slowShifts: true, mirrorsInputs: i > 0 }),
      );
      return { words: batches.map(({ records, states }) => `${records} ${states}`), kernels: kernels.map(tokensOf) };
    }),
  );
  expect(actual).toEqual(expected);
});
