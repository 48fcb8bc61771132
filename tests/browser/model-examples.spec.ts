// The examples get their files as data URLs, so that they can run in the shared page.
import { dataUri, QUARTERS, quartersPng, texturedSquare } from '../unit/toolkit/gltf/builder.js';
import { type DocExample, docExamples, runDocExample } from './doc-examples.js';
import { expect, type Frame, test } from './fixtures.js';

const BARE = 'v 0 0 0\nv 8 0 0\nv 8 8 0\nv 0 8 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n';
const split = texturedSquare('wood.png');

const urlOf = (content: string | Buffer) => `'${dataUri(Buffer.from(content))}'`;
/** Code for an array of File. */
const filesOf = (contents: Record<string, string | Buffer>) =>
  `[${Object.entries(contents).map(([name, content]) => `new File([await (await fetch(${urlOf(content)})).blob()], '${name}')`)}]`;
const given = (example: DocExample, sources: Record<string, string>) => ({
  ...example,
  code: example.code.replace(/'(\w+\.\w+)'/g, (_, name) => sources[name]),
});
const quartersOf = (frame: Frame) => [frame.at(20, 44), frame.at(44, 44), frame.at(20, 20), frame.at(44, 20)];

test('the examples in docs/gltf.md draw', async ({ draw }) => {
  const [framed, dropped] = docExamples('gltf.md');
  const frame = await runDocExample(draw, given(framed, { 'model.glb': urlOf(texturedSquare().glb()) }));
  expect(quartersOf(frame)).toEqual(QUARTERS);
  const files = filesOf({ 'box.gltf': split.text('box.bin'), 'box.bin': split.binary, 'wood.png': quartersPng() });
  expect((await runDocExample(draw, dropped, { before: `const files = ${files};` })).at(48, 48)).toEqual(QUARTERS[2]);
});

test('a texture that is cut short, or missing beside the page, is named', async ({ draw, page }) => {
  const failure = async (source: string) => {
    const code = `import { loadGltf } from 'tilegl/gltf';\nreturn loadGltf(gl, ${source}).catch((error) => error.message);`;
    return (await runDocExample(draw, { heading: 'a failure', code })).result;
  };
  const cutShort = filesOf({ 'box.gltf': split.text(), 'wood.png': quartersPng().subarray(0, 40) });
  expect(await failure(cutShort)).toMatch(/^Cannot load box.gltf: images\[0\] \("wood.png"\): .*truncated/);
  // Many servers send their home page in place of a missing file.
  await page.route('**/absent/*', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }));
  const missing = `${urlOf(split.text())}, { baseUrl: 'absent/' }`;
  expect(await failure(missing)).toMatch(/images\[0\] \("wood.png"\): it is a web page/);
});

test('the examples in docs/obj.md draw', async ({ draw }) => {
  const [framed, bare] = docExamples('obj.md');
  const model = filesOf({
    'model.obj': `mtllib model.mtl\nusemtl wood\n${BARE}`,
    'model.mtl': 'newmtl wood\nmap_Kd wood.png',
    'wood.png': quartersPng(),
  });
  const before = 'gl.translatef(-1, -1, 0); gl.scalef(0.25, 0.25, 1);';
  const frames = [
    await runDocExample(draw, given(framed, { 'model.obj': model })),
    await runDocExample(draw, given(bare, { 'bare.obj': urlOf(BARE), 'wood.png': urlOf(quartersPng()) }), { before }),
  ];
  // The filter is linear, so each quarter has some of the others in it.
  for (const frame of frames) {
    expect(quartersOf(frame).map((color) => color.map((value) => (value > 127 ? 255 : 0)))).toEqual(QUARTERS);
  }
});
