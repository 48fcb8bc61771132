// A colour index goes through the pipeline as a colour's red, and lies in a pixel's first byte.

export const INDEX_BITS = 8;
export const MAX_INDEX: number = (1 << INDEX_BITS) - 1;

/** Section 2.14.6: an index loses the bits that the frame has no room for, and keeps its fraction. */
export function asColor(index: number): number[] {
  const masked = index - (MAX_INDEX + 1) * Math.floor(index / (MAX_INDEX + 1));
  return [Math.min(masked / MAX_INDEX, 1) || 0, 0, 0, 1];
}

export const indexIn = (color: number[]): number => Math.fround(color[0] * MAX_INDEX);
