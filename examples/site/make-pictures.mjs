// Makes the site's still pictures from its own pages: `npm run pictures`, or with names, `npm run pictures -- home emission`.
import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { canvasPng } from 'tilegl/playwright';
import { createServer } from 'vite';
import { LEAN_FLAGS, launchOptions } from '../../tests/setup/chromium.mjs';

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Each is taken from `selector` once that is there, and stored `width` pixels wide. */
const example = (id, isC) => ({
  name: id,
  file: `../gallery/pictures/${id}.webp`,
  address: `examples/playground/?time=2&width=960#${id}`,
  selector: isC ? '#stage iframe' : '#stage[aria-busy="false"] #screen[data-time]',
  width: 480,
  isScreenshot: isC,
  prepare: (page) => isC && canvasPng(page.frameLocator('#stage iframe').locator('canvas'), { timeout: 60_000 }),
});
const scenes = readdirSync(fromHere('../gallery/scenes')).flatMap((file) => {
  const [, id, ending] = /^(.*)\.(ts|c)$/.exec(file) ?? [];
  return id ? [example(id, ending === 'c')] : [];
});
const PICTURES = [
  ...scenes,
  { name: 'home', file: 'stills/home.webp', address: '?time=2', selector: '#scene[data-drawn]', width: 800 },
  {
    name: 'lab',
    file: 'stills/lab.webp',
    address: 'examples/lab/?anisotropy=8&x=400&y=200',
    selector: '#workbench:has(#stage[aria-busy="false"])',
    width: 1100,
    isScreenshot: true,
    tallest: 800,
  },
  {
    name: 'debugger',
    file: 'stills/debugger.webp',
    address: 'examples/debugger/?sample',
    selector: '#workbench:has(#stage[aria-busy="false"])',
    width: 1100,
    isScreenshot: true,
    tallest: 620,
  },
  {
    name: 'benchmark',
    file: 'stills/benchmark.webp',
    address:
      'examples/benchmark/?size=400x300&runs=1&sweep=0&blocks=0&bytes=0&scene=plane,blended,mesh,game,lists,shader',
    prepare: (page) => page.click('#run'),
    selector: 'body:has(#run:enabled) #gallery:has(figure)',
    width: 1000,
    isScreenshot: true,
  },
];

async function take(page, { selector, width, isScreenshot, prepare, tallest = 2000 }) {
  await prepare?.(page);
  const target = page.locator(selector);
  await target.waitFor({ timeout: 60_000 });
  const url = isScreenshot
    ? `data:image/png;base64,${(await target.screenshot()).toString('base64')}`
    : await target.evaluate((canvas) => canvas.toDataURL());
  const webp = await page.evaluate(
    async ([png, resizeWidth, mostRows]) => {
      const image = await createImageBitmap(await (await fetch(png)).blob(), { resizeWidth, resizeQuality: 'high' });
      const size = { width: image.width, height: Math.min(image.height, mostRows) };
      const canvas = Object.assign(document.createElement('canvas'), size);
      canvas.getContext('2d').drawImage(image, 0, 0);
      return canvas.toDataURL('image/webp', 0.8);
    },
    [url, width, tallest],
  );
  return Buffer.from(webp.split(',')[1], 'base64');
}

const names = process.argv.slice(2);
const unknown = names.filter((name) => !PICTURES.some((picture) => picture.name === name));
if (unknown.length > 0)
  throw new Error(`There is no picture ${unknown}. There are ${PICTURES.map(({ name }) => name).join(', ')}.`);

const server = await createServer({ root: fromHere('../..'), mode: 'test', server: { host: '127.0.0.1', port: 0 } });
await server.listen();
const options = launchOptions();
const browser = await chromium.launch({ ...options, args: [...options.args, ...LEAN_FLAGS] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  for (const picture of PICTURES.filter(({ name }) => names.length === 0 || names.includes(name))) {
    await page.goto(server.resolvedUrls.local[0] + picture.address, { timeout: 120_000 });
    const bytes = await take(page, picture);
    writeFileSync(fromHere(picture.file), bytes);
    console.log(`${picture.name}: ${bytes.length} bytes`, ...(await page.locator('#problems li').allInnerTexts()));
  }
} finally {
  await browser.close();
  await server.close();
}
