import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toMarkdown } from '../../../examples/benchmark/harness/summary.js';
import { hashOf, reportInHash, reportsInFile } from '../../../examples/benchmark/page/saved.js';

const TEXT = readFileSync('tests/unit/examples/released/tilegl-benchmark.json', 'utf8');
const RELEASED = JSON.parse(TEXT);
const open = (value: unknown) => reportsInFile(new Blob([JSON.stringify(value)]));

test('a report of release 0.1.0 opens whole, from its page, its command line or an editor on Windows', async () => {
  const saved = [`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`, Buffer.from(`\uFEFF${TEXT}`, 'utf16le')];
  for (const file of [TEXT, ...saved]) expect(await reportsInFile(new Blob([file]))).toMatchObject([RELEASED]);
  const both = await open({ swiftshader: RELEASED, lavapipe: RELEASED });
  expect(both).toMatchObject([RELEASED, { version: '0.1.0', isSoftware: true }]);
});

test('a link gives the same Markdown, in which a name stays text', async () => {
  const [report] = await open({ ...RELEASED, adapter: '<img> | [x](y)\n# z' });
  expect(toMarkdown(await reportInHash(await hashOf(report)))).toBe(toMarkdown(report));
  expect(toMarkdown(report)).toContain('on \\<img\\> \\| \\[x\\](y) \\# z;');
  expect(toMarkdown(report)).toContain('The times are noisy, by over 10%, for: Trilinear plane; 8 opaque layers.');
});

test.each([
  [{ ...RELEASED, format: 3 }, 'format 3, from a newer tilegl'],
  [{ ...RELEASED, scenes: [{ scene: 5 }] }, 'its scenes.0.scene is wrong'],
  [null, 'not a report'],
])('a bad report is refused with the cause', (value, cause) => expect(open(value)).rejects.toThrow(cause));
