/** Frame times in milliseconds. Half of the samples lie between the quartiles. */
export interface Summary {
  median: number;
  lowerQuartile: number;
  upperQuartile: number;
  samples: number[];
}

/** Stands for equal pictures, since JSON has no infinity. */
export const HIGHEST_PSNR = 99;

/** Interpolates between the two nearest samples. `fraction` is from 0 to 1. */
export function quantile(samples: readonly number[], fraction: number): number {
  if (samples.length === 0) throw new RangeError('A quantile needs at least one sample.');
  const sorted = Float64Array.from(samples).sort();
  const position = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

export function median(samples: readonly number[]): number {
  return quantile(samples, 0.5);
}

export function summarize(samples: number[]): Summary {
  return {
    median: median(samples),
    lowerQuartile: quantile(samples, 0.25),
    upperQuartile: quantile(samples, 0.75),
    samples,
  };
}

/** Half the distance between the quartiles, as a fraction of the median. */
export function spread({ median, lowerQuartile, upperQuartile }: Summary): number {
  return median > 0 ? (upperQuartile - lowerQuartile) / 2 / median : 0;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum: number, value: number): number => sum + Math.log(value), 0) / values.length);
}

/** Peak signal-to-noise ratio of two RGBA8 pictures, in decibels. Alpha, mostly constant, would flatter it. */
export function psnr(first: Uint8Array, second: Uint8Array): number {
  if (first.length !== second.length) throw new RangeError('The pictures differ in size.');
  let squaredError = 0;
  for (let at = 0; at < first.length; at++) {
    if (at % 4 !== 3) squaredError += (first[at] - second[at]) ** 2;
  }
  return Math.min(HIGHEST_PSNR, 10 * Math.log10((255 ** 2 * first.length * 0.75) / squaredError));
}
