// FUZZ_RUNS=100000 FUZZ_SEED=7 makes a long run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../../src/glsl/front/compile.js';
import { link } from '../../../src/glsl/link/link.js';
import { INVALID, VALID } from './sources.js';

const options = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 2000) };

const tokensOf = (source: string): string[] => source.match(/#?[\w.]+|[-+*/<>=!&|#]+|[^ ]/g);
const SAMPLES = [...VALID, ...VALID, ...INVALID];
const TOKENS = [...new Set(SAMPLES.flatMap(({ source }) => tokensOf(source))), 'constructor', '__proto__', '\0', 'é'];

/** At some place, takes out up to two tokens and puts in up to two. */
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(fc.constantFrom(...TOKENS), { maxLength: 2 }));

/** Gives a shader what it lacks to link, so that the linker and the back ends' code get what compiles. */
function completed(source: string, stage: string): string {
  const write = stage === 'vertex' ? 'gl_Position = vec4(1);' : '';
  return /\bmain\b/.test(source)
    ? source.replace(/main \( \) \{/, `$& ${write}`)
    : `${source}\nvoid main() { ${write} }`;
}

test('a damaged shader compiles and links, or has a log that says why not', {
  timeout: 30_000 + 5 * options.numRuns,
}, () => {
  const counts = { refused: 0, linked: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 2 }), ({ source, stage, webgl }, edits) => {
      const tokens = tokensOf(source);
      for (const [place, removed, added] of edits) tokens.splice(place % (tokens.length + 1), removed, ...added);
      const { shader, log } = compile(completed(tokens.join(' '), stage), stage, webgl);
      if (!shader) {
        counts.refused++;
        return /^ERROR: -?\d+:-?\d+: \S.*\n {4}.*\n$/m.test(log);
      }
      const linked = link([shader], { bindings: new Map(), isExact: true });
      if (linked.program) counts.linked++;
      return (linked.log === '') === (linked.program !== undefined);
    }),
    options,
  );
  expect(Math.min(counts.refused, counts.linked)).toBeGreaterThan(options.numRuns / 20);
});
