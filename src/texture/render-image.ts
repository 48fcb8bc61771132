// What can be drawn into: a buffer of the window, a renderbuffer, or one slice of a texture's image.
import * as C from '../core/constants.js';
import type { FrameSize } from '../core/extents.js';
import type { InternalFormat } from './internal-format.js';
import { isDepthFormat } from './internal-format.js';
import type { TextureImage } from './texture-image.js';

/** The GPU keeps it in a buffer of its own, from when it is first used. */
export class RenderImage implements FrameSize {
  /** Whether the texture's image has changed since its texels were last copied here. */
  isStale = false;
  /** The stencil value, while every pixel is known to have the same. */
  uniformStencil: number | undefined = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly format: InternalFormat,
    readonly samples: number = 1,
    /** The image that this stands in for, and the slice's first texel there. */
    readonly slice?: { image: TextureImage; first: number },
  ) {}
}

/** The buffers that a draw writes, or that a read comes from. It has the size of the part that all of them cover. */
export interface Target extends FrameSize {
  colors: RenderImage[];
  /** For each of those, its place in the list that named it. */
  drawBuffers?: number[];
  depthStencil: RenderImage | undefined;
  samples: number;
}

export const hasStencil = ({ base }: InternalFormat): boolean => base === C.STENCIL_INDEX || base === C.DEPTH_STENCIL;
export const hasColor = (format: InternalFormat): boolean => !isDepthFormat(format) && !hasStencil(format);

/** Whether it has the layout of wgsl/multisample/color.wgsl. */
export const splitsPixels = ({ samples, format }: RenderImage): boolean => samples > 1 && hasColor(format);

/** The bits really stored of red, green, blue, alpha, depth and stencil. */
export function componentBits(format: InternalFormat | undefined): number[] {
  if (!format) return [0, 0, 0, 0, 0, 0];
  const rgb = format.base === C.RGB || format.base === C.RGBA ? 8 : 0;
  const alpha = hasColor(format) && format.kept < 0 ? 8 : 0;
  return [rgb, rgb, rgb, alpha, isDepthFormat(format) ? 24 : 0, hasStencil(format) ? 8 : 0];
}
