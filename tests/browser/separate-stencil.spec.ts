import { expect, test } from './fixtures.js';

test('each face has its own stencil test, filled, clipped, outlined and textured', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 4, tuning: { maxRecordsPerBatch: 3 } }, async (gl, kit) => {
    kit.usePixels();
    kit.texture(1, 1, [0, 255, 0, 255]);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFuncSeparate(gl.FRONT, gl.ALWAYS, 5, 255);
    gl.stencilFuncSeparate(gl.BACK, gl.NOTEQUAL, 0x3c, 0x0f);
    gl.stencilOpSeparate(gl.FRONT, gl.KEEP, gl.KEEP, gl.INCR);
    gl.stencilOpSeparate(gl.BACK, gl.INVERT, gl.KEEP, gl.REPLACE);
    gl.stencilMaskSeparate(gl.BACK, 0x1f);
    const front = (x: number, top = 4) => gl.rectf(x, 0, x + 1, top);
    const back = (x: number, top = 4) => gl.rectf(x + 1, 0, x, top);
    front(0);
    back(1);
    back(2);
    back(2);
    back(3, 1e6);
    gl.frontFace(gl.CW);
    back(4);
    front(5);
    gl.polygonMode(gl.FRONT_AND_BACK, gl.POINT);
    gl.rectf(6.5, 0.5, 20, 20);
    gl.begin(gl.POINTS);
    gl.vertex2f(7.5, 0.5);
    gl.end();
    const stencil = new Uint8Array(8);
    await gl.readPixels(0, 0, 8, 1, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencil);
    return [...stencil];
  });
  expect(frame.result).toEqual([1, 0x1c, 3, 0x1c, 1, 0x1c, 0x1c, 1]);
  frame.expectPixels((_, y) => (y === 0 ? [0, 255, 0, 255] : undefined));
});
