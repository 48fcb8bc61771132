// What saves work must change nothing that the GPU is given: kept states, joined draws, chunks and the interpreter.
import { describe, expect, test } from 'vitest';
import { RECORD, SLOT_WORDS } from '../../../src/layout/record-layout.js';
import { play, randomScene, SCENE_KINDS } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';
import { drawingOf, run } from '../gl-script.js';

function batchesOf(calls: unknown[][], tuning = {}) {
  const { gl, batches } = cpuContext(64, 64, tuning);
  play(gl, { calls });
  gl.flush();
  return batches;
}

/** Each record's planes of coverage, depth and 1/w and its colour, with the start of its state. */
function recordsOf(calls: unknown[][], tuning = {}): string[] {
  return batchesOf(calls, { tileSize: 4, ...tuning }).flatMap(({ bins, records, states, dispatches }) => {
    const slots = new Set<number>();
    for (const { headersAt, tileCount } of dispatches) {
      for (let header = headersAt; header < headersAt + 3 * tileCount; header += 3) {
        for (let entry = bins[header + 1]; entry < bins[header + 2]; entry += 2) slots.add(bins[entry + 1]);
      }
    }
    return [...slots]
      .sort((a, b) => a - b)
      .map((slot) => {
        const words = [...records.subarray(slot * SLOT_WORDS, slot * SLOT_WORDS + RECORD.OPTIONAL - 1)];
        const [state] = words.splice(RECORD.STATE, 1);
        return `${words.slice(0, 14)} ${words.slice(15)} ${states[state]}`;
      });
  });
}

describe.each(SCENE_KINDS)('%s', (kind) => {
  const scenes = [1, 2, 3].map((seed) => randomScene(kind, seed).calls);

  test('the interpreter writes the same batches as WebAssembly', () => {
    for (const calls of scenes) expect(batchesOf(calls, { interprets: true })).toEqual(batchesOf(calls));
  });

  test('a call marks all that it makes stale, and joining primitives changes none', () => {
    // popAttrib draws what is held, and marks everything.
    const refresh = [['pushAttrib', 0], ['popAttrib']];
    for (const calls of scenes) {
      const refreshed = calls.flatMap((call) =>
        /^(begin|draw(Arrays|Elements))$/.test(call[0]) ? [...refresh, call] : [call],
      );
      expect(recordsOf(refreshed)).toEqual(recordsOf(calls));
    }
  });
});

const TEXTURED = `texImage2D TEXTURE_2D 0 RGBA 2 2 0 RGBA UNSIGNED_BYTE #16; generateMipmap TEXTURE_2D; enable TEXTURE_2D`;
const ALL_ON = `${TEXTURED}; enable FOG; enable BLEND; enable ALPHA_TEST; enable DEPTH_TEST; enable STENCIL_TEST; enable POLYGON_STIPPLE`;
const SHAPES = 'rectf 0 0 1 1; begin LINES; vertex2f 0 0; vertex2f 1 1; end; begin POINTS; vertex2f 0 0; end';

test.each([
  'blendFunc ONE ONE',
  'blendFunc ONE ONE; blendColor 1 0 0 0',
  'blendEquation MIN',
  'alphaFunc LESS 0.5',
  'depthFunc GREATER',
  'depthMask 0',
  'colorMask 1 0 1 1',
  'drawBuffer NONE',
  'stencilFunc LESS 1 3',
  'stencilOp ZERO KEEP INCR',
  'stencilMask 1',
  'fogi FOG_MODE LINEAR',
  'fogfv FOG_COLOR [1,0,0,0]',
  'disable FOG',
  'disable DEPTH_TEST',
  'disable STENCIL_TEST',
  'disable POLYGON_STIPPLE',
  'polygonStipple #128',
  'logicOp XOR; enable COLOR_LOGIC_OP',
  'enable FRAMEBUFFER_SRGB',
  'enable COLOR_SUM',
  'enable LINE_SMOOTH',
  'enable POINT_SMOOTH',
  'enable LIGHTING; lightModeli LIGHT_MODEL_COLOR_CONTROL SEPARATE_SPECULAR_COLOR',
  'texEnvi TEXTURE_ENV TEXTURE_ENV_MODE ADD',
  'texEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR [0,1,0,0]',
  'texEnvf TEXTURE_FILTER_CONTROL TEXTURE_LOD_BIAS 0.5',
  'texParameteri TEXTURE_2D TEXTURE_WRAP_S CLAMP',
  'texParameterfv TEXTURE_2D TEXTURE_BORDER_COLOR [1,0,0,1]',
  'texParameteri TEXTURE_2D TEXTURE_BASE_LEVEL 1',
  'disable TEXTURE_2D',
  'texImage2D TEXTURE_2D 0 ALPHA 1 1 0 RGBA UNSIGNED_BYTE #4',
  'disable TEXTURE_2D; activeTexture TEXTURE1; enable TEXTURE_2D',
  'texCoord4f 1 1 1 2',
])('a kept state is not used after %s', (change) => {
  const statesAfter = (script: string): number[] => drawingOf(`${ALL_ON}; ${script}; ${SHAPES}`).at(-1);
  const fresh = statesAfter(change);
  expect(statesAfter(`${SHAPES}; flush; ${change}`)).toEqual(fresh);
  expect(statesAfter('')).not.toEqual(fresh);
});

test('a state that comes back is in the table once', () => {
  const turn = 'enable BLEND; rectf 0 0 1 1; disable BLEND; rectf 0 0 1 1';
  const [once, often] = [1, 9].map((count) => drawingOf(`blendFunc ONE ONE; ${`${turn};`.repeat(count)}`)[1]);
  expect(often).toEqual(once);
});

test('a primitive that divides by q does not make those joined to it divide', () => {
  const triangle = (q: number) =>
    `begin TRIANGLES; texCoord4f 0.3 0 0 ${q}; vertex2f 0 0; texCoord2f 1 0.7; vertex2f 1 0; vertex2f 0 1; end`;
  const apart = drawingOf(`${TEXTURED}; ${triangle(1)}; depthFunc LESS; ${triangle(2)}`);
  expect(drawingOf(`${TEXTURED}; ${triangle(1)}; ${triangle(2)}`)).toEqual(apart);
});

test('primitives that are held when the surface is resized go with the old frame', () => {
  const { gl, context, batches } = cpuContext();
  run(gl, 'rectf 0 0 1 1');
  context.drawer.surface.width = 32;
  run(gl, 'begin POINTS; vertex2f 0 0; end; flush');
  expect([batches.length, gl.takeStatistics().triangles]).toEqual([1, 1]);
});

test.each([
  'LINES',
  'LINE_STRIP',
  'LINE_LOOP',
  'TRIANGLES',
  'TRIANGLE_STRIP',
  'TRIANGLE_FAN',
  'QUADS',
  'QUAD_STRIP',
  'POLYGON',
])('%s of many chunks and batches draws each of its primitives', (mode) => {
  const count = 4001;
  // Neighbours are far apart on a circle, so that no primitive is too small to draw.
  const vertex = (i: number) => [
    'vertex2f',
    0.9 * Math.cos(2.4 * i) * (i ? 1 : 0),
    0.9 * Math.sin(2.4 * i) * (i ? 1 : 0),
  ];
  const all = Array.from({ length: count }, (_, i) => i);
  const corners = {
    LINES: (i) => (i % 2 ? [i - 1, i] : []),
    LINE_STRIP: (i) => (i ? [i - 1, i] : []),
    LINE_LOOP: (i) => [i, (i + 1) % count],
    TRIANGLES: (i) => (i % 3 === 2 ? [i - 2, i - 1, i] : []),
    TRIANGLE_STRIP: (i) => (i < 2 ? [] : i % 2 ? [i - 1, i - 2, i] : [i - 2, i - 1, i]),
    TRIANGLE_FAN: (i) => (i < 2 ? [] : [0, i - 1, i]),
    QUADS: (i) => (i % 4 === 3 ? [i - 3, i - 2, i, i - 2, i - 1, i] : []),
    QUAD_STRIP: (i) => (i > 2 && i % 2 ? [i - 1, i - 3, i, i - 3, i - 2, i] : []),
    POLYGON: (i) => (i < 2 ? [] : [0, i - 1, i]),
  }[mode];
  const whole = recordsOf([['begin', mode], ...all.map(vertex), ['end']], { tileSize: 16, maxRecordsPerBatch: 1000 });
  const separate = [
    ['begin', mode.startsWith('LINE') ? 'LINES' : 'TRIANGLES'],
    ...all.flatMap(corners).map(vertex),
    ['end'],
  ];
  expect(whole.length).toBeGreaterThan(count / 4);
  expect(whole).toEqual(recordsOf(separate, { tileSize: 16 }));
});
