import { docExamples, runDocExample } from './doc-examples.js';
import { expect, test } from './fixtures.js';

test('the example in docs/inspector.md gives what its comments say', async ({ draw }) => {
  const [example] = docExamples('inspector.md');
  const after = 'return { kind: clear.draw.kind, reads: texels.length, red, color: history.color, layers };';
  const frame = await runDocExample(draw, example, { after });
  const { kind, reads, red, color, layers } = frame.result;
  expect([kind, reads, layers]).toEqual(['clear', 4, 1]);
  expect(Math.round(255 * red)).toBe(frame.at(40, 24)[0]);
  expect(color[0]).toBeCloseTo(red, 2);
});
