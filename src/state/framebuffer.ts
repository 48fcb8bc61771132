// Frame buffer objects and renderbuffers (EXT_framebuffer_object). The window is frame buffer 0.
import * as C from '../core/constants.js';
import { series } from '../core/series.js';
import type { RenderImage } from '../texture/render-image.js';
import type { Texture } from '../texture/texture.js';

export const MAX_COLOR_ATTACHMENTS = 4;
export const COLOR_ATTACHMENTS: number[] = series(C.COLOR_ATTACHMENT0, MAX_COLOR_ATTACHMENTS);

export class Renderbuffer {
  image: RenderImage | undefined;

  constructor(readonly name: number) {}
}

export interface Attachment {
  object: Texture | Renderbuffer;
  /** Which image of a texture, and which slice of that. */
  face: number;
  level: number;
  layer: number;
}

export const attachmentOf = (object: Renderbuffer): Attachment => ({ object, face: 0, level: 0, layer: 0 });

export class Framebuffer {
  /** By attachment point. The window's colours are at FRONT_LEFT and BACK_LEFT. */
  readonly attachments = new Map<number, Attachment>();
  drawBuffers: number[];
  readBuffer: number;

  constructor(readonly name: number) {
    this.readBuffer = name ? C.COLOR_ATTACHMENT0 : C.BACK;
    this.drawBuffers = [this.readBuffer];
  }

  /** Whether a draw or read buffer is of the kind that this frame buffer has. */
  accepts(buffer: number): boolean {
    return buffer === C.NONE || buffer >= C.COLOR_ATTACHMENT0 === this.name > 0;
  }
}

/** Table 4.4: the attachment points that a draw buffer names. As a read buffer it names the first. */
export function pointsOf(buffer: number): number[] {
  if (buffer === C.LEFT || buffer === C.FRONT_AND_BACK) return [C.FRONT_LEFT, C.BACK_LEFT];
  return [buffer === C.FRONT ? C.FRONT_LEFT : buffer === C.BACK ? C.BACK_LEFT : buffer];
}
