// Compressed images (section 3.8.3). ./s3tc.test.ts has the decoding of blocks.
import { expect, test } from 'vitest';
import { loadTexture } from '../../../src/index.js';
import { decodeS3tc } from '../../../src/texture/s3tc.js';
import { Dice } from '../../random/dice.mjs';
import { ask, contextAfter, numberOf, rows, run, texelsOf } from '../gl-script.js';
import { dds } from '../toolkit/image/files.js';

const [RGB1, DXT1, DXT3, DXT5] = ['RGB_S3TC_DXT1', 'RGBA_S3TC_DXT1', 'RGBA_S3TC_DXT3', 'RGBA_S3TC_DXT5'].map(
  (name) => `COMPRESSED_${name}_EXT`,
);
const noise = (length: number, dice = new Dice(length)) => Uint8Array.from({ length }, () => dice.int(0, 255));

async function blocksOf(gl, level = 0): Promise<Uint8Array> {
  const blocks = new Uint8Array(ask(gl, `getTexLevelParameteriv TEXTURE_2D ${level} TEXTURE_COMPRESSED_IMAGE_SIZE`)[0]);
  await gl.getCompressedTexImage(gl.TEXTURE_2D, level, blocks);
  return blocks;
}

test('blocks come back as they were given, with sub-images in their places', async () => {
  const gl = contextAfter('');
  const [whole, part] = [noise(96), noise(64)];
  run(gl, `compressedTexImage2D TEXTURE_2D 0 ${DXT5} 10 7 0 96`, whole);
  run(gl, `compressedTexSubImage2D TEXTURE_2D 0 4 0 6 7 ${DXT5} 64`, part);
  whole.set(part.subarray(0, 32), 16);
  whole.set(part.subarray(32), 64);
  expect(await blocksOf(gl)).toEqual(whole);
  expect(await texelsOf(gl, 70)).toEqual([...new Uint8Array(decodeS3tc('DXT5', whole, 10, 7).buffer)]);
});

test.each([
  [RGB1, 'DXT1_RGB', () => 255, 0],
  [DXT1, 'DXT1', (alpha) => (alpha < 128 ? 0 : 255), 0],
  [DXT3, 'DXT3', (alpha) => alpha, 8],
  [DXT5, 'DXT5', (alpha) => alpha, 6],
])('%s compresses a ramp closely, and shows what its blocks hold', async (name, format, alphaOf, alphaError) => {
  const given = Array.from({ length: 66 }, (_, i) => [8 * (i % 11), 255 - 8 * (i % 11), 90, 23 * (i % 11)]).flat();
  const gl = contextAfter(
    `texParameteri TEXTURE_2D GENERATE_MIPMAP 1; texImage2D TEXTURE_2D 0 ${name} 11 6 0 RGBA UNSIGNED_BYTE [${given}]`,
  );
  const stored = await texelsOf(gl, 66);
  given.forEach((value, i) => {
    if (i % 4 === 3) expect(Math.abs(stored[i] - alphaOf(value))).toBeLessThanOrEqual(alphaError);
    else if (stored[i | 3] > 0) expect(Math.abs(stored[i] - value)).toBeLessThanOrEqual(6);
  });
  run(gl, `texSubImage2D TEXTURE_2D 0 4 4 4 2 RGBA UNSIGNED_BYTE`, noise(32));
  for (const [level, width, height] of [
    [0, 11, 6],
    [1, 5, 3],
  ]) {
    const decoded = decodeS3tc(format, await blocksOf(gl, level), width, height);
    expect(await texelsOf(gl, width * height, level)).toEqual([...new Uint8Array(decoded.buffer)]);
  }
});

test.each(
  rows(`
    compressedTexImage2D TEXTURE_2D 0 COMPRESSED_RGB 4 4 0 8 #8 → INVALID_ENUM
    compressedTexImage2D TEXTURE_2D 0 ${DXT3} 4 4 0 8 #16 → INVALID_VALUE
    compressedTexImage2D TEXTURE_2D 0 ${DXT3} 4 4 0 16 #15 → INVALID_OPERATION
    compressedTexImage2D TEXTURE_2D 0 ${DXT3} 4 4 1 16 #16 → INVALID_OPERATION
    compressedTexImage3D TEXTURE_3D 0 ${DXT3} 4 4 1 0 16 #16 → INVALID_ENUM
    texImage1D TEXTURE_1D 0 ${DXT3} 4 0 RGB BYTE null → INVALID_ENUM
    compressedTexSubImage2D TEXTURE_2D 0 0 0 4 4 ${RGB1} 8 #8 → INVALID_OPERATION
    compressedTexSubImage2D TEXTURE_2D 0 2 0 4 4 ${DXT1} 8 #8 → INVALID_OPERATION
    compressedTexSubImage2D TEXTURE_2D 0 8 0 4 4 ${DXT1} 8 #8 → INVALID_VALUE
    texSubImage2D TEXTURE_2D 0 0 0 3 4 RGBA BYTE #48 → INVALID_OPERATION
    copyTexSubImage2D TEXTURE_2D 0 1 0 0 0 4 4 → INVALID_OPERATION
    getCompressedTexImage TEXTURE_2D 1 #8 → INVALID_OPERATION
    compressedTexImage2D PROXY_TEXTURE_2D 0 ${DXT1} 4 4 0 8 null → NO_ERROR`),
)('%s sets %s, and changes nothing', async (script, error) => {
  const gl = contextAfter('');
  run(gl, `compressedTexImage2D TEXTURE_2D 0 ${DXT1} 8 4 0 16`, noise(16));
  run(gl, script);
  expect([gl.getError(), await blocksOf(gl)]).toEqual([numberOf(error), noise(16)]);
});

test("loadTexture keeps a DDS file's own levels, and makes the rest from the last", async () => {
  const gl = contextAfter('');
  const [red, blue] = [
    [0, 0xf8],
    [0x1f, 0],
  ].map((color) => [...color, 0, 0, 0, 0, 0, 0]);
  gl.bindTexture(gl.TEXTURE_2D, await loadTexture(gl, dds(4, 4, 'DXT1', [...red, ...blue], 2)));
  const corners = await Promise.all([0, 1, 2].map(async (level) => (await texelsOf(gl, 16, level)).slice(0, 4).join()));
  expect(corners).toEqual(['255,0,0,255', '0,0,255,255', '0,0,255,255']);
});
