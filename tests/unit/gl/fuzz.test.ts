// FUZZ_RUNS=100000 FUZZ_SEED=7 makes a long run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENTRY, HEADER, RECORD, SLOT_WORDS } from '../../../src/layout/record-layout.js';
import { abusiveCalls } from '../../random/abuse.mjs';
import { play } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 150);

test('no sequence of calls throws, or sends the GPU outside the frame or its buffers', {
  timeout: 30_000 + 500 * numRuns,
}, () => {
  let entries = 0;
  fc.assert(
    fc.property(abusiveCalls(cpuContext().gl), (calls) => {
      const { gl, batches } = cpuContext();
      play(gl, { calls: [...calls, ['endList'], ['end'], ['endList'], ['flush']] });
      for (const { bins, records, states, dispatches } of batches) {
        for (const { headersAt, tileCount } of dispatches) {
          for (let header = headersAt; header < headersAt + tileCount * HEADER.WORDS; header += HEADER.WORDS) {
            if (bins[header + HEADER.CORNER] & ~0x3f003f) return false;
            for (
              let entry = bins[header + HEADER.FIRST];
              entry < bins[header + HEADER.END];
              entry += ENTRY.WORDS, entries++
            ) {
              if (!(records[bins[entry + ENTRY.RECORD] * SLOT_WORDS + RECORD.STATE] < states.length)) return false;
            }
          }
        }
      }
      return true;
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns },
  );
  expect(entries).toBeGreaterThan(numRuns);
});
