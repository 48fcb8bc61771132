import { clamp } from '../core/portable-math.js';
import { IMAGE_OF } from '../layout/state-layout.js';
import type { InternalFormat } from './internal-format.js';
import {
  DEPTH_CHANNEL,
  MAX_DEPTH,
  type PixelTransfer,
  packRgba,
  transferChannel,
  transferIndex,
  transferStencil,
} from './pixel-transfer.js';

/** How frame buffer words become texels; the fields of `Copy` in copy.wgsl. */
export interface CopyConversion {
  kind: number;
  fromRed: number;
  kept: number;
  constant: number;
  depthScale: number;
  depthBias: number;
  table: Int32Array;
}

/** Keeps the kernel's depth arithmetic inside 32 bits. */
const MAX_DEPTH_FACTOR = 63;

/** A frame buffer's channels are bytes, so the whole of pixel transfer fits a table that the copy kernel can apply. */
export function copyConversion(
  kind: number,
  { fromRed, kept, constant }: InternalFormat,
  transfer: PixelTransfer,
): CopyConversion {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    if (kind === IMAGE_OF.STENCIL) return transferStencil(transfer, byte) & 0xff;
    if (transfer.keepsIndices) return transferIndex(transfer, byte) & 0xff;
    return packRgba([0, 1, 2, 3].map((channel) => transferChannel(transfer, channel, byte / 255)));
  });
  const held = (factor: number): number => clamp(factor, -MAX_DEPTH_FACTOR, MAX_DEPTH_FACTOR);
  const depthScale = Math.round(held(transfer.scale[DEPTH_CHANNEL]) * 0x10000);
  const depthBias = Math.round(held(transfer.bias[DEPTH_CHANNEL]) * MAX_DEPTH);
  return { kind, fromRed, kept, constant, depthScale, depthBias, table };
}
