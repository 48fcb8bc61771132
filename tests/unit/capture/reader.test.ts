// A capture is a stranger's file. FUZZ_RUNS=20000 FUZZ_SEED=7 makes a long run.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CaptureError } from '../../../src/capture/capture.js';
import { openCapture } from '../../../src/capture/check.js';
import { readCapture, writeCapture } from '../../../src/capture/file.js';
import { Player } from '../../../src/capture/player.js';
import { isHeld } from '../../../src/capture/recorded-calls.js';
import { VERSION } from '../../../src/core/version.js';
import { useColorIndices } from '../../../src/gl/calls/color-index.js';
import { CALLS } from '../../../src/gl/table/calls.js';
import { cpuContext } from '../cpu-context.js';

const FOLDER = 'tests/browser/captures';
const FILES = readdirSync(FOLDER).map((name) => readFileSync(`${FOLDER}/${name}`));
const [FILE] = FILES;
const HEADER_BYTES = 24;
const numRuns = Number(process.env.FUZZ_RUNS ?? 150);
const FUZZ = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns };
const LONG = { timeout: 30_000 + 500 * numRuns };

function withHeader(version: number, length: number, packed: Uint8Array = FILE.subarray(HEADER_BYTES)): Buffer {
  return Buffer.concat([FILE.subarray(0, 16), Buffer.from(Uint32Array.of(version, length).buffer), packed]);
}

const withFrame = async (...frame) => writeCapture({ ...(await openCapture(FILE)), frame });

function contextFor({ samples, doubleBuffer, colorIndex }) {
  const { gl, context } = cpuContext(8, 8, {}, false);
  Object.assign(context.drawer.targets, { windowSamples: samples, isDoubleBuffered: doubleBuffer });
  if (colorIndex) useColorIndices(context.state);
  return gl;
}

/** Anything but a CaptureError is a fault. */
const unlessRefused = (error: unknown) => expect(error, (error as Error).stack).toBeInstanceOf(CaptureError);

test('values come back as they were, and equal bytes are stored once', async () => {
  const noise = () => Uint8Array.from({ length: 50_001 }, (_, i) => Math.imul(i * i, 0x9e3779b1) >>> 24);
  const frame = [['x', -0, NaN, -Infinity, 0.1, null, '</script>\u0000', [[1], noise()], noise(), new Uint8Array(0)]];
  const file = await writeCapture({ setUp: [], frame });
  expect(await readCapture(new Blob([file]))).toEqual({ setUp: [], frame });
  expect(file.length).toBeLessThan(60_000);
});

test.each([
  ['an empty file', () => new Uint8Array(0), 'is not a capture'],
  ['a picture', () => readFileSync('docs/pictures/home.png'), 'is not a capture'],
  ['a newer format', () => withHeader(2, 100), 'format version 2, and this tilegl opens those up to 1; update'],
  ['a huge one', () => withHeader(1, 0xffffffff), 'has 4096 MiB, and may have 512 MiB'],
  ['one that is cut short', () => FILE.subarray(0, -9), 'cut short'],
  ['one that unpacks past its header', () => withHeader(1, 64, gzipSync(Buffer.alloc(1 << 26))), 'damaged'],
  ['a call that is not held', () => withFrame(['destroy']), '"destroy" is no call that a capture holds'],
  ['a member of every object', () => withFrame(['constructor', 'alert(1)']), '"constructor" is no call'],
  ['text for a number', () => withFrame(['clearColor', 0, 0, '0', 0]), '"clearColor" has the wrong arguments'],
  ['deep lists', () => withFrame(['x', [[[[[[[[]]]]]]]]]), 'nested too deeply'],
  ['a huge image', () => withFrame(['texImage3D', 0, 0, 0, 2048, 2048, 2048, 0, 0, 0, null]), 'texels and samples'],
  ['a huge draw', () => withFrame(['@arrays', '', 0, 2e9, null, []]), 'vertices from arrays'],
  ['no bytes at all', () => 'frame.tilegl', 'as bytes or as a Blob'],
])('%s is refused, with the cause', async (_, make, cause) => {
  await expect(openCapture(await make())).rejects.toMatchObject({
    name: 'CaptureError',
    message: expect.stringContaining(cause),
  });
});

test('changed bytes are refused or harmless, before and after compression', LONG, async () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const changed = (bytes: Uint8Array, list: number[][]) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of list) copy[at % copy.length] = byte;
    return copy;
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FILES), changes, async (file, list) => {
      await openCapture(changed(file, list)).catch(unlessRefused);
      const body = changed(gunzipSync(file.subarray(HEADER_BYTES)), list);
      await openCapture(withHeader(1, body.length, gzipSync(body, { level: 1 }))).catch(unlessRefused);
    }),
    FUZZ,
  );
});

test('steps with any values, in any order, are played or refused', LONG, async () => {
  const captures = await Promise.all(FILES.map(openCapture));
  const number = fc.oneof(fc.integer({ min: -2, max: 40 }), fc.constantFrom(NaN, Infinity, 0.5, -1e9, 0xde1, 0x1908));
  const spoil = (value, pick: number, by: number) => {
    if (value instanceof Uint8Array) return pick % 2 ? value.subarray(0, pick % 99) : value.map((byte) => byte ^ pick);
    if (!Array.isArray(value)) return typeof value === 'number' ? by : value;
    return pick % 9
      ? value.map((item, i) => (i === pick % value.length ? spoil(item, pick >> 3, by) : item))
      : value.slice(1);
  };
  let played = 0;
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), number), { minLength: 3, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...captures), changes, async (capture, list) => {
      const steps = [...capture.setUp, ...capture.frame];
      const names = [...new Set(steps.map(([name]) => name))];
      const frame = [...capture.frame];
      for (const [which, place, pick, by] of list) {
        const own = names.filter((name) => which % 2 || name.startsWith('@'));
        const [name, ...args] = steps.findLast(([other]) => other === own[(which >> 1) % own.length]);
        const spoilt = args.map((value, i) => (i === pick % args.length ? spoil(value, pick >> 3, by) : value));
        frame.splice(place % (frame.length + 1), 0, [name, ...spoilt]);
      }
      try {
        const opened = await openCapture(await writeCapture({ ...capture, frame }));
        (await Player.open(opened, contextFor(opened.window))).seek(frame.length);
        played++;
      } catch (error) {
        unlessRefused(error);
      }
    }),
    FUZZ,
  );
  expect(played).toBeGreaterThan(numRuns / 10);
});

test('no call that a capture holds keeps a pointer, writes to its arguments or waits', () => {
  const held = CALLS.filter(isHeld);
  const isUnsafe = ({ signature: { forms, isAsynchronous } }) =>
    isAsynchronous || forms.flat().some(({ kind, isOutput }) => kind === 'pointer' || isOutput);
  expect(held.length).toBeGreaterThan(150);
  expect(held.filter(isUnsafe).map(({ name }) => name)).toEqual([]);
});

test('the version is the package’s', () => {
  expect(VERSION).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});
