import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useColorIndices } from '../../../src/gl/calls/color-index.js';
import { abusiveCalls } from '../../random/abuse.mjs';
import { play } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, rows, run } from '../gl-script.js';

function indexed(script = '') {
  const made = cpuContext();
  useColorIndices(made.context.state);
  run(made.gl, script);
  return made;
}

test.each(
  rows(`
    clearIndex 0 → INDEX_MODE → 1
    clearIndex 0 → RGBA_MODE → 0
    clearIndex 0 → INDEX_BITS → 8
    clearIndex 0 → RED_BITS → 0
    clearIndex 0 → ACCUM_RED_BITS → 0
    clearIndex 0 → CURRENT_RASTER_INDEX → 1
    clearIndex 2.5 → INDEX_CLEAR_VALUE → 2.5
    indexMask 6 → INDEX_WRITEMASK → 6
    indexd 300.5 → CURRENT_INDEX → 300.5
    indexubv [257] → CURRENT_INDEX → 1
    indexs 9; pushAttrib CURRENT_BIT; indexi 3; popAttrib → CURRENT_INDEX → 9
    indexf 260.5; rasterPos2i 0 0 → CURRENT_RASTER_INDEX → 4.5
    indexPointer SHORT 6 #12 → INDEX_ARRAY_STRIDE → 6`),
)('after %s, %s is %s', (script, name, value) => {
  expect(ask(indexed(script).gl, name)).toEqual([Number(value)]);
});

test.each(
  rows(`
    drawPixels 1 1 RGBA UNSIGNED_BYTE #4 → has no colours; format is RGBA
    copyTexImage2D TEXTURE_2D 0 RGB 0 0 1 1 0 → cannot be copied as colours
    accum LOAD 1 → has no accumulation buffer
    bindFramebuffer FRAMEBUFFER 1 → has no frame buffer objects
    useFragmentFunction 1 → has no fragment functions
    setPaletteColor 256 0 0 0 → index is 256
    indexPointer BYTE 0 #4 → type is BYTE`),
)('%s is refused: %s', (script, cause) => {
  const { gl, warnings } = indexed(script);
  expect([gl.getError() > 0, warnings]).toEqual([true, [expect.stringContaining(cause)]]);
});

test('the palette reads back, and only a colour-index context has one', () => {
  const color = [];
  color.length = 3;
  indexed('setPaletteColor 9 2 0.2 -1').gl.getPaletteColor(9, color);
  expect(color).toEqual([1, expect.closeTo(0.2), 0]);
  const gl = contextAfter('setPaletteColor 9 0 0 0');
  expect(gl.getError()).toBe(gl.INVALID_OPERATION);
});

test('feedback gives one index in the place of a colour', () => {
  const { gl } = indexed('indexi 40');
  const values = new Float32Array(9);
  gl.feedbackBuffer(9, gl['3D_COLOR_TEXTURE'], values);
  run(gl, 'renderMode FEEDBACK; begin POINTS; vertex2f 0 0; end');
  expect([gl.renderMode(gl.RENDER), ...values]).toEqual([9, gl.POINT_TOKEN, 32, 32, 0.5, 40, 0, 0, 0, 1]);
});

test('an RGBA context keeps indices and draws as without them', () => {
  const calls = 'indexi 7; indexMask 0; clearIndex 3; enable INDEX_LOGIC_OP; logicOp XOR';
  expect(drawingOf(`${calls}; rectf 0 0 1 1`)).toEqual(drawingOf('rectf 0 0 1 1'));
  expect(ask(contextAfter(calls), 'CURRENT_INDEX')).toEqual([7]);
});

test('no sequence of calls throws, or blames the library', () => {
  const property = fc.property(abusiveCalls(indexed().gl), (calls) => {
    const { gl, warnings } = indexed();
    play(gl, { calls });
    gl.flush();
    expect(warnings.filter((text) => /TypeError|RangeError/.test(text))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
