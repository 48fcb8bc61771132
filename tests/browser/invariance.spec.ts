// The pixels must not depend on anything that only the speed should. tests/sweeps/invariance.spec.ts tries far more.
import { test } from './fixtures.js';
import { BLOCKS, expectKernelsAlike, expectSamePixels, SPLITS } from './invariance.js';

test('tile size, batch splits, dispatch splits and heap size change no pixel', ({ draw }) =>
  expectSamePixels(draw, 'lighting', 1, SPLITS));

test('the size of a block changes no pixel', ({ draw }) => expectSamePixels(draw, 'fragments', 3, BLOCKS));

test('general, fitted and specialised kernels draw alike', ({ draw }) => expectKernelsAlike(draw, 'lighting', 1));
