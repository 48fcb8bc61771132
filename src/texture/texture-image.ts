import type { Size3 } from '../core/extents.js';
import { placeInChain } from '../layout/state-layout.js';
import type { InternalFormat } from './internal-format.js';
import { s3tcByteLength } from './s3tc.js';

/** An image as the kernels read it: a word a texel, rows from the bottom, border included. */
export interface HeapImage {
  readonly texels: Int32Array<ArrayBuffer>;
  /** Where it goes among the other levels of a 1D or 2D texture. */
  readonly placeInChain: number;
  /** Set once the GPU has written to the image, which leaves `texels` out of date. */
  isNewerOnGpu: boolean;
}

export interface LevelImage extends HeapImage {
  /** Where texel (0, 0, 0) is: past the border, if there is one. */
  readonly firstTexel: number;
}

/** What defines an image, short of its texels. A proxy target keeps only this. */
export interface ImageShape {
  /** Without the border. */
  readonly size: Size3;
  /** The border's width on each axis: an image has it only on the axes of its own dimensions. */
  readonly border: Size3;
  readonly format: InternalFormat;
}

export function storedSize({ size, border }: ImageShape): Size3 {
  return [size[0] + 2 * border[0], size[1] + 2 * border[1], size[2] + 2 * border[2]];
}

export function isSameShape(a: ImageShape, b: ImageShape): boolean {
  return (
    a.format === b.format && a.size.every((side, axis) => side === b.size[axis] && a.border[axis] === b.border[axis])
  );
}

export const volumeOf = ([width, height, depth]: Size3): number => width * height * depth;

/** In bytes; 0 for a format that is not compressed. */
export const compressedSize = ({ format: { s3tc }, size }: ImageShape): number =>
  s3tc ? s3tcByteLength(s3tc, size[0], size[1]) : 0;

/** One mipmap level of one face. The CPU keeps its texels, so the heap may drop them. */
export class TextureImage implements ImageShape, LevelImage {
  readonly size: Size3;
  readonly border: Size3;
  readonly format: InternalFormat;
  /** With the border. */
  readonly stored: Size3;
  readonly texels: Int32Array<ArrayBuffer>;
  readonly firstTexel: number;
  readonly placeInChain: number;
  isNewerOnGpu = false;
  /** Of a compressed format: what `texels` were decoded from. */
  blocks: Uint8Array | undefined;

  constructor(shape: ImageShape) {
    this.size = shape.size;
    this.border = shape.border;
    this.format = shape.format;
    this.stored = storedSize(shape);
    this.texels = new Int32Array(volumeOf(this.stored));
    this.firstTexel = this.indexOf(0, 0, 0);
    this.placeInChain = placeInChain(shape.size[0], shape.size[1]);
  }

  /** Border texels are at −1 and at the size. */
  indexOf(x: number, y: number, z: number): number {
    const { stored, border } = this;
    return ((z + border[2]) * stored[1] + y + border[1]) * stored[0] + x + border[0];
  }
}
