// Arbitrary call sequences for fast-check: sensible calls with some arguments spoilt, and calls with any arguments.
import fc from 'fast-check';
import { randomScene, SCENE_KINDS } from './scenes.mjs';

const ODD_NUMBERS = [
  0,
  1,
  -1,
  2,
  3,
  4,
  0.5,
  64,
  255,
  8193,
  65536,
  1e-30,
  1e30,
  -1e300,
  2 ** 31,
  2 ** 32,
  -(2 ** 31),
  NaN,
  Infinity,
  -Infinity,
];
/** The frame's size and the context's life are tested on their own. */
const LEFT_OUT = ['destroy', 'resize'];

const number = fc.constantFrom(...ODD_NUMBERS);

/** @param {import('tilegl').GL} gl @returns {fc.Arbitrary<unknown[][]>} Lists of [name, ...arguments]; see `play`. */
export function abusiveCalls(gl) {
  const names = [];
  for (const name in gl) names.push(name);
  const calls = names.filter((name) => typeof gl[name] === 'function' && !LEFT_OUT.includes(name));
  const samples = SCENE_KINDS.flatMap((kind) => [0, 1].map((seed) => randomScene(kind, seed).calls));
  const usualConstants = [
    ...new Set(samples.flat().flatMap(([, ...values]) => values.filter((value) => typeof value === 'string'))),
  ];
  const argument = fc.oneof(
    { weight: 5, arbitrary: number },
    { weight: 3, arbitrary: fc.constantFrom(...usualConstants) },
    { weight: 2, arbitrary: fc.constantFrom(...names.filter((name) => /^[A-Z]/.test(name))) },
    { weight: 1, arbitrary: fc.constantFrom(undefined, null, true, {}) },
    { weight: 1, arbitrary: fc.array(number, { maxLength: 17 }) },
    {
      weight: 1,
      arbitrary: fc
        .constantFrom(0, 3, 64, 4096)
        .map((length) => ({ bytes: btoa('ÿ\x01\x80?'.repeat(length).slice(0, length)) })),
    },
  );
  const anyCall = fc
    .tuple(fc.constantFrom(...calls), fc.array(argument, { maxLength: 11, size: 'max' }))
    .map(([name, values]) => [name, ...values]);
  const change = fc.record({
    at: fc.nat(400),
    index: fc.nat(10),
    value: argument,
    inserted: fc.option(anyCall, { freq: 2 }),
  });
  return fc
    .tuple(
      fc.constantFrom(...samples, ARRAYS_AND_LISTS, ARRAYS_AND_LISTS),
      fc.array(change, { minLength: 1, maxLength: 40, size: 'max' }),
    )
    .map(([sample, changes]) => {
      const spoilt = sample.map((call) => [...call]);
      for (const { at, index, value, inserted } of changes) {
        const call = spoilt[at % spoilt.length];
        if (inserted) spoilt.splice(at % spoilt.length, 0, [...inserted]);
        else if (call.length > 1) call[1 + (index % (call.length - 1))] = value;
      }
      return spoilt;
    });
}

const ZEROS = { bytes: btoa('\0'.repeat(256)) };

/** The calls that the random scenes do not make. */
const ARRAYS_AND_LISTS = [
  ['bindBuffer', 'ARRAY_BUFFER', 1],
  ['bufferData', 'ARRAY_BUFFER', 256, ZEROS, 'STATIC_DRAW'],
  ['bufferSubData', 'ARRAY_BUFFER', 4, 8, ZEROS],
  ['interleavedArrays', 'T2F_C4UB_V3F', 0, 0],
  ['normalPointer', 'SHORT', 6, ZEROS],
  ['indexPointer', 'SHORT', 2, ZEROS],
  ['enableClientState', 'INDEX_ARRAY'],
  ['indexMask', 7],
  ['pushClientAttrib', 'CLIENT_ALL_ATTRIB_BITS'],
  ['pushAttrib', 'ALL_ATTRIB_BITS'],
  ['newList', 2, 'COMPILE_AND_EXECUTE'],
  ['drawArrays', 'TRIANGLE_STRIP', 1, 5],
  ['drawElements', 'LINES', 6, 'UNSIGNED_SHORT', ZEROS],
  ['drawRangeElements', 'POINTS', 0, 4, 6, 'UNSIGNED_INT', ZEROS],
  ['multiDrawArrays', 'QUADS', [0, 4], [4, 4], 2],
  ['callLists', 2, 'UNSIGNED_BYTE', ZEROS],
  ['callList', 2],
  ['pixelStorei', 'UNPACK_ROW_LENGTH', 4],
  ['pixelMapfv', 'PIXEL_MAP_I_TO_R', 2, [0, 1]],
  ['pixelTransferf', 'INDEX_SHIFT', 1],
  ['texParameteri', 'TEXTURE_2D', 'GENERATE_MIPMAP', 1],
  ['texImage2D', 'TEXTURE_2D', 0, 'RGBA', 4, 4, 1, 'COLOR_INDEX', 'UNSIGNED_BYTE', ZEROS],
  ['texSubImage2D', 'TEXTURE_2D', 0, -1, 0, 2, 2, 'RGB', 'UNSIGNED_SHORT_5_6_5', ZEROS],
  ['compressedTexImage2D', 'TEXTURE_2D', 1, 'COMPRESSED_RGBA_S3TC_DXT1_EXT', 7, 5, 0, 32, ZEROS],
  ['compressedTexSubImage2D', 'TEXTURE_2D', 1, 4, 0, 3, 4, 'COMPRESSED_RGBA_S3TC_DXT1_EXT', 8, ZEROS],
  ['texSubImage2D', 'TEXTURE_2D', 1, 0, 4, 4, 1, 'RGBA', 'BYTE', ZEROS],
  ['getCompressedTexImage', 'TEXTURE_2D', 1, ZEROS],
  ['copyTexSubImage2D', 'TEXTURE_2D', 0, 0, 0, 1, 1, 2, 2],
  ['copyTexImage1D', 'TEXTURE_1D', 0, 'DEPTH_COMPONENT', 0, 0, 8, 0],
  ['enable', 'TEXTURE_2D'],
  ['enable', 'LINE_SMOOTH'],
  ['enable', 'POINT_SMOOTH'],
  ['map1d', 'MAP1_VERTEX_3', 0, 1, 3, 2, [0, 0, 0, 1, 1, 0]],
  ['enable', 'MAP1_VERTEX_3'],
  ['mapGrid1f', 4, 0, 1],
  ['evalMesh1', 'LINE', 0, 4],
  ['rectf', -1, -1, 1, 1],
  ['endList'],
  ['selectBuffer', 64, ZEROS],
  ['feedbackBuffer', 64, 'FEEDBACK_3D_COLOR', ZEROS],
  ['renderMode', 'SELECT'],
  ['pushName', 1],
  ['rectf', -2, -2, 1, 1],
  ['loadName', 2],
  ['renderMode', 'FEEDBACK'],
  ['passThrough', 3],
  ['drawArrays', 'LINE_LOOP', 0, 3],
  ['renderMode', 'RENDER'],
  ['listBase', 2],
  ['callList', 2],
  ['readPixels', 0, 0, 4, 4, 'RGBA', 'FLOAT', ZEROS],
  ['getTexImage', 'TEXTURE_2D', 0, 'RGBA', 'UNSIGNED_BYTE', ZEROS],
  ['bindBuffer', 'PIXEL_UNPACK_BUFFER', 1],
  ['drawPixels', 2, 2, 'RGBA', 'SHORT', 6],
  ['pixelMapusv', 'PIXEL_MAP_R_TO_R', 3, 2],
  ['bindBuffer', 'PIXEL_PACK_BUFFER', 1],
  ['getPolygonStipple', 1],
  ['readPixels', 0, 0, 2, 2, 'DEPTH_STENCIL', 'UNSIGNED_INT_24_8', 8],
  ['bindBuffer', 'PIXEL_UNPACK_BUFFER', 0],
  ['colorTable', 'COLOR_TABLE', 'RGB', 4, 'RGBA', 'BYTE', ZEROS],
  ['colorSubTable', 'COLOR_TABLE', 1, 2, 'RED', 'FLOAT', ZEROS],
  ['separableFilter2D', 'SEPARABLE_2D', 'LUMINANCE', 3, 2, 'RGB', 'BYTE', ZEROS, ZEROS],
  ['copyConvolutionFilter2D', 'CONVOLUTION_2D', 'RGBA', 0, 0, 2, 2],
  ['histogram', 'HISTOGRAM', 4, 'RGBA', 0],
  ...['COLOR_TABLE', 'SEPARABLE_2D', 'HISTOGRAM', 'MINMAX'].map((stage) => ['enable', stage]),
  ['drawPixels', 4, 4, 'RGBA', 'BYTE', ZEROS],
  ['texImage2D', 'TEXTURE_2D', 0, 'RGB', 4, 4, 0, 'RGBA', 'BYTE', ZEROS],
  ['copyTexSubImage2D', 'TEXTURE_2D', 0, 0, 0, -1, 1, 4, 3],
  ['copyPixels', 0, 0, 4, 4, 'COLOR'],
  ['getHistogram', 'HISTOGRAM', 1, 'RGB', 'SHORT', 0],
  ['popAttrib'],
  ['popClientAttrib'],
  ['deleteLists', 1, 3],
];
