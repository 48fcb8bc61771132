// How a tile is shared out: each invocation owns one square block of it. The size changes the speed and never a pixel.

export const BLOCK_SIZES = [1, 2, 4] as const;

/** Pixels a side. */
export type BlockSize = (typeof BLOCK_SIZES)[number];

/** A dispatch may have 65,535 workgroups, which the fullest would pass if 64 single pixels made one. */
export const workgroupSizeOf = (size: BlockSize): number => (size === 1 ? 128 : 64);

/** `tileBits` is log2 of a tile's side in pixels. */
export function workgroupCount(tileCount: number, tileBits: number, size: BlockSize): number {
  return Math.ceil((tileCount << (2 * tileBits)) / (size * size * workgroupSizeOf(size)));
}

/** What wgsl/block.wgsl starts from. */
export const blockConstants = (size: BlockSize, samples: number): Record<string, number> => ({
  BLOCK_SIZE: size,
  BLOCK_BITS: BLOCK_SIZES.indexOf(size),
  BLOCK_PIXELS: size * size,
  ROW_LANES: Math.min(size * size, 4),
  BLOCK_ROWS: size === 4 ? 4 : 1,
  DEPTH_ROWS: (size === 4 ? 4 : 1) * samples,
  WORKGROUP_SIZE: workgroupSizeOf(size),
});
