import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cc, expect, linesOf, PROGRAMS, test } from './fixtures.js';

test('pointers outlive the growth of memory, and reads are synchronous', async ({ page, site }) => {
  expect(await linesOf(page, site.build('memory.c', '-O2', '-lglfw', '-lGL'))).toEqual([
    'arrays 10 20 30',
    'interleaved 0 255 0',
    'offset 3',
    'popped 40 40 40',
    'list 40 40 40',
    'mapping 1 1',
    'pixel buffer 0 60',
    'select 1 f0000001 77',
    'feedback 2 2.5',
    'samples 32',
    'copied 100',
    'wrong vertices 0',
    'error 0',
  ]);
});

test('shaders take and give text as C does', async ({ page, site }) => {
  expect(await linesOf(page, site.build('shaders.c', '-lglfw', '-lGL'))).toEqual([
    'mistake 0 1',
    'source 25 uniform vec4 tint[2];void',
    'linked 1 1 -1',
    'uniform tint 2 8b52',
    'pointer 1, error 0',
    'drawn 51 102 255',
  ]);
});

/** Each function of the headers, with its count of parameters and the version or extension that declares it. */
function declaredFunctions() {
  const { stdout } = cc(['-E', '-dD', '-DGL_GLEXT_PROTOTYPES', '-xc', '-'], {
    input: '#include <GL/gl.h>',
    maxBuffer: 1 << 24,
  });
  let feature = '';
  return [...stdout.matchAll(/^#define (GL_VERSION_\d_\d|GL_\w+_[a-z]\w*) 1$|\b(gl[A-Z]\w*) ?\(([^)]*)\);/gm)].flatMap(
    ([, defined, name, parameters]) => {
      feature = defined ?? feature;
      return name ? { name, feature, count: parameters.trim() === 'void' ? 0 : parameters.split(',').length } : [];
    },
  );
}

test('every function of OpenGL 2.1 and of the listed extensions links, and is found with its own type', async ({
  page,
  site,
}) => {
  const declared = [...new Map(declaredFunctions().map((found) => [found.name, found])).values()];
  const file = join(site.folder, 'everything.c');
  // A call through a pointer of another type traps. With no context, the calls themselves do nothing.
  const caller = ({ name, count }) =>
    `static void call_${name}(void *f) { ((__typeof__(&${name}))f)(${Array(count).fill(0)}); }`;
  const row = ({ name, feature }) => `{ "${name}", "${/VERSION_(1|2)_/.test(feature) ? '' : feature} ", call_${name} }`;
  const core = declared.filter(({ feature }) =>
    /VERSION_(1|2)_|ARB_(imaging|multitexture|shader_objects)/.test(feature),
  );
  writeFileSync(
    file,
    `#include "window.h"
     #include <GL/glext.h>
     #include <dlfcn.h>
     #include <string.h>
     static char extensions[9999];
     static void *(*find)(const char *);
     ${declared.map(caller).join('\n')}
     static struct { const char *name, *extension; void (*call)(void *); } rows[] = { ${declared.map(row)}, { 0 } };
     void *volatile linked[] = { ${core.map(({ name }) => name)} };
     int main(void) {
       int checked = 0;
       open_window(8, 8);
       sprintf(extensions, "%s ", glGetString(GL_EXTENSIONS));
       glfwMakeContextCurrent(NULL);
       find = dlsym(dlopen("libGL.so.1", RTLD_LAZY), "glXGetProcAddressARB");
       for (int i = 0; rows[i].name; i++) {
         if (!strstr(extensions, rows[i].extension)) continue;
         checked++;
         if (find(rows[i].name)) rows[i].call(find(rows[i].name));
         else printf("%s is missing\\n", rows[i].name);
       }
       printf("%d %d %d\\n", checked > ${core.length + 100}, linked[0] != NULL, !glfwGetProcAddress("glDispatchCompute") && !find("glResize"));
     }`,
  );
  const lines = await linesOf(page, site.build(file, `-I${PROGRAMS}`, '-w', '-O1'));
  expect(core.length).toBeGreaterThan(580);
  expect(lines.filter((line) => !line.includes('with no current context'))).toEqual(['1 1 1']);
});
