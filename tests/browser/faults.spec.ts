import fc from 'fast-check';
import { abusiveCalls } from '../random/abuse.mjs';
import { expect, test } from './fixtures.js';

test('after the device is lost, reads reject and the context comes back with all that it had', async ({ page }) => {
  const result = await page.evaluate(async (path) => {
    const { createContext } = await import(path);
    const newDevice = async () => (await navigator.gpu.requestAdapter()).requestDevice();
    const [first, second] = [await newDevice(), await newDevice()];
    const told: string[] = [];
    let onRestored = () => undefined;
    const gl = await createContext({
      canvas: new OffscreenCanvas(2, 1),
      device: first,
      // The first time it chooses the next device, and the second time it leaves that to tilegl.
      onDeviceLost: (message: string) => (told.push(message) === 1 ? second : undefined),
      onDeviceRestored: () => onRestored(),
    });
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(10, 200, 30, 255));
    gl.enable(gl.TEXTURE_2D);
    gl.bindBuffer(gl.ARRAY_BUFFER, 1);
    gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(0, -1, 9, -1, 0, 9), gl.STATIC_DRAW);
    gl.vertexPointer(2, gl.FLOAT, 0, 0);
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.newList(1, gl.COMPILE);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.endList();
    gl.clearColor(0, 0, 1, 1);
    const drawAndRead = async () => {
      const pixels = new Uint8Array(8);
      gl.callList(1);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      gl.flush();
      await gl.readPixels(0, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      return [...pixels];
    };
    const frames = [await drawAndRead()];
    const rejections = [];
    for (const device of [first, second]) {
      const restored = new Promise((resolve) => {
        onRestored = resolve;
      });
      const pending = drawAndRead().catch((error) => error.message);
      device.destroy();
      rejections.push(await pending);
      await restored;
      frames.push(await drawAndRead());
    }
    return { frames, rejections, told, error: gl.getError() };
  }, '/src/index.ts');
  expect(result.frames).toEqual(Array(3).fill([0, 0, 255, 255, 10, 200, 30, 255]));
  for (const message of [...result.rejections, ...result.told]) expect(message).toContain('the GPU device was lost');
  expect([result.told.length, result.error]).toEqual([2, 0]);
});

// No size makes every machine refuse memory, so the device's answer is replaced. WebGPU does not say whether that
// answer comes before or after the work that follows, and here it always comes after.
test('when the GPU has no memory, the context says so and reads reject, however late it hears', async ({ page }) => {
  const results = await page.evaluate(async (path) => {
    const { createContext } = await import(path);
    const read = (gl) => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    const results = [];
    for (const [allocate, wait] of [
      [(gl) => gl.resize(1024, 1024), read],
      [(gl) => gl.resize(1024, 1024), (gl) => gl.finish()],
      [(gl) => gl.flush(), read],
    ]) {
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      const warnings: string[] = [];
      const onWarning = (message: string) => warnings.push(message);
      const gl = await createContext({ canvas: new OffscreenCanvas(1024, 1000), device, onWarning });
      const pop = device.popErrorScope.bind(device);
      device.popErrorScope = async () => {
        await pop();
        await device.queue.onSubmittedWorkDone();
        await new Promise((resolve) => setTimeout(resolve, 100));
        return new GPUOutOfMemoryError('no memory');
      };
      allocate(gl);
      device.popErrorScope = pop;
      results.push({ rejection: await wait(gl).catch((error) => error.message), warnings, error: gl.getError() });
    }
    return results;
  }, '/src/index.ts');
  const cause = expect.stringContaining('the GPU had no memory for 4 MiB');
  expect(results).toEqual(Array(3).fill({ rejection: cause, warnings: [cause], error: 0x505 }));
});

test('a read or an inspection that finds no memory says so, and the next one works', async ({ page }) => {
  const result = await page.evaluate(async (path) => {
    const { createContext } = await import(path);
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const gl = await createContext({ width: 1, height: 1, device });
    gl.clearColor(0, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    await gl.finish();
    const pixel = new Uint8Array(4);
    const read = () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    const { createBuffer, popErrorScope } = device;
    device.popErrorScope = () => popErrorScope.call(device).then(() => new GPUOutOfMemoryError('no memory'));
    device.createBuffer = (descriptor) =>
      Object.assign(createBuffer.call(device, descriptor), { mapAsync: () => Promise.reject(new Error('invalid')) });
    const refused = read().catch((error) => error.message);
    device.createBuffer = createBuffer;
    const uninspected = gl.inspectFrame(() => undefined).catch((error) => error.message);
    device.popErrorScope = popErrorScope;
    await read();
    return { rejections: await Promise.all([refused, uninspected]), pixel: [...pixel] };
  }, '/src/index.ts');
  expect(result).toEqual({
    rejections: Array(2).fill(expect.stringContaining('the GPU had no memory')),
    pixel: [0, 255, 0, 255],
  });
});

test('destroy frees every buffer, spares a shared device and its other contexts, and later calls say so', async ({
  page,
}) => {
  const result = await page.evaluate(async (path) => {
    const { createContext } = await import(path);
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const other = await createContext({ width: 1, height: 1, device });
    other.color3f(0, 1, 0);
    other.begin(other.QUADS);
    other.vertex2f(-1, -1);
    other.vertex2f(1, -1);

    const live = new Set();
    const { createBuffer } = device;
    device.createBuffer = (descriptor) => {
      const buffer = createBuffer.call(device, descriptor);
      const { destroy } = buffer;
      live.add(Object.assign(buffer, { destroy: () => live.delete(buffer) && destroy.call(buffer) }));
      return buffer;
    };
    const warnings: string[] = [];
    const gl = await createContext({
      canvas: new OffscreenCanvas(8, 8),
      device,
      onWarning: (text: string) => warnings.push(text),
    });
    gl.color3f(1, 0, 0);
    gl.rectf(-1, -1, 1, 1);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB, 0, 0, 4, 4, 0);
    gl.flush();
    const read = (context) => {
      const pixel = new Uint8Array(4);
      return context.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel).then(
        () => [...pixel],
        (error) => error.message,
      );
    };
    const pending = read(gl);
    const held = live.size;
    gl.destroy();
    gl.destroy();
    const left = live.size;
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.begin(gl.POINTS);
    const messages = [await pending, await read(gl), ...warnings];

    other.vertex2f(1, 1);
    other.vertex2f(-1, 1);
    other.end();
    return { held, left, messages, other: await read(other) };
  }, '/src/index.ts');
  expect(result.held).toBeGreaterThan(5);
  expect(result.left).toBe(0);
  expect(result.messages).toHaveLength(5);
  for (const message of result.messages) expect(message).toMatch(/context (is|was) destroyed/);
  expect(result.other).toEqual([0, 255, 0, 255]);
});

test('vertices that have no place draw nothing, and the next draw is right', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 8 }, async (gl, { texture, quad, read }) => {
    texture(1, 1, [0, 255, 0, 255], gl.LINEAR);
    for (const mode of [gl.POINTS, gl.LINE_LOOP, gl.TRIANGLES]) {
      for (const bad of [
        [NaN, 0, 0, 1],
        [0, Infinity, 0, 1],
        [0, 0, 0, 0],
        [0, 0, -Infinity, NaN],
        [1e38, 1e38, 0, -1e38],
        [undefined, 0, 0, 1],
      ]) {
        gl.begin(mode);
        for (let i = 0; i < 3; i++) gl.vertex4fv(bad);
        gl.end();
      }
    }
    gl.begin(gl.TRIANGLES);
    for (const vertex of [
      [-1, -1],
      [1, -1],
      [NaN, 1],
    ])
      gl.vertex2fv(vertex);
    gl.end();
    const untouched = new Set(await read());
    // Any texel of this texture is green, wherever a coordinate with no meaning points.
    const colors = [];
    for (const low of [
      [NaN, 0],
      [Infinity, -Infinity],
      [1e38, 0],
      [0, 0, 0, 0],
      [1, 1, 0, 1e-38],
    ]) {
      gl.clear(gl.COLOR_BUFFER_BIT);
      quad(low);
      colors.push([...new Set((await read()).map((byte, i) => `${i & 3}:${byte}`))]);
    }
    // A vertex with w = 0 is a direction: this triangle is the whole quarter plane.
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.begin(gl.TRIANGLES);
    for (const vertex of [
      [0, 0, 0, 1],
      [1, 0, 0, 0],
      [0, 1, 0, 0],
    ])
      gl.vertex4fv(vertex);
    gl.end();
    return { untouched: [...untouched], colors };
  });
  expect(frame.result).toEqual({ untouched: [0], colors: Array(5).fill(['0:0', '1:255', '2:0', '3:255']) });
  frame.expectPixels((x, y) => [0, x >= 4 && y >= 4 ? 255 : 0]);
});

test('abusive call sequences raise no WebGPU error, and leave a context that draws', async ({ draw, sharesPage }) => {
  const names = await draw({ width: 1, height: 1 }, (gl) => {
    const kinds = {};
    for (const name in gl) kinds[name] = typeof gl[name];
    return kinds;
  });
  const standIn = Object.fromEntries(
    Object.entries(names.result).map(([name, kind]) => [name, kind === 'function' ? () => 0 : 0]),
  );
  // `npm test` has time for a few; the sweeps, where no page is shared, run them all.
  const numRuns = Number(process.env.FUZZ_RUNS ?? (sharesPage ? 4 : 12));
  test.setTimeout(120_000 + 5000 * numRuns);
  for (const calls of fc.sample(abusiveCalls(standIn), { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns })) {
    const frame = await draw(
      { width: 64, height: 64 },
      async (gl, { quad }, calls) => {
        const path = '/tests/random/scenes.mjs';
        gl.pushAttrib(gl.ALL_ATTRIB_BITS);
        gl.pushAttrib(gl.ALL_ATTRIB_BITS);
        (await import(path)).play(gl, { calls: [...calls, ['endList'], ['end'], ['endList']] });
        while (gl.getParameter(gl.ATTRIB_STACK_DEPTH) > 0) gl.popAttrib();
        for (const [name, value] of [
          ['ALIGNMENT', 4],
          ['ROW_LENGTH', 0],
          ['SKIP_ROWS', 0],
          ['SKIP_PIXELS', 0],
        ])
          gl.pixelStorei(gl[`PACK_${name}`], value);
        for (const mode of [gl.PROJECTION, gl.MODELVIEW]) {
          gl.matrixMode(mode);
          gl.loadIdentity();
        }
        gl.getError();
        gl.color3f(1, 0, 1);
        quad();
      },
      calls,
    );
    frame.expectPixels(() => [255, 0, 255, 255]);
  }
});
