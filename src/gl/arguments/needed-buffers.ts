// A frame buffer object may lack the buffer that a pixel call names (OpenGL 2.1, sections 3.6.4 and 4.3.2).
import * as C from '../../core/constants.js';
import { invalidOperation, nameOf } from '../../core/errors.js';
import type { Framebuffer } from '../../state/framebuffer.js';
import { holdsDepth } from '../../texture/internal-format.js';
import type { Context } from '../context.js';

/** Checks for the depth and stencil that pixels of this format have. */
export function requireBuffers({ name, attachments }: Framebuffer, format: number): void {
  const hasStencil = format === C.STENCIL_INDEX || format === C.DEPTH_STENCIL;
  for (const point of [holdsDepth(format) && C.DEPTH_ATTACHMENT, hasStencil && C.STENCIL_ATTACHMENT]) {
    if (name && point && !attachments.has(point))
      throw invalidOperation(`frame buffer ${name} has no ${nameOf(point)}`);
  }
}

/** EXT_framebuffer_multisample: of all multisample frame buffers, only the window can be read directly. */
export function requireResolved({ drawer, state: { framebuffers } }: Context): void {
  if (framebuffers.read.name && drawer.targets.samplesOf(framebuffers.read) > 1)
    throw invalidOperation('the read frame buffer is multisampled; resolve it with blitFramebuffer first');
}

/** Checks that the read frame buffer is complete, and can give pixels of this format. */
export function requireReadable(c: Context, format: number): void {
  const { drawer, state } = c;
  drawer.followSurface();
  const isColor = !holdsDepth(format) && format !== C.STENCIL_INDEX;
  if (isColor && state.palette && format !== C.COLOR_INDEX)
    throw invalidOperation('the frame holds colour indices, which cannot be copied as colours');
  requireResolved(c);
  if (drawer.targets.openForReading().colors.length === 0 && isColor)
    throw invalidOperation('the read frame buffer has no colours at its readBuffer');
  requireBuffers(state.framebuffers.read, format);
}
