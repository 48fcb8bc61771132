import { expect, test } from './fixtures.js';

for (const doubleBuffer of [true, false]) {
  test(`what the canvas shows, with doubleBuffer ${doubleBuffer}`, async ({ draw }) => {
    const { result } = await draw(
      { width: 1, height: 1 },
      async (_, kit, doubleBuffer) => {
        const canvas = new OffscreenCanvas(3, 1);
        const gl = await kit.library.createContext({ canvas, doubleBuffer });
        const reds = (pixels: Uint8Array) => [0, 4, 8].map((at) => pixels[at]).join();
        const shown = async () => reds((await canvas[Symbol.for('tilegl')].readPresented()).pixels);
        const add = (buffer: number, x: number, red: number) => {
          gl.drawBuffer(buffer);
          gl.color3ub(red, 0, 0);
          gl.rectf((2 * x) / 3 - 1, -1, 1, 1);
        };
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ONE, gl.ONE);
        add(gl.BACK, 0, 1);
        add(gl.FRONT, 1, 10);
        add(gl.FRONT_AND_BACK, 2, 100);
        gl.flush();
        const beforeSwap = await shown();
        const pixels = new Uint8Array(12);
        gl.readBuffer(gl.FRONT);
        await gl.readPixels(0, 0, 3, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        gl.swapBuffers();
        const afterSwap = await shown();
        gl.destroy();
        return [beforeSwap, reds(pixels), afterSwap];
      },
      doubleBuffer,
    );
    expect(result).toEqual(doubleBuffer ? ['0,10,110', '0,10,110', '1,1,101'] : new Array(3).fill('1,11,111'));
  });
}
