// The imaging subset, against the formulas of section 3.6.5. Images go in as textures, and come back as bytes.
import { expect, test } from 'vitest';
import { loadTexture } from '../../../src/index.js';
import { ask, contextAfter, numberOf, numbersOf, rounded, rows, run, texelsOf } from '../gl-script.js';

const PIXEL = 'texImage2D TEXTURE_2D 0 RGBA 1 1 0 RGBA UNSIGNED_BYTE [0,85,170,255]';
const table = (format: string, target = 'COLOR_TABLE') =>
  `colorTable ${target} ${format} 4 RGBA UNSIGNED_BYTE [10,11,12,13,20,21,22,23,30,31,32,33,40,41,42,43]; enable ${target}`;
const SWAP = 'matrixMode COLOR; loadMatrixf [0,0,1,0,0,1,0,0,1,0,0,0,0,0,0,1]';

test.each(
  rows(`
    ${table('RGBA')} → 10,21,32,43
    ${table('RGB')} → 10,21,32,255
    ${table('ALPHA')} → 0,85,170,43
    ${table('LUMINANCE')} → 10,20,30,255
    ${table('LUMINANCE_ALPHA')} → 10,20,30,43
    ${table('INTENSITY')} → 10,20,30,40
    ${table('RGBA')}; colorSubTable COLOR_TABLE 1 1 GREEN UNSIGNED_BYTE [99] → 10,99,32,43
    colorTableParameterfv COLOR_TABLE COLOR_TABLE_SCALE [2,1,1,99]; ${table('RGBA')} → 20,21,32,255
    pushAttrib PIXEL_MODE_BIT; ${table('RGBA')}; pixelTransferf POST_COLOR_MATRIX_RED_BIAS 1; popAttrib → 0,85,170,255
    newList 1 COMPILE; ${table('RGBA')}; endList; callList 1 → 10,21,32,43
    ${SWAP} → 170,85,0,255
    ${SWAP}; pixelTransferf BLUE_SCALE 3; pixelTransferf POST_COLOR_MATRIX_RED_SCALE .2 → 102,85,0,255
    ${SWAP}; ${table('RGBA', 'POST_CONVOLUTION_COLOR_TABLE')} → 32,21,10,43
    ${SWAP}; ${table('RGBA', 'POST_COLOR_MATRIX_COLOR_TABLE')} → 30,21,12,43
    pixelTransferf POST_CONVOLUTION_GREEN_SCALE 0 → 0,85,170,255
    convolutionFilter2D CONVOLUTION_2D RGB 1 1 RGBA FLOAT [1,2,.5,0]; enable CONVOLUTION_2D; pixelTransferf POST_CONVOLUTION_RED_BIAS .2 → 51,170,85,255`),
)('after %s, a pixel becomes %s', async (script, expected) => {
  const gl = contextAfter(`${script}; ${PIXEL}`);
  expect([gl.getError(), await texelsOf(gl, 1)]).toEqual([0, numbersOf(expected)]);
});

const IMAGE = 'pixelStorei UNPACK_ALIGNMENT 1; texImage2D TEXTURE_2D 0 RGB 3 2 0 RED UNSIGNED_BYTE [1,2,3,4,5,6]';
const FILTER = 'convolutionFilter2D CONVOLUTION_2D LUMINANCE 2 2 RED FLOAT [1,2,10,20]; enable CONVOLUTION_2D';
const border = (mode: string) => `convolutionParameteri CONVOLUTION_2D CONVOLUTION_BORDER_MODE ${mode}`;

test.each(
  rows(`
    ${FILTER} → 145,178
    separableFilter2D SEPARABLE_2D RGB 2 2 RED FLOAT [1,2] [1,10]; enable SEPARABLE_2D → 145,178
    ${FILTER}; ${border('REPLICATE_BORDER')} → 33,55,88,123,145,178
    ${FILTER}; ${border('CONSTANT_BORDER')} → 20,50,80,82,145,178
    ${FILTER}; ${border('CONSTANT_BORDER')}; convolutionParameterfv CONVOLUTION_2D CONVOLUTION_BORDER_COLOR [${1 / 255},0,0,0] → 33,53,83,93,145,178
    convolutionFilter1D CONVOLUTION_1D RGB 2 RED FLOAT [1,2]; enable CONVOLUTION_1D → 1,2,3,4,5,6`),
)('after %s, an image becomes %s', async (script, expected) => {
  const gl = contextAfter(`${script}; ${IMAGE}`);
  const [width, height] = ['WIDTH', 'HEIGHT'].flatMap((side) =>
    ask(gl, `getTexLevelParameteriv TEXTURE_2D 0 TEXTURE_${side}`),
  );
  expect((await texelsOf(gl, width * height)).filter((_, i) => i % 4 === 0)).toEqual(numbersOf(expected));
});

const DRAW = 'drawPixels 3 1 RGBA FLOAT [0,.3,1,1, .4,.3,2,1, .1,.7,-1,1]'.replaceAll(', ', ',');
const COUNTED = `histogram HISTOGRAM 4 RGB 0; minmax MINMAX RGBA 0; enable HISTOGRAM; enable MINMAX; ${DRAW}`;

test.each(
  rows(`
    ${COUNTED} → getHistogram HISTOGRAM 0 RGBA FLOAT → 2,0,1,0,1,2,0,0,0,1,0,0,0,0,2,0
    ${COUNTED}; ${DRAW} → getHistogram HISTOGRAM 0 LUMINANCE UNSIGNED_SHORT → 4,2,0,0
    ${COUNTED}; ${DRAW} → getHistogram HISTOGRAM 0 RGB UNSIGNED_BYTE_3_3_2 → 130,80,8,3
    ${COUNTED}; getHistogram HISTOGRAM 1 RED BYTE #4 → getHistogram HISTOGRAM 0 RED BYTE → 0,0,0,0
    ${COUNTED} → getMinmax MINMAX 0 RGB FLOAT → 0,.3,-1,.4,.7,2
    ${COUNTED}; resetMinmax MINMAX → getMinmax MINMAX 0 RED UNSIGNED_BYTE → 255,0
    histogram HISTOGRAM 1 RGB 1; enable HISTOGRAM; enable MINMAX; ${DRAW} → getMinmax MINMAX 0 RED UNSIGNED_BYTE → 255,0
    ${table('LUMINANCE')} → getColorTable COLOR_TABLE BGRA UNSIGNED_BYTE → 0,0,10,0,0,0,20,0,0,0,30,0,0,0,40,0
    convolutionParameterfv CONVOLUTION_2D CONVOLUTION_FILTER_BIAS [-3,0,0,0]; ${FILTER} → getConvolutionFilter CONVOLUTION_2D LUMINANCE FLOAT → -2,-1,7,17`),
)('after %s, %s gives %s', (script, query, text) => {
  const [gl, expected] = [contextAfter(script), numbersOf(text)];
  const values = expected.map(() => 77);
  run(gl, query, values);
  expect([gl.getError(), values.map(rounded)]).toEqual([0, expected]);
});

test.each(
  rows(`
    ${table('RGB8')} → getColorTableParameteriv COLOR_TABLE COLOR_TABLE_FORMAT → RGB8
    ${table('RGB8')} → getColorTableParameteriv COLOR_TABLE COLOR_TABLE_ALPHA_SIZE → 0
    ${table('INTENSITY')} → getColorTableParameteriv COLOR_TABLE COLOR_TABLE_INTENSITY_SIZE → 24
    colorTable PROXY_COLOR_TABLE RGB 256 RGB BYTE null → getColorTableParameterfv PROXY_COLOR_TABLE COLOR_TABLE_WIDTH → 256
    histogram PROXY_HISTOGRAM 131072 RGB 0 → getHistogramParameteriv PROXY_HISTOGRAM HISTOGRAM_FORMAT → 0
    histogram HISTOGRAM 2 RGB 1 → getHistogramParameterfv HISTOGRAM HISTOGRAM_SINK → 1
    flush → getMinmaxParameteriv MINMAX MINMAX_FORMAT → RGBA
    separableFilter2D SEPARABLE_2D RGB 1 3 RED BYTE #1 #3 → getConvolutionParameteriv SEPARABLE_2D CONVOLUTION_HEIGHT → 3
    pushAttrib PIXEL_MODE_BIT; ${border('CONSTANT_BORDER')}; popAttrib → getConvolutionParameteriv CONVOLUTION_2D CONVOLUTION_BORDER_MODE → REDUCE
    ${SWAP}; pushMatrix → COLOR_MATRIX_STACK_DEPTH → 2
    pixelTransferf POST_CONVOLUTION_ALPHA_BIAS 3 → POST_CONVOLUTION_ALPHA_BIAS → 3`),
)('after %s, %s is %s', (script, query, expected) =>
  expect(ask(contextAfter(script), query)).toEqual(numbersOf(expected)),
);

test.each(
  rows(`
    colorTable COLOR_TABLE RGB 3 RGB BYTE #9 → INVALID_VALUE
    colorTable COLOR_TABLE RGB 131072 RGB BYTE #9 → TABLE_TOO_LARGE
    colorTable COLOR_TABLE DEPTH_COMPONENT 1 RGB BYTE #3 → INVALID_ENUM
    colorTable COLOR_TABLE RGB 1 COLOR_INDEX BYTE #3 → INVALID_ENUM
    colorTable HISTOGRAM RGB 1 RGB BYTE #3 → INVALID_ENUM
    ${table('RGB')}; colorSubTable COLOR_TABLE 3 2 RED BYTE #2 → INVALID_VALUE
    convolutionFilter1D CONVOLUTION_2D RGB 1 RGB BYTE #3 → INVALID_ENUM
    convolutionFilter1D CONVOLUTION_1D RGB 16 RED BYTE #16 → INVALID_VALUE
    convolutionParameterf CONVOLUTION_1D CONVOLUTION_FILTER_SCALE 1 → INVALID_ENUM
    minmax MINMAX INTENSITY 0 → INVALID_ENUM
    getColorTableParameterfv PROXY_COLOR_TABLE COLOR_TABLE_SCALE #4 → INVALID_ENUM
    getMinmax MINMAX 0 RGBA FLOAT #31 → INVALID_OPERATION
    enable MINMAX; copyPixels 0 0 9999 9999 COLOR → OUT_OF_MEMORY`),
)('%s sets %s', (script, error) => expect(contextAfter(script).getError()).toBe(numberOf(error)));

test('a separable filter reads back as its row and its column', () => {
  const [row, column] = [
    [0, 0],
    [0, 0, 0],
  ];
  run(
    contextAfter('separableFilter2D SEPARABLE_2D RGB 2 3 GREEN FLOAT [1,2] [3,4,5]'),
    'getSeparableFilter SEPARABLE_2D GREEN FLOAT',
    row,
    column,
    null,
  );
  expect([row, column].join(' ')).toBe('1,2 3,4,5');
});

test('loadTexture is not affected, and leaves the colour matrix as it was', async () => {
  const gl = contextAfter(`${SWAP}; ${table('RGBA')}; ${FILTER}`);
  gl.bindTexture(gl.TEXTURE_2D, await loadTexture(gl, new TextEncoder().encode('P3 1 1 255 1 2 3\n')));
  expect([await texelsOf(gl, 1), ask(gl, 'COLOR_MATRIX')[2]]).toEqual([[1, 2, 3, 255], 1]);
});
