import { QUARTERS, quartersPng, texturedSquare } from '../unit/toolkit/gltf/builder.js';
import { docExamples, runDocExample } from './doc-examples.js';
import { expect, test } from './fixtures.js';

test('the examples in docs/gltf.md draw, and a missing texture is named', async ({ draw, page }) => {
  const split = texturedSquare('wood.png');
  const served = {
    'model.glb': texturedSquare().glb(),
    'box.gltf': split.text('box.bin'),
    'box.bin': split.binary,
    'wood.png': quartersPng(),
  };
  await page.route(/\.(glb|gltf|bin|png)$/, (route) => {
    const body = served[route.request().url().split('/').at(-1)];
    return route.fulfill(body ? { body } : { status: 404 });
  });
  const before = `const files = await Promise.all(['box.gltf', 'box.bin', 'wood.png'].map(
    async (name) => new File([await (await fetch(name)).blob()], name)));`;
  const [framed, dropped] = docExamples('gltf.md');
  const frame = await runDocExample(draw, framed, { before });
  expect([frame.at(20, 44), frame.at(44, 44), frame.at(20, 20), frame.at(44, 20)]).toEqual(QUARTERS);
  expect((await runDocExample(draw, dropped, { before })).at(48, 48)).toEqual(QUARTERS[2]);

  const failure = async () =>
    (
      await draw(
        { width: 1, height: 1 },
        async (gl, _, path) => (await import(path)).loadGltf(gl, 'box.gltf').catch((error) => error.message),
        '/src/toolkit/gltf/index.ts',
      )
    ).result;
  served['wood.png'] = quartersPng().subarray(0, 40);
  expect(await failure()).toMatch(/^Cannot load box.gltf: images\[0\] \("wood.png"\): .*truncated/);
  served['wood.png'] = undefined;
  expect(await failure()).toMatch(/images\[0\] \("wood.png"\): the server answered 404/);
});
