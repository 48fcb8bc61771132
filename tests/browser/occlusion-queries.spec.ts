import { expect, test } from './framebuffer-fixtures.js';

for (const blockSize of [1, 4] as const) {
  test(`a query counts what passes every test, in blocks of ${blockSize}`, async ({ drawOffScreen: draw }) => {
    const { result } = await draw({ width: 30, height: 20, blockSize }, async (gl, kit) => {
      kit.usePixels();
      kit.framebuffer(30, 20, gl.RGBA, gl.DEPTH24_STENCIL8);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      gl.enable(gl.DEPTH_TEST);
      let last = 0;
      const count = (scene: () => void) => {
        gl.pushAttrib(gl.ALL_ATTRIB_BITS);
        gl.beginQuery(gl.SAMPLES_PASSED, ++last);
        scene();
        gl.endQuery(gl.SAMPLES_PASSED);
        gl.popAttrib();
      };
      count(() => gl.rectf(0, 0, 10, 20));
      count(() => {
        gl.colorMask(false, false, false, false);
        gl.depthMask(false);
        gl.rectf(5, 0, 99, 99);
        gl.flush();
        gl.rectf(5, 0, 11, 1);
      });
      count(() => {
        kit.texture(2, 1, [9, 9, 9, 255, 9, 9, 9, 0]);
        gl.enable(gl.ALPHA_TEST);
        gl.alphaFunc(gl.GREATER, 0.5);
        gl.enable(gl.STENCIL_TEST);
        gl.loadIdentity();
        gl.translatef(15, 10, 0);
        gl.scalef(15, 10, 1);
        kit.quad();
        gl.loadIdentity();
      });
      const scissored = () => {
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(20, 0, 3, 7);
        gl.clear(gl.DEPTH_BUFFER_BIT);
        gl.rectf(0, 0, 30, 20);
      };
      gl.bindRenderbuffer(gl.RENDERBUFFER, 99);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 30, 20);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT1, gl.RENDERBUFFER, 99);
      gl.drawBuffers(2, [gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
      count(scissored);
      await gl.inspectPixel(28, 18, () => count(scissored));
      count(() => undefined);
      gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
      const counts = new Uint32Array(last);
      for (let i = 0; i < last; i++) await gl.getQueryObjectuiv(i + 1, gl.QUERY_RESULT, counts.subarray(i));
      return [...counts];
    });
    expect(result).toEqual([200, 401, 100, 21, 21, 0]);
  });
}

test('many queries share a few batches, and become available while the program goes on', async ({ draw }) => {
  const { result } = await draw({ width: 32, height: 1 }, async (gl, kit) => {
    kit.usePixels();
    gl.takeStatistics();
    for (let id = 1; id <= 600; id++) {
      gl.beginQuery(gl.SAMPLES_PASSED, id);
      gl.rectf(0, 0, id % 32, 1);
      gl.endQuery(gl.SAMPLES_PASSED);
    }
    const answer = [7];
    void gl.getQueryObjectiv(600, gl.QUERY_RESULT_AVAILABLE, answer);
    const [atFirst] = answer;
    while (!answer[0]) await gl.getQueryObjectiv(600, gl.QUERY_RESULT_AVAILABLE, answer);
    const counts = Array.from({ length: 600 }, (_, i) => {
      void gl.getQueryObjectiv(i + 1, gl.QUERY_RESULT, answer);
      return answer[0];
    });
    return { atFirst, counts, batches: gl.takeStatistics().batches };
  });
  expect(result).toEqual({ atFirst: 0, counts: Array.from({ length: 600 }, (_, i) => (i + 1) % 32), batches: 3 });
});
