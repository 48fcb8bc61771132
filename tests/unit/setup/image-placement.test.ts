import fc from 'fast-check';
import { test } from 'vitest';
import { placeImage } from '../../../src/setup/image-placement.js';

test("every pixel takes the texel that section 3.6.4 gives it, by the kernel's arithmetic", () => {
  const ratio = fc.tuple(
    fc.integer({ min: -30000, max: 30000 }).filter(Boolean),
    fc.constantFrom(1, 3, 64, 1000, 30000),
  );
  fc.assert(
    fc.property(
      ratio,
      fc.integer({ min: -60000, max: 32000 }),
      fc.integer({ min: 1, max: 16383 }),
      ([over, under], quarters, size) => {
        // In whole numbers, so that ties are exact.
        const texelOf = (x: number) => Math.floor(((4 * x + 2 - quarters) * under) / (4 * over));
        const found = new Array(8192).fill(-1);
        for (const { left, right, image } of placeImage([quarters / 4, 0], [over / under, 1], [size, 1, 1], {
          width: 8192,
          height: 1,
        })) {
          for (let x = left; x < right; x++) found[x] = (image[2] + Math.imul(image[4], x)) >> 17;
        }
        // The pixel on a mirrored image's edge belongs to the rectangle, whichever way it runs.
        const isInside = (x: number) => texelOf(x) > 0 && texelOf(x) < size;
        return found.every((texel, x) =>
          isInside(x) ? texel === texelOf(x) : texel === -1 || texel === Math.max(0, Math.min(texelOf(x), size - 1)),
        );
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});
