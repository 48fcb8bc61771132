// The pixels must not depend on anything that only the speed should.
import { randomScene, SCENE_KINDS } from '../random/scenes.mjs';
import { expect, test } from './fixtures.js';

const TUNINGS = [
  { tileSize: 4 },
  { tileSize: 8, maxEntriesPerDispatch: 1 },
  { tileSize: 16, maxRecordsPerBatch: 3 },
  { maxRecordsPerBatch: 1, heapCapacity: 20_000 },
];

const playScene = async (gl, _kit, scene) => {
  const path = '/tests/random/scenes.mjs';
  (await import(path)).play(gl, scene);
};

test('tile size, batch splits, dispatch splits and heap size change no pixel', async ({ draw }) => {
  for (const kind of SCENE_KINDS) {
    for (const seed of kind === 'textures' ? [0] : [1, 2]) {
      const scene = randomScene(kind, seed);
      const { width, height } = scene;
      const { pixels } = await draw({ width, height }, playScene, scene);
      expect(new Set(pixels).size, `${kind} ${seed} draws something`).toBeGreaterThan(4);
      for (const tuning of TUNINGS) {
        const other = await draw({ width, height, tuning }, playScene, scene);
        expect(Buffer.compare(other.pixels, pixels), `${kind} ${seed} with ${JSON.stringify(tuning)}`).toBe(0);
      }
    }
  }
});

for (const [kind, seed] of [
  ['fragments', 3],
  ['textures', 4],
  ['lighting', 5],
] as const) {
  test(`general, fitted and specialised kernels draw ${kind} alike`, async ({ draw }) => {
    const scene = randomScene(kind, seed);
    const { width, height } = scene;
    const fitted = await draw({ width, height }, playScene, scene);
    const general = await draw({ width, height, tuning: { usesGeneralKernels: true } }, playScene, scene);
    for (let i = 0; i < 2; i++) await draw({ width, height }, playScene, scene);
    await draw({ width, height }, (gl) => gl.kernelsReady());
    const specialised = await draw({ width, height }, playScene, scene);
    expect(Buffer.compare(general.pixels, fitted.pixels)).toBe(0);
    expect(Buffer.compare(specialised.pixels, fitted.pixels)).toBe(0);
  });
}
