import { expect, type JSHandle, type Page, test } from '@playwright/test';
import { PNG } from 'pngjs';
import type { GL } from '../../src/gl/api.js';

const TOP = [255, 0, 0, 255, 0, 255, 0, 255];
const BOTTOM = [0, 0, 255, 255, 255, 255, 255, 255];
const TRANSLUCENT = [200, 100, 50, 0, 201, 101, 51, 3, 255, 0, 255, 128, 1, 2, 3, 255];

const pngUrl = (data: number[], gamma: number = 0): string =>
  `data:image/png;base64,${PNG.sync.write(Object.assign(new PNG({ width: 2, height: 2 }), { data: Buffer.from(data), gamma })).toString('base64')}`;

interface Fixture {
  library: typeof import('../../src/index.js');
  gl: GL;
  warnings: string[];
  texels(level: number, count: number): Promise<number[]>;
  upload(source: unknown): Promise<number[]>;
}

async function open(page: Page): Promise<JSHandle<Fixture>> {
  await page.goto('/tests/browser/blank.html');
  return page.evaluateHandle(async (path) => {
    const library = await import(path);
    const warnings: string[] = [];
    const gl: GL = await library.createContext({
      width: 4,
      height: 4,
      onWarning: (text: string) => warnings.push(text),
    });
    const texels = async (level: number, count: number): Promise<number[]> => {
      const bytes = new Uint8Array(4 * count);
      await gl.getTexImage(gl.TEXTURE_2D, level, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
      return [...bytes];
    };
    const upload = (source: unknown): Promise<number[]> => {
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source as TexImageSource);
      return texels(0, 4);
    };
    return { library, gl, warnings, texels, upload };
  }, '/src/index.ts');
}

test('every kind of source comes in top row first, and obeys UNPACK_FLIP_Y_WEBGL', async ({ page }) => {
  const results = await (await open(page)).evaluate(
    async ({ library, gl, upload }, url) => {
      const image = Object.assign(new Image(7, 9), { src: url });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 2 });
      const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
      const video = Object.assign(document.createElement('video'), { muted: true, srcObject: canvas.captureStream() });
      context.drawImage(image, 0, 0);
      await video.play();
      const offscreen = new OffscreenCanvas(2, 2);
      offscreen.getContext('2d')?.drawImage(image, 0, 0);
      const bitmap = await createImageBitmap(image);
      const frame = new VideoFrame(bitmap, { timestamp: 0 });
      const imageData = context.getImageData(0, 0, 2, 2);
      const decoded = await library.decodeImage(url);
      const uploads: [string, number[][]][] = [];
      for (const [kind, source] of Object.entries({
        image,
        canvas,
        video,
        offscreen,
        bitmap,
        frame,
        imageData,
        decoded,
      })) {
        gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, 0);
        const plain = await upload(source);
        gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, 1);
        uploads.push([kind, [plain, await upload(source)]]);
      }
      return uploads;
    },
    pngUrl([...TOP, ...BOTTOM]),
  );
  expect(results).toHaveLength(8);
  for (const [kind, uploads] of results)
    expect(uploads, kind).toEqual([
      [...TOP, ...BOTTOM],
      [...BOTTOM, ...TOP],
    ]);
});

test('translucent colours are exact from an image or a straight bitmap, and straight from any bitmap', async ({
  page,
}) => {
  const [image, straight, premultiplied] = await (await open(page)).evaluate(
    async ({ upload }, url) => {
      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      const file = await (await fetch(url)).blob();
      const bitmap = (premultiplyAlpha: PremultiplyAlpha): Promise<ImageBitmap> =>
        createImageBitmap(file, { premultiplyAlpha, colorSpaceConversion: 'none' });
      return Promise.all([image, await bitmap('none'), await bitmap('premultiply')].map(upload));
    },
    pngUrl(TRANSLUCENT, 0.25),
  );
  expect(image).toEqual(TRANSLUCENT);
  expect(straight).toEqual(TRANSLUCENT);
  expect(premultiplied.slice(8)).toEqual(TRANSLUCENT.slice(8));
});

test('a source that cannot be read gets a warning that says why', async ({ page }) => {
  const body = Buffer.from(pngUrl(TRANSLUCENT).split(',')[1], 'base64');
  await page.route('http://elsewhere.test/**', (route) => route.fulfill({ body, contentType: 'image/png' }));
  const warnings = await (await open(page)).evaluate(async ({ gl, warnings }) => {
    const imageOf = (src: string): HTMLImageElement => Object.assign(new Image(), { src });
    const [broken, foreign] = [imageOf('data:,nothing'), imageOf('http://elsewhere.test/a.png')];
    await Promise.allSettled([broken.decode(), foreign.decode()]);
    const closed = await createImageBitmap(new ImageData(1, 1));
    closed.close();
    const short = { width: 2, height: 2, data: new Uint8Array(4) };
    for (const source of [
      imageOf('/later.png'),
      broken,
      foreign,
      document.createElement('video'),
      closed,
      short,
      document.body,
    ]) {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source as TexImageSource);
    }
    return warnings;
  });
  const causes = [
    'not loaded yet',
    'broken',
    'another origin',
    'not loaded a frame',
    'closed',
    'needs 16',
    'not an image',
  ];
  expect(warnings).toEqual(causes.map((cause) => expect.stringContaining(cause)));
});

test('loadTexture is upright and mipmapped, and leaves the state as it was', async ({ page }) => {
  const result = await (await open(page)).evaluate(
    async ({ library, gl, warnings, texels }, url) => {
      gl.bindTexture(gl.TEXTURE_2D, 5);
      gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 1);
      gl.pixelTransferf(gl.RED_SCALE, 0);
      const texture = await library.loadTexture(gl, url, { wrap: gl.CLAMP_TO_EDGE });
      const misspelt = await library.loadTexture(gl, url, { anisotrophy: 16 }).catch((error: Error) => error.message);
      const refusal = await library.loadTexture(gl, url, { internalFormat: 77 }).catch((error: Error) => error.message);
      const state = [gl.TEXTURE_BINDING_2D, gl.UNPACK_SKIP_ROWS, gl.UNPACK_FLIP_Y_WEBGL, gl.RED_SCALE].map((name) =>
        Number(gl.getParameter(name)),
      );
      gl.pixelTransferf(gl.RED_SCALE, 1);
      gl.bindTexture(gl.TEXTURE_2D, texture);
      const wrap = [0];
      gl.getTexParameteriv(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrap);
      return {
        state,
        clamps: wrap[0] === gl.CLAMP_TO_EDGE,
        levels: [await texels(0, 4), await texels(1, 1)],
        refusal,
        misspelt,
        warnings,
      };
    },
    pngUrl([200, 0, 0, 255, 0, 100, 0, 255, 0, 0, 40, 255, 0, 0, 0, 55]),
  );
  expect(result).toEqual({
    state: [5, 1, 0, 0],
    misspelt: expect.stringContaining('no option "anisotrophy"'),
    clamps: true,
    levels: [
      [0, 0, 40, 255, 0, 0, 0, 55, 200, 0, 0, 255, 0, 100, 0, 255],
      [50, 25, 10, 205],
    ],
    refusal: expect.stringContaining('as 77'),
    warnings: [expect.stringContaining('77')],
  });
});

test("an image has its file's pixels whatever density a srcset gives it", async ({ page }) => {
  const body = Buffer.from(pngUrl(TRANSLUCENT).split(',')[1], 'base64');
  const headers = { 'Cache-Control': 'no-store' };
  await page.route('**/dense.png', (route) => route.fulfill({ body, headers, contentType: 'image/png' }));
  const uploads = await (await open(page)).evaluate(async ({ upload }) => {
    document.body.innerHTML = `
      <img srcset="/dense.png 2x"> <img srcset="/dense.png 3x"> <img srcset="/dense.png 0.5x" crossorigin>
      <img srcset="/dense.png 2w" sizes="50px"> <picture><source srcset="/dense.png 2x"><img width="9"></picture>`;
    const images = [...document.images];
    await Promise.all(images.map((image) => image.decode()));
    return Promise.all(images.map(upload));
  });
  expect(uploads).toEqual(Array(5).fill(TRANSLUCENT));
});

test("an SVG is drawn sharply at its element's width and height", async ({ page }) => {
  const uploads = await (await open(page)).evaluate(async ({ gl, texels }) => {
    const results: number[][] = [];
    for (const size of ['width="1" height="1"', '']) {
      const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 2 2"><path d="M0 0h2v1H0" fill="red"/></svg>`;
      const blob = new Blob([svg], { type: 'image/svg+xml' });
      for (const src of [`data:image/svg+xml,${encodeURIComponent(svg)}`, URL.createObjectURL(blob)]) {
        const image = Object.assign(new Image(2, 2), { src });
        await image.decode();
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
        results.push(await texels(0, 4));
      }
    }
    return results;
  });
  expect(uploads).toEqual(Array(4).fill([255, 0, 0, 255, 255, 0, 0, 255, ...Array(8).fill(0)]));
});

/** What privacy modes do: each flips a low bit in what one way of reading gives. */
const NOISES: Record<string, () => void> = {
  nothing: () => {},
  getImageData: () => {
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const { getImageData } = prototype;
    prototype.getImageData = function (...area) {
      const image = getImageData.apply(this, area);
      image.data[image.data.length - 3] ^= 1;
      return image;
    };
  },
  readPixels: () => {
    const { prototype } = WebGL2RenderingContext;
    const { readPixels } = prototype;
    prototype.readPixels = function (...args: unknown[]) {
      Reflect.apply(readPixels, this, args);
      (args[6] as Uint8Array)[1] ^= 1;
    };
  },
};

for (const [route, addNoise] of Object.entries(NOISES)) {
  test(`with noise in ${route}, a PNG file is exact and what is noisy is warned of`, async ({ page }) => {
    await page.addInitScript(addNoise);
    const result = await (await open(page)).evaluate(async ({ library, gl, warnings, texels }, url) => {
      const path = '/src/texture/source-pixels.ts';
      const { readSourcePixels } = await import(path);
      const logged: string[] = [];
      console.warn = (text: string) => logged.push(text);
      gl.bindTexture(gl.TEXTURE_2D, await library.loadTexture(gl, url));
      const file = { texels: await texels(0, 4), warnings: warnings.length };

      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      const fromImage: string[] = [];
      readSourcePixels(image, (text: string) => fromImage.push(text));

      const canvas = new OffscreenCanvas(2, 2);
      canvas.getContext('2d');
      const webp = await canvas.convertToBlob({ type: 'image/webp' });
      for (let time = 0; time < 2; time++)
        await Promise.all([library.loadTexture(gl, webp), library.decodeImage(webp)]);
      return { file, fromImage, warnings, logged };
    }, pngUrl(TRANSLUCENT));
    const said = route === 'nothing' ? [] : [expect.stringContaining('privacy')];
    const file = { texels: [...TRANSLUCENT.slice(8), ...TRANSLUCENT.slice(0, 8)], warnings: 0 };
    expect(result).toEqual({ file, fromImage: said, warnings: said, logged: said });
  });
}
