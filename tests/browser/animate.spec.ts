import { expect, test } from './fixtures.js';

test('animate goes on after a lost device, overlaps no frames, and ends with its context', async ({ page }) => {
  const result = await page.evaluate(async (path) => {
    const { animate, createContext } = await import(path);
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const warnings: string[] = [];
    const events: string[] = [];
    const times: number[] = [];
    const gl = await createContext({
      canvas: new OffscreenCanvas(1, 1),
      device,
      onWarning: (text) => warnings.push(text),
      onDeviceLost: () => undefined,
    });
    const pixel = new Uint8Array(4);
    await new Promise((resolve) => {
      const draw = async (seconds: number) => {
        events.push('draw');
        gl.clearColor(0, 1, 0, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        const reading = gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel.fill(0));
        if (times.push(seconds) === 3) device.destroy();
        await reading;
      };
      animate(gl, draw, { onShown: () => events.push('shown') && times.length > 3 && resolve(gl.destroy()) });
    });
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    return { events: events.join(' '), times, warnings, pixel: [...pixel] };
  }, '/src/index.ts');
  expect(result.events).toMatch(/^draw shown draw shown (draw ){2,}shown$/);
  expect(result.times[0]).toBe(0);
  expect(result.times).toEqual(result.times.toSorted((a, b) => a - b));
  expect([result.pixel, result.warnings]).toEqual([[0, 255, 0, 255], []]);
});

test('animate ends when it is stopped, and when a frame throws, which the page hears of', async ({ page }) => {
  const heard = page.waitForEvent('pageerror');
  const counts = await page.evaluate(async (path) => {
    const { animate, createContext } = await import(path);
    const gl = await createContext({ width: 1, height: 1 });
    const counts = [0, 0, 0];
    animate(gl, () => counts[0]++)();
    const stop = animate(gl, () => ++counts[1] === 2 && stop());
    animate(gl, () => {
      counts[2]++;
      throw new Error('a fault in the program');
    });
    await new Promise((resolve) => animate(gl, () => undefined, { onShown: () => counts[1] > 1 && resolve() }));
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    return counts;
  }, '/src/index.ts');
  expect(counts).toEqual([0, 2, 1]);
  expect((await heard).message).toBe('a fault in the program');
});
