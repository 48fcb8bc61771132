import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Runs } from '../../../src/binning/passes.js';
import { covers, variantOfState } from '../../../src/gpu/kernels/variant.js';

const variantOf = (features) =>
  variantOfState(new Int32Array(256).fill(features, 0, 1), features % 3, features, 0, undefined);

/** Each run has one record. */
function plan(runs, draws) {
  let total = 0;
  runs.clear();
  for (const [i, { variant, work }] of draws.entries()) {
    runs.start(variant, i, total);
    total += work;
  }
  return runs.planPasses(draws.length, total);
}

test('every run with work lies in one pass, in order, whose kernel can draw it', () => {
  const runs = new Runs();
  const draw = fc.record({ variant: fc.nat(15).map(variantOf), work: fc.oneof(fc.nat(2), fc.nat(1 << 20)) });
  const property = fc.property(fc.array(draw, { maxLength: 60, size: 'max' }), (draws) => {
    const passes = plan(runs, draws);
    expect(passes.length).toBeLessThanOrEqual(17);
    for (let i = 1; i < passes.length; i++)
      expect(passes[i].firstRecord).toBeGreaterThanOrEqual(passes[i - 1].endRecord);
    for (const [i, { variant, work }] of draws.entries()) {
      const pass = passes.find(({ firstRecord, endRecord }) => firstRecord <= i && i < endRecord);
      if (work > 0) expect(covers(pass.variant, variant)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a run that stands out has its own kernel, and the crowd on each side shares one', () => {
  const crowd = Array.from({ length: 20 }, (_, i) => ({ variant: variantOf(i % 4), work: 50_000 + i }));
  const large = { variant: variantOf(8), work: 200_000 };
  const passes = plan(new Runs(), [...crowd, large, ...crowd]);
  expect(passes.map(({ firstRecord, endRecord }) => [firstRecord, endRecord])).toEqual([
    [0, 20],
    [20, 21],
    [21, 41],
  ]);
  expect(passes[1].variant).toBe(large.variant);
});
