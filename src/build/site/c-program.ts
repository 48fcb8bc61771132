// `import page from './file.c?page'` gives the page that tilegl-cc builds from a C program, as one text of HTML.
// The site does not need Emscripten, so without it the text is empty.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Plugin } from 'vite';

const SUFFIX = '?page';

/** `command` is the path of the built tilegl-cc. */
export function cProgram(command: string): Plugin {
  return {
    name: 'c-program',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const source = id.slice(0, -SUFFIX.length);
      const folder = await mkdtemp(join(tmpdir(), 'tilegl-site-'));
      const page = join(folder, 'program.html');
      let html = '';
      try {
        await promisify(execFile)(process.execPath, [command, source, '-O2', '-sSINGLE_FILE', '-lglut', '-o', page]);
        html = await readFile(page, 'utf8');
      } catch (error) {
        this.warn(`The gallery's C program will show as a still picture. ${(error as Error).message}`);
      } finally {
        await rm(folder, { recursive: true });
      }
      this.addWatchFile(source);
      return { code: `export default ${JSON.stringify(html)};`, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
