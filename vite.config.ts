import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin, type UserConfig } from 'vite';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The kernels' comments are for readers of the source; they would be a third of the shipped WGSL. */
const stripWgslComments: Plugin = {
  name: 'strip-wgsl-comments',
  transform(code: string, id: string): string | undefined {
    if (!id.endsWith('.wgsl?raw')) return undefined;
    const source: string = JSON.parse(code.slice(code.indexOf('"'), code.lastIndexOf('"') + 1));
    return `export default ${JSON.stringify(source.replace(/\/\/.*/g, '').replace(/\s*\n\s*/g, '\n'))}`;
  },
};

const library: UserConfig = {
  plugins: [stripWgslComments],
  build: { target: 'es2022', lib: { entry: { index: fromRoot('src/index.ts') }, formats: ['es'] } },
};

const pages = [
  'index.html',
  ...readdirSync(fromRoot('examples'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.html'))
    .map((path) => `examples/${path}`),
].map(fromRoot);

const site: UserConfig = {
  base: './',
  resolve: { alias: [{ find: /^tilegl$/, replacement: fromRoot('src/index.ts') }] },
  build: { outDir: 'dist-site', target: 'es2022', rolldownOptions: { input: pages } },
};

/** A file saved while tests run must not reload their pages. */
const testServer: UserConfig = { ...site, server: { hmr: false, watch: null } };

export default defineConfig(({ mode }) => (mode === 'library' ? library : mode === 'test' ? testServer : site));
