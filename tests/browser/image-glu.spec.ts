import { expect, type JSHandle, type Page, test } from '@playwright/test';
import type { GL } from '../../src/gl/api.js';
import type { Glu } from '../../src/toolkit/glu/index.js';

async function openGlu(page: Page): Promise<JSHandle<{ gl: GL; glu: Glu }>> {
  await page.goto('/tests/browser/blank.html');
  return page.evaluateHandle(async (path) => {
    const { createContext, createGlu } = await import(path);
    const gl = await createContext({ width: 32, height: 32 });
    return { gl, glu: createGlu(gl) };
  }, '/src/index.ts');
}

test('the mipmap builders fill every level of each target', async ({ page }) => {
  const results = await (await openGlu(page)).evaluate(async ({ gl, glu }) => {
    // Rows of three bytes, padded to the default alignment of four.
    const rows = Uint8Array.from(Array(9).fill([0, 96, 192, 7]).flat());
    const pixels = [gl.LUMINANCE, gl.UNSIGNED_BYTE, rows] as const;
    const face = gl.TEXTURE_CUBE_MAP_NEGATIVE_Y;
    const codes = [
      glu.build1DMipmaps(gl.TEXTURE_1D, gl.LUMINANCE, 3, ...pixels),
      glu.build2DMipmaps(gl.TEXTURE_2D, gl.LUMINANCE, 3, 2, ...pixels),
      glu.build2DMipmaps(face, gl.LUMINANCE, 3, 3, ...pixels),
      glu.build3DMipmaps(gl.TEXTURE_3D, gl.LUMINANCE, 3, 3, 3, ...pixels),
    ];
    const means = new Uint8Array(4);
    for (const [index, target] of [gl.TEXTURE_1D, gl.TEXTURE_2D, face, gl.TEXTURE_3D].entries()) {
      await gl.getTexImage(target, 2, gl.RED, gl.UNSIGNED_BYTE, means.subarray(index));
    }
    const error = gl.getError();
    const refused = glu.build2DMipmaps(gl.TEXTURE_2D, 77, 3, 2, ...pixels) === glu.INVALID_ENUM;
    return { codes, means: [...means], error, refused, alignment: gl.getParameter(gl.UNPACK_ALIGNMENT) };
  });
  expect(results).toEqual({ codes: [0, 0, 0, 0], means: [96, 96, 96, 96], error: 0, refused: true, alignment: 4 });
});

test('an image wider than MAX_TEXTURE_SIZE is halved to fit', async ({ page }) => {
  const { width, limit, error } = await (await openGlu(page)).evaluate(({ gl, glu }) => {
    const limit = Number(gl.getParameter(gl.MAX_TEXTURE_SIZE));
    glu.build2DMipmaps(gl.TEXTURE_2D, gl.ALPHA, 2 * limit, 1, gl.ALPHA, gl.UNSIGNED_BYTE, new Uint8Array(2 * limit));
    const width = [0];
    gl.getTexLevelParameteriv(gl.TEXTURE_2D, 0, gl.TEXTURE_WIDTH, width);
    return { width: width[0], limit, error: gl.getError() };
  });
  expect([width, error]).toEqual([limit, 0]);
});

test("a lit sphere covers its circle and follows Lambert's law", async ({ page }) => {
  const reds = await (await openGlu(page)).evaluate(async ({ gl, glu }) => {
    for (const capability of [gl.LIGHTING, gl.LIGHT0, gl.CULL_FACE]) gl.enable(capability);
    gl.matrixMode(gl.PROJECTION);
    gl.ortho(-1, 1, -1, 1, 1, 9);
    gl.matrixMode(gl.MODELVIEW);
    glu.lookAt(3, 2, 1, 0, 0, 0, 0, 0, 1);
    glu.sphere(glu.newQuadric(), 1, 64, 32);
    const pixels = new Uint8Array(32 * 32);
    await gl.readPixels(0, 0, 32, 32, gl.RED, gl.UNSIGNED_BYTE, pixels);
    return [...pixels];
  });
  for (const [index, red] of reds.entries()) {
    const radius = Math.hypot((index % 32) - 15.5, Math.floor(index / 32) - 15.5) / 16;
    if (radius > 1) expect(red).toBe(0);
    // The default material and light: 0.04 ambient, and 0.8 diffuse from behind the eye.
    if (radius < 0.9) expect(red).toBeCloseTo(255 * (0.04 + 0.8 * Math.sqrt(1 - radius * radius)), -0.6);
  }
});
