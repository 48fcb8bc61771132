// Adapters and drivers that behave otherwise than the one that the tests run on.
import { expect, test } from './fixtures.js';

test('with only a compatibility adapter, a wide canvas draws, or is refused by a device too small', async ({
  page,
}) => {
  const result = await page.evaluate(async (path) => {
    const { createContext } = await import(path);
    const request = navigator.gpu.requestAdapter.bind(navigator.gpu);
    navigator.gpu.requestAdapter = async (options) =>
      options?.featureLevel === 'compatibility' ? request(options) : null;
    const canvas = new OffscreenCanvas(5000, 1);
    const wide = await createContext({ canvas });
    wide.color3ub(10, 20, 30);
    wide.rectf(-1, -1, 1, 1);
    wide.flush();
    const copy = new OffscreenCanvas(1, 1).getContext('2d');
    copy.drawImage(canvas, -4999, 0);

    const device = await (await request({ featureLevel: 'compatibility' })).requestDevice();
    const refusal = await createContext({ canvas: new OffscreenCanvas(5000, 1), device }).catch(String);
    const warnings: string[] = [];
    const grown = await createContext({
      canvas: new OffscreenCanvas(1, 1),
      device,
      onWarning: (text) => warnings.push(text),
    });
    grown.resize(5000, 1);
    const afterResize = [grown.getError(), grown.canvas.width];
    grown.canvas.width = 5000;
    grown.flush();
    return {
      pixel: [...copy.getImageData(0, 0, 1, 1).data],
      errors: [wide.getError(), grown.getError()],
      afterResize,
      refusal,
      warnings,
    };
  }, '/src/index.ts');
  const cause = expect.stringContaining('the canvas is 5000×1, and this device shows 4096 pixels a side at most');
  expect(result).toEqual({
    pixel: [10, 20, 30, 255],
    errors: [0, 0x505],
    afterResize: [0x501, 1],
    refusal: cause,
    warnings: [cause, cause],
  });
});

/** Draws a frame twice, and then only clears, on a device that refuses its first rasterizer kernels. */
async function drawDespiteRefusals([path, refusals, flushes]: [string, number, boolean]) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const { createShaderModule } = device;
  // The first is the guess that a context begins with, and is of no use here.
  let asked = -1;
  device.createShaderModule = ({ label, code }) =>
    createShaderModule.call(device, { code: label.includes('rasterizer') && asked++ < refusals ? '' : code });
  const warnings: string[] = [];
  const canvas = flushes ? new OffscreenCanvas(2, 1) : undefined;
  const onWarning = (text: string) => warnings.push(text);
  const gl = await (await import(path)).createContext({ canvas, width: 2, height: 1, device, onWarning });
  const frames = [];
  for (const draws of [true, true, false]) {
    gl.clear(gl.COLOR_BUFFER_BIT);
    for (const x of draws ? [-1, 0] : []) {
      gl.colorMask(true, x < 0, true, true);
      gl.rectf(x, -1, x + 1, 1);
    }
    gl.colorMask(true, true, true, true);
    if (flushes) gl.flush();
    const pixels = new Uint8Array(8);
    frames.push(await gl.readPixels(0, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels).then(() => [...pixels], String));
  }
  return { frames, warnings, error: gl.getError() };
}

const DRAWN = [255, 255, 255, 255, 255, 0, 255, 255];
const CLEARED = Array(8).fill(0);
const REFUSED = expect.stringContaining("the GPU's driver refused to compile a kernel");

for (const [title, refusals, flushes, frames] of [
  ['a refused kernel gives way to simpler ones, and no frame is lost', 2, false, [DRAWN, DRAWN, CLEARED]],
  ['a kernel refused during a flush costs that frame, and says so', 1, true, [REFUSED, DRAWN, CLEARED]],
  ['when every kernel is refused, the context warns and reads reject', 99, false, [REFUSED, REFUSED, CLEARED]],
] as const) {
  test(title, async ({ page }) => {
    const result = await page.evaluate(drawDespiteRefusals, ['/src/index.ts', refusals, flushes]);
    const isQuiet = frames[0] === DRAWN;
    expect(result).toEqual({ frames, warnings: isQuiet ? [] : [REFUSED], error: isQuiet ? 0 : 0x505 });
  });
}

test('a pending finish rejects when the device or the context is destroyed', async ({ page }) => {
  const outcomes = await page.evaluate(async (path) => {
    const { createContext } = await import(path);
    const outcomes = [];
    for (const needsKernel of [false, true]) {
      for (const victim of ['device', 'gl']) {
        const device = await (await navigator.gpu.requestAdapter()).requestDevice();
        const gl = await createContext({ width: 1, height: 1, device, onDeviceLost: () => new Promise(() => {}) });
        await gl.finish();
        if (needsKernel) gl.rectf(-1, -1, 1, 1);
        const pending = gl.finish().catch(String);
        ({ device, gl })[victim].destroy();
        outcomes.push(await pending);
      }
    }
    return outcomes;
  }, '/src/index.ts');
  const causes = ['the GPU device was lost', 'the context was destroyed'].map((text) => expect.stringContaining(text));
  expect(outcomes).toEqual([...causes, ...causes]);
});

test('a wrong signature is reported where it stands, and a byte-order mark is no fault', async ({ draw }) => {
  const { result } = await draw({ width: 1, height: 1 }, async (gl) => {
    const placeOfFault = (code: string) =>
      gl.createFragmentFunction(code).catch(({ line, column, message }) => `${line}:${column} ${message}`);
    const include = ['\uFEFFfn green() -> vec4f { return vec4f(0, 1, 0, 1); }'];
    return [
      await placeOfFault('// fn fragment() -> i32 {\r\nfn fragment(in: Fragment) -> vec3f { return vec3f(0); }'),
      await placeOfFault('\n\nfn fragment(in: Fragment) { }'),
      await placeOfFault('\uFEFFfn fragment(uv: vec2f) -> vec4<f32> { return uv.xyxy; }'),
      await gl.createFragmentFunction('\uFEFFfn fragment(in: Fragment) -> vec4f { return green(); }', { include }),
    ];
  });
  expect(result).toEqual([
    expect.stringMatching(/^2:30 .*fragment returns vec3f; it must return vec4f/),
    expect.stringMatching(/^3:27 .*fragment returns nothing/),
    expect.stringMatching(/^1:13 .*one parameter, of type Fragment/),
    1,
  ]);
});
