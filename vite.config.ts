import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Alias, defineConfig, type EnvironmentOptions, type Plugin, type UserConfig } from 'vite';
import { constantsTable } from './src/build/constants-table.js';
import { emscriptenBuild } from './src/build/emscripten.js';
import { libtessLicence } from './src/build/libtess-licence.js';
import { matrixSubset } from './src/build/matrix-subset.js';
import { minifiedWgsl } from './src/build/minify-wgsl.js';
import { cProgram } from './src/build/site/c-program.js';
import { docs } from './src/build/site/docs.js';
import { navigation } from './src/build/site/navigation.js';
import { scriptText } from './src/build/site/script-text.js';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

interface Entry {
  /** What a program imports, such as `tilegl/mesh`. */
  specifier: string;
  source: string;
  /** The built file's name, less `.js`. */
  name: string;
  /** A classic script, and not a module. */
  isScript?: boolean;
}

const manifest: { exports: Record<string, { types: string; default: string }>; peerDependencies: object } = JSON.parse(
  readFileSync(fromRoot('package.json'), 'utf8'),
);

/** The one table of entry points is `exports` in package.json. An entry's types mirror its source. */
const entries: Entry[] = Object.entries(manifest.exports).map(([subpath, files]) => ({
  specifier: `tilegl${subpath.slice(1)}`,
  source: fromRoot(files.types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, 'src/$1.ts')),
  name: files.default.replace(/^\.\/dist\/(.*)\.js$/, '$1'),
}));

/** Lets the site and the tests import the sources as a user imports the package. */
export const alias: Alias[] = entries.map(({ specifier, source }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: source,
}));

/** They make the package smaller, and change nothing that it does. */
export const shrinkingPlugins: Plugin[] = [
  minifiedWgsl,
  matrixSubset,
  libtessLicence,
  constantsTable(fromRoot('src/core/constants.ts')),
];

/** What `useWebGL` and `recordFrames` give a page. They have to run before its first script, which a module cannot. */
const scripts: Entry[] = Object.entries({ webgl: 'src/hosts/webgl', capture: 'src/capture' }).map(([name, folder]) => ({
  specifier: '',
  source: fromRoot(`${folder}/page-script.ts`),
  name: `${name}-script`,
  isScript: true,
}));
const outputs = [...entries, ...scripts];

function libraryBuild({ source, name, isScript }: Entry, index: number): EnvironmentOptions {
  return {
    consumer: 'client',
    build: {
      target: 'es2022',
      emptyOutDir: index === 0,
      lib: {
        entry: { [name]: source },
        formats: [isScript ? 'iife' : 'es'],
        name: 'tilegl',
        fileName: () => `${name}.js`,
      },
      rolldownOptions: {
        external: [/^node:/, ...entries.map(({ specifier }) => specifier), ...Object.keys(manifest.peerDependencies)],
        // Library mode would keep the whitespace.
        output: { minify: true, codeSplitting: false },
      },
    },
  };
}

const environmentOf = ({ name }: Entry): string => name.replaceAll('-', '_');

/** Each entry is built alone, so that none imports a shared chunk. */
const library: UserConfig = {
  plugins: shrinkingPlugins,
  environments: Object.fromEntries(outputs.map((entry, index) => [environmentOf(entry), libraryBuild(entry, index)])),
  builder: {
    async buildApp(builder): Promise<void> {
      for (const entry of outputs) await builder.build(builder.environments[environmentOf(entry)]);
    },
  },
};

const pages = [
  'index.html',
  ...readdirSync(fromRoot('examples'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.html'))
    .map((path) => `examples/${path}`),
].map(fromRoot);

const site: UserConfig = {
  base: './',
  appType: 'mpa',
  plugins: [
    navigation(fromRoot('.')),
    docs(fromRoot('.')),
    scriptText(alias),
    cProgram(fromRoot('dist/emscripten/tilegl-cc.js')),
  ],
  resolve: { alias },
  // Found late, a dependency would make the server reload the page that asked for it.
  optimizeDeps: { include: ['@gltf-transform/core', 'libtess', 'tweakpane', 'wgpu-matrix'] },
  build: { outDir: 'dist-site', target: 'es2022', rolldownOptions: { input: pages } },
};

/** A file saved while tests run must not reload their pages, nor `npm start` rebuild their dependencies. */
const testServer: UserConfig = {
  ...site,
  cacheDir: `node_modules/.vite-test/${process.env.TEST_PORT ?? 'default'}`,
  server: { hmr: false, watch: null },
};

export default defineConfig(({ mode }) => {
  if (mode === 'emscripten') return emscriptenBuild(fromRoot('src/hosts/emscripten'), alias, shrinkingPlugins);
  return mode === 'library' ? library : mode === 'test' ? testServer : site;
});
