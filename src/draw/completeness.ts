// Frame buffer completeness (EXT_framebuffer_object, section 4.4.4), with the reason when one falls short.

import * as C from '../core/constants.js';
import { nameOf } from '../core/errors.js';
import type { Attachment, Framebuffer } from '../state/framebuffer.js';
import { Renderbuffer } from '../state/framebuffer.js';
import { isDepthFormat } from '../texture/internal-format.js';
import type { RenderImage } from '../texture/render-image.js';
import { hasColor, hasStencil } from '../texture/render-image.js';
import { frameSizeFault, isSameSize } from './frame.js';

export type Incompleteness = [status: number, reason: string];

function attachmentFault(point: number, image: RenderImage | undefined): string | undefined {
  if (!image?.width || !image.height) return 'has no pixels; give it some with texImage or renderbufferStorage';
  const { format } = image;
  const suits = point === C.DEPTH_ATTACHMENT ? isDepthFormat : point === C.STENCIL_ATTACHMENT ? hasStencil : hasColor;
  return suits(format) && !format.s3tc ? undefined : `is ${nameOf(format.name)}, which cannot be drawn to there`;
}

const describe = ({ object, level, layer }: Attachment): string =>
  object instanceof Renderbuffer
    ? `renderbuffer ${object.name}`
    : `${layer ? `slice ${layer} of ` : ''}level ${level} of texture ${object.name}`;

/** `images` are those at the frame buffer's attachment points. */
export function incompleteness(
  { attachments, drawBuffers }: Framebuffer,
  images: Map<number, RenderImage | undefined>,
  maxPixels: number,
): Incompleteness | undefined {
  if (attachments.size === 0) return [C.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, 'nothing is attached'];
  for (const [point, attachment] of attachments) {
    const fault = attachmentFault(point, images.get(point));
    if (fault) return [C.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, `${describe(attachment)}, at ${nameOf(point)}, ${fault}`];
  }
  const [depth, stencil] = [images.get(C.DEPTH_ATTACHMENT), images.get(C.STENCIL_ATTACHMENT)];
  if (depth && stencil && depth !== stencil) {
    return [C.FRAMEBUFFER_UNSUPPORTED, 'depth and stencil must be one image, of DEPTH24_STENCIL8'];
  }
  if (new Set(drawBuffers.flatMap((point) => images.get(point)?.format.isSrgb ?? [])).size > 1) {
    return [C.FRAMEBUFFER_UNSUPPORTED, 'all of the draw buffers must be sRGB, or none'];
  }
  const all = [...images.values()] as RenderImage[];
  if (all.some(({ samples }) => samples !== all[0].samples)) {
    return [C.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, 'all attachments must have the same number of samples'];
  }
  if (all.some((image) => image.samples > 1 && !isSameSize(image, all[0]))) {
    return [C.FRAMEBUFFER_UNSUPPORTED, 'multisample attachments must have the same size'];
  }
  const [width, height] = sidesOf(all, Math.max);
  const fault = frameSizeFault({ width, height }, maxPixels);
  return fault ? [C.FRAMEBUFFER_UNSUPPORTED, fault] : undefined;
}

/** The largest or the least width, and height. */
export const sidesOf = (images: RenderImage[], pick: (...sides: number[]) => number): number[] => [
  pick(...images.map(({ width }) => width)),
  pick(...images.map(({ height }) => height)),
];
