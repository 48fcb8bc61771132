// A real context on a backend that draws nothing, for all that can be tested without a GPU.
import { bindApi, type GL } from '../../src/gl/api.js';
import { type Context, newContext } from '../../src/gl/context.js';
import type { Backend, BinnedBatch } from '../../src/gpu/backend.js';
import type { HeapImage } from '../../src/texture/texture-image.js';

export interface CpuContext {
  gl: GL;
  context: Context;
  warnings: string[];
  /** Copies of the batches that had something to draw. */
  batches: BinnedBatch[];
}

export function cpuContext(width = 64, height = 64, tuning = {}, keepsBatches = true): CpuContext {
  const warnings: string[] = [];
  const batches: BinnedBatch[] = [];
  // Like the real heap, it makes no garbage for an image that it has seen.
  const pins = new WeakMap<HeapImage, { batch: number; address: number }>();
  let [batch, pinCount] = [0, 0];
  function pin(image: HeapImage): number {
    if (!pins.has(image)) pins.set(image, { batch: -1, address: 0 });
    const place = pins.get(image);
    if (place.batch !== batch) place.address = ++pinCount;
    place.batch = batch;
    return place.address;
  }
  const nothing = () => undefined;
  const needsGpu = () => {
    throw new Error('this needs a GPU; test it in tests/browser');
  };
  const backend: Backend = {
    heap: {
      capacity: 1 << 25,
      pin,
      pinChain: () => true,
      isPinned: (image) => pins.get(image)?.batch === batch,
      read: async (image) => image.texels.slice(),
      evictAll: nothing,
      update: nothing,
      replace: nothing,
      release: nothing,
    },
    maxFramePixels: 1 << 25,
    canvasSizeFault: nothing,
    draw({ bins, records, states, dispatches }) {
      batch++;
      pinCount = 0;
      if (keepsBatches && dispatches.length > 0)
        batches.push({ bins: bins.slice(), records: records.slice(), states: states.slice(), dispatches });
    },
    drawTo: nothing,
    readFrom: nothing,
    store: nothing,
    copyImage: nothing,
    accumulate: nothing,
    release: nothing,
    fill: nothing,
    present: nothing,
    copyFrame: nothing,
    takeStatistics: nothing,
    finish: async () => undefined,
    kernelsReady: async () => undefined,
    readFrame: async (_, { width, height }) => new Int32Array(width * height),
    readImage: async ({ width }) => ({ words: new Int32Array(0), stride: width }),
    writeImage: nothing,
    takeSampleCounts: async () => new Int32Array(256),
    reduce: needsGpu,
    fetchTexels: needsGpu,
    checkFunction: async () => [],
    beginTrace: needsGpu,
    endTrace: needsGpu,
  };
  const context = newContext({ backend, surface: { width, height }, onWarning: (text) => warnings.push(text), tuning });
  return { gl: bindApi(context, undefined, nothing), context, warnings, batches };
}
