// The playground: editing, problems at their lines, links, the sandbox and the inspector.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { clearing, cornerColor, linkTo, openHash, PLAYGROUND, packed, pictureFile, retype } from './playground-page.js';

// The tests share one page, since each new one would compile its kernels again.
test.describe.configure({ mode: 'serial' });

let page: Page;
const errors: string[] = [];
const problems = () => page.locator('#problems li');
const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const source = (name: string) =>
  readFileSync(new URL(`../../examples/gallery/scenes/${name}`, import.meta.url), 'utf8');
const expectCorner = (color: number[]) => expect.poll(() => cornerColor(page)).toEqual(color);

test.beforeAll(async ({ browser }) => {
  const context = await browser.newContext({
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(`${PLAYGROUND}?width=64#a-triangle`);
});
test.afterEach(() => expect(errors).toEqual([]));
test.afterAll(() => page.context().close());

test.describe('the playground', { tag: '@sweep' }, () => {
  test('an edit runs, its link holds the code, and Back undoes a reset', async () => {
    await expectCorner([23, 31, 46]);
    await retype(page, clearing('1, 0, 0'));
    await expectCorner([255, 0, 0]);
    await press('Copy link');
    await expect(page.getByText('The link is copied.')).toBeVisible();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect(link).toContain('#code=');
    await press('Reset');
    await expectCorner([23, 31, 46]);
    await page.goBack();
    expect(page.url()).toBe(link);
    await expectCorner([255, 0, 0]);
    await expect(page.locator('#lesson')).toContainText('came in the link');
  });

  test('a mistake shows at its line, in JavaScript, WGSL and GLSL', async () => {
    const main = 'scenes/mine.ts';
    const wgsl = 'fn fragment(in: Fragment) -> vec4f {\n  return colour;\n}';
    const glsl = {
      'scenes/two-textures.ts': source('two-textures.ts'),
      'scenes/two-textures.vert': source('two-textures.vert'),
    };
    const cases: [Record<string, string>, RegExp][] = [
      [{ [main]: '\n\nconst = 1;' }, /^mine.ts:3 Unexpected token/],
      [{ [main]: clearing('0, 0, 0', 'let a: number;\nnothing();') }, /^mine.ts:3 nothing is not defined/],
      [{ [main]: 'let twice;\nlet twice;' }, /^mine.ts:2 .*twice/],
      [{ [main]: clearing('0, 0, 0', '\n\ngl.enable(12345);') }, /^mine.ts:4 enable/],
      [
        { [main]: clearing('0, 0, 0', 'setTimeout(() => { throw new Error("<b>late</b>"); });') },
        /^mine.ts:2 <b>late<\/b>/,
      ],
      [{ [main]: '\nimport "left-pad";' }, /^mine.ts:2 There is no “left-pad”/],
      [{ [main]: 'export const a = 1;' }, /must have a default export/],
      [{ [main]: clearing('0, 0, 0', `await gl.createFragmentFunction(\`${wgsl}\`);`) }, /^mine.ts:3 .*colour/],
      [
        {
          [main]: `import code from './a.wgsl?raw';${clearing('0, 0, 0', 'await gl.createFragmentFunction(code);')}`,
          'scenes/a.wgsl': wgsl,
        },
        /^a.wgsl:2 .*colour/,
      ],
      [
        { ...glsl, 'scenes/two-textures.frag': 'void main() {\n\n  gl_FragColor = tint;\n}' },
        /^two-textures.frag:3 .*tint/,
      ],
    ];
    for (const [files, expected] of cases) {
      await openHash(page, linkTo(files));
      await expect(problems()).toHaveText([expected]);
    }
    await press('two-textures.frag:3');
    await expect(page.locator('.cm-lintRange-error').first()).toContainText('gl_FragColor');
    await retype(page, 'void main() { gl_FragColor = vec4(1.0); }');
    await expect(problems()).toHaveCount(0);
    await pictureFile(page);
  });

  test('a new file can be imported', async () => {
    await openHash(page, linkTo({ 'scenes/mine.ts': `import { green } from './extra.js';${clearing('0, green, 0')}` }));
    await expect(problems()).toContainText('There is no “./extra.js”');
    await page.getByLabel('Name of a new file').fill('extra.js');
    await page.keyboard.press('Enter');
    await retype(page, 'export const green = 1;');
    await expectCorner([0, 255, 0]);
  });

  test('a bad link says what is wrong with it', async () => {
    const good = linkTo({ 'scenes/mine.ts': clearing('0, 0, 0') });
    for (const [hash, words] of [
      [good.slice(0, -9), 'cut short'],
      [`#code=${packed('a'.repeat(5e6))}`, 'over 1 MB'],
      [`#code=${packed({ version: 2 })}`, 'newer version'],
      [linkTo({ '../index.html': '' }), 'does not hold a program'],
      ['#teapots', 'no example “teapots”'],
    ]) {
      await openHash(page, hash);
      await expect(page.getByRole('alert')).toContainText(words);
    }
  });

  test('a program has no origin, no storage, no page and no network', async () => {
    let requests = 0;
    const server = createServer((_, response) => {
      requests++;
      response.setHeader('access-control-allow-origin', '*').setHeader('content-type', 'text/javascript').end();
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const tries = `const tries = [() => indexedDB.open('a'), () => caches.open('a'), () => parent.document, () => fetch('${url}'), () => importScripts('${url}')];
      const results = await Promise.allSettled(tries.map(async (attempt) => attempt()));
      throw new Error(origin + ' ' + results.map(({ status }) => status));`;
    await openHash(page, linkTo({ 'scenes/mine.ts': clearing('0, 0, 0', tries) }));
    await expect(problems())
      .toContainText(`null ${Array(5).fill('rejected')}`)
      .finally(() => server.close());
    expect(requests).toBe(0);
  });

  test('the picture orbits, and a click inspects the pixel under it', async () => {
    await page.getByLabel('Example').selectOption('loading-a-bmp');
    await expect(page.locator('#lesson')).toContainText('palette');
    const before = await pictureFile(page);
    await page.locator('#stage').press('ArrowLeft');
    await expect.poll(async () => (await pictureFile(page)).equals(before)).toBe(false);
    await page.locator('#stage').click();
    await expect(page.locator('#history')).toContainText('weights that add up to 1.000', { timeout: 90_000 });
    const [x, y, ...color] = (await page.locator('#pixel').innerText()).match(/\d+/g).map(Number);
    const { data } = PNG.sync.read(await pictureFile(page));
    expect([...data.subarray(4 * ((47 - y) * 64 + x)).subarray(0, 3)]).toEqual(color.slice(0, 3));
    await expect(page.locator('#close-ups canvas').first()).toBeInViewport();
    await press('Close');
  });

  test('motion waits for those who ask for less of it', async () => {
    const canvas = page.locator('#screen');
    await expect(canvas).toHaveAttribute('data-time', '2');
    await press('Play');
    await expect(canvas).not.toHaveAttribute('data-time', '2');
    await press('Pause');
    await expect
      .poll(async () => (await pictureFile(page)).equals(await page.waitForTimeout(400).then(() => pictureFile(page))))
      .toBe(true);
  });

  test('after the device is lost, the program starts again', async () => {
    const loseOnce = 'self.starts = (self.starts ?? 0) + 1; if (starts === 1) setTimeout(() => device.destroy(), 200);';
    await openHash(page, linkTo({ 'scenes/mine.ts': clearing('0, 0, starts - 1', loseOnce) }));
    await expectCorner([0, 0, 255]);
    await expect(problems()).toHaveCount(0);
  });

  test('an endless loop leaves the editor working, and the next edit ends it', async () => {
    await openHash(page, linkTo({ 'scenes/mine.ts': clearing('0, 0, 0', 'for (;;);') }));
    await expect(page.locator('.cm-content')).toContainText('for (;;)');
    await retype(page, clearing('1, 1, 0'));
    await expectCorner([255, 255, 0]);
    await expect(page.locator('iframe')).toHaveCount(1);
  });
});
