import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import * as files from '../unit/toolkit/image/files.js';
import { SAMPLES } from '../unit/toolkit/image/samples.js';

const IMAGE_MODULE = '/src/toolkit/image/index.ts';
const SAMPLE_FOLDER = new URL('../../../shared/images/', import.meta.url);

/** Two rows, with colours under full, low and zero alpha. */
const PIXELS = [255, 0, 0, 255, 1, 2, 3, 0, 200, 100, 50, 1, 10, 20, 30, 128, 0, 255, 0, 254, 9, 99, 199, 7];

function png(width: number, height: number, data: ArrayLike<number>, gamma: number = 0): Buffer {
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(data), gamma }));
}

/** 8 bits a pixel, with a palette of red and blue. */
const bmp = (width: number, height: number, compression: number, body: number[]): Buffer =>
  files.bmp(width, height, 8, body, { compression, palette: [0xff0000, 0xff] });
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

test("every sample decodes with no canvas, and a PNG or BMP as the browser's own decoder has it", async ({ page }) => {
  const expected = SAMPLES.map(([name, , rows]) => [name, files.big(4, ...rows.flat())] as const);
  const results = await page.evaluate(
    async ([path, samples]) => {
      const { decodeImage } = await import(`${path}/toolkit/image/index.ts`);
      const { readSourcePixels } = await import(`${path}/texture/source-pixels.ts`);
      const [own, browsers] = [[], []] as [string, number[]][][];
      for (const [name, bytes] of samples.filter(([name]) => /^(PNG|BMP)/.test(name))) {
        const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]), { premultiplyAlpha: 'none' });
        browsers.push([name, [...readSourcePixels(bitmap).data]]);
      }
      Object.assign(window, { OffscreenCanvas: undefined, createImageBitmap: undefined });
      for (const [name, bytes] of samples) own.push([name, [...(await decodeImage(new Uint8Array(bytes))).data]]);
      return { own, browsers };
    },
    ['/src', SAMPLES.map(([name, file]) => [name, [...file]] as const)] as const,
  );
  expect(results).toEqual({ own: expected, browsers: expected.filter(([name]) => /^(PNG|BMP)/.test(name)) });
});

test('the browser takes over a PNG with bytes after its pixels', async ({ page }) => {
  const padded = files.png(1, 1, [0, 1, 2, 3, 4], { compress: (rows) => files.join(deflateSync(rows), 'padding') });
  expect((await decode(page, padded)).data).toEqual([1, 2, 3, 4]);
});

test('a GIF gives its first frame, and is refused when that is cut', async ({ page }) => {
  // Two pixels, as the 3-bit codes clear, first, second, end.
  const frame = (first: number, second: number): Buffer =>
    files.join(
      ',',
      files.little(2, 0, 0, 2, 1),
      [0, 2, 2],
      files.little(2, 4 | (first << 3) | (second << 6) | (5 << 9)),
      [0],
    );
  const start = files.join('GIF89a', [2, 0, 1, 0, 0x80, 0, 0], [255, 0, 0, 0, 0, 255], '!\xfe\x02hi\0', frame(0, 1));
  const data = [255, 0, 0, 255, 0, 0, 255, 255];
  expect(await decode(page, files.join(start, frame(1, 0), ';'))).toEqual({ width: 2, height: 1, data });
  for (let length = 4; length < start.length; length++) {
    expect(await decode(page, start.subarray(0, length))).toContain('truncated');
  }
});

test('an AVIF decodes, and is refused when cut', async ({ page }) => {
  const frame = await page.evaluate(async () => {
    const bytes: number[] = [];
    const output = (chunk: EncodedVideoChunk): void => {
      const data = new Uint8Array(chunk.byteLength);
      chunk.copyTo(data);
      bytes.push(...data);
    };
    const encoder = new VideoEncoder({ output, error: console.error });
    encoder.configure({ codec: 'av01.0.00M.08', width: 32, height: 16 });
    const white = new Uint8Array(32 * 16 * 4).fill(255);
    encoder.encode(new VideoFrame(white, { format: 'RGBX', codedWidth: 32, codedHeight: 16, timestamp: 0 }));
    await encoder.flush();
    return bytes;
  });
  const file = files.avif(32, 16, frame);
  const { width, height, data } = await decode(page, file);
  expect([width, height]).toEqual([32, 16]);
  expect(Math.min(...data)).toBeGreaterThan(230);
  for (const length of [40, file.length - frame.length - 8, file.length - 1]) {
    expect(await decode(page, file.subarray(0, length))).toContain('truncated');
  }
});

test('an SVG is drawn at its own size, or else at that of its viewBox', async ({ page }) => {
  const svg = (size: string): string =>
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect width="1" height="1" fill="red"/></svg>`;
  const picture = { width: 2, height: 1, data: [255, 0, 0, 255, 0, 0, 0, 0] };
  for (const file of [
    Buffer.from(svg('width="2" height="1"')),
    Buffer.from(`\ufeff<?xml version="1.0"?>\r\n<!-- <b> -->${svg('width="100%" viewBox="0,0 2 1"')}`),
    Buffer.from(`\ufeff${svg('viewBox="0 0 2 1"')}`, 'utf16le'),
  ]) {
    expect(await decode(page, file)).toEqual(picture);
  }
  expect(await decode(page, Buffer.from(svg('width="8" viewBox="0 0 2 1"')))).toMatchObject({ width: 8, height: 4 });
  expect(await decode(page, Buffer.from(svg('width="20000" height="1"')))).toContain('over the limit');
  expect(await decode(page, Buffer.from(svg('').slice(0, -3)))).toContain('well-formed');
});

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
