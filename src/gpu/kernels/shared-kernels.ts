import type { BlockSize } from '../../layout/block-layout.js';
import { traitsOf } from '../adapter-traits.js';
import { KernelCache } from './kernel-cache.js';
import type { KernelStyle } from './kernel-source.js';

/** Contexts that share a device and a choice of block share their kernels. */
const kernelCaches = new WeakMap<GPUDevice, Map<BlockSize | undefined, KernelCache>>();

/** The code for a block of 2 × 2 compiles in about two thirds of the time of that for 4 × 4. */
const QUICK_BLOCK_SIZE = 2;

export function kernelsOf(device: GPUDevice, chosen: BlockSize | undefined): KernelCache {
  const { blockSize, slowShifts, mirrorsInputs } = traitsOf(device);
  const styleWith = (size: BlockSize): KernelStyle => ({ blockSize: chosen ?? size, slowShifts, mirrorsInputs });
  const caches = kernelCaches.get(device) ?? new Map<BlockSize | undefined, KernelCache>();
  const kernels = caches.get(chosen) ?? new KernelCache(device, styleWith(blockSize), styleWith(QUICK_BLOCK_SIZE));
  kernelCaches.set(device, caches.set(chosen, kernels));
  return kernels;
}
