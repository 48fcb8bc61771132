import Bowser from 'bowser';
import { isSoftware, requestAdapter } from '../../site/webgpu.js';
import type { Report } from './report.js';

export type Machine = Pick<Report, 'adapter' | 'isSoftware' | 'browser' | 'system'>;

export const fastestAdapter = (): Promise<GPUAdapter> => requestAdapter({ powerPreference: 'high-performance' });

/** Browsers withhold different parts of an adapter's identity, and of their own. */
export function describeMachine(adapter: GPUAdapter): Machine {
  const { description, vendor, architecture } = adapter.info;
  const { browser, os } = Bowser.parse(navigator.userAgent);
  return {
    adapter: description || `${vendor} ${architecture}`.trim() || 'Unnamed adapter',
    isSoftware: isSoftware(adapter),
    browser: `${browser.name ?? ''} ${browser.version?.split('.')[0] ?? ''}`.trim() || navigator.userAgent,
    system: os.name ?? navigator.platform ?? 'unknown',
  };
}

/** One device for both renderers. */
export function openDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  return adapter.requestDevice({
    label: 'benchmark',
    requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    requiredLimits: { maxStorageBufferBindingSize, maxBufferSize },
  });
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
