// Checks that a random scene has the same pixels however it is drawn.
import { randomScene } from '../random/scenes.mjs';
import { type Draw, expect } from './fixtures.js';
import type { DrawOptions } from './kit.js';

export const SPLITS: DrawOptions[] = [
  { tuning: { tileSize: 4 } },
  { tuning: { tileSize: 8, maxEntriesPerDispatch: 1 } },
  { tuning: { tileSize: 16, maxRecordsPerBatch: 3 } },
  { tuning: { maxRecordsPerBatch: 1, heapCapacity: 20_000 } },
];

export const BLOCKS: DrawOptions[] = [{ blockSize: 4 }, { blockSize: 2 }, { blockSize: 1 }];

const playScene = async (gl, _kit, scene) => {
  const path = '/tests/random/scenes.mjs';
  (await import(path)).play(gl, scene);
};

export async function expectSamePixels(draw: Draw, kind: string, seed: number, ways: DrawOptions[]): Promise<void> {
  const scene = randomScene(kind, seed);
  const { width, height } = scene;
  let first: Uint8Array | undefined;
  for (const options of ways) {
    const { pixels } = await draw({ width, height, ...options }, playScene, scene);
    first ??= pixels;
    expect(new Set(pixels).size, `${kind} ${seed} draws something`).toBeGreaterThan(4);
    expect(Buffer.compare(pixels, first), `${kind} ${seed} with ${JSON.stringify(options)}`).toBe(0);
  }
}

export async function expectKernelsAlike(draw: Draw, kind: string, seed: number): Promise<void> {
  const general = { tuning: { usesGeneralKernels: true } };
  const scene = randomScene(kind, seed);
  // A variant is specialised when it comes for the third time, as long as its context lives.
  await expectSamePixels(draw, kind, seed, [{}, general, {}]);
  await draw(
    { width: scene.width, height: scene.height },
    async (gl, _kit, scene) => {
      const path = '/tests/random/scenes.mjs';
      (await import(path)).play(gl, scene);
      gl.flush();
      await gl.kernelsReady();
    },
    scene,
  );
  await expectSamePixels(draw, kind, seed, [general, {}]);
}
