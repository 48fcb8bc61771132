// The kernels that lavapipe gets, which read copies of their inputs, on this adapter under that name.
import { expect, test } from './fixtures.js';

test("lavapipe's mirrors follow uploads, changes, copies, drawing and the growth of the heap", {
  tag: '@sweep',
}, async ({ draw }) => {
  const frame = await draw({ width: 1, height: 1 }, async (_, { library }) => {
    const path = '/tests/browser/kit.ts';
    const { kitFor } = await import(path);
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    Object.defineProperty(device, 'adapterInfo', { value: { description: 'llvmpipe' } });
    const labels = new Set<string>();
    const createTexture = device.createTexture.bind(device);
    device.createTexture = (descriptor) => labels.add(descriptor.label) && createTexture(descriptor);
    const gl = await library.createContext({ width: 1, height: 1, device });
    const { texture, quad, read } = kitFor(gl, []);
    const reds = [];
    const show = async (name, s) => {
      gl.bindTexture(gl.TEXTURE_2D, name);
      quad([s, s], [s, s]);
      reds.push((await read())[0]);
    };
    const flat = (side, red) => texture(side, side, new Uint8Array(4 * side * side).fill(red));

    const small = flat(100, 10);
    await show(small, 0.999);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 99, 99, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, [20, 0, 0, 0]);
    await show(small, 0.999);
    const large = flat(600, 30);
    await show(large, 0.999);
    await show(small, 0.999);
    gl.bindTexture(gl.TEXTURE_2D, large);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 300, 300, 0, 0, 1, 1);
    await show(small, 0);
    await show(large, 0.501);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, small, 0);
    quad([0, 0], [0, 0]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    await show(small, 0);
    gl.destroy();
    device.destroy();
    return { reds, labels: [...labels] };
  });
  expect(frame.result).toEqual({ reds: [10, 20, 30, 20, 10, 20, 30], labels: ['tilegl mirror'] });
});
