// What a context does while it waits for the compiler or the GPU, on a device that only takes notes.
import { afterEach, expect, test, vi } from 'vitest';
import { nudging } from '../../../src/gpu/nudge.js';
import { createContext, type GL } from '../../../src/index.js';

const idle = (own: object) =>
  new Proxy(own, { get: (_, key) => (key in own || key === 'then' ? own[key] : () => idle({})) });
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

function notingDevice() {
  const notes = { compiling: [] as (() => void)[], blockingCompilations: 0, dispatches: 0, submissions: 0 };
  const pass = idle({ dispatchWorkgroups: () => notes.dispatches++ });
  const device = idle({
    limits: { maxStorageBufferBindingSize: 1 << 27, maxBufferSize: 1 << 27 },
    lost: new Promise(() => undefined),
    adapterInfo: {},
    popErrorScope: async () => null,
    createBuffer: ({ size }) => idle({ size, mapAsync: async () => {}, getMappedRange: () => new ArrayBuffer(size) }),
    createCommandEncoder: () => idle({ beginComputePass: () => pass }),
    createComputePipeline: () => idle({ number: notes.blockingCompilations++ }),
    createComputePipelineAsync: () => new Promise((resolve) => notes.compiling.push(() => resolve(idle({})))),
    queue: idle({ onSubmittedWorkDone: async () => {}, submit: () => notes.submissions++ }),
  });
  return { device, notes };
}

function drawBatch(gl: GL, ...capabilities: number[]): void {
  for (const capability of capabilities) {
    gl.enable(capability);
    gl.rectf(-1, -1, 1, 1);
    gl.disable(capability);
  }
  gl.flush();
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test("a frame's kernels compile side by side and off the GPU's thread, and its work keeps its order", async () => {
  const { device, notes } = notingDevice();
  const gl = await createContext({ width: 8, height: 8, device });
  drawBatch(gl, gl.FOG);
  drawBatch(gl, gl.STENCIL_TEST);
  const finished = gl.finish();
  const [, forFog, forStencil] = notes.compiling;
  forStencil();
  await nextTask();
  expect(notes.dispatches).toBe(0);
  forFog();
  await finished;
  expect(notes).toMatchObject({ dispatches: 2, blockingCompilations: 0 });
});

test('a multisampled context begins no kernel that it could not use', async () => {
  const { device, notes } = notingDevice();
  await createContext({ width: 8, height: 8, device, samples: 4 });
  expect(notes.compiling).toEqual([]);
});

test('the kernel for plain polygons is begun with the context, and a first frame of them needs no other', async () => {
  const { device, notes } = notingDevice();
  const gl = await createContext({ width: 8, height: 8, device });
  expect(notes.compiling).toHaveLength(1);
  notes.compiling.shift()();
  drawBatch(gl, gl.DEPTH_TEST, gl.LIGHTING);
  await gl.finish();
  expect(notes).toMatchObject({ compiling: [], dispatches: 1 });
});

test('a destroyed context starts no more kernels, and another on its device still gets its own', async () => {
  const { device, notes } = notingDevice();
  async function animateWith(gl: GL): Promise<void> {
    for (let frame = 0; frame < 3; frame++) {
      drawBatch(gl, gl.FOG, gl.STENCIL_TEST);
      drawBatch(gl, gl.FOG);
      drawBatch(gl, gl.STENCIL_TEST);
    }
    await nextTask();
  }
  async function compileAll(): Promise<number> {
    let count = 0;
    for (; notes.compiling.length > 0; count++, await nextTask()) notes.compiling.shift()();
    return count;
  }
  const first = await createContext({ width: 8, height: 8, device });
  await animateWith(first);
  const begun = notes.compiling.length;
  first.destroy();
  expect(await compileAll()).toBe(begun);
  await animateWith(await createContext({ width: 8, height: 8, device }));
  expect(await compileAll()).toBe(2);
});

test.each([
  ['Mozilla/5.0 (X11; Linux x86_64; rv:153.0) Gecko/20100101 Firefox/153.0', true],
  ['Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/156.0.0.0 Safari/537.36', false],
])('a wait in %s prods the device: %s', async (userAgent, prods) => {
  vi.stubGlobal('navigator', { userAgent });
  vi.useFakeTimers();
  const { device, notes } = notingDevice();
  const waiting = nudging(device, new Promise((resolve) => setTimeout(resolve, 20, 'done')));
  await vi.advanceTimersByTimeAsync(20);
  expect([await waiting, notes.submissions > 0, vi.getTimerCount()]).toEqual(['done', prods, 0]);
});

test.each([
  [{ architecture: 'swiftshader' }, true],
  [{ vendor: 'nvidia', isFallbackAdapter: false }, true],
  [{ description: 'llvmpipe (LLVM 15.0.6, 256 bits)' }, false],
  [{ isFallbackAdapter: true }, false],
])('on %j, a long list of blended draws is one dispatch: %s', async (adapterInfo, isOne) => {
  const { device, notes } = notingDevice();
  const gl = await createContext({ width: 40, height: 8, device: Object.assign(device, { adapterInfo }) });
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
  for (let i = 0; i < 500; i++) gl.rectf(i < 300 ? -1 : 0, -1, 1, 1);
  const finished = gl.finish();
  for (const complete of notes.compiling) complete();
  await finished;
  expect([notes.dispatches === 1, gl.takeStatistics().dispatches]).toEqual([isOne, notes.dispatches]);
});

test('a size of block that there is no kernel for is refused', async () => {
  const creation = createContext({ width: 1, height: 1, blockSize: 3 as never, device: notingDevice().device });
  await expect(creation).rejects.toThrow('blockSize is 3; it must be one of 1, 2, 4');
});
