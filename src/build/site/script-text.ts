// `import text from './file.ts?script'` gives that module and all that it imports as the text of one plain script.
// A sandbox has no origin, so it cannot fetch the site's modules: the page hands it this.
import { type Alias, build, type Plugin, type Rolldown } from 'vite';

const SUFFIX = '?script';

export function scriptText(alias: Alias[]): Plugin {
  return {
    name: 'script-text',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const lib = { entry: id.slice(0, -SUFFIX.length), formats: ['iife' as const], name: 'script' };
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'error',
        resolve: { alias },
        build: { write: false, target: 'es2022', lib },
      })) as Rolldown.RolldownOutput[];
      const [{ code, moduleIds }] = output;
      for (const file of moduleIds.filter(
        (path) => /\/(src|wgsl|examples)\//.test(path) && !/\0|node_modules/.test(path),
      )) {
        this.addWatchFile(file.replace(/\?.*/, ''));
      }
      return { code: `export default ${JSON.stringify(code)};`, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
