// A page that has drawn once, and a test that fails.
import { readFileSync } from 'node:fs';
import { attachCaptures, recordFrames, useWebGL } from '../../dist/playwright.js';
import { expect, ORIGIN, serve, test } from './fixtures.js';

const PAGE = `<!doctype html><script type="importmap">{ "imports": { "tilegl": "/dist/index.js" } }</script>
<canvas width="20" height="10"></canvas><canvas></canvas>
<script>
  const gl = document.querySelector('canvas').getContext('webgl', { alpha: false, depth: false, preserveDrawingBuffer: true });
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, 'attribute vec4 at; void main() { gl_Position = at; gl_PointSize = 1.0; }'],
    [gl.FRAGMENT_SHADER, 'void main() { gl_FragColor = vec4(1, 0.5, 0, 0); }'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  async function drawPoints(count) {
    for (let i = 0; i < count; i++) {
      await new Promise((resolve) => setTimeout(resolve));
      gl.vertexAttrib2f(0, (i + 0.5) / 10 - 1, -0.9);
      gl.drawArrays(gl.POINTS, 0, 1);
    }
  }
</script>`;

async function replay(bytes: number[]) {
  const { gl, isSame } = await (await import('/dist/capture.js')).replayCapture(Uint8Array.from(bytes));
  const row = new Uint32Array(20);
  await gl.readPixels(0, 0, 20, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
  return { isSame, points: row.filter((word) => word === 0xff0080ff).length, draws: gl.takeStatistics().draws };
}

test('a failed test gets a capture of the last frame, and one that passed gets none', async ({ page }, info) => {
  await serve(page, { '/': PAGE });
  await useWebGL(page);
  await recordFrames(page);
  await page.goto(ORIGIN);
  await page.evaluate('drawPoints(13)');
  await attachCaptures(page, info);
  expect(info.attachments).toEqual([]);
  const failed = { status: 'failed', outputPath: info.outputPath.bind(info), attach: info.attach.bind(info) };
  await attachCaptures(page, { expectedStatus: 'passed', ...failed });
  expect(info.attachments.map(({ name }) => name)).toEqual(['canvas-1.tilegl']);
  const { draws, ...result } = await page.evaluate(replay, [...readFileSync(info.attachments[0].path)]);
  expect(result).toEqual({ isSame: true, points: 13 });
  expect(draws, 'the oldest frames are only pixels').toBeLessThan(13);
});

test('captureFrame takes the next frame of a WebGL context', async ({ page }) => {
  await serve(page, { '/': PAGE });
  await useWebGL(page);
  await page.goto(ORIGIN);
  const bytes: number[] = await page.evaluate(`(async () => {
    await drawPoints(2);
    const taking = (await import('/dist/capture.js')).captureFrame(gl);
    await drawPoints(5);
    return [...(await taking)];
  })()`);
  expect(await page.evaluate(replay, bytes)).toEqual({ isSame: true, points: 2, draws: 1 });
});
