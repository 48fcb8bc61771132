// Firefox and Deno reach Metal and Direct3D through naga, so every kernel must translate.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseWgsl, validate, writeHlsl, writeMsl } from 'naga-wasm';
import { expect, test } from '../browser/fixtures.js';

const WGSL_FOLDER = new URL('../../wgsl/', import.meta.url);
const SEEDS = Number(process.env.SEEDS ?? 3);

/** Throws naga's report if it refuses the kernel. */
function translate(source: string): { msl: string; hlsl: string } {
  const module = parseWgsl(source);
  const info = validate(module);
  const msl = writeMsl(module, info, { langVersion: [2, 1] });
  const hlsl = writeHlsl(module, info, { shaderModel: '5_1' });
  info.free();
  module.free();
  return { msl, hlsl };
}

/** The files in wgsl/ that declare a function which no kernel has. */
function filesLeftOut(kernels: string): string[] {
  const declared = new Set(kernels.match(/(?<=\bfn (tilegl_)?)\w+/g).map((name) => name.replace(/^tilegl_/, '')));
  return readdirSync(WGSL_FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.wgsl'))
    .filter((path) => {
      const names = readFileSync(new URL(path, WGSL_FOLDER), 'utf8').matchAll(/^fn (?:tilegl_)?(\w+)/gm);
      return [...names].some(([, name]) => !declared.has(name));
    });
}

/** The `USES_` constants that no kernel sets, whose code was therefore cut before naga saw it. */
const featuresLeftOut = (kernels: string): string[] =>
  [...new Set(kernels.match(/\bUSES_\w+(?= = false)/g))].filter((name) => !kernels.includes(`${name} = true`));

for (const blockSize of [1, 2, 4]) {
  test(`every kind of kernel translates to MSL and HLSL, with blocks of ${blockSize}`, async ({ page }, info) => {
    test.slow();
    const sources: string[] = await page.evaluate(
      async ([path, seeds, options]) => (await import(path)).kernelSources(seeds, options),
      ['/tests/sweeps/kernel-sources.ts', SEEDS, { blockSize }] as const,
    );
    for (const [index, source] of sources.entries()) {
      try {
        expect(translate(source)).toEqual({
          msl: expect.stringContaining('kernel void'),
          hlsl: expect.stringContaining('[numthreads('),
        });
      } catch (error) {
        const path = info.outputPath(`kernel-${index}.wgsl`);
        writeFileSync(path, source);
        throw new Error(`${path} does not translate:\n${error.formatted ?? error.message}`);
      }
    }
    const kernels = sources.join('\n');
    expect([...filesLeftOut(kernels), ...featuresLeftOut(kernels)], 'code that was not translated').toEqual([]);
  });
}
