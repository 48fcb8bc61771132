// The site's development server, with the library as one bundle: fetching its 200 modules costs each page 2 seconds.
import { fileURLToPath } from 'node:url';
import { build, defineConfig, mergeConfig, type Plugin, type Rolldown } from 'vite';
import siteConfig from '../../vite.config.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The main export, and what kit.ts needs from inside it. Each is served at its source's address. */
const ENTRIES = ['src/index.ts', 'src/gl/create-context.ts'];

async function bundle(): Promise<Map<string, string>> {
  const [{ output }] = (await build({
    configFile: false,
    root: ROOT,
    logLevel: 'error',
    build: {
      write: false,
      minify: false,
      target: 'es2022',
      lib: { entry: Object.fromEntries(ENTRIES.map((path) => [path, path])), formats: ['es'] },
      rolldownOptions: { output: { entryFileNames: '[name]', chunkFileNames: 'bundle/[hash].js' } },
    },
  })) as Rolldown.RolldownOutput[];
  return new Map(output.filter((file) => file.type === 'chunk').map(({ fileName, code }) => [`/${fileName}`, code]));
}

const bundledLibrary: Plugin = {
  name: 'bundled-library',
  async configureServer({ middlewares }) {
    const files = await bundle();
    middlewares.use((request, response, next) => {
      const code = files.get(request.url.replace(/\?.*/, ''));
      if (code === undefined) next();
      else response.setHeader('content-type', 'text/javascript').end(code);
    });
  },
};

export default defineConfig((environment) =>
  mergeConfig(siteConfig(environment), {
    root: ROOT,
    plugins: [bundledLibrary],
    server: { preTransformRequests: false },
  }),
);
