import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** @param {string} path @returns {string} */
const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * Builds the harness and the library for production, as one `NAME.mjs` for each of the harness's modules named here.
 * @param {string} folder
 * @returns {Promise<void>}
 */
export function bundleHarness(folder) {
  const names = ['run', 'settings', 'summary', 'tables', 'report'];
  return bundle(Object.fromEntries(names.map((name) => [name, `examples/benchmark/harness/${name}.ts`])), folder);
}

/** @param {Record<string, string>} sources By the name to build to. @param {string} folder @returns {Promise<void>} */
export async function bundle(sources, folder) {
  const entry = Object.fromEntries(Object.entries(sources).map(([name, path]) => [name, fromRoot(path)]));
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    resolve: {
      alias: [
        { find: /^tilegl$/, replacement: fromRoot('src/index.ts') },
        { find: /^tilegl\/webgl$/, replacement: fromRoot('src/hosts/webgl/index.ts') },
      ],
    },
    build: {
      target: 'es2022',
      outDir: folder,
      emptyOutDir: false,
      // Names are kept for the sake of stack traces and profiles.
      minify: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        external: [/^node:/],
        output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  });
}
