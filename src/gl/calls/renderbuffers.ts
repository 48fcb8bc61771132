// Renderbuffers (EXT_framebuffer_object, section 4.4.2.1).

import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, invalidOperation, nameOf, oneOf, outOfMemory, sizeOf, vectorOf } from '../../core/errors.js';
import { series } from '../../core/series.js';
import { frameSizeFault, MAX_FRAME_SIDE } from '../../draw/frame.js';
import { MAX_SAMPLES, SAMPLE_COUNTS } from '../../layout/sample-layout.js';
import { Renderbuffer } from '../../state/framebuffer.js';
import { generateNames, objectName } from '../../state/name-table.js';
import type { InternalFormat } from '../../texture/internal-format.js';
import { internalFormat, isNamedFormat } from '../../texture/internal-format.js';
import { componentBits, RenderImage } from '../../texture/render-image.js';
import { answerOf, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';

const STENCIL_FORMATS = [C.STENCIL_INDEX, ...series(C.STENCIL_INDEX1, 4)];
const PARAMETERS = [...series(C.RENDERBUFFER_WIDTH, 3), ...series(C.RENDERBUFFER_RED_SIZE, 6), C.RENDERBUFFER_SAMPLES];

function renderbufferFormat(name: number): InternalFormat {
  if (STENCIL_FORMATS.includes(name)) return { ...internalFormat(C.RGBA), name, base: C.STENCIL_INDEX };
  if (name === C.RGB565) return { ...internalFormat(C.RGB), name };
  if (isNamedFormat(name) && !nameOf(name).startsWith('COMPRESSED')) return internalFormat(name);
  throw invalidEnum(
    `internalformat is ${nameOf(name)}; it must be a format such as RGBA8, DEPTH_COMPONENT24 or DEPTH24_STENCIL8`,
  );
}

function boundRenderbuffer(c: Context, target: number): Renderbuffer {
  oneOf('target', target, [C.RENDERBUFFER]);
  const { renderbuffer } = c.state.framebuffers;
  if (!renderbuffer) throw invalidOperation('no renderbuffer is bound; call bindRenderbuffer first');
  return renderbuffer;
}

function setStorage(
  c: Context,
  target: number,
  samples: number,
  internalformat: number,
  width: number,
  height: number,
): void {
  const renderbuffer = boundRenderbuffer(c, target);
  const format = renderbufferFormat(internalformat);
  const least = sizeOf('samples', samples, MAX_SAMPLES);
  const image = new RenderImage(
    sizeOf('width', width, MAX_FRAME_SIDE),
    sizeOf('height', height, MAX_FRAME_SIDE),
    format,
    least ? SAMPLE_COUNTS.find((count) => count > 1 && count >= least) : 1,
  );
  const fault = frameSizeFault(image, c.batch.backend.maxFramePixels, image.samples);
  if (fault) throw outOfMemory(fault);
  c.drawer.targets.close();
  c.drawer.targets.release(renderbuffer.image);
  renderbuffer.image = image;
}

export const renderbufferCalls = {
  genRenderbuffers: (c: Context, n: number, renderbuffers: Output): void =>
    generateNames(c.state.framebuffers.renderbuffers, n, 'renderbuffers', renderbuffers),
  /** Binding a name makes the renderbuffer. */
  bindRenderbuffer({ state: { framebuffers } }: Context, target: number, renderbuffer: number | null): void {
    oneOf('target', target, [C.RENDERBUFFER]);
    const name = objectName('renderbuffer', renderbuffer);
    const { renderbuffers } = framebuffers;
    framebuffers.renderbuffer = name
      ? (renderbuffers.get(name) ?? renderbuffers.set(name, new Renderbuffer(name)))
      : undefined;
  },
  deleteRenderbuffers(
    { state: { framebuffers }, drawer: { targets } }: Context,
    n: number,
    renderbuffers: Vector,
  ): void {
    for (const name of vectorOf('renderbuffers', renderbuffers, sizeOf('n', n))) {
      const object = framebuffers.renderbuffers.delete(name);
      if (object === framebuffers.renderbuffer) framebuffers.renderbuffer = undefined;
      if (object) targets.delete(object, () => targets.release(object.image));
    }
  },
  /** Gives the bound renderbuffer new pixels. Colour is stored in 8 bits a channel, depth in 24 and stencil in 8. */
  renderbufferStorage(c: Context, target: number, internalformat: number, width: number, height: number): void {
    setStorage(c, target, 0, internalformat, width, height);
  },
  /** The same with at least this many samples to a pixel: 4, 8 or 16, or none for 0. */
  renderbufferStorageMultisample: setStorage,
  getRenderbufferParameteriv(c: Context, target: number, pname: number, params: Output): void {
    const { width = 0, height = 0, format, samples = 1 } = boundRenderbuffer(c, target).image ?? {};
    const values = [width, height, format?.name ?? C.RGBA, ...componentBits(format), samples > 1 ? samples : 0];
    writeIntegers(answerOf(values[PARAMETERS.indexOf(oneOf('pname', pname, PARAMETERS))]), params);
  },
};

export const renderbufferTests = {
  isRenderbuffer: (c: Context, renderbuffer: number | null): boolean =>
    c.state.framebuffers.renderbuffers.get(renderbuffer ?? 0) !== undefined,
};
