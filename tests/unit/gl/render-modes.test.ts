// Selection and feedback (sections 5.2 and 5.3), in a 64 × 64 frame. tests/random/feedback-against-mesa.mjs has more.
import { expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, numberOf, numbersOf, rounded, rows, run } from '../gl-script.js';

const TRIANGLE = 'begin TRIANGLES; vertex2f 0 0; vertex2f .5 0; vertex2f 0 .5; end';
const depth = (z: number) => Math.round(((z + 1) / 2) * 0xffffffff);

function resultsOf(
  prelude: string,
  mode: string,
  script: string,
  buffer: number[] | Float32Array = new Array(99).fill(0),
) {
  const gl = contextAfter('');
  run(gl, `${prelude}`, buffer);
  run(gl, `renderMode ${mode}; ${script}`);
  const count = gl.renderMode(gl.RENDER);
  expect(gl.getError()).toBe(0);
  return { count, values: [...buffer].map(rounded) };
}

test.each(
  rows(`
    2D → begin POINTS; vertex2f .01 0; vertex2f 2 0; end; passThrough 7 → POINT_TOKEN,32.32,32,PASS_THROUGH_TOKEN,7
    3D → begin LINE_STRIP; vertex2f 0 0; vertex2f .5 0; vertex3f .5 2 1; end → LINE_RESET_TOKEN,32,32,.5,48,32,.5,LINE_TOKEN,48,32,.5,48,64,.75
    2D → ${TRIANGLE}; enable CULL_FACE; frontFace CW; ${TRIANGLE} → POLYGON_TOKEN,3,32,32,48,32,32,48
    2D → scalef .001 .001 1; ${TRIANGLE} → POLYGON_TOKEN,3,32,32,32.016,32,32,32.016
    2D → polygonMode FRONT POINT; ${TRIANGLE} → POINT_TOKEN,32,32,POINT_TOKEN,48,32,POINT_TOKEN,32,48
    3D_COLOR → shadeModel FLAT; begin LINES; vertex2f 0 0; color3f 1 0 0; vertex2f 1 0; end → LINE_RESET_TOKEN,32,32,.5,1,0,0,1,64,32,.5,1,0,0,1
    4D_COLOR_TEXTURE → matrixMode TEXTURE; scalef 2 2 2; texCoord2f 1 2; begin POINTS; vertex4f 1 0 0 2; end → POINT_TOKEN,48,32,.5,2,1,1,1,1,2,4,0,1
    2D → windowPos2f 1 2; bitmap 0 0 0 0 3 0 null; drawPixels 1 1 RED BYTE #1; copyPixels 0 0 1 1 COLOR → BITMAP_TOKEN,1,2,DRAW_PIXEL_TOKEN,4,2,COPY_PIXEL_TOKEN,4,2
    2D → newList 1 COMPILE; passThrough 1; ${TRIANGLE}; endList; callList 1 → PASS_THROUGH_TOKEN,1,POLYGON_TOKEN,3,32,32,48,32,32,48`),
)('feedback of type %s from %s', (type, script, expected) => {
  const { count, values } = resultsOf(`feedbackBuffer 99 FEEDBACK_${type}`, 'FEEDBACK', script, new Float32Array(99));
  expect(values.slice(0, count)).toEqual(numbersOf(expected).map((value) => expect.closeTo(value, 4)));
});

test('a hit has the names and the clipped depths of all that was drawn under them', () => {
  const { count, values } = resultsOf(
    'selectBuffer 99',
    'SELECT',
    `${TRIANGLE}; pushName 5; pushName 6; translatef 0 0 .5; ${TRIANGLE}
     begin LINES; vertex3f 0 0 -1; vertex3f 2 0 -2; end
     loadName 7; rectf 2 2 3 3; popName; rasterPos2f 0 0`,
  );
  expect([count, ...values.slice(0, 13)]).toEqual([
    3,
    0,
    depth(0),
    depth(0),
    2,
    0,
    depth(0.5),
    5,
    6,
    1,
    depth(0.5),
    depth(0.5),
    5,
    0,
  ]);
});

test('a buffer that is too short keeps what fits, and the count is −1', () => {
  const { count, values } = resultsOf('selectBuffer 2', 'SELECT', TRIANGLE);
  expect([count, ...values.slice(0, 3)]).toEqual([-1, 0, depth(0), 0]);
});

test('nothing reaches the frame until the mode is RENDER again', () => {
  const picked = `selectBuffer 9 #36; renderMode SELECT; rectf -1 -1 1 1; colorMask 1 0 0 0; clear COLOR_BUFFER_BIT
    colorMask 1 1 1 1; drawPixels 1 1 RED BYTE #1; renderMode RENDER`;
  expect(drawingOf(`${picked}; ${TRIANGLE}`)).toEqual(drawingOf(TRIANGLE));
});

test('the state reads back', () => {
  const { gl } = cpuContext();
  const [buffer, pointer] = [new Uint32Array(5), [null]];
  gl.selectBuffer(4, buffer);
  gl.feedbackBuffer(1, gl['3D_COLOR'], [0]);
  run(gl, 'pushName 1; renderMode SELECT; pushName 1; pushName 2');
  gl.getPointerv(gl.SELECTION_BUFFER_POINTER, pointer);
  expect(pointer[0]).toBe(buffer);
  const names = [
    'RENDER_MODE',
    'NAME_STACK_DEPTH',
    'SELECTION_BUFFER_SIZE',
    'FEEDBACK_BUFFER_SIZE',
    'FEEDBACK_BUFFER_TYPE',
  ];
  expect(names.flatMap((name) => ask(gl, name))).toEqual([gl.SELECT, 2, 4, 1, 0x602]);
});

const SELECTING = 'selectBuffer 1 #4; renderMode SELECT';
test.each(
  rows(`
    renderMode FEEDBACK → INVALID_OPERATION
    renderMode FOG → INVALID_ENUM
    selectBuffer -1 #4 → INVALID_VALUE
    selectBuffer 2 #4 → INVALID_OPERATION
    feedbackBuffer 1 RGB #4 → INVALID_ENUM
    popName; loadName 1 → NO_ERROR
    ${SELECTING}; selectBuffer 1 #4 → INVALID_OPERATION
    ${SELECTING}; pushName 1; initNames; loadName 1 → INVALID_OPERATION
    ${SELECTING}; popName → STACK_UNDERFLOW`).concat([[`${SELECTING}${'; pushName 1'.repeat(65)}`, 'STACK_OVERFLOW']]),
)('%s sets %s', (script, error) => expect(contextAfter(script).getError()).toBe(numberOf(error)));
