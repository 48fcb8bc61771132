import { test } from '../browser/fixtures.js';
import { BLOCKS, expectKernelsAlike, expectSamePixels, SPLITS } from '../browser/invariance.js';
import { SCENE_KINDS } from '../random/scenes.mjs';

for (const kind of SCENE_KINDS) {
  for (const seed of [0, 2]) {
    test(`${kind} ${seed} has the same pixels with every split and every block`, ({ draw }) =>
      expectSamePixels(draw, kind, seed, [{}, ...SPLITS, ...BLOCKS, { blockSize: 1, tuning: { tileSize: 4 } }]));
  }
  test(`general, fitted and specialised kernels draw ${kind} alike`, ({ draw }) => expectKernelsAlike(draw, kind, 4));
}
