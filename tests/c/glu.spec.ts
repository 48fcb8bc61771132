import { expect, linesOf, test } from './fixtures.js';

test("GLU's pointers and callbacks give what Mesa's give", async ({ page, site }) => {
  const lines = await linesOf(page, site.build('glu.c', '-lGLU'));
  expect(lines.filter((line) => !line.startsWith('tilegl:') && !line.startsWith('glu.'))).toEqual([
    'project 1: 85 70 0.5',
    'unproject 1: 0.5 -0.5 0',
    'version 1.3 1',
    'error 100900 has words',
    'error 100154 has words',
    'crossing 1 2, from sources 1',
    'rule 100131, vertices 204',
    'step 1.5',
    'red 0 at 0 2 4',
    'red 0.5 at 4 5 6',
    'red 1 at 8 8 8',
    'error 100263 has words',
  ]);
});
