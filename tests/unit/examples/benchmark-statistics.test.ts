import { describe, expect, test } from 'vitest';
import {
  geometricMean,
  HIGHEST_PSNR,
  median,
  psnr,
  quantile,
  spread,
  summarize,
} from '../../../examples/benchmark/harness/statistics.js';
import { formatFigure, formatRate } from '../../../examples/benchmark/harness/tables.js';

describe('frame times', (): void => {
  test('the median sorts by value, interpolates, and leaves the samples in their order', (): void => {
    const samples = [100, 9, 20, 3];
    expect(median(samples)).toBe(14.5);
    expect(samples).toEqual([100, 9, 20, 3]);
  });

  test('quantiles run from the least sample to the greatest', (): void => {
    expect([quantile([4, 8], 0), quantile([4, 8], 0.25), quantile([4, 8], 1)]).toEqual([4, 5, 8]);
    expect((): number => quantile([], 0.5)).toThrow('at least one sample');
  });

  test('one stalled frame moves neither the median nor the spread', (): void => {
    const summary = summarize([9, 10, 5000, 11, 8]);
    expect(summary).toMatchObject({ median: 10, lowerQuartile: 9, upperQuartile: 11 });
    expect(spread(summary)).toBeCloseTo(0.1);
  });

  test('a single run, even one too short for the clock, has no spread', (): void => {
    expect([spread(summarize([7])), spread(summarize([0]))]).toEqual([0, 0]);
  });

  test('in the geometric mean, a ratio and its inverse cancel', (): void => {
    expect(geometricMean([4, 0.25])).toBeCloseTo(1);
    expect(geometricMean([1, 2, 32])).toBeCloseTo(4);
  });
});

describe('peak signal-to-noise ratio', (): void => {
  const black = Uint8Array.of(0, 0, 0, 255);

  test('is 0 dB between black and white, and 48.13 dB for an error of one step', (): void => {
    expect(psnr(black, Uint8Array.of(255, 255, 255, 255))).toBeCloseTo(0);
    expect(psnr(black, Uint8Array.of(1, 1, 1, 255))).toBeCloseTo(48.13);
  });

  test('ignores alpha, and stays finite for equal pictures', (): void => {
    expect(psnr(black, Uint8Array.of(0, 0, 0, 0))).toBe(HIGHEST_PSNR);
  });

  test('refuses pictures of different sizes', (): void => {
    expect((): number => psnr(black, new Uint8Array(8))).toThrow('differ in size');
  });
});

test('figures have three significant digits', (): void => {
  expect([0, 0.0456, 1.234, 9.999, 123.4, 12345].map(formatFigure).join(' ')).toBe('0 0.046 1.23 10.0 123 12345');
  expect([25, 2500, 2.5e7, 2.5e9].map(formatRate)).toEqual(['25.0', '2.50 k', '25.0 M', '2.50 G']);
});
