// What the kernels' speed depends on, as far as a device tells. No pixel depends on it.
import type { BlockSize } from '../layout/block-layout.js';
import { WORD_BYTES } from './buffers.js';
import { MIRROR_ROW_BITS } from './mirrors.js';

export interface AdapterTraits {
  /** A processor has a few wide lanes, and a GPU wants many more invocations than large blocks give it. */
  blockSize: BlockSize;
  /** SwiftShader shifts one lane at a time. */
  slowShifts: boolean;
  /** Whether it may be lavapipe, which cuts long loops short. Browsers hide that name. */
  limitsLoops: boolean;
  /** lavapipe reads storage textures faster than buffers; see wgsl/mirrors.wgsl. */
  mirrorsInputs: boolean;
}

const canMirror = ({ maxStorageBufferBindingSize, maxTextureDimension2D }: GPUSupportedLimits): boolean =>
  globalThis.navigator?.gpu?.wgslLanguageFeatures?.has('readonly_and_readwrite_storage_textures') === true &&
  maxStorageBufferBindingSize / WORD_BYTES <= maxTextureDimension2D << MIRROR_ROW_BITS;

export function traitsOf({ adapterInfo, limits }: GPUDevice): AdapterTraits {
  const { vendor, architecture, device, description, isFallbackAdapter } = adapterInfo ?? {};
  const names = [vendor, architecture, device, description].join(' ');
  const isSwiftShader = /swiftshader/i.test(names);
  const isLavapipe = /llvmpipe|lavapipe/i.test(names);
  const isSoftware = isFallbackAdapter || isSwiftShader || isLavapipe || /software|warp|basic render/i.test(names);
  const isKnownHardware = !isSoftware && (isFallbackAdapter === false || /amd|apple|intel|nvidia/i.test(names));
  return {
    blockSize: isSoftware ? 4 : 2,
    slowShifts: isSwiftShader,
    limitsLoops: !isSwiftShader && !isKnownHardware,
    mirrorsInputs: isLavapipe && canMirror(limits),
  };
}
