import { docExamples, runDocExample } from './doc-examples.js';
import { test } from './fixtures.js';

const [bowTie, triangle] = docExamples('glu.md');
const before = 'gl.clearColor(0, 0, 0, 1); gl.clear(gl.COLOR_BUFFER_BIT);';
const shade = (isInside: boolean) => (isInside ? [255, 255, 255, 255] : [0, 0, 0, 255]);

// No pixel's centre is on an edge at these sizes.
test('the tessellator fills a bow tie', async ({ draw }) => {
  const frame = await runDocExample(draw, bowTie, { before, width: 32, height: 16 });
  frame.expectPixels((x, y) => shade(Math.abs(x - 15.5) > 2 * Math.abs(y - 7.5)));
});

test('a NURBS square is trimmed to a triangle', async ({ draw }) => {
  const frame = await runDocExample(draw, triangle, { before, width: 128, height: 128 });
  frame.expectPixels((x, y) => shade(2 * Math.abs(x - 63.5) < 127.5 - y));
});
