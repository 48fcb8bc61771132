import { readdirSync } from 'node:fs';
import { ALL_KINDS } from '../random/scenes.mjs';
import { expect, test } from './fixtures.js';

const SIZE = { width: 8, height: 8 };
const REPLAYED = { isSame: true, isSameAgain: true, warnings: [] };
const FAITHFUL = { isUndisturbed: true, isReplayed: true, ...REPLAYED };
const SWEEP = { tag: '@sweep' };

const inPage = async (draw, name: string, ...args: unknown[]) =>
  (await draw(SIZE, async (_, __, [path, name, args]) => (await import(path))[name](...args), [SCENES, name, args]))
    .result;
const SCENES = '/tests/browser/capture-scenes.ts';

for (const name of ['fixed', 'shaders', 'wgsl', 'indices']) {
  test(`a frame that depends on what came before it is replayed to the byte: ${name}`, async ({ draw }) => {
    const { verdict, colorCount } = await inPage(draw, 'captureProgram', name);
    expect(verdict).toEqual(FAITHFUL);
    expect(colorCount).toBeGreaterThan(1);
  });
}

// These files are what users have stored. They must never be made again.
test('the captures of earlier releases still replay to their own bytes', SWEEP, async ({ draw }) => {
  const names = readdirSync(new URL('captures', import.meta.url));
  expect(names).toHaveLength(4);
  for (const name of names)
    expect(await inPage(draw, 'replayFile', `/tests/browser/captures/${name}`), name).toEqual(REPLAYED);
});

test('random scenes are replayed to the byte, wherever the capture starts', SWEEP, async ({ draw }) => {
  test.slow();
  for (const [i, kind] of ALL_KINDS.entries())
    expect.soft((await inPage(draw, 'captureRandom', kind, 7, (i % 4) / 5 + 0.2)).verdict, kind).toEqual(FAITHFUL);
});

test('with no draw function it takes the next frame, up to the end of the script that shows it', async ({ draw }) => {
  const { result } = await draw(SIZE, async (gl) => {
    const [{ captureFrame, replayCapture }, { openCapture }] = await Promise.all(
      ['/src/capture/index.ts', '/src/capture/check.ts'].map((path) => import(path)),
    );
    const refusal = (promise) => promise.catch((error) => `${error.name}: ${error.message}`);
    const late = await refusal(captureFrame(gl, { timeout: 1 }));
    const taking = captureFrame(gl);
    const twice = await refusal(captureFrame(gl));
    const { rectf } = gl;
    for (const colors of [[1, 0.5], [0.2]]) {
      await new Promise((resolve) => setTimeout(resolve));
      for (const red of colors) {
        gl.clearColor(red, 0, 0, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        rectf(0, 0, 1, 1);
        gl.flush();
      }
    }
    const replay = await replayCapture(await taking);
    const pixel = new Uint8Array(4);
    await replay.gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    replay.gl.destroy();
    const { frame } = await openCapture(await taking);
    const ends = frame.filter(([name]) => name === 'end').length;
    return { late, twice, stranger: await refusal(captureFrame({})), red: pixel[0], ends, isSame: replay.isSame };
  });
  expect(result).toEqual({
    late: expect.stringMatching(/^CaptureError: .*no frame was shown within 1 ms/),
    twice: expect.stringContaining('being captured already'),
    stranger: expect.stringContaining('no context of tilegl'),
    red: 128,
    ends: 2,
    isSame: true,
  });
});

test('a replay that is not what the program drew says so', async ({ draw }) => {
  const { result } = await draw(SIZE, async (gl) => {
    const [{ captureFrame, replayCapture }, { openCapture }, { writeCapture }] = await Promise.all(
      ['index', 'check', 'file'].map((name) => import(`/src/capture/${name}.ts`)),
    );
    const capture = await openCapture(await captureFrame(gl, { draw: () => gl.rectf(0, 0, 1, 1) }));
    const replay = await replayCapture(await writeCapture({ ...capture, frame: [] }));
    replay.gl.destroy();
    return replay.isSame;
  });
  expect(result).toBe(false);
});
