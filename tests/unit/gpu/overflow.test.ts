// Metal leaves signed overflow undefined, and no adapter here shows it. So the kernels run in an interpreter that does.
import { expect, test } from 'vitest';
import { kernelSource } from '../../../src/gpu/kernels/kernel-source.js';
import type { GL } from '../../../src/index.js';
import { HEADER } from '../../../src/layout/record-layout.js';
import { ANTIALIASED_KINDS, play, randomScene, SCENE_KINDS } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';
import { interpret } from './wgsl-interpreter.js';
import { make } from './wgsl-values.js';

/** Scenes of each kind; OVERFLOW_RUNS=100 takes about a minute. */
const RUNS = Number(process.env.OVERFLOW_RUNS ?? 2);
const BLOCKS_A_DISPATCH = 8;

const scalars = (words: ArrayLike<number>) => Array.from(words, (word) => make('i', [word]));

/** Runs a few blocks of each dispatch over white texels. Returns the last colour written, to whichever pixel. */
function runKernels({ width, height, samples = 1 }, draw: (gl: GL) => void, edit = (code: string) => code): number {
  const { gl, context, batches } = cpuContext(width, height);
  context.drawer.targets.windowSamples = samples;
  draw(gl);
  gl.flush();
  // An index past the end of a buffer is held at its last element, so one word stands for a whole frame or heap.
  const bound = {
    heap: scalars([-1]),
    srgb_tables: scalars([255]),
    frame_color: scalars([0]),
    sample_counts: [make('u', [0])],
  };
  for (const { bins, records, states, dispatches } of batches) {
    const slots = Array.from({ length: records.length / 4 }, (_, i) =>
      make('i', [...records.subarray(4 * i, 4 * i + 4)]),
    );
    Object.assign(bound, { bins: scalars(bins), states: scalars(states), records: slots });
    for (const { variant, headersAt, tileCount, tileBits } of dispatches) {
      const dispatch = {
        tile_count: make('u', [1]),
        tile_bits: make('u', [tileBits]),
        frame_stride: make('i', [width]),
        plane_words: make('i', [0]),
      };
      const code = edit(kernelSource(variant, { blockSize: 2, slowShifts: false }));
      const run = interpret(code, Object.assign(bound, { dispatch, frame_depth: [] }));
      for (let i = 0; i < BLOCKS_A_DISPATCH; i++) {
        const tile = Math.floor((tileCount * (i + 0.5)) / BLOCKS_A_DISPATCH);
        Object.assign(dispatch, { headers_at: make('i', [headersAt + tile * HEADER.WORDS]) });
        Object.assign(bound, { frame_depth: [make('u', [0xffffff00])] });
        run(5 * i + 1);
      }
    }
  }
  return bound.frame_color[0].lanes[0] >>> 0;
}

/** A white floor that repeats far into the distance, on a wide frame. */
function drawFloor(gl: GL): void {
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 64, 64, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(16384).fill(255));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY_EXT, 4);
  gl.enable(gl.TEXTURE_2D);
  gl.enable(gl.DEPTH_TEST);
  gl.color4ub(10, 20, 30, 250);
  gl.begin(gl.TRIANGLES);
  for (const [x, y, w] of [
    [-1, -1, 1],
    [3, -1, 9],
    [-1, 3, 50],
  ]) {
    gl.texCoord2f(127 + 300 * x, 127 + 300 * y);
    gl.vertex4f(x * w, y * w, 0.9 * w, w);
  }
  gl.end();
}

test('the interpreter draws the right colour', () => {
  expect(runKernels({ width: 4096, height: 16 }, drawFloor)).toBe(0xfa1e140a);
});

test('the interpreter finds an overflow', () => {
  const signed = (code: string) => code.replace('i32(u32(bytes.a) * 0x400)', 'bytes.a * 0x400');
  expect(() => runKernels({ width: 16, height: 16 }, drawFloor, signed)).toThrow('overflows');
});

test.each([...SCENE_KINDS, ...ANTIALIASED_KINDS])(
  'no signed integer overflows in scenes of %s',
  (kind) => {
    for (let seed = 0; seed < RUNS; seed++) {
      const scene = randomScene(kind, seed);
      expect(
        runKernels(scene, (gl) => play(gl, scene)),
        `seed ${seed}`,
      ).toBeTypeOf('number');
    }
  },
  30_000 * RUNS,
);
