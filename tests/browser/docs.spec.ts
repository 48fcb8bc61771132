// Every example in README.md and docs/ runs. A script has `gl`, a new 64×64 context, and `canvas`; it imports or makes
// all else. A comment on the line before a block can give it more, or hand it to another test: see `CodeBlock`.
import { basename } from 'node:path';
import { PNG } from 'pngjs';
import { transform } from 'sucrase';
import { canvasPng } from 'tilegl/playwright';
import { type CodeBlock, codeBlocks, DOC_PATHS, readFromRoot } from './doc-examples.js';
import { expect, test } from './fixtures.js';
import { complaintsOf } from './playground-page.js';
import { runModule } from './run-module.js';

const SWEEP = { tag: '@sweep' };
const BLOCKS = DOC_PATHS.flatMap(codeBlocks);
/** Files are told by their bytes, so this does for a picture of any name. */
const PICTURE = PNG.sync.write(new PNG({ width: 2, height: 2 }));

const blocksIn = (...languages: string[]): CodeBlock[] =>
  BLOCKS.filter(({ language, runBy }) => languages.includes(language) && !runBy);

const isForNode = ({ code }: CodeBlock): boolean => /from '(node:|@playwright\/|tilegl\/playwright)/.test(code);
const scriptOf = ({ given = '', code }: CodeBlock): string =>
  transform(`${given}\n${code}`, { transforms: ['typescript', 'imports'] }).code;

test('the scripts for Node run', async () => {
  for (const block of blocksIn('js', 'ts').filter(isForNode)) {
    await expect
      .soft(
        runModule(scriptOf(block), (name) => import(name)),
        block.place,
      )
      .resolves.toBeUndefined();
  }
});

test('an example that is left to another test is read there, or is a copy of it', () => {
  const isNamed = ({ runBy, place, code }: CodeBlock) =>
    [`${basename(place).split(':')[0]}'`, code].some((text) => readFromRoot(runBy).includes(text));
  expect(BLOCKS.filter((block) => block.runBy && !isNamed(block)).map(({ place }) => place)).toEqual([]);
  const programs = blocksIn('c', 'cpp').filter(({ code }) => /\bmain\s*\(/.test(code));
  expect(programs, 'C programs that no test builds').toEqual([]);
});

test('the scripts run with no error or warning, and the shaders compile', SWEEP, async ({ page }) => {
  const complaints = complaintsOf(page);
  await page.route(/\.(png|jpg|bmp)$/, (route) => route.fulfill({ body: PICTURE }));
  for (const block of blocksIn('js', 'ts', 'glsl').filter((block) => !isForNode(block))) {
    const { language, code, place } = block;
    const faults = await page.evaluate(
      async ([path, name, text]) => (await import(path))[name](text),
      [
        '/tests/browser/doc-runner.ts',
        ...(language === 'glsl' ? ['compileShader', code] : ['runScript', scriptOf(block)]),
      ],
    );
    expect.soft([...faults, ...complaints.splice(0)], place).toEqual([]);
  }
});

test('the pages load with no error, and draw on their canvases', SWEEP, async ({ page }) => {
  const complaints = complaintsOf(page);
  await page.route(/\/dist\/\w+\.js$/, (route) => {
    const entry = basename(route.request().url(), '.js');
    const body = `export * from '/@id/${entry === 'index' ? 'tilegl' : `tilegl/${entry}`}';`;
    return route.fulfill({ contentType: 'text/javascript', body });
  });
  for (const { code, place } of blocksIn('html')) {
    await page.route('/example.html', (route) => route.fulfill({ contentType: 'text/html', body: code }), { times: 1 });
    await page.goto('/example.html');
    const hasPicture = async () => {
      const { data } = PNG.sync.read(await canvasPng(page.locator('canvas')));
      return data.some((byte, at) => byte !== data[at % 4]);
    };
    if (code.includes('<canvas')) await expect.poll(() => hasPicture().catch(String), place).toBe(true);
    expect.soft(complaints.splice(0), place).toEqual([]);
  }
});
