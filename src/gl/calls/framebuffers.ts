// Frame buffer objects (EXT_framebuffer_object and EXT_framebuffer_blit).

import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, invalidOperation, invalidValue, nameOf, oneOf, sizeOf, vectorOf } from '../../core/errors.js';
import { series } from '../../core/series.js';
import { blit } from '../../draw/blit.js';
import { scissorBox } from '../../draw/frame.js';
import { IMAGE_OF } from '../../layout/state-layout.js';
import { TARGET } from '../../state/frame-buffer-state.js';
import type { Attachment } from '../../state/framebuffer.js';
import { attachmentOf, COLOR_ATTACHMENTS, Framebuffer, Renderbuffer } from '../../state/framebuffer.js';
import { generateNames, objectName } from '../../state/name-table.js';
import { componentBits } from '../../texture/render-image.js';
import { answerOf, writeIntegers } from '../arguments/parameters.js';
import { checkLevel, imageTarget, MAX_VOLUME_SIDE } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { requireRgba } from './color-index.js';

const POINTS = [...COLOR_ATTACHMENTS, C.DEPTH_ATTACHMENT, C.STENCIL_ATTACHMENT, C.DEPTH_STENCIL_ATTACHMENT];
const BLIT_BITS = C.COLOR_BUFFER_BIT | C.DEPTH_BUFFER_BIT | C.STENCIL_BUFFER_BIT;

function boundTo({ state: { framebuffers } }: Context, target: number): Framebuffer {
  oneOf('target', target, [C.FRAMEBUFFER, C.DRAW_FRAMEBUFFER, C.READ_FRAMEBUFFER]);
  return target === C.READ_FRAMEBUFFER ? framebuffers.read : framebuffers.draw;
}

/** The bound object's attachments, and the points that `attachment` names. */
function pointsIn(c: Context, target: number, attachment: number): [Framebuffer['attachments'], number[]] {
  const { name, attachments } = boundTo(c, target);
  if (!name) throw invalidOperation('the window has no attachments; call bindFramebuffer first');
  const isBoth = oneOf('attachment', attachment, POINTS) === C.DEPTH_STENCIL_ATTACHMENT;
  return [attachments, isBoth ? [C.DEPTH_ATTACHMENT, C.STENCIL_ATTACHMENT] : [attachment]];
}

function attach(c: Context, target: number, attachment: number, attached: Attachment | undefined): void {
  const [attachments, points] = pointsIn(c, target, attachment);
  const { targets } = c.drawer;
  targets.close();
  c.textureStore.targets = targets;
  for (const point of points) {
    if (attached) attachments.set(point, attached);
    else attachments.delete(point);
  }
  targets.freeDetached();
}

/** Undefined for texture 0, whatever the other arguments. */
function textureAttachment(
  c: Context,
  dimensions: number,
  textarget: number,
  texture: number | null,
  level: number,
  zoffset: number,
): Attachment | undefined {
  const name = objectName('texture', texture);
  if (!name) return undefined;
  const object = c.textures.get(name);
  const target = imageTarget(textarget, dimensions, false);
  if (object?.target !== target.binding) {
    throw invalidOperation(`texture ${name} has never been bound to ${nameOf(target.binding)}`);
  }
  const layer = sizeOf('zoffset', zoffset, MAX_VOLUME_SIDE - 1);
  return { object, face: target.face, level: checkLevel(target, level), layer };
}

const textureAttacher =
  (dimensions: number) =>
  (c: Context, target: number, attachment: number, textarget: number, texture: number | null, level: number): void =>
    attach(c, target, attachment, textureAttachment(c, dimensions, textarget, texture, level, 0));

function attachmentParameter(c: Context, attached: Attachment | undefined, pname: number): number {
  const object = attached?.object;
  if (pname === C.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return object?.name ?? 0;
  if (pname === C.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    return !object ? C.NONE : object instanceof Renderbuffer ? C.RENDERBUFFER : C.TEXTURE;
  if (!attached) throw invalidOperation('nothing is attached there');
  const component = series(C.FRAMEBUFFER_ATTACHMENT_RED_SIZE, 6).indexOf(pname);
  if (component >= 0) return componentBits(c.drawer.targets.imageOf(attached)?.format)[component];
  if (attached.object instanceof Renderbuffer)
    throw invalidEnum(`pname is ${nameOf(pname)}, which a renderbuffer lacks`);
  const face = attached.object.target === C.TEXTURE_CUBE_MAP ? C.TEXTURE_CUBE_MAP_POSITIVE_X + attached.face : 0;
  const first = C.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL;
  return [attached.level, face, attached.layer][oneOf('pname', pname, series(first, 3)) - first];
}

export const framebufferCalls = {
  genFramebuffers: (c: Context, n: number, framebuffers: Output): void =>
    generateNames(c.state.framebuffers.objects, n, 'framebuffers', framebuffers),
  /** Chooses where draws go, where reads come from, or with FRAMEBUFFER both. Binding makes it; 0 or null is the window. */
  bindFramebuffer(c: Context, target: number, framebuffer: number | null): void {
    const { objects, window, draw, read } = c.state.framebuffers;
    boundTo(c, target);
    const name = objectName('framebuffer', framebuffer);
    if (name) requireRgba(c.state, 'frame buffer objects');
    const object = name ? (objects.get(name) ?? objects.set(name, new Framebuffer(name))) : window;
    c.drawer.targets.bind(target === C.READ_FRAMEBUFFER ? draw : object, target === C.DRAW_FRAMEBUFFER ? read : object);
  },
  /** The window takes the place of one that is bound. */
  deleteFramebuffers(c: Context, n: number, framebuffers: Vector): void {
    const { objects, window, draw, read } = c.state.framebuffers;
    const deleted = vectorOf('framebuffers', framebuffers, sizeOf('n', n)).map((name) => objects.delete(name));
    c.drawer.targets.bind(deleted.includes(draw) ? window : draw, deleted.includes(read) ? window : read);
    c.drawer.targets.freeDetached();
  },
  framebufferTexture1D: textureAttacher(1),
  /** Attaches a level of a 2D or rectangle texture, or of a cube face. Texture 0 detaches. */
  framebufferTexture2D: textureAttacher(2),
  /** Attaches the slice `zoffset` of a level. */
  framebufferTexture3D(
    c: Context,
    target: number,
    attachment: number,
    textarget: number,
    texture: number | null,
    level: number,
    zoffset: number,
  ): void {
    attach(c, target, attachment, textureAttachment(c, 3, textarget, texture, level, zoffset));
  },
  framebufferRenderbuffer(
    c: Context,
    target: number,
    attachment: number,
    renderbuffertarget: number,
    renderbuffer: number | null,
  ): void {
    oneOf('renderbuffertarget', renderbuffertarget, [C.RENDERBUFFER]);
    const name = objectName('renderbuffer', renderbuffer);
    const object = c.state.framebuffers.renderbuffers.get(name);
    if (name && !object) throw invalidOperation(`renderbuffer ${name} has never been bound`);
    attach(c, target, attachment, object && attachmentOf(object));
  },
  getFramebufferAttachmentParameteriv(
    c: Context,
    target: number,
    attachment: number,
    pname: number,
    params: Output,
  ): void {
    const [attachments, points] = pointsIn(c, target, attachment);
    const attached = points.map((point) => attachments.get(point));
    if (attached[0]?.object !== attached.at(-1)?.object) throw invalidOperation('depth and stencil are not one image');
    writeIntegers(answerOf(attachmentParameter(c, attached[0], pname)), params);
  },
};

export const framebufferTests = {
  isFramebuffer: (c: Context, framebuffer: number | null): boolean =>
    c.state.framebuffers.objects.get(framebuffer ?? 0) !== undefined,
};

export const framebufferChecks = {
  /** FRAMEBUFFER_COMPLETE; or another status, with a warning that says what is wrong. */
  checkFramebufferStatus(c: Context, target: number): number {
    c.drawer.targets.catchUp();
    const fault = c.drawer.targets.faultOf(boundTo(c, target));
    if (fault) c.diagnostics.warn(fault[1]);
    return fault?.[0] ?? C.FRAMEBUFFER_COMPLETE;
  },
};

/** EXT_framebuffer_multisample. Two multisample buffers are copied a sample at a time, and others all at once. */
function samplesToBlit(read: number, drawn: number, corners: number[][]): (number | undefined)[] {
  const [from, to] = corners.map(([x0, y0, x1, y1]) => `${Math.abs(x1 - x0)}×${Math.abs(y1 - y0)}`);
  if (read * drawn > 1 && from !== to) throw invalidOperation(`a multisample blit cannot stretch ${from} to ${to}`);
  if (read === 1 || drawn === 1) return [undefined];
  if (read !== drawn)
    throw invalidOperation(`the read frame buffer has ${read} samples, and the draw frame buffer ${drawn}`);
  return series(0, read);
}

export const blitCalls = {
  /** Copies a rectangle from the read frame buffer to the draw frame buffer, stretched or flipped to fit. */
  blitFramebuffer(
    c: Context,
    srcX0: number,
    srcY0: number,
    srcX1: number,
    srcY1: number,
    dstX0: number,
    dstY0: number,
    dstX1: number,
    dstY1: number,
    mask: number,
    filter: number,
  ): void {
    if (typeof mask !== 'number' || mask & ~BLIT_BITS) {
      throw invalidValue(
        `mask is ${nameOf(mask)}; it must be made of COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT and STENCIL_BUFFER_BIT`,
      );
    }
    const isLinear = oneOf('filter', filter, [C.NEAREST, C.LINEAR]) === C.LINEAR;
    if (isLinear && mask & ~C.COLOR_BUFFER_BIT) throw invalidOperation('depth and stencil need the filter NEAREST');
    const { drawer, state } = c;
    drawer.prepare();
    const { attachments } = state.framebuffers.read;
    const corners = [
      [srcX0 | 0, srcY0 | 0, srcX1 | 0, srcY1 | 0],
      [dstX0 | 0, dstY0 | 0, dstX1 | 0, dstY1 | 0],
    ];
    const sampleList = samplesToBlit(drawer.targets.openForReading().samples, state.samples, corners);
    // A buffer that either side lacks is left out.
    for (const [bit, kind, drawn, isReadable] of [
      [C.COLOR_BUFFER_BIT, IMAGE_OF.COLOR, TARGET.COLOR, drawer.targets.openForReading().colors.length],
      [C.DEPTH_BUFFER_BIT, IMAGE_OF.DEPTH, TARGET.DEPTH, +attachments.has(C.DEPTH_ATTACHMENT)],
      [C.STENCIL_BUFFER_BIT, IMAGE_OF.STENCIL, TARGET.STENCIL, +attachments.has(C.STENCIL_ATTACHMENT)],
    ]) {
      if (!(mask & bit && state.target & drawn && isReadable)) continue;
      for (const sample of sampleList)
        blit(drawer, c.textureStore, kind, corners, isLinear, scissorBox(state, drawer.frame), sample);
    }
  },
};
