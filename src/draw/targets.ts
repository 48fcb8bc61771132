// Finds the buffers that the bound frame buffers name, and keeps textures in step with what is drawn into them.
//
// A texture is drawn into through a RenderImage. The target is opened by the first draw, and closed by whatever needs
// another one or the texture itself. Closing copies the pixels to the texel heap, on the GPU.

import type { Batch } from '../binning/batch.js';
import * as C from '../core/constants.js';
import { GlError } from '../core/errors.js';
import type { FrameSize } from '../core/extents.js';
import { isSameList } from '../core/series.js';
import { TARGET } from '../state/frame-buffer-state.js';
import type { Attachment, Framebuffer } from '../state/framebuffer.js';
import { attachmentOf, pointsOf, Renderbuffer } from '../state/framebuffer.js';
import type { ServerState } from '../state/server-state.js';
import { internalFormat } from '../texture/internal-format.js';
import type { Target } from '../texture/render-image.js';
import { RenderImage } from '../texture/render-image.js';
import type { ActiveUnit } from '../texture/sampler.js';
import type { HeapImage } from '../texture/texture-image.js';
import { EMPTY_FRAME, fillWholeBuffers } from './clear.js';
import type { Incompleteness } from './completeness.js';
import { incompleteness, sidesOf } from './completeness.js';

const imagesIn = ({ colors, depthStencil }: Target): RenderImage[] =>
  depthStencil ? [...colors, depthStencil] : colors;

export class Targets {
  /** What the batch draws into. While there is none, the batch is empty. */
  current: Target | undefined;
  /** Whether the window's front and back are two buffers. It is set before the window has any. */
  isDoubleBuffered = false;
  /** The window's samples to a pixel. It too is set before the window has buffers. */
  windowSamples = 1;
  /** So are its colours' format, and which of depth and stencil it has. */
  windowFormat: number = C.RGBA;
  windowPoints: number[] = [C.DEPTH_ATTACHMENT, C.STENCIL_ATTACHMENT];
  /** The window's, once it is used: red and green, then blue and alpha. */
  accumulation: RenderImage[] | undefined;
  /** The inspector follows one frame buffer, and hears of each target here. */
  onOpen: ((target: Target) => void) | undefined;
  /** By slice. They last as long as their texture's image. */
  private readonly slices = new WeakMap<HeapImage, RenderImage[]>();
  /** Deleted objects that are still attached somewhere, and what frees each. */
  private readonly deleted = new Map<Attachment['object'], () => void>();

  constructor(
    private readonly state: ServerState,
    private readonly batch: Batch,
  ) {}

  /** Gives the window new, empty buffers. What was waiting to be drawn is dropped. */
  resetWindow({ width, height }: FrameSize): void {
    const { window } = this.state.framebuffers;
    this.batch.drop();
    for (const image of [...this.imagesOf(window).values(), ...(this.accumulation ?? [])]) this.release(image);
    this.accumulation = undefined;
    const attach = (format: number, ...points: number[]): void => {
      const buffer = new Renderbuffer(0);
      buffer.image = new RenderImage(width, height, internalFormat(format), this.windowSamples);
      for (const point of points) window.attachments.set(point, attachmentOf(buffer));
    };
    attach(this.windowFormat, C.FRONT_LEFT, C.BACK_LEFT);
    if (this.isDoubleBuffered) attach(this.windowFormat, C.FRONT_LEFT);
    attach(C.DEPTH24_STENCIL8, ...this.windowPoints);
    this.use(this.find(window, [C.FRONT_AND_BACK]));
    fillWholeBuffers(this.batch, EMPTY_FRAME);
    this.close();
  }

  windowImage(point: number): RenderImage {
    return this.imagesOf(this.state.framebuffers.window).get(point) as RenderImage;
  }

  imageOf({ object, face, level, layer }: Attachment): RenderImage | undefined {
    if (object instanceof Renderbuffer) return object.image;
    const image = object.faces[face][level];
    if (!image || layer >= image.size[2]) return undefined;
    const slices = this.slices.get(image) ?? [];
    this.slices.set(image, slices);
    const [width, height] = image.size;
    slices[layer] ??= new RenderImage(width, height, image.format, 1, { image, first: image.indexOf(0, 0, layer) });
    return slices[layer];
  }

  /** By attachment point. */
  imagesOf({ attachments }: Framebuffer): Map<number, RenderImage | undefined> {
    return new Map(Array.from(attachments, ([point, attachment]) => [point, this.imageOf(attachment)]));
  }

  faultOf(framebuffer: Framebuffer): Incompleteness | undefined {
    const fault =
      framebuffer.name && incompleteness(framebuffer, this.imagesOf(framebuffer), this.batch.backend.maxFramePixels);
    return fault ? [fault[0], `frame buffer ${framebuffer.name} is incomplete: ${fault[1]}`] : undefined;
  }

  /** The colour buffers that `buffers` name, with the depth and stencil. */
  find(framebuffer: Framebuffer, buffers: number[]): Target {
    const fault = this.faultOf(framebuffer);
    if (fault) throw new GlError(C.INVALID_FRAMEBUFFER_OPERATION, fault[1]);
    const images = this.imagesOf(framebuffer);
    const [width, height] = images.size ? sidesOf([...images.values()] as RenderImage[], Math.min) : [0, 0];
    const named = buffers.map((buffer) => pointsOf(buffer).flatMap((point) => images.get(point) ?? []));
    const colors = [...new Set(named.flat())];
    const drawBuffers = colors.map((color) => named.findIndex((those) => those.includes(color)));
    const depthStencil = images.get(C.DEPTH_ATTACHMENT) ?? images.get(C.STENCIL_ATTACHMENT);
    return { width, height, colors, drawBuffers, depthStencil, samples: this.samplesOf(framebuffer) };
  }

  /** All the images of a complete frame buffer have the same. */
  samplesOf({ attachments }: Framebuffer): number {
    const [first] = attachments.values();
    return (first && this.imageOf(first)?.samples) ?? 1;
  }

  /**
   * The state has copies of the bound frame buffers' draw and read buffers, which calls and popAttrib change. This
   * hands them on, unless they were pushed for the other kind of frame buffer.
   */
  catchUp(): void {
    const { color, pixel, framebuffers } = this.state;
    const { draw, read } = framebuffers;
    if (!isSameList(color.drawBuffers, draw.drawBuffers)) {
      this.close();
      if (color.drawBuffers.every((buffer) => draw.accepts(buffer))) draw.drawBuffers = color.drawBuffers;
      color.drawBuffers = draw.drawBuffers;
    }
    if (read.accepts(pixel.readBuffer)) read.readBuffer = pixel.readBuffer;
    pixel.readBuffer = read.readBuffer;
  }

  bind(draw: Framebuffer, read: Framebuffer): void {
    const { color, pixel, framebuffers } = this.state;
    this.catchUp();
    if (draw !== framebuffers.draw) this.close();
    Object.assign(framebuffers, { draw, read });
    color.drawBuffers = draw.drawBuffers;
    pixel.readBuffer = read.readBuffer;
  }

  /** Makes the draw frame buffer current. */
  open(): Target {
    const { state } = this;
    const { draw } = state.framebuffers;
    const target = this.find(draw, draw.drawBuffers);
    const [color] = target.colors;
    state.target =
      (color ? TARGET.COLOR : 0) |
      (!draw.name || color?.format.isSrgb ? TARGET.SRGB : 0) |
      (draw.attachments.has(C.DEPTH_ATTACHMENT) ? TARGET.DEPTH : 0) |
      (draw.attachments.has(C.STENCIL_ATTACHMENT) ? TARGET.STENCIL : 0);
    state.samples = target.samples;
    this.use(target);
    this.onOpen?.(target);
    return target;
  }

  /** Has the backend's reads and copies come from the read frame buffer. */
  openForReading(): Target {
    const { read } = this.state.framebuffers;
    this.catchUp();
    const source = this.find(read, [read.readBuffer]);
    this.batch.backend.readFrom(source);
    return source;
  }

  close(): void {
    const { batch, current } = this;
    if (!current) return;
    batch.flush();
    this.current = undefined;
    if (current.depthStencil) current.depthStencil.uniformStencil = batch.uniformStencil;
    for (const image of imagesIn(current)) if (image.slice) batch.backend.store(image);
  }

  /** A texture that is sampled while it is drawn into has what was drawn before the textures last changed. */
  storeIfSampled(units: ActiveUnit[]): void {
    const target = this.current as Target;
    if (!imagesIn(target).some(({ slice }) => slice && units.some(({ images }) => images.includes(slice.image))))
      return;
    this.close();
    this.use(target);
  }

  /** Call before a texture's image is read. */
  settle(image: HeapImage): void {
    if (this.state.framebuffers.draw.name && this.slices.has(image)) this.close();
  }

  /** Call when anything but drawing changes a texture's image. It settles the image first. */
  noteChange(image: HeapImage): void {
    this.settle(image);
    this.slices.get(image)?.forEach((slice) => {
      slice.isStale = true;
    });
  }

  /** Call before a texture loses an image. */
  forget(image: HeapImage): void {
    this.settle(image);
    for (const slice of this.slices.get(image) ?? []) this.release(slice);
  }

  release(image: RenderImage | undefined): void {
    if (image) this.batch.backend.release(image);
  }

  /** Detaches a deleted object from the bound frame buffers, and calls `free` once no other has it either. */
  delete(object: Attachment['object'], free: () => void): void {
    const { draw, read } = this.state.framebuffers;
    for (const { attachments } of [draw, read]) {
      for (const [point, attachment] of attachments) {
        if (attachment.object !== object) continue;
        this.close();
        attachments.delete(point);
      }
    }
    this.deleted.set(object, free);
    this.freeDetached();
  }

  freeDetached(): void {
    if (this.deleted.size === 0) return;
    const { objects } = this.state.framebuffers;
    const attachments = objects.names().flatMap((name) => [...(objects.get(name)?.attachments.values() ?? [])]);
    for (const [object, free] of this.deleted) {
      if (attachments.some((attachment) => attachment.object === object)) continue;
      this.deleted.delete(object);
      free();
    }
  }

  private use(target: Target): void {
    this.batch.drawTo(target);
    this.batch.backend.heap.beforeRead = (image) => this.settle(image);
    this.current = target;
  }
}
