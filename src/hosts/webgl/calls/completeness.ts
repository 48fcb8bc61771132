// Frame buffer completeness, which is stricter than OpenGL's (WebGL 1.0, section 6.6).
import * as C from '../../../core/constants.js';
import { GlError, invalidOperation, nameOf } from '../../../core/errors.js';
import { resetBuffers } from '../drawing-buffer.js';
import type { Layer } from '../layer.js';
import { type Attachment, type Framebuffer, type Image, Texture } from '../objects.js';

const COLOR_FORMATS = [C.RGBA, C.RGB, C.RGBA4, C.RGB5_A1, C.RGB565, C.SRGB_ALPHA, C.SRGB8_ALPHA8];

/** By attachment point. */
export const DEPTH_STENCIL_FORMATS: Record<number, number[] | undefined> = {
  [C.DEPTH_ATTACHMENT]: [C.DEPTH_COMPONENT16, C.DEPTH_COMPONENT],
  [C.STENCIL_ATTACHMENT]: [C.STENCIL_INDEX8],
  [C.DEPTH_STENCIL_ATTACHMENT]: [C.DEPTH_STENCIL],
};

export const imageOf = ({ object, target }: Attachment): Image | undefined =>
  object instanceof Texture ? object.imageAt(target, 0) : object.image;

export function faultOf({ attachments }: Framebuffer): [status: number, reason: string] | undefined {
  let first: Image | undefined;
  let sizesDiffer = false;
  let depthStencils = 0;
  for (const [point, attachment] of attachments) {
    const image = imageOf(attachment);
    if (!image?.width || !image.height) {
      return [C.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, `the image at ${nameOf(point)} has no pixels`];
    }
    if (!(DEPTH_STENCIL_FORMATS[point] ?? COLOR_FORMATS).includes(image.format)) {
      return [C.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, `${nameOf(image.format)} cannot be drawn to at ${nameOf(point)}`];
    }
    first ??= image;
    sizesDiffer ||= image.width !== first.width || image.height !== first.height;
    if (DEPTH_STENCIL_FORMATS[point]) depthStencils++;
    else if (isAttachedEarlier(attachments, point, image)) {
      return [C.FRAMEBUFFER_UNSUPPORTED, `the image at ${nameOf(point)} is attached twice`];
    }
  }
  if (!first) return [C.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, 'nothing is attached'];
  if (sizesDiffer) return [C.FRAMEBUFFER_INCOMPLETE_DIMENSIONS, 'its images differ in size'];
  if (depthStencils < 2) return undefined;
  return [C.FRAMEBUFFER_UNSUPPORTED, 'depth and stencil together must be one image, at DEPTH_STENCIL_ATTACHMENT'];
}

function isAttachedEarlier(attachments: Framebuffer['attachments'], point: number, image: Image): boolean {
  for (let earlier = C.COLOR_ATTACHMENT0; earlier < point; earlier++) {
    const attachment = attachments.get(earlier);
    if (attachment && imageOf(attachment) === image) return true;
  }
  return false;
}

/** Readies the bound frame buffer object for a draw or a read. */
export function openFramebuffer(w: Layer, framebuffer: Framebuffer): void {
  const fault = faultOf(framebuffer);
  if (fault) throw new GlError(C.INVALID_FRAMEBUFFER_OPERATION, `the frame buffer is incomplete: ${fault[1]}`);
  const { attachments } = framebuffer;
  const depths = attachments.get(C.DEPTH_ATTACHMENT) ?? attachments.get(C.DEPTH_STENCIL_ATTACHMENT);
  const image = depths && imageOf(depths);
  if (!image?.isFresh) return;
  image.isFresh = false;
  resetBuffers(w.gl, C.DEPTH_BUFFER_BIT | C.STENCIL_BUFFER_BIT);
}

/** Readies the bound frame buffer for its colours to be read, and says whether they have alpha. */
export function openForReading(w: Layer): boolean {
  const { framebuffer } = w;
  if (!framebuffer) {
    w.buffer.open();
    return w.gl.getParameter(C.ALPHA_BITS) !== 0;
  }
  openFramebuffer(w, framebuffer);
  const colors = framebuffer.attachments.get(C.COLOR_ATTACHMENT0);
  if (!colors) throw invalidOperation('the frame buffer has nothing at COLOR_ATTACHMENT0 to read');
  const format = imageOf(colors)?.format;
  return format !== C.RGB && format !== C.RGB565;
}
