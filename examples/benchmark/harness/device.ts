export interface Gpu {
  device: GPUDevice;
  adapterName: string;
}

const ADVICE =
  'Use a current Chrome, Edge, Firefox or Safari with graphics acceleration switched on, and open the page over ' +
  'HTTPS or from localhost.';

/** Rejects with advice when there is no WebGPU. */
export async function requestAdapter(): Promise<GPUAdapter> {
  if (!globalThis.navigator?.gpu) throw new Error(`This browser does not offer WebGPU. ${ADVICE}`);
  const powerPreference = 'high-performance';
  const adapter =
    (await navigator.gpu.requestAdapter({ powerPreference })) ??
    (await navigator.gpu.requestAdapter({ powerPreference, featureLevel: 'compatibility' }));
  if (!adapter) throw new Error(`This browser has WebGPU but found no adapter that it can use. ${ADVICE}`);
  return adapter;
}

/** Browsers withhold different parts of an adapter's identity. */
export function nameAdapter({ info }: GPUAdapter): string {
  return info.description || `${info.vendor} ${info.architecture}`.trim() || 'Unnamed adapter';
}

/** One device for both renderers. */
export async function openGpu(): Promise<Gpu> {
  const adapter = await requestAdapter();
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  const device = await adapter.requestDevice({
    label: 'benchmark',
    requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    requiredLimits: { maxStorageBufferBindingSize, maxBufferSize },
  });
  return { device, adapterName: nameAdapter(adapter) };
}

/** Aborts at the device's first error or its loss, after which frames would finish at once and look fast. */
export function watchForFailure(device: GPUDevice): AbortSignal {
  const failure = new AbortController();
  device.addEventListener('uncapturederror', (event: GPUUncapturedErrorEvent): void => {
    failure.abort(new Error(`WebGPU reported an error: ${event.error.message}`));
  });
  device.lost.then((info: GPUDeviceLostInfo): void => {
    failure.abort(new Error(`The GPU device was lost; a smaller size may help. ${info.message}`));
  });
  return failure.signal;
}
