import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cos, cosDegrees, exp2, log2, pow, sin, sinDegrees } from '../../../src/core/portable-math.js';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test('the portable functions agree with the engine to 1e-11', () => {
  fc.assert(
    fc.property(
      between(-100, 100),
      between(1e-6, 1e6),
      between(0, 1),
      between(0, 128),
      (x, positive, base, exponent) => {
        expect(Math.abs(sin(x) - Math.sin(x))).toBeLessThan(1e-11);
        expect(Math.abs(cos(x) - Math.cos(x))).toBeLessThan(1e-11);
        expect(Math.abs(exp2(x) / 2 ** x - 1)).toBeLessThan(1e-11);
        expect(Math.abs(log2(positive) - Math.log2(positive))).toBeLessThan(1e-11);
        if (base > 1e-300) expect(Math.abs(pow(base, exponent) - base ** exponent)).toBeLessThan(1e-11);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('right angles and whole powers of two are exact', () => {
  expect([0, 90, 180, 270, -90].map(sinDegrees)).toEqual([0, 1, 0, -1, -1]);
  expect([0, 90, 180, 270].map(cosDegrees)).toEqual([1, 0, -1, 0]);
  expect([pow(0, 0), pow(0, 5), pow(1, 77.7), pow(0.5, 3), log2(16)]).toEqual([1, 0, 1, 0.125, 4]);
});
