// Where a pixel's samples are, on the screen and in memory (OpenGL 2.1, section 3.2.1).

export const SAMPLE_COUNTS = [1, 4, 8, 16] as const;
export type SampleCount = (typeof SAMPLE_COUNTS)[number];
export const MAX_SAMPLES = 16;

/** Samples lie on a grid of this many steps to the pixel. */
export const SAMPLE_STEPS = 16;

/** Vulkan's standard sample locations. Each is two hexadecimal digits: the steps along x and y from the pixel's corner. */
const PATTERNS: Record<number, string> = {
  1: '88',
  4: '62 e6 2a ae',
  8: '95 7b d9 53 3d 17 bf f1',
  16: '99 75 5a c7 36 ad db b3 6e 81 42 2c 08 f4 ef 10',
};

export const samplePlaces = (samples: number): number[][] =>
  PATTERNS[samples].split(' ').map((place) => [...place].map((digit) => parseInt(digit, 16)));

/**
 * The most words that a pixel takes in one buffer. Depths have a plane for each sample. Colours have one more, and a
 * word for each four pixels; see wgsl/multisample/color.wgsl.
 */
export const wordsPerPixel = (samples: number): number => (samples > 1 ? samples + 1.25 : 1);

/** A record's section under COVERAGE.SAMPLES: four fraction bits for each edge, and depth's change for a step along x and y. */
export const SAMPLING = { FRACTIONS: 0, DEPTH_X: 1, DEPTH_Y: 2 };
