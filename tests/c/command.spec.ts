import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, cc, expect, linesOf, PROGRAMS, test } from './fixtures.js';

const CLEARS = `#include "window.h"
int main(void) { open_window(8, 8); glClearColor(0, 1, 1, 1); glClear(GL_COLOR_BUFFER_BIT); print_pixel("clear", 0, 0); }`;

test('make builds a page from a Makefile that was written for gcc', async ({ page, site }) => {
  const cwd = join(site.folder, 'a project');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'demo.c'), CLEARS);
  writeFileSync(
    join(cwd, 'Makefile'),
    `CFLAGS = -Wall -Werror -I${PROGRAMS}\nLDLIBS = -lglfw -lGL -lX11 -lm\ndemo: demo.o\n`,
  );
  const make = () => execSync(`make CC="node ${COMMAND}" 2>&1`, { cwd, encoding: 'utf8' });
  expect(make()).not.toContain('warning');
  expect(make()).toContain('up to date');
  expect(await linesOf(page, `${site.url}/a project/demo.html`)).toEqual(['clear 0 255 255']);
  const modules = readFileSync(join(cwd, 'demo.js'), 'utf8').match(/(?<=sourceURL=tilegl\/)[\w-]+/g);
  expect(modules).toContain('toolkits-glfw');
  expect(modules.filter((name) => /^glut?-|sdl/.test(name))).toEqual([]);
});

test('the printed flags serve a build that calls emcc itself', async ({ page, site }) => {
  writeFileSync(join(site.folder, 'direct.c'), CLEARS);
  const flags = cc(['--cflags', '--libs']).stdout.trim();
  execSync(`emcc direct.c -I${PROGRAMS} ${flags} -o direct.html`, { cwd: site.folder });
  expect(await linesOf(page, `${site.url}/direct.html`)).toEqual(['clear 0 255 255']);
});

test('a call that is lacking fails at link time, by name', ({ site }) => {
  // Emscripten has the first for WebGL, and the last as a function that throws.
  const names = ['glShaderBinary', 'glProgramStringARB', 'glfwGetGammaRamp'];
  const source = join(site.folder, 'lacking.c');
  writeFileSync(
    source,
    `${names.map((name) => `void ${name}(void);`).join('')} int main(void) { ${names.join('(); ')}(); }`,
  );
  const { status, stderr } = cc([source, '-lGL', '-o', join(site.folder, 'lacking.html')]);
  expect(status).toBe(1);
  for (const name of names) expect(stderr).toContain(`undefined symbol: ${name}`);
  expect(existsSync(join(site.folder, 'lacking.html'))).toBe(false);
});

test('with no Emscripten it says how to get one', () => {
  const { status, stderr } = cc(['demo.c'], { env: { PATH: '' } });
  expect(status).toBe(127);
  expect(stderr).toContain('apt install emscripten');
});
