import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formOf, measured } from '../../../src/gl/table/signature.js';
import { signatureOf } from '../../../src/gl/table/signatures.js';
import { cpuContext } from '../cpu-context.js';
import { numberOf, rows, run, words } from '../gl-script.js';

/** Each call's parameters and result, as the compiler sees them. */
const TYPED = Array.from(
  /^interface GL\n(?: .*\n)*/m
    .exec(readFileSync('docs/public-interface.txt', 'utf8'))[0]
    .matchAll(/^ {2}(\w+): \((.*?)\) => ([^=]*?)$/gm),
  ([, name, parameters, result]) => ({ name, parameters, result }),
);

test('every call that works has a signature, which agrees with its type', () => {
  expect(TYPED.length).toBeGreaterThan(400);
  for (const { name, parameters, result } of TYPED) {
    const signature = signatureOf(name);
    expect(signature, name).toBeDefined();
    expect(signature.isAsynchronous, name).toBe(result.startsWith('Promise'));
    expect(signature.result === 'void', name).toBe(/^(Promise<)?void/.test(result));
    if (parameters.includes('...')) continue;
    const types = parameters.split(/(?:^|, )\w+\??: /).slice(1);
    const [form] = signature.forms;
    expect(form.length, name).toBe(types.length);
    form.forEach((argument, i) => {
      if (argument.kind === 'object') return;
      expect(argument.kind === 'scalar', `${name} ${i}`).toBe(/^(number|Bool|number \| null)$/.test(types[i]));
      if (argument.kind === 'vector') expect(argument.isOutput, `${name} ${i}`).toBe(types[i].includes('Output'));
    });
  }
});

const PRELUDE = `
  texImage1D TEXTURE_1D 0 RGB 8 0 RGB FLOAT null; texImage2D TEXTURE_2D 0 RGB 7 5 0 RGB FLOAT null
  texImage3D TEXTURE_3D 0 RGB 3 5 4 0 RGB FLOAT null; pixelMapfv PIXEL_MAP_R_TO_R 3 [0,0,0]
  pixelStorei UNPACK_SKIP_ROWS 1; pixelStorei UNPACK_SKIP_IMAGES 2; pixelStorei PACK_ROW_LENGTH 41
  enableClientState VERTEX_ARRAY; vertexPointer 2 FLOAT 0 #64; bindBuffer ARRAY_BUFFER 1; bufferData ARRAY_BUFFER 99 null STATIC_DRAW`;

test.each(
  rows(`
    lightfv LIGHT0 SPOT_DIRECTION ?
    materialiv FRONT AMBIENT_AND_DIFFUSE ?
    fogfv FOG_DENSITY ?
    lightModelfv LIGHT_MODEL_AMBIENT ?
    pointParameterfv POINT_DISTANCE_ATTENUATION ?
    texEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR ?
    texGendv S EYE_PLANE ?
    getTexParameterfv TEXTURE_2D TEXTURE_BORDER_COLOR ?
    getFloatv MODELVIEW_MATRIX ?
    getIntegerv POLYGON_MODE ?
    getPixelMapfv PIXEL_MAP_R_TO_R ?
    pixelMapusv PIXEL_MAP_I_TO_R 4 ?
    multiTexCoord3sv TEXTURE1 ?
    map1d MAP1_NORMAL 0 1 5 3 ?
    map2f MAP2_VERTEX_4 0 1 4 3 0 1 13 2 ?
    getMapfv MAP2_COLOR_4 COEFF ?
    colorTable COLOR_TABLE RGB 4 RGB SHORT ?
    convolutionFilter2D CONVOLUTION_2D RGB 3 2 RGB BYTE ?
    convolutionParameterfv SEPARABLE_2D CONVOLUTION_BORDER_COLOR ?
    getMinmax MINMAX 0 RGB FLOAT ?
    genTextures 5 ?
    callLists 5 THREE_BYTES ?
    drawElements POINTS 5 UNSIGNED_SHORT ?
    drawRangeElements POINTS 0 1 3 UNSIGNED_INT ?
    bufferSubData ARRAY_BUFFER 2 11 ?
    getBufferSubData ARRAY_BUFFER 2 11 ?
    texImage1D TEXTURE_1D 0 RGB 5 0 RGB UNSIGNED_BYTE ?
    texImage2D TEXTURE_2D 0 RGB 5 3 0 RGB UNSIGNED_BYTE ?
    texImage3D TEXTURE_3D 0 RGB 5 3 2 0 RGB UNSIGNED_SHORT_5_6_5 ?
    texSubImage1D TEXTURE_1D 0 1 5 RGBA FLOAT ?
    texSubImage2D TEXTURE_2D 0 1 2 5 3 LUMINANCE SHORT ?
    texSubImage3D TEXTURE_3D 0 0 1 1 3 2 2 BGR BYTE ?
    drawPixels 3 2 DEPTH_COMPONENT FLOAT ?
    readPixels 0 0 3 2 RGB UNSIGNED_BYTE ?
    getTexImage TEXTURE_3D 0 RGB SHORT ?
    bitmap 9 3 0 0 0 0 ?
    polygonStipple ?
    getPolygonStipple ?`).flat(),
)('the measured length is just what the call needs: %s', async (text) => {
  const [name, ...given] = words(text);
  const scalars = given.slice(0, -1).map(numberOf);
  const { gl, context } = cpuContext();
  run(gl, PRELUDE);
  const argument = formOf(signatureOf(name), given.length).at(-1);
  const length = measured(argument.length, [...scalars, null], context);
  const errorWith = async (count: number) => {
    await gl[name](...scalars, argument.kind === 'memory' ? new Uint8Array(count) : new Array(count).fill(1));
    return gl.getError();
  };
  expect([await errorWith(length - 1), await errorWith(length)]).toEqual([gl.INVALID_OPERATION, gl.NO_ERROR]);
});

test('a list copies only the values that its call reads', () => {
  const { gl } = cpuContext();
  const read: PropertyKey[] = [];
  const endless = new Proxy({ length: 1e9 }, { has: () => true, get: (own, key) => own[key] ?? read.push(key) });
  gl.newList(1, gl.COMPILE);
  gl.lightfv(gl.LIGHT0, gl.SPOT_DIRECTION, endless);
  expect(read).toEqual(['0', '1', '2']);
});
