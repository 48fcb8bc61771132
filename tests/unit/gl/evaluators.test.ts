// Evaluators (section 5.1), against the vertices that the Bernstein polynomials give by hand.
import { expect, test } from 'vitest';
import { ask, contextAfter, drawingOf, numberOf, rows, run } from '../gl-script.js';

const CURVE = 'map1f MAP1_VERTEX_3 2 4 4 3 [-1,0,0,9,0,1,0,9,1,0,0]; enable MAP1_VERTEX_3';
/** (x, y) = (u − ½, v − ½), with z = 0. */
const SQUARE = 'map2f MAP2_VERTEX_3 0 1 3 2 0 1 6 2 [-.5,-.5,0,.5,-.5,0,-.5,.5,0,.5,.5,0]; enable MAP2_VERTEX_3';
const LIT = 'enable LIGHTING; enable LIGHT0';
const strip = (mode: string, ...points: string[]) =>
  `begin ${mode}; ${points.map((point) => `vertex2f ${point}`).join(';')}; end`;
const CORNERS = strip('TRIANGLE_STRIP', '-.5 -.5', '-.5 .5', '.5 -.5', '.5 .5');

test.each([
  [`${CURVE}; mapGrid1f 2 2 4; evalMesh1 LINE 0 2`, strip('LINE_STRIP', '-1 0', '0 .5', '1 0')],
  [`${CURVE}; mapGrid1d 4 4 2; evalMesh1 POINT 1 2`, strip('POINTS', '.5 .375', '0 .5')],
  [
    `${CURVE}; mapGrid1f 2 2 4; begin POINTS; evalPoint1 1; evalCoord1dv [2.5]; end`,
    strip('POINTS', '0 .5', '-.5 .375'),
  ],
  [`${SQUARE}; evalMesh2 FILL 0 1 0 1`, CORNERS],
  [
    `${SQUARE}; mapGrid2f 2 0 1 4 1 0; begin LINES; evalPoint2 1 1; evalCoord2fv [1,0]; end`,
    strip('LINES', '0 .25', '.5 -.5'),
  ],
  [
    `${SQUARE}; evalMesh2 LINE 0 1 0 1`,
    ['-.5 -.5,.5 -.5', '-.5 .5,.5 .5', '-.5 -.5,-.5 .5', '.5 -.5,.5 .5']
      .map((line) => strip('LINE_STRIP', ...line.split(',')))
      .join(';'),
  ],
  [
    `${CURVE}; map1f MAP1_VERTEX_4 0 1 4 1 [1,1,0,4]; enable MAP1_VERTEX_4; evalMesh1 POINT 0 0`,
    strip('POINTS', '.25 .25'),
  ],
  [
    `${CURVE}; map1f MAP1_COLOR_4 2 4 4 2 [1,0,0,1,0,0,1,1]; enable MAP1_COLOR_4; begin POINTS; evalCoord1f 3; vertex2f 0 0; end`,
    'begin POINTS; color3f .5 0 .5; vertex2f 0 .5; color3f 1 1 1; vertex2f 0 0; end',
  ],
  [
    `${LIT}; ${SQUARE}; normal3f 1 0 0; enable MAP2_NORMAL; map2f MAP2_NORMAL 0 1 3 1 0 1 3 1 [0,1,0]; enable AUTO_NORMAL
     evalMesh2 FILL 0 1 0 1`,
    `${LIT}; ${CORNERS}`,
  ],
  [
    `${LIT}; map2f MAP2_VERTEX_4 0 1 4 2 0 1 8 2 [-1,-1,0,2,2,-2,0,4,-1,1,0,2,.5,.5,0,1]; enable MAP2_VERTEX_4
     normal3f 1 0 0; enable AUTO_NORMAL; evalMesh2 POINT 0 0 0 0`,
    `${LIT}; ${strip('POINTS', '-.5 -.5')}`,
  ],
])('%s', (evaluated, plain) => {
  expect(drawingOf(evaluated)).toEqual(drawingOf(plain));
  expect(drawingOf(`newList 1 COMPILE; ${evaluated}; endList; callList 1`)).toEqual(drawingOf(plain));
});

test('a list evaluates the maps as they are when it is called', () => {
  expect(drawingOf(`newList 1 COMPILE; evalMesh2 FILL 0 1 0 1; endList; ${SQUARE}; callList 1`)).toEqual(
    drawingOf(CORNERS),
  );
});

test('evaluating leaves the current values alone', () => {
  const gl = contextAfter(`${SQUARE}; color3f 0 1 0; normal3f 1 0 0; texCoord2f 3 4
    enable MAP2_COLOR_4; enable MAP2_TEXTURE_COORD_3; enable AUTO_NORMAL; evalMesh2 FILL 0 1 0 1`);
  const current = ['COLOR', 'NORMAL', 'TEXTURE_COORDS'].map((name) => ask(gl, `CURRENT_${name}`).join());
  expect(current).toEqual(['0,1,0,1', '1,0,0', '3,4,0,1']);
});

test.each(
  rows(`
    getMapfv MAP1_VERTEX_3 COEFF → -1,0,0,0,1,0,1,0,0
    getMapiv MAP1_VERTEX_3 ORDER → 3
    getMapdv MAP1_VERTEX_3 DOMAIN → 2,4
    getMapfv MAP2_VERTEX_3 COEFF → -0.5,-0.5,0,-0.5,0.5,0,0.5,-0.5,0,0.5,0.5,0
    getMapfv MAP2_NORMAL COEFF → 0,0,1
    getMapiv MAP2_INDEX ORDER → 1,1
    getMapfv MAP2_COLOR_4 DOMAIN → 0,1,0,1
    MAP1_GRID_SEGMENTS → 5
    MAP2_GRID_SEGMENTS → 2,3
    MAP2_GRID_DOMAIN → 4,5,6,7
    MAP1_VERTEX_3 → 1`),
)('%s is %s, after EVAL_BIT is popped', (query, expected) => {
  const gl = contextAfter(`${CURVE}; ${SQUARE}; mapGrid1f 5 0 1; mapGrid2f 2 4 5 3 6 7; pushAttrib EVAL_BIT
    mapGrid1f 9 0 1; mapGrid2d 1 0 1 1 0 1; disable MAP1_VERTEX_3; popAttrib`);
  expect(ask(gl, query).join()).toBe(expected);
});

test.each(
  rows(`
    map1f MAP2_VERTEX_3 0 1 3 1 [0,0,0] → INVALID_ENUM
    map1f MAP1_VERTEX_3 1 1 3 1 [0,0,0] → INVALID_VALUE
    map1f MAP1_VERTEX_3 0 1 2 1 [0,0,0] → INVALID_VALUE
    map1f MAP1_VERTEX_3 0 1 3 0 [0,0,0] → INVALID_VALUE
    map2f MAP2_INDEX 0 1 1 1 0 1 1 31 #99 → INVALID_VALUE
    map1f MAP1_VERTEX_3 0 1 3 2 [0,0,0,0,0] → INVALID_OPERATION
    activeTexture TEXTURE1; map1f MAP1_VERTEX_3 0 1 3 1 [0,0,0] → INVALID_OPERATION
    mapGrid2f 1 0 1 0 0 1 → INVALID_VALUE
    evalMesh1 FILL 0 1 → INVALID_ENUM
    getMapfv MAP1_INDEX FOG #4 → INVALID_ENUM
    enable MAP2_VERTEX_3; evalMesh2 FILL 0 9999 0 9999 → OUT_OF_MEMORY`),
)('%s sets %s', (script, error) => {
  const gl = contextAfter(CURVE);
  run(gl, script);
  expect([gl.getError(), ask(gl, 'getMapiv MAP1_VERTEX_3 ORDER')]).toEqual([numberOf(error), [3]]);
});
