import { expect, test } from 'vitest';
import * as C from '../../../../src/core/constants.js';
import { GLU } from '../../../../src/toolkit/glu/constants.js';
import type { Glu } from '../../../../src/toolkit/glu/index.js';
import { recordGlu } from './fake-gl.js';

const GREY = [C.LUMINANCE, C.UNSIGNED_BYTE] as const;
const ramp = (length: number): Uint8Array => Uint8Array.from({ length }, (_, index) => index * 37);

/** For bytes from libGLU 9, which rounds down in places where tilegl rounds to the nearest. */
const withinOne = (values: number[]): unknown[] =>
  values.map((value) => expect.toSatisfy((actual: number) => Math.abs(actual - value) <= 1));

test('a side goes to the nearest power of two, and half-way goes up', () => {
  const widths = [1, 3, 5, 6, 11, 12, 95, 96].map((width) => {
    const { glu, levels } = recordGlu();
    glu.build1DMipmaps(C.TEXTURE_1D, 1, width, ...GREY, ramp(width));
    return levels[0].size[0];
  });
  expect(widths).toEqual([1, 4, 4, 8, 8, 16, 64, 128]);
});

test("a row, an image and a volume get GLU's levels", () => {
  const [row, image, volume] = [recordGlu(), recordGlu(), recordGlu()];
  expect(row.glu.build1DMipmaps(C.TEXTURE_1D, 1, 3, ...GREY, Uint8Array.of(0, 90, 240))).toBe(0);
  expect(row.levels.map(({ bytes }) => bytes)).toEqual([[30, 56, 146, 210], [43, 178], [111]]);
  expect(image.glu.build2DMipmaps(C.TEXTURE_2D, 1, 7, 3, ...GREY, ramp(21))).toBe(0);
  expect(image.levels.map(({ size }) => size.join('×'))).toEqual(['8×4', '4×2', '2×1', '1×1']);
  expect(image.levels[0].bytes.slice(8, 16)).toEqual(withinOne([2, 33, 65, 97, 128, 160, 192, 224]));
  expect(image.levels[1].bytes).toEqual(withinOne([17, 80, 143, 207, 21, 84, 147, 211]));
  expect(volume.glu.build3DMipmaps(C.TEXTURE_3D, 1, 4, 2, 2, ...GREY, ramp(16))).toBe(0);
  expect(volume.levels.map(({ bytes }) => bytes)).toEqual([[...ramp(16)], withinOne([112, 90]), withinOne([101])]);
});

test('an image too large for the context is halved until it fits', () => {
  const { glu, levels } = recordGlu(2);
  glu.build2DMipmaps(C.TEXTURE_2D, 1, 8, 1, ...GREY, Uint8Array.of(0, 4, 8, 12, 100, 100, 200, 200));
  expect(levels).toEqual([
    { size: [2, 1], bytes: [6, 150] },
    { size: [1, 1], bytes: [78] },
  ]);
});

test('the unpack state is obeyed, and left as it was', () => {
  const { glu, levels, state } = recordGlu();
  state.set(C.UNPACK_ROW_LENGTH, 3).set(C.UNPACK_ALIGNMENT, 8).set(C.UNPACK_SWAP_BYTES, 1);
  state.set(C.UNPACK_SKIP_ROWS, 1).set(C.UNPACK_SKIP_PIXELS, 1);
  const before = new Map(state);
  const swapped = Uint16Array.of(9, 9, 9, 9, 9, 0x0100, 0x0300, 9, 9, 0x0500, 0x0700);
  expect(glu.build2DMipmaps(C.TEXTURE_2D, 1, 2, 2, C.LUMINANCE, C.UNSIGNED_SHORT, swapped)).toBe(0);
  expect(levels[1].bytes).toEqual([4, 0]);
  expect(new Map([...state].filter(([, value]) => value !== 0))).toEqual(before);
});

test.each([
  [C.UNSIGNED_BYTE_3_3_2, C.RGB, Uint8Array, 0b110_010_10, 0b011_001_01],
  [C.UNSIGNED_SHORT_5_6_5_REV, C.RGB, Uint16Array, 0b10000_000010_11110, 0b01000_000001_01111],
  [C.UNSIGNED_SHORT_4_4_4_4, C.BGRA, Uint16Array, 0x2ae6, 0x1573],
  [C.UNSIGNED_INT_2_10_10_10_REV, C.RGBA, Uint32Array, 0x80200802, 0x40100401],
] as const)('packed type %i is averaged field by field', (type, format, Memory, texel, half) => {
  const { glu, levels } = recordGlu();
  glu.build2DMipmaps(C.TEXTURE_2D, 4, 2, 1, format, type, new Memory([texel, 0]));
  expect(levels[1].bytes).toEqual([...new Uint8Array(new Memory([half]).buffer)]);
});

test("scaleImage gives GLU's pixels, in place too", () => {
  const pixels = new Uint8Array(15);
  pixels.set([0, 90, 240, 30, 60, 120]);
  expect(recordGlu().glu.scaleImage(C.LUMINANCE, 3, 2, C.UNSIGNED_BYTE, pixels, 5, 3, C.UNSIGNED_BYTE, pixels)).toBe(0);
  expect([...pixels]).toEqual(withinOne([48, 37, 85, 166, 177, 48, 39, 75, 138, 147, 48, 41, 65, 110, 117]));
});

test('scaleImage converts the type, and writes only where the pack state says', () => {
  const { glu, state } = recordGlu();
  state.set(C.PACK_ROW_LENGTH, 2).set(C.PACK_SKIP_PIXELS, 1);
  const result = new Float32Array(4).fill(9);
  glu.scaleImage(C.ALPHA, 2, 2, C.UNSIGNED_BYTE, Uint8Array.of(0, 255, 255, 255), 1, 2, C.FLOAT, result);
  expect([...result]).toEqual([9, 0.5, 9, 1]);
});

test.each<[keyof typeof GLU, string, (glu: Glu) => number]>([
  ['INVALID_VALUE', 'width is 0', (glu) => glu.build2DMipmaps(C.TEXTURE_2D, 1, 0, 2, ...GREY, ramp(4))],
  ['INVALID_VALUE', 'square', (glu) => glu.build2DMipmaps(C.TEXTURE_CUBE_MAP_POSITIVE_X, 1, 4, 1, ...GREY, ramp(4))],
  ['INVALID_ENUM', 'target is TEXTURE_2D', (glu) => glu.build1DMipmaps(C.TEXTURE_2D, 1, 4, ...GREY, ramp(4))],
  ['INVALID_ENUM', 'STENCIL_INDEX', (glu) => glu.build1DMipmaps(C.TEXTURE_1D, 1, 4, C.STENCIL_INDEX, C.BYTE, ramp(4))],
  [
    'INVALID_OPERATION',
    'needs format RGB',
    (glu) => glu.build1DMipmaps(C.TEXTURE_1D, 1, 1, C.RGBA, C.UNSIGNED_SHORT_5_6_5, ramp(4)),
  ],
  ['INVALID_OPERATION', 'needs 8', (glu) => glu.build3DMipmaps(C.TEXTURE_3D, 1, 2, 2, 2, ...GREY, ramp(7))],
  ['INVALID_VALUE', 'widthIn is -1', (glu) => glu.scaleImage(C.RED, -1, 1, C.BYTE, ramp(4), 1, 1, C.BYTE, ramp(4))],
  ['INVALID_OPERATION', 'dataOut', (glu) => glu.scaleImage(C.RED, 1, 1, C.BYTE, ramp(4), 5, 1, C.BYTE, ramp(4))],
])('%s comes with a warning that says "%s", and no level', (code, words, call) => {
  const { glu, levels, warnings } = recordGlu();
  expect(call(glu)).toBe(GLU[code]);
  expect(levels).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining(words)]);
});
