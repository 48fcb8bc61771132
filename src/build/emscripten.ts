// Builds dist/emscripten: the command, and the library, page and headers that it gives to emcc.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Alias, EnvironmentOptions, Plugin, UserConfig } from 'vite';
import { type Chunk, libraryStubs, type Stub, writeLibrary } from '../hosts/emscripten/link/library-writer.js';
import type { Library } from '../hosts/emscripten/runtime/calls.js';

const OUT_DIR = 'dist/emscripten';

/** Runs CommonJS chunks here, to learn what they define. */
function loaderOf(chunks: Chunk[]): <Exports>(fileName: string) => Exports {
  const loaded = new Map<string, { exports: object }>();
  return function load<Exports>(path: string): Exports {
    const name = basename(path);
    if (!loaded.has(name)) {
      const module = { exports: {} };
      loaded.set(name, module);
      const { code } = chunks.find(({ fileName }) => fileName === name) as Chunk;
      new Function('module', 'exports', 'require', code)(module, module.exports, load);
    }
    return loaded.get(name)?.exports as Exports;
  };
}

/** Replaces the chunks with one library for emcc. `files` are the host's, by their paths in `folder`. */
function emscriptenLibrary(folder: string, files: string[]): Plugin {
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8');
  return {
    name: 'emscripten-library',
    applyToEnvironment: ({ name }) => name === 'library',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const load = loaderOf(chunks);
      const stubs = [
        ...load<{ glStubs(fileName: string): Stub[] }>('stubs.js').glStubs('gl.js'),
        ...chunks
          .filter(({ isEntry, name }) => isEntry && name.endsWith('.library'))
          .flatMap(({ fileName }) => libraryStubs(fileName, load<{ default: Library }>(fileName).default)),
      ];
      for (const { fileName } of chunks) delete bundle[fileName];
      const glue = files.filter((path) => path.endsWith('.emscripten.js'));
      // That one removes Emscripten's functions, so it goes before those that define ours.
      glue.sort((a, b) => Number(b.endsWith('program.emscripten.js')) - Number(a.endsWith('program.emscripten.js')));
      const linked = chunks.filter(({ name }) => name !== 'stubs');
      const headers = files.filter((path) => /(^|[\\/])include[\\/].*\.h$/.test(path));
      const output = {
        'library.js': writeLibrary(glue.map(read), linked, stubs),
        'waiting.json': JSON.stringify(stubs.filter(({ waits }) => waits).map(({ name }) => name)),
        'page.html': read('link/page.html'),
        ...Object.fromEntries(headers.map((path) => [path.replace(/^.*?include[\\/]/, 'include/'), read(path)])),
      };
      for (const [fileName, source] of Object.entries(output)) this.emitFile({ type: 'asset', fileName, source });
    },
  };
}

/** `folder` is src/hosts/emscripten. */
export function emscriptenBuild(folder: string, alias: Alias[], plugins: Plugin[]): UserConfig {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const libraries = files.filter((path) => path.endsWith('.library.ts'));
  const entry = {
    core: join(folder, 'runtime/core.ts'),
    gl: join(folder, 'gl/functions.ts'),
    stubs: join(folder, 'gl/stubs.ts'),
    ...Object.fromEntries(libraries.map((path) => [path.slice(0, -3).replace(/[\\/]/g, '-'), join(folder, path)])),
  };
  const library: EnvironmentOptions = {
    consumer: 'client',
    build: {
      target: 'es2022',
      outDir: OUT_DIR,
      lib: { entry, formats: ['cjs'] },
      rolldownOptions: {
        output: { minify: true, exports: 'named', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
  const command: EnvironmentOptions = {
    consumer: 'server',
    build: {
      outDir: OUT_DIR,
      emptyOutDir: false,
      rolldownOptions: {
        input: { 'tilegl-cc': join(folder, 'command/main.ts') },
        output: { banner: '#!/usr/bin/env node' },
      },
    },
  };
  return {
    resolve: { alias },
    plugins: [...plugins, emscriptenLibrary(folder, files)],
    environments: { library, command },
    builder: {
      async buildApp(builder): Promise<void> {
        for (const name of ['library', 'command']) await builder.build(builder.environments[name]);
      },
    },
  };
}
