// Pixels on their way into a texture and out again (sections 3.6.4, 3.6.5, 3.8.1 and 6.1.4).
import { describe, expect, test } from 'vitest';
import { ask, contextAfter, numbersOf, rows, run, texelsOf, words } from '../gl-script.js';

/** The RGBA bytes that a row of pixels becomes. */
async function unpacked(format: string, type: string, memory: ArrayBufferView, setUp = '', width = 1) {
  const gl = contextAfter(`pushAttrib PIXEL_MODE_BIT; ${setUp}`);
  run(gl, `texImage2D TEXTURE_2D 0 RGBA ${width} 1 0 ${format} ${type}`, memory);
  gl.popAttrib();
  expect(gl.getError()).toBe(0);
  return texelsOf(gl, width);
}

/** One RGBA texel, read back into `memory`. */
async function packed(rgba: number[], format: string, type: string, memory, setUp = '', internal = 'RGBA') {
  const gl = contextAfter('');
  run(gl, `texImage2D TEXTURE_2D 0 ${internal} 1 1 0 RGBA UNSIGNED_BYTE`, Uint8Array.from(rgba));
  run(gl, setUp);
  await run(gl, `getTexImage TEXTURE_2D 0 ${format} ${type}`, memory);
  expect(gl.getError()).toBe(0);
  return [...memory];
}

/** Each type, with the integer that stands for a fraction (table 2.9). */
const PLAIN_TYPES = [
  ['UNSIGNED_BYTE', Uint8Array, (f) => Math.round(f * 0xff)],
  ['UNSIGNED_SHORT', Uint16Array, (f) => Math.round(f * 0xffff)],
  ['UNSIGNED_INT', Uint32Array, (f) => Math.round(f * 0xffffffff)],
  ['BYTE', Int8Array, (f) => Math.round((f * 0xff - 1) / 2)],
  ['SHORT', Int16Array, (f) => Math.round((f * 0xffff - 1) / 2)],
  ['INT', Int32Array, (f) => Math.round((f * 0xffffffff - 1) / 2)],
  ['FLOAT', Float32Array, (f) => Math.fround(f)],
] as const;

describe.each(
  rows(`
    RED → 11 → 11,0,0,255
    GREEN → 51 → 0,51,0,255
    BLUE → 101 → 0,0,101,255
    ALPHA → 201 → 0,0,0,201
    RGB → 11,51,101 → 11,51,101,255
    BGR → 101,51,11 → 11,51,101,255
    RGBA → 11,51,101,201 → 11,51,101,201
    BGRA → 101,51,11,201 → 11,51,101,201
    LUMINANCE → 11 → 11,11,11,255
    LUMINANCE_ALPHA → 11,201 → 11,11,11,201`),
)('format %s', (format, components, rgba) => {
  test.each(PLAIN_TYPES)('goes in and out as %s', async (type, Values, encode) => {
    const values = numbersOf(components).map((byte) => encode(byte / 255));
    expect(await unpacked(format, type, Values.from(values))).toEqual(numbersOf(rgba));
    expect(await packed([11, 51, 101, 201], format, type, new Values(values.length))).toEqual(values);
  });
});

test('values outside 0 to 1 are clamped', async () => {
  expect(await unpacked('RGBA', 'FLOAT', Float32Array.of(-1, 2, NaN, Infinity))).toEqual([0, 255, 0, 255]);
  expect(await unpacked('RGBA', 'BYTE', Int8Array.of(-128, 127, -1, 127))).toEqual([0, 255, 0, 255]);
});

test.each(
  words(`BYTE_3_3_2 BYTE_2_3_3_REV SHORT_5_6_5 SHORT_5_6_5_REV SHORT_4_4_4_4 SHORT_4_4_4_4_REV SHORT_5_5_5_1
    SHORT_1_5_5_5_REV INT_8_8_8_8 INT_8_8_8_8_REV INT_10_10_10_2 INT_2_10_10_10_REV`),
)('UNSIGNED_%s has the bit fields that its name gives, from the top', async (name) => {
  const Values = { BYTE: Uint8Array, SHORT: Uint16Array, INT: Uint32Array }[name.split('_')[0]];
  const word = Values.of(0x9c5a6db7);
  let bits = word[0].toString(2).padStart(8 * word.byteLength, '0');
  const fields = name.match(/\d+/g).map((width) => {
    const field = Number.parseInt(bits.slice(0, +width), 2) / (2 ** +width - 1);
    bits = bits.slice(+width);
    return Math.round(255 * field);
  });
  const [first, green, third, alpha = 255] = name.endsWith('REV') ? fields.reverse() : fields;
  for (const format of fields.length === 3 ? ['RGB'] : ['RGBA', 'BGRA']) {
    const rgba = format === 'BGRA' ? [third, green, first, alpha] : [first, green, third, alpha];
    expect(await unpacked(format, `UNSIGNED_${name}`, word)).toEqual(rgba);
    // Ten bits do not survive storage in eight, so the way out is checked by going in again.
    const out = await packed(rgba, format, `UNSIGNED_${name}`, new Values(1));
    expect(await unpacked(format, `UNSIGNED_${name}`, Values.from(out))).toEqual(rgba);
  }
});

describe('pixelStore', () => {
  const COUNTING = Uint8Array.from({ length: 200 }, (_, i) => i);

  // The offsets of a 3 × 2 × 2 image's rows, at one byte to a pixel.
  describe.each(
    rows(`
      ALIGNMENT 4 → 0,4,8,12
      ALIGNMENT 1 → 0,3,6,9
      ALIGNMENT 8 → 0,8,16,24
      ROW_LENGTH 5 → 0,8,16,24
      ALIGNMENT 2; ROW_LENGTH 5; SKIP_PIXELS 1 → 1,7,13,19
      SKIP_ROWS 2 → 8,12,16,20
      IMAGE_HEIGHT 3 → 0,4,12,16
      IMAGE_HEIGHT 3; SKIP_IMAGES 2; SKIP_ROWS 1 → 28,32,40,44`),
  )('%s', (settings, starts) => {
    const offsets = numbersOf(starts).flatMap((start) => [start, start + 1, start + 2]);
    const store = (direction: string) => settings.replace(/[A-Z_]+/g, `pixelStorei ${direction}_$&`);

    test('unpacks from the right bytes, and needs none after the last', async () => {
      const gl = contextAfter(store('UNPACK'));
      run(gl, 'texImage3D TEXTURE_3D 0 RGB 3 2 2 0 RED UNSIGNED_BYTE', COUNTING.subarray(0, offsets.at(-1) + 1));
      expect((await texelsOf(gl, 12, 0, gl.TEXTURE_3D)).filter((_, i) => i % 4 === 0)).toEqual(offsets);
    });

    test('packs into the right bytes, and no others', async () => {
      const gl = contextAfter(`pixelStorei UNPACK_ALIGNMENT 1; ${store('PACK')}`);
      run(gl, 'texImage3D TEXTURE_3D 0 RGB 3 2 2 0 RED UNSIGNED_BYTE', COUNTING);
      const memory = new Uint8Array(64).fill(255);
      await run(gl, 'getTexImage TEXTURE_3D 0 RED UNSIGNED_BYTE', memory);
      expect([...memory]).toEqual([...memory.keys()].map((at) => offsets.indexOf(at) & 255));
    });
  });

  test('2D images ignore SKIP_IMAGES, and memory may start anywhere in its buffer', async () => {
    const memory = new DataView(COUNTING.buffer, 5);
    expect(await unpacked('RGBA', 'UNSIGNED_BYTE', memory, 'pixelStorei UNPACK_SKIP_IMAGES 3')).toEqual([5, 6, 7, 8]);
  });

  test('SWAP_BYTES turns each element round', async () => {
    const swap = 'pixelStorei UNPACK_SWAP_BYTES 1; pixelStorei PACK_SWAP_BYTES 1';
    expect(await unpacked('RGB', 'UNSIGNED_SHORT_5_6_5', Uint16Array.of(0x00f8), swap)).toEqual([255, 0, 0, 255]);
    expect(await unpacked('RED', 'FLOAT', Uint8Array.of(0x3f, 0x80, 0, 0), swap)).toEqual([255, 0, 0, 255]);
    expect(await packed([1, 2, 3, 4], 'RGBA', 'UNSIGNED_INT_8_8_8_8', new Uint8Array(4), swap)).toEqual([1, 2, 3, 4]);
  });

  test("WebGL's switches flip and premultiply", async () => {
    const gl = contextAfter('pixelStorei UNPACK_FLIP_Y_WEBGL 1; pixelStorei UNPACK_PREMULTIPLY_ALPHA_WEBGL 1');
    const picture = { width: 1, height: 2, data: Uint8Array.of(1, 2, 3, 255, 255, 100, 50, 51) };
    run(gl, 'texImage2D TEXTURE_2D 0 RGBA RGBA UNSIGNED_BYTE', picture);
    expect(await texelsOf(gl, 2)).toEqual([51, 20, 10, 51, 1, 2, 3, 255]);
    run(gl, 'texImage2D TEXTURE_2D 0 DEPTH_COMPONENT DEPTH_COMPONENT UNSIGNED_INT', picture);
    expect(gl.getError()).toBe(gl.INVALID_OPERATION);
  });
});

describe('pixel transfer', () => {
  const PALETTE = 'pixelMapfv PIXEL_MAP_I_TO_R 4 [0.2,0.4,0.6,0.8]; pixelMapfv PIXEL_MAP_I_TO_A 2 [0,1]';
  const MAPS = 'pixelMapfv PIXEL_MAP_R_TO_R 3 [1,0.2,0.4]; pixelMapfv PIXEL_MAP_A_TO_A 2 [1,0.6]';

  test.each(
    rows(`
      pixelTransferf RED_SCALE 0.5; pixelTransferf GREEN_BIAS 0.2 → RGBA → 100,100,100,100 → 50,151,100,100
      pixelTransferf BLUE_SCALE 9; pixelTransferf ALPHA_BIAS -0.8 → RGB → 100,100,100 → 100,100,255,51
      pixelTransferf GREEN_SCALE -1; pixelTransferf GREEN_BIAS 1 → LUMINANCE → 100 → 100,155,100,255
      ${MAPS} → RGBA → 100,100,100,200 → 100,100,100,200
      ${MAPS}; pixelTransferi MAP_COLOR 1 → RGBA → 100,100,100,200 → 51,0,0,153
      ${MAPS}; pixelTransferi MAP_COLOR 1; pixelTransferf RED_SCALE 2 → RGBA → 100,0,0,0 → 102,0,0,255
      ${PALETTE} → COLOR_INDEX → 6 → 153,0,0,0
      ${PALETTE}; pixelTransferi INDEX_SHIFT 1; pixelTransferi INDEX_OFFSET 1 → COLOR_INDEX → 1 → 204,0,0,255
      ${PALETTE}; pixelTransferi INDEX_SHIFT -2; pixelTransferf RED_SCALE 0 → COLOR_INDEX → 6 → 102,0,0,255`),
  )('%s', async (setUp, format, given, rgba) => {
    expect(await unpacked(format, 'UNSIGNED_BYTE', Uint8Array.from(numbersOf(given)), setUp)).toEqual(numbersOf(rgba));
  });

  test.each(PLAIN_TYPES)('an index of type %s is a whole number', async (type, Values) => {
    expect(await unpacked('COLOR_INDEX', type, Values.of(3), PALETTE)).toEqual([204, 0, 0, 255]);
  });

  test.each(
    rows(`
      pixelStorei UNPACK_LSB_FIRST 0 → 1,1,0,0
      pixelStorei UNPACK_LSB_FIRST 1 → 1,0,1,0
      pixelStorei UNPACK_SKIP_PIXELS 6 → 0,1,1,0`),
  )('BITMAP, after %s', async (setUp, bits) => {
    const rgba = await unpacked('COLOR_INDEX', 'BITMAP', Uint8Array.of(0b11000101, 0x80), `${PALETTE}; ${setUp}`, 4);
    expect(rgba.filter((_, i) => i % 4 === 3)).toEqual(numbersOf(bits).map((bit) => 255 * bit));
  });

  test('getTexImage does none', async () => {
    const setUp = 'pixelTransferf RED_SCALE 0';
    expect(await packed([9, 8, 7, 6], 'RGBA', 'UNSIGNED_BYTE', new Uint8Array(4), setUp)).toEqual([9, 8, 7, 6]);
  });

  test('depths take their scale and bias, and keep 24 bits', async () => {
    const gl = contextAfter('pixelTransferf DEPTH_SCALE 0.5; pixelTransferf DEPTH_BIAS 0.25');
    const depths = Float32Array.of(0, 2 ** -22, 1, 9);
    run(gl, 'texImage1D TEXTURE_1D 0 DEPTH_COMPONENT16 4 0 DEPTH_COMPONENT FLOAT', depths);
    await run(gl, 'getTexImage TEXTURE_1D 0 DEPTH_COMPONENT FLOAT', depths);
    expect([...depths].map((depth) => Math.round(depth * 0xffffff))).toEqual([0x400000, 0x400002, 0xbfffff, 0xffffff]);
  });
});

describe('internal formats', () => {
  const SIZES = words('RED GREEN BLUE ALPHA LUMINANCE INTENSITY DEPTH');
  const level = (gl, name: string) => ask(gl, `getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_${name}`)[0];

  // What table 6.1 returns for (11, 51, 101, 201), and the components that are stored.
  test.each(
    rows(`
      ALPHA ALPHA4 ALPHA8 ALPHA12 ALPHA16 → 0,0,0,201 → ALPHA
      1 LUMINANCE LUMINANCE4 LUMINANCE8 LUMINANCE12 LUMINANCE16 SLUMINANCE SLUMINANCE8 → 11,0,0,255 → LUMINANCE
      2 LUMINANCE_ALPHA LUMINANCE4_ALPHA4 LUMINANCE6_ALPHA2 LUMINANCE8_ALPHA8 → 11,0,0,201 → LUMINANCE ALPHA
      LUMINANCE12_ALPHA4 LUMINANCE12_ALPHA12 LUMINANCE16_ALPHA16 → 11,0,0,201 → LUMINANCE ALPHA
      SLUMINANCE_ALPHA SLUMINANCE8_ALPHA8 → 11,0,0,201 → LUMINANCE ALPHA
      INTENSITY INTENSITY4 INTENSITY8 INTENSITY12 INTENSITY16 → 11,0,0,255 → INTENSITY
      3 RGB R3_G3_B2 RGB4 RGB5 RGB8 RGB10 RGB12 RGB16 SRGB SRGB8 → 11,51,101,255 → RED GREEN BLUE
      4 RGBA RGBA2 RGBA4 RGB5_A1 RGBA8 RGB10_A2 RGBA12 RGBA16 → 11,51,101,201 → RED GREEN BLUE ALPHA
      SRGB_ALPHA SRGB8_ALPHA8 → 11,51,101,201 → RED GREEN BLUE ALPHA`),
  )('%s keep %s, in 8 bits each', async (names, rgba, components) => {
    for (const name of words(names)) {
      const gl = contextAfter('');
      run(gl, `texImage2D TEXTURE_2D 0 ${name} 1 1 0 RGBA UNSIGNED_BYTE`, Uint8Array.of(11, 51, 101, 201));
      expect(await texelsOf(gl, 1), name).toEqual(numbersOf(rgba));
      expect([level(gl, 'INTERNAL_FORMAT')], name).toEqual(numbersOf(name));
      const bits = SIZES.map((size) => level(gl, `${size}_SIZE`));
      expect(bits, name).toEqual(SIZES.map((size) => (words(components).includes(size) ? 8 : 0)));
    }
  });

  test.each(['', '16', '24', '32'])('DEPTH_COMPONENT%s has 24 bits', (bits) => {
    const gl = contextAfter(`texImage2D TEXTURE_2D 0 DEPTH_COMPONENT${bits} 1 1 0 DEPTH_COMPONENT FLOAT null`);
    expect(SIZES.map((size) => level(gl, `${size}_SIZE`))).toEqual([0, 0, 0, 0, 0, 0, 24]);
  });

  test.each(words('ALPHA LUMINANCE LUMINANCE_ALPHA INTENSITY RGB RGBA'))('COMPRESSED_%s is its base format', (base) => {
    const gl = contextAfter(`texImage2D TEXTURE_2D 0 COMPRESSED_${base} 1 1 0 RGBA BYTE null`);
    expect([level(gl, 'INTERNAL_FORMAT'), level(gl, 'COMPRESSED')]).toEqual([gl[base], 0]);
  });
});
