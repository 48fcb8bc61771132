import { expect, test } from 'vitest';
import { decodeS3tc, type S3tcFormat, s3tcByteLength } from '../../../src/texture/s3tc.js';

/** Each row has the codes 0 to 3. */
const colorBlock = (first: number, last: number): number[] => [
  first & 255,
  first >> 8,
  last & 255,
  last >> 8,
  ...Array(4).fill(0xe4),
];
/** Each half has the codes 0 to 7. */
const alphaBlock = (first: number, last: number): number[] => [first, last, 0x88, 0xc6, 0xfa, 0x88, 0xc6, 0xfa];
const decode = (format: S3tcFormat, block: number[]): number[] => [...decodeS3tc(format, Uint8Array.from(block), 4, 4)];
const alphasOf = (format: S3tcFormat, block: number[]): number[] =>
  decode(format, [...block, ...colorBlock(0, 0)]).map((texel) => texel >>> 24);

test('falling ends give two thirds between them, rounded down', () => {
  // (255, 130, 8) and (0, 4, 24).
  expect(decode('DXT1', colorBlock(0xfc01, 0x0023)).slice(12)).toEqual([
    0xff0882ff, 0xff180400, 0xff0d58aa, 0xff122e55,
  ]);
});

test('rising or equal ends give a half and black, in DXT1 alone', () => {
  const block = colorBlock(0, 0xf800);
  expect(decode('DXT1', block).slice(2, 4)).toEqual([0xff00007f, 0]);
  expect(decode('DXT1', colorBlock(9, 9))[3]).toBe(0);
  expect(decode('DXT1_RGB', block).slice(2, 4)).toEqual([0xff00007f, 0xff000000]);
  for (const format of ['DXT3', 'DXT5'] as const) {
    expect(decode(format, [...Array(8).fill(0), ...block]).slice(2, 4)).toEqual([0x55, 0xaa]);
  }
});

test("DXT3's alpha is four bits a texel, low bits first", () => {
  const block = [0x10, 0x32, 0x54, 0x76, 0x98, 0xba, 0xdc, 0xfe];
  expect(alphasOf('DXT3', block)).toEqual(Array.from({ length: 16 }, (_, texel) => 17 * texel));
});

test("DXT5's alpha has six steps between falling ends, and four with 0 and 255 between rising ones", () => {
  const [falling, rising] = [
    [255, 0, 218, 182, 145, 109, 72, 36],
    [1, 9, 2, 4, 5, 7, 0, 255],
  ];
  expect(alphasOf('DXT5', alphaBlock(255, 0))).toEqual([...falling, ...falling]);
  expect(alphasOf('DXT5', alphaBlock(1, 9))).toEqual([...rising, ...rising]);
});

test('blocks run along rows, and are cut at the edges', () => {
  const blocks = Uint8Array.from([9, ...[1, 2, 3, 4].flatMap((red) => [0, red << 3, 0, 0, 0, 0, 0, 0])]).subarray(1);
  expect(s3tcByteLength('DXT1', 5, 5)).toBe(blocks.length);
  const reds = [...decodeS3tc('DXT1', blocks, 5, 5)].map((texel) => (texel & 255) >> 3);
  expect(reds.join('')).toBe(`${'11112'.repeat(4)}33334`);
});
