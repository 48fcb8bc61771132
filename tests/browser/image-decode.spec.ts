import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';

const IMAGE_MODULE = '/src/toolkit/image/index.ts';
const SAMPLE_FOLDER = new URL('../../../shared/images/', import.meta.url);

/** Two rows, with colours under full, low and zero alpha. */
const PIXELS = [255, 0, 0, 255, 1, 2, 3, 0, 200, 100, 50, 1, 10, 20, 30, 128, 0, 255, 0, 254, 9, 99, 199, 7];

function png(width: number, height: number, data: ArrayLike<number>, gamma: number = 0): Buffer {
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(data), gamma }));
}

/** 8 bits a pixel, with a palette of red and blue. */
function bmp(width: number, height: number, compression: number, body: number[]): Buffer {
  const header = Buffer.alloc(62);
  header.write('BM');
  const fields = [
    62 + body.length,
    0,
    62,
    40,
    width,
    height,
    0x80001,
    compression,
    body.length,
    0,
    0,
    2,
    0,
    0xff0000,
    0xff,
  ];
  for (const [index, value] of fields.entries()) header.writeInt32LE(value, 2 + 4 * index);
  return Buffer.concat([header, Buffer.from(body)]);
}
const PLAIN_BMP = bmp(1, 2, 0, [1, 0, 0, 0, 0, 0, 0, 0]);
const RUN_LENGTH_BMP = bmp(1, 2, 1, [1, 1, 0, 0, 1, 0, 0, 1]);

/** Orange above azure, 16×32, through the browser's encoder. */
function encode(page: Page, type: string, quality: number): Promise<number[]> {
  return page.evaluate(
    async (options) => {
      const context = new OffscreenCanvas(16, 32).getContext('2d') as OffscreenCanvasRenderingContext2D;
      for (const [row, colour] of ['#ff8000', '#0080ff'].entries()) {
        context.fillStyle = colour;
        context.fillRect(0, 16 * row, 16, 16);
      }
      return [...new Uint8Array(await (await context.canvas.convertToBlob(options)).arrayBuffer())];
    },
    { type, quality },
  );
}

/** The picture, or the message that it was rejected with. */
function decode(
  page: Page,
  file: string | Iterable<number>,
): Promise<{ width: number; height: number; data: number[] }> {
  return page.evaluate(
    async ([path, source]) => {
      const { decodeImage } = await import(path);
      return decodeImage(typeof source === 'string' ? source : new Uint8Array(source)).then(
        (image: ImageData) => ({ ...image, data: [...image.data] }),
        (error: Error) => error.message,
      );
    },
    [IMAGE_MODULE, typeof file === 'string' ? file : [...file]] as const,
  );
}

test.beforeEach(({ page }) => page.goto('/tests/browser/blank.html'));

test('a PNG keeps its bytes, whatever its gamma and alpha', async ({ page }) => {
  expect(await decode(page, png(3, 2, PIXELS, 0.25))).toEqual({ width: 3, height: 2, data: PIXELS });
});

test('a translucent picture of the greatest width keeps its bytes', async ({ page }) => {
  const data = Array.from({ length: 16384 * 4 }, (_, index) => index % 251);
  expect((await decode(page, png(16384, 1, data))).data.join()).toBe(data.join());
});

test('a BMP comes top row first', async ({ page }) => {
  for (const file of [PLAIN_BMP, RUN_LENGTH_BMP]) {
    expect(await decode(page, file)).toEqual({ width: 1, height: 2, data: [255, 0, 0, 255, 0, 0, 255, 255] });
  }
});

for (const [type, quality] of [
  ['image/jpeg', 0.95],
  ['image/webp', 0.95],
  ['image/webp', 1],
] as const) {
  test(`${type} at quality ${quality} decodes, and is refused when cut`, async ({ page }) => {
    const file = await encode(page, type, quality);
    const { width, height, data } = await decode(page, file);
    expect([width, height]).toEqual([16, 32]);
    const corners = [...data.slice(0, 4), ...data.slice(-4)];
    expect(corners).toEqual([255, 128, 0, 255, 0, 128, 255, 255].map((value) => expect.closeTo(value, -1)));
    for (const length of [20, file.length - 10, file.length - 1]) {
      expect(await decode(page, file.slice(0, length))).toContain('truncated');
    }
  });
}

test('a PNG or BMP cut at any length is refused', async ({ page }) => {
  for (const file of [png(3, 2, PIXELS), PLAIN_BMP, RUN_LENGTH_BMP]) {
    for (let length = 4; length < file.length; length++) {
      expect(await decode(page, file.subarray(0, length)), `${length} of ${file.length} bytes`).toContain('truncated');
    }
  }
});

test('a URL, a Blob, a buffer and a view all decode, in a worker too', async ({ page }) => {
  const results = await page.evaluate(
    async ([path, bytes]) => {
      const { decodeImage } = await import(path);
      const file = new Uint8Array(bytes);
      const url = URL.createObjectURL(new Blob([file]));
      const view = new DataView(new Uint8Array([7, ...bytes, 7]).buffer, 1, bytes.length);
      const images = await Promise.all(
        [url, new URL(url), new Blob([file]), file.buffer, view].map((f) => decodeImage(f)),
      );
      const script = `import { decodeImage } from '${location.origin}${path}'; postMessage(await decodeImage('${url}'));`;
      const worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })), {
        type: 'module',
      });
      images.push(await new Promise((resolve) => worker.addEventListener('message', ({ data }) => resolve(data))));
      return images.map(({ data }) => [...data]);
    },
    [IMAGE_MODULE, [...png(3, 2, PIXELS)]] as const,
  );
  expect(results).toEqual(Array(6).fill(PIXELS));
});

test('a rejection names the cause', async ({ page }) => {
  await page.route('**/missing.png', (route) => route.fulfill({ status: 404 }));
  await page.route('**/refused.png', (route) => route.abort());
  expect(await decode(page, '/missing.png')).toMatch(/\/missing\.png.*404/);
  expect(await decode(page, '/refused.png')).toContain('the request failed');
  expect(await decode(page, [])).toContain('empty');
  expect(await decode(page, Buffer.from('<!doctype html>'))).toMatch(/unknown format.*<!doctype/);
  expect(await decode(page, png(3, 2, PIXELS).fill(0xff, 41, 50))).toContain('damaged');
  expect(await decode(page, bmp(0, 2, 0, []))).toContain('0×2');
});

test('a picture or a file over the limit is refused before it is decoded', async ({ page }) => {
  expect(await decode(page, bmp(16385, 1, 1, [0, 1]))).toContain('16385×1 is over the limit');
  expect(await decode(page, bmp(8193, 8192, 1, [0, 1]))).toContain('8193×8192 is over the limit');
  const tooLong = page.evaluate(
    async (path) => (await import(path)).decodeImage(new ArrayBuffer(2 ** 28 + 1)),
    IMAGE_MODULE,
  );
  await expect(tooLong).rejects.toThrow('256 MiB');
});

test('the sample files decode to their listed hashes', async ({ page }) => {
  test.skip(!existsSync(SAMPLE_FOLDER), 'the sample images are not part of the repository');
  const expected = JSON.parse(readFileSync(new URL('expected.json', SAMPLE_FOLDER), 'utf8'));
  const actual: Record<string, unknown> = {};
  for (const name of Object.keys(expected)) {
    const { width, height, data } = await decode(page, readFileSync(new URL(name, SAMPLE_FOLDER)));
    actual[name] = { width, height, sha256: createHash('sha256').update(Buffer.from(data)).digest('hex') };
  }
  expect(actual).toEqual(expected);
});
