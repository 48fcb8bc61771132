import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { decodeImage } from 'tilegl';
import { expect, test } from 'vitest';
import { SAMPLES } from './samples.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 3000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const OWN_REFUSAL =
  /^Cannot decode the image: (the \w+ file (is truncated: |is damaged: |has .*not supported)|unknown format|\S+ is over the limit)/;

/** Otherwise a PNG's checksums would stop nearly every change at the door. */
function mendChecksums(file: Buffer): void {
  for (let at = 8; at + 12 <= file.length; ) {
    const end = at + 8 + file.readUint32BE(at);
    if (end + 4 > file.length) return;
    at = file.writeUint32BE(crc32(file.subarray(at + 4, end)), end);
  }
}

test('a file with random changes gives a whole picture or a refusal that names a cause', {
  timeout: 20 * RUNS,
}, async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 8, 16, 32, 127, 128, 255));
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { minLength: 1, maxLength: 5 });
  const outcomes = { decoded: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.noBias(fc.constantFrom(...SAMPLES)),
    changes,
    async ([name, original], edits) => {
      const file = Buffer.from(original);
      for (const [at, value] of edits) file[at % file.length] = value;
      if (name.startsWith('PNG')) mendChecksums(file);
      const result = await decodeImage(file).catch((error: Error) => error.message);
      if (typeof result === 'string') expect(result).toMatch(OWN_REFUSAL);
      else expect(result.data.length).toBe(4 * result.width * result.height);
      outcomes[typeof result === 'string' ? 'refused' : 'decoded']++;
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: RUNS });
  expect(Math.min(outcomes.decoded, outcomes.refused)).toBeGreaterThan(RUNS / 10);
});
