import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { decodeImage } from 'tilegl';
import { expect, test } from 'vitest';
import { readDds } from '../../../../src/toolkit/image/formats/dds-levels.js';
import { viewOf } from '../../../../src/toolkit/image/formats/reading.js';
import { big, bmp, chunk, dds, join, little, png, sgi, tga } from './files.js';
import { SAMPLES } from './samples.js';

const bytesOf = async (file: Buffer): Promise<number[]> => [...(await decodeImage(file)).data];

test.each(SAMPLES)('%s', async (_, file, rows) => {
  const data = Uint8Array.from(big(4, ...rows.flat()));
  expect(await decodeImage(file)).toEqual({ width: rows[0].length, height: rows.length, data });
});

test('any picture that pngjs writes, with any filter, comes back', async () => {
  const side = fc.integer({ min: 1, max: 12 });
  const data = fc.uint8Array({ minLength: 576, maxLength: 576 });
  const property = fc.asyncProperty(side, side, data, fc.nat(4), async (width, height, bytes, filterType) => {
    const picture = Object.assign(new PNG({ width, height }), { data: join(bytes.subarray(0, 4 * width * height)) });
    expect(await bytesOf(PNG.sync.write(picture, { filterType }))).toEqual([...picture.data]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a PNG that is inflated in many pieces comes back', async () => {
  const row = Buffer.alloc(4000).map((_, at) => at % 251);
  const file = png(1000, 60, join(...Array(60).fill(join([0], row))), {
    compress: (rows) => deflateSync(rows, { level: 0 }),
  });
  expect(join((await decodeImage(file)).data).equals(join(...Array(60).fill(row)))).toBe(true);
});

test('a binary PPM whose header was written on Windows keeps its first sample', async () => {
  expect(await bytesOf(join('P6\r\n1 1\r\n255\r\n', [1, 2, 3]))).toEqual([1, 2, 3, 255]);
  expect(await bytesOf(join('P6\r1 1\r255\r', [10, 2, 3]))).toEqual([10, 2, 3, 255]);
});

test("a TGA's extension area can say that its empty alpha means nothing", async () => {
  const picture = tga(1, 1, 2, 32, [3, 2, 1, 0], { descriptor: 8 });
  const withAttributes = (type: number): Buffer =>
    join(picture, Buffer.alloc(494), [type], little(4, picture.length, 0), 'TRUEVISION-XFILE.\0');
  expect(await bytesOf(withAttributes(2))).toEqual([1, 2, 3, 255]);
  expect(await bytesOf(withAttributes(3))).toEqual([1, 2, 3, 0]);
});

test("a DDS file's levels are those that it holds in full, as stored", () => {
  const blocks = [1, 1, 2, 3, 4].flatMap((level) => Array(8).fill(level));
  const levelsOf = (file: Buffer): number[][] =>
    readDds(viewOf(file)).levels.map(({ width, height, data }) => [width, height, data.length, data[0]]);
  const levels = [
    [8, 2, 16, 1],
    [4, 1, 8, 2],
    [2, 1, 8, 3],
    [1, 1, 8, 4],
  ];
  expect(levelsOf(dds(8, 2, 'DXT1', [...blocks, ...blocks], 99))).toEqual(levels);
  expect(levelsOf(dds(8, 2, 'DXT1', blocks, 2))).toEqual(levels.slice(0, 2));
  expect(levelsOf(dds(8, 2, 'DXT1', blocks.slice(0, -1), 4))).toEqual(levels.slice(0, 3));
});

test('a file that is cut at any length is refused', async () => {
  for (const [name, file] of SAMPLES.filter(([name]) => !name.includes('UTF-16'))) {
    for (let length = 1; length < file.length; length++) {
      // A TGA is not recognised before its 17th byte.
      const cause = length < 17 ? /truncated|unknown format/ : /truncated/;
      await expect(decodeImage(file.subarray(0, length)), `${name}, ${length} bytes`).rejects.toThrow(cause);
    }
  }
});

const onePixel = { palette: { first: 0, bits: 24, entries: [0] } };

test.each<[string, Buffer]>([
  ['checksum of its IHDR', png(1, 1, [0, 0], { type: 0 }).fill(7, 19, 20)],
  ['copied as text', join('\x89PNG\n\x1a\n', Buffer.alloc(40))],
  ['no colour type 2 of depth 4', png(1, 1, [0, 0, 0], { type: 2, depth: 4 })],
  ['PNG file is damaged: it has no palette', png(1, 1, [0, 0], { type: 3 })],
  ['filter type 5', png(1, 1, [5, 0], { type: 0 })],
  ['too few pixels', png(1, 2, [0, 0], { type: 0 })],
  ['too few pixels', png(8192, 8192, [0, 0], { depth: 16 })],
  ['do not decompress', png(1, 1, [], { compress: () => Buffer.alloc(20, 0xff) })],
  ['a CgBI chunk', png(1, 1, [0, 0], { type: 0, before: [chunk('CgBI', [])] })],
  ['compression 4 at 0 bits', bmp(1, 1, 0, [0], { compression: 4 })],
  ['jumps out', bmp(1, 1, 8, [0, 2, 9, 0, 0, 1], { compression: 1, palette: [0] })],
  ['BMP file is damaged: it has no palette', bmp(1, 1, 8, [0, 0, 0, 0])],
  ['colour 1 is not in its palette', tga(1, 1, 1, 8, [1], onePixel)],
  ['interleaved', tga(1, 1, 3, 8, [0], { descriptor: 0x40 })],
  ['do not add up', sgi(2, 1, 1, true, [[3, 0, 0]])],
  ['"0.5" at byte 11 is not a whole number', join('P2 1 1 255 0.5 ')],
  ['pixel (1, 0) has the value 256', join('P2 2 1 255 0 256')],
  ['greatest value is given as 0', join('P5 1 1 0 0')],
  ['BC7 compression', dds(4, 4, 98, Buffer.alloc(16))],
  ['the format ETC1', dds(4, 4, 'ETC1', Buffer.alloc(8))],
  ['0×1', tga(0, 1, 3, 8, [0])],
  ['16385×1 is over the limit', sgi(16385, 1, 1, false, [[0]])],
  ['65535×65535 is over the limit', tga(65535, 65535, 11, 8, [0xff, 0])],
  ['8193×8192 is over the limit', png(8193, 8192, [0])],
  ['99999999999×1 is over the limit', join('P6 99999999999 1 255 ')],
  ['99999×99999 is over the limit', dds(99999, 99999, 'DXT1', [0])],
  ['65535×65535 is over the limit', join('GIF89a', little(2, 65535, 65535), [0, 0, 0], ',', Buffer.alloc(11))],
  ['99999×1 is over the limit', join(big(4, 12), 'ftypavif', big(4, 20), 'ispe', big(4, 0, 99999, 1, 8), 'mdat')],
  ['GIF needs a browser', join('GIF89a', little(2, 1, 1), [0, 0, 0], ',', Buffer.alloc(11))],
  ["SVG needs a page's <img>", join('<?xml version="1.0"?><!-- <a> -->\n<svg/>')],
  ['unknown format', join('<!doctype html><html><svg/></html>')],
])('a refusal says "%s"', async (cause, file) => {
  await expect(decodeImage(file)).rejects.toThrow(cause);
});
