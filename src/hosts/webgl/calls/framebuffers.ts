// Frame buffer objects (WebGL 1.0, section 5.14.6), with WEBGL_draw_buffers.
import * as C from '../../../core/constants.js';
import { inRange, invalidEnum, invalidOperation, nameOf, oneOf } from '../../../core/errors.js';
import { COLOR_ATTACHMENTS } from '../../../state/framebuffer.js';
import { type Calls, call } from '../call.js';
import { COLOR_ENCODING } from '../constants.js';
import type { Layer } from '../layer.js';
import type { Attachment, GlObject, Renderbuffer } from '../objects.js';
import { exists, Framebuffer, liveName, markDeleted, Texture } from '../objects.js';
import { DEPTH_STENCIL_FORMATS, faultOf, imageOf } from './completeness.js';
import { bindingOf } from './formats.js';

const DEPTH_STENCIL_POINTS = [C.DEPTH_ATTACHMENT, C.STENCIL_ATTACHMENT, C.DEPTH_STENCIL_ATTACHMENT];

function boundFramebuffer(w: Layer, target: number, point: number): Framebuffer {
  oneOf('target', target, [C.FRAMEBUFFER]);
  const colors = w.has('WEBGL_draw_buffers') ? COLOR_ATTACHMENTS : [C.COLOR_ATTACHMENT0];
  oneOf('attachment', point, [...colors, ...DEPTH_STENCIL_POINTS]);
  if (!w.framebuffer) throw invalidOperation('the drawing buffer has no attachments; call bindFramebuffer first');
  return w.framebuffer;
}

function attachInGl({ gl }: Layer, point: number, attachment: Attachment | undefined): void {
  if (attachment?.object instanceof Texture) {
    gl.framebufferTexture2D(C.FRAMEBUFFER, point, attachment.target, attachment.object.name, 0);
  } else gl.framebufferRenderbuffer(C.FRAMEBUFFER, point, C.RENDERBUFFER, attachment?.object.name ?? 0);
}

/** OpenGL has two points for WebGL's three, so what one attachment hid comes back when that is gone. */
function attach(w: Layer, { attachments }: Framebuffer, point: number, attachment: Attachment | undefined): void {
  if (attachment) attachments.set(point, attachment);
  else attachments.delete(point);
  attachInGl(w, point, attachment);
  if (attachment || !DEPTH_STENCIL_FORMATS[point]) return;
  for (const other of DEPTH_STENCIL_POINTS) {
    const hidden = attachments.get(other);
    if (hidden && !hidden.object.isDeleted) attachInGl(w, other, hidden);
  }
}

/** Takes an object that is being deleted from the bound frame buffer. The others keep it. */
export function detach(w: Layer, object: GlObject): void {
  for (const [point, attachment] of w.framebuffer?.attachments ?? []) {
    if (attachment.object === object) attach(w, w.framebuffer as Framebuffer, point, undefined);
  }
}

function bind(w: Layer, framebuffer: Framebuffer | null): void {
  w.gl.bindFramebuffer(C.FRAMEBUFFER, liveName(w, framebuffer));
  w.framebuffer = framebuffer;
  if (framebuffer) framebuffer.target = C.FRAMEBUFFER;
  // An sRGB attachment is always encoded, and the drawing buffer never.
  if (framebuffer) w.gl.enable(C.FRAMEBUFFER_SRGB);
  else w.gl.disable(C.FRAMEBUFFER_SRGB);
}

function attachmentParameter(w: Layer, target: number, point: number, pname: number): unknown {
  const attachment = boundFramebuffer(w, target, point).attachments.get(point);
  const isTexture = attachment?.object instanceof Texture;
  if (pname === C.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    return attachment ? (isTexture ? C.TEXTURE : C.RENDERBUFFER) : C.NONE;
  if (attachment && pname === C.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return attachment.object.handle;
  if (attachment && pname === COLOR_ENCODING && w.has('EXT_sRGB')) {
    const format = imageOf(attachment)?.format;
    return format === C.SRGB || format === C.SRGB_ALPHA || format === C.SRGB8_ALPHA8 ? C.SRGB : C.LINEAR;
  }
  if (isTexture && pname === C.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) return 0;
  if (isTexture && pname === C.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) {
    return attachment.target === C.TEXTURE_2D ? 0 : attachment.target;
  }
  throw invalidEnum(`pname is ${nameOf(pname)}, which ${attachment ? 'this attachment' : 'an empty point'} lacks`);
}

export const framebufferCalls: Calls = {
  createFramebuffer: call(
    '',
    (w) => new Framebuffer(w, 'Framebuffer', w.ask((names) => w.gl.genFramebuffers(1, names)) ?? 0).handle,
    null,
  ),
  isFramebuffer: call('Framebuffer?', exists, false),
  deleteFramebuffer: call('Framebuffer?', (w, framebuffer: Framebuffer | null) => {
    if (!markDeleted(w, framebuffer)) return;
    if (w.framebuffer === framebuffer) bind(w, null);
    w.gl.deleteFramebuffers(1, [framebuffer.name]);
  }),
  bindFramebuffer: call('enum Framebuffer?', (w, target: number, framebuffer: Framebuffer | null) => {
    oneOf('target', target, [C.FRAMEBUFFER]);
    bind(w, framebuffer);
  }),
  checkFramebufferStatus: call(
    'enum',
    (w, target: number) => {
      oneOf('target', target, [C.FRAMEBUFFER]);
      return (w.framebuffer && faultOf(w.framebuffer))?.[0] ?? w.gl.checkFramebufferStatus(target);
    },
    0,
    C.FRAMEBUFFER_UNSUPPORTED,
  ),
  framebufferRenderbuffer: call(
    'enum*3 Renderbuffer?',
    (w, target: number, point: number, renderbufferTarget: number, object: Renderbuffer | null) => {
      oneOf('renderbuffertarget', renderbufferTarget, [C.RENDERBUFFER]);
      const framebuffer = boundFramebuffer(w, target, point);
      if (liveName(w, object) && !object?.target) throw invalidOperation('the renderbuffer has never been bound');
      attach(w, framebuffer, point, object ? { object, target: C.RENDERBUFFER } : undefined);
    },
  ),
  framebufferTexture2D: call(
    'enum*3 Texture? int',
    (w, target: number, point: number, textarget: number, object: Texture | null, level: number) => {
      const framebuffer = boundFramebuffer(w, target, point);
      const binding = bindingOf(textarget);
      inRange('level', level, 0, 0);
      if (liveName(w, object) && object?.target !== binding) {
        throw invalidOperation(`the texture has never been bound to ${nameOf(binding)}`);
      }
      attach(w, framebuffer, point, object ? { object, target: textarget } : undefined);
    },
  ),
  getFramebufferAttachmentParameter: call('enum*3', attachmentParameter, null),
};

export const drawBufferCalls: Calls = {
  drawBuffersWEBGL: call('enums', (w, buffers: Uint32Array) => {
    if (!w.framebuffer) {
      if (buffers.length !== 1 || (buffers[0] !== C.BACK && buffers[0] !== C.NONE)) {
        throw invalidOperation('for the drawing buffer, buffers must be [BACK] or [NONE]');
      }
      w.gl.drawBuffer(buffers[0]);
      return;
    }
    inRange('the length of buffers', buffers.length, 0, COLOR_ATTACHMENTS.length);
    const wrong = buffers.findIndex((buffer, i) => buffer !== C.NONE && buffer !== COLOR_ATTACHMENTS[i]);
    if (wrong >= 0) throw invalidOperation(`buffers[${wrong}] must be NONE or COLOR_ATTACHMENT${wrong}_WEBGL`);
    w.gl.drawBuffers(buffers.length, buffers);
  }),
};
