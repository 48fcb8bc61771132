import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyQueue, holdVertices, queuedCalls } from '../../../src/hosts/emscripten/runtime/vertex-queue.js';
import { cpuContext } from '../cpu-context.js';

/** The last two are not queued. */
const CALLS = ['vertex2f', 'vertex4f', 'color3f', 'color4ub', 'normal3d', 'texCoord2f', 'fogCoordf', 'restart'];

const run = fc.record({ calls: fc.array(fc.constantFrom(...CALLS.slice(0, 6)), { minLength: 1 }), times: fc.nat(150) });
const other = fc.record({ calls: fc.tuple(fc.constantFrom(...CALLS)), times: fc.constant(1) });

/** What a program's vertices become, and the current values after them. */
function outcome(runs, isQueued: boolean, isListed: boolean) {
  const { gl, context } = cpuContext();
  const drain = () => emptyQueue(gl, context);
  const queued = queuedCalls(drain) as Record<string, (...values: number[]) => void>;
  const fed = new Float32Array(1 << 18);
  gl.feedbackBuffer(fed.length, gl['4D_COLOR_TEXTURE'], fed);
  gl.renderMode(gl.FEEDBACK);
  gl.enable(gl.TEXTURE_GEN_R);
  gl.texGeni(gl.R, gl.TEXTURE_GEN_MODE, gl.NORMAL_MAP);
  if (isListed) gl.newList(1, gl.COMPILE);
  holdVertices(true);
  gl.begin(gl.POINTS);
  let step = 0;
  for (const name of runs.flatMap(({ calls, times }) => Array(times).fill(calls).flat())) {
    const values = name === 'color4ub' ? [step & 255, 3, 4, 5] : [(step % 64) / 64, (step % 7) / 8, 0.25, 1];
    const own = isQueued && queued[`gl${name[0].toUpperCase()}${name.slice(1)}`];
    step++;
    if (!own) drain();
    if (name === 'restart') gl.end();
    (own || (name === 'restart' ? () => gl.begin(gl.POINTS) : gl[name]))(...values);
  }
  drain();
  gl.end();
  if (isListed) gl.endList();
  gl.callList(1);
  const currents = [gl.CURRENT_COLOR, gl.CURRENT_NORMAL, gl.CURRENT_TEXTURE_COORDS].map((name) =>
    gl.getParameter(name),
  );
  return [fed.subarray(0, gl.renderMode(gl.RENDER)).join(), currents, gl.getError()];
}

test('queued vertex calls do what the same calls do when made one by one', () => {
  const property = fc.property(fc.array(fc.oneof(run, other), { maxLength: 8 }), fc.boolean(), (runs, isListed) => {
    expect(outcome(runs, true, isListed)).toEqual(outcome(runs, false, isListed));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
