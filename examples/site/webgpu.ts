// Finding WebGPU, and what a page does without it.
import { element, find } from './dom.js';

/** Says what is missing, and what to do about it. */
export class NoWebGpuError extends Error {}

const BROWSERS = 'Open it in a current Chrome, Edge, Firefox or Safari.';

/** Rejects with a `NoWebGpuError`. */
export async function requestAdapter(options: GPURequestAdapterOptions = {}): Promise<GPUAdapter> {
  const gpu = globalThis.navigator?.gpu;
  if (!gpu && globalThis.isSecureContext === false) {
    throw new NoWebGpuError('This page needs WebGPU, which browsers offer only at an https:// or localhost address.');
  }
  if (!gpu) throw new NoWebGpuError(`This page needs WebGPU, and this browser does not offer it. ${BROWSERS}`);
  for (const featureLevel of ['core', 'compatibility']) {
    const adapter = await gpu.requestAdapter({ ...options, featureLevel }).catch(() => null);
    if (adapter) return adapter;
  }
  throw new NoWebGpuError(
    'This page needs WebGPU. This browser has it, but found no adapter that it can use. Switch on graphics ' +
      'acceleration in its settings, update the graphics driver, or try another browser.',
  );
}

/** Whether the processor stands in for a GPU. Not every such adapter says that it is a fallback. */
export function isSoftware({ info }: Pick<GPUAdapter, 'info'>): boolean {
  const name = `${info.architecture} ${info.description}`;
  return Boolean(info.isFallbackAdapter) || /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i.test(name);
}

/** Fills the page's `#no-webgpu` with the advice, and with a picture of what the page would have shown. */
export function showWithoutWebGpu({ message }: Error, still?: { src: string; alt: string }): void {
  const advice = element('p', { className: 'alert', role: 'alert' }, message);
  const caption = element('figcaption', { className: 'note' }, `A still picture: ${still?.alt}.`);
  const figures = still ? [element('figure', { className: 'still' }, element('img', still), caption)] : [];
  find('#no-webgpu').replaceChildren(advice, ...figures);
}
