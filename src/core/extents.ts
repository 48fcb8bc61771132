// Sizes, and parts of a frame.

export type Size3 = readonly [width: number, height: number, depth: number];

export interface FrameSize {
  width: number;
  height: number;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Pixels from (left, bottom) up to but not including (right, top). */
export interface PixelBox {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export const contains = ({ left, bottom, right, top }: PixelBox, x: number, y: number): boolean =>
  x >= left && x < right && y >= bottom && y < top;

export function intersect(box: PixelBox, { x, y, width, height }: Rectangle, result: PixelBox = { ...box }): PixelBox {
  result.left = Math.max(box.left, Math.min(x, box.right));
  result.bottom = Math.max(box.bottom, Math.min(y, box.top));
  result.right = Math.max(result.left, Math.min(box.right, x + width));
  result.top = Math.max(result.bottom, Math.min(box.top, y + height));
  return result;
}

export const boxOf = ({ width, height }: FrameSize): PixelBox => ({ left: 0, bottom: 0, right: width, top: height });
