// The steps that make a frame's objects. Each is written when the frame first names it, and so before it can change.
import * as C from '../core/constants.js';
import type { Context } from '../gl/context.js';
import type { ActiveUniform, LinkedProgram } from '../glsl/link/program.js';
import type { Attachment, Framebuffer, Renderbuffer } from '../state/framebuffer.js';
import type { FragmentFunction } from '../state/server-state.js';
import { dimensionsOf, type Texture } from '../texture/texture.js';
import type { TextureImage } from '../texture/texture-image.js';
import { copyOfBytes, type Step } from './capture.js';
import type { Contents } from './contents.js';
import type { BufferName } from './own-calls.js';
import { drawBufferStep, textureParameterSteps } from './state-steps.js';

/** Objects that are deleted but still attached get names from here down. */
const LAST_NAME = 0xffffffff;

const imageTargetOf = ({ target }: Texture, face: number): number =>
  target === C.TEXTURE_CUBE_MAP ? C.TEXTURE_CUBE_MAP_POSITIVE_X + face : target;

/** A uniform goes by its name, since a later release may number them otherwise. */
export const uniformName = ({ name, isArray }: ActiveUniform, index: number): string =>
  isArray ? `${name}[${index}]` : name;

export function uniformSteps({ uniforms, floats, ints }: LinkedProgram): Step[] {
  return uniforms.map((uniform): Step => {
    const { type, length, word } = uniform;
    const { rows, columns, scalar } = type.kind === 'sampler' ? { rows: 1, columns: 1, scalar: 'int' } : type;
    const values = [...(scalar === 'float' ? floats : ints).subarray(word, word + length * type.size)];
    const name = uniformName(uniform, 0);
    if (columns === 1) return [`uniform${rows}${scalar === 'float' ? 'f' : 'i'}v`, name, length, values];
    return [`uniformMatrix${rows === columns ? rows : `${columns}x${rows}`}fv`, name, length, 0, values];
  });
}

export class Objects {
  /** A function stands for a step whose bytes come from the GPU. */
  private readonly steps: (Step | (() => Promise<Step>))[] = [];
  /** What the capture calls each object that it has, or that the frame itself made. */
  private readonly names = new Map<object, number>();

  constructor(
    private readonly c: Context,
    private readonly contents: Contents,
  ) {}

  finish(): Promise<Step[]> {
    return Promise.all(this.steps.map((step) => (Array.isArray(step) ? step : step())));
  }

  noteMade(object: { name: number } | undefined): void {
    if (object && !this.names.has(object)) this.names.set(object, object.name);
  }

  addWindow(): void {
    const { drawer, state } = this.c;
    const { targets } = drawer;
    const { width, height } = drawer.followSurface();
    const { window } = state.framebuffers;
    this.steps.push(['resize', width, height], drawBufferStep(window.drawBuffers), ['readBuffer', window.readBuffer]);
    const images = {
      back: targets.windowImage(C.BACK_LEFT),
      front: targets.isDoubleBuffered && targets.windowImage(C.FRONT_LEFT),
      depth: targets.windowImage(C.DEPTH_ATTACHMENT) ?? targets.windowImage(C.STENCIL_ATTACHMENT),
      accumulation0: targets.accumulation?.[0],
      accumulation1: targets.accumulation?.[1],
    };
    for (const [name, image] of Object.entries(images))
      if (image) this.steps.push(this.contents.keep(name as BufferName, image));
    this.names.set(window, 0);
  }

  texture(texture: Texture | undefined): number {
    return this.once(texture, texture?.isDeleted ? undefined : texture?.name, (known, name) => {
      this.steps.push(['bindTexture', known.target, name]);
      for (const [face, levels] of known.faces.entries())
        for (const [level, image] of levels.entries()) if (image) this.addImage(known, face, level, image);
      this.steps.push(...textureParameterSteps(known));
    });
  }

  renderbuffer(buffer: Renderbuffer | undefined): number {
    const isLive = buffer && this.c.state.framebuffers.renderbuffers.get(buffer.name) === buffer;
    return this.once(buffer, isLive ? buffer.name : undefined, ({ image }, name) => {
      this.steps.push(['bindRenderbuffer', C.RENDERBUFFER, name]);
      if (!image) return;
      const { samples, format, width, height } = image;
      this.steps.push(
        ['renderbufferStorageMultisample', C.RENDERBUFFER, samples > 1 ? samples : 0, format.name, width, height],
        this.contents.keep('renderbuffer', image),
      );
    });
  }

  framebuffer(framebuffer: Framebuffer | undefined): number {
    return this.once(framebuffer, framebuffer?.name, ({ attachments, drawBuffers, readBuffer }, name) => {
      const attaching = Array.from(attachments, ([point, attachment]) => this.attachmentStep(point, attachment));
      this.steps.push(['bindFramebuffer', C.FRAMEBUFFER, name], ...attaching);
      this.steps.push(drawBufferStep(drawBuffers), ['readBuffer', readBuffer]);
    });
  }

  /** A program that is linked again is a new one here. */
  program(program: LinkedProgram | undefined): number {
    return this.once(program, this.names.size + 1, (known, name) => {
      const shaders = known.sources.map(({ stage, source = '', webgl }) => [
        stage === 'vertex' ? C.VERTEX_SHADER : C.FRAGMENT_SHADER,
        source,
        webgl ? [...webgl] : null,
      ]);
      const bindings = known.attributes.map((attribute) => [attribute.name, attribute.location]);
      this.steps.push(['@program', name, shaders, bindings], ['useProgram', name], ...uniformSteps(known));
    });
  }

  fragmentFunction(made: FragmentFunction | undefined): number {
    return this.once(made, this.names.size + 1, ({ program, uniforms }, name) => {
      const varyings = program.varyings.map((varying) => [varying.name, varying.attribute, varying.interpolation]);
      const values = Object.entries(uniforms).map(([uniform, numbers]) => [uniform, [...numbers]]);
      this.steps.push(['@function', name, program.code, values, varyings]);
    });
  }

  private once<T extends object>(
    object: T | undefined,
    name: number | undefined,
    add: (object: T, name: number) => void,
  ): number {
    if (!object) return 0;
    if (!this.names.has(object)) {
      this.names.set(object, name ?? LAST_NAME - this.names.size);
      add(object, this.names.get(object) as number);
    }
    return this.names.get(object) as number;
  }

  private addImage(texture: Texture, face: number, level: number, image: TextureImage): void {
    const { format, stored, border } = image;
    const [target, dimensions] = [imageTargetOf(texture, face), dimensionsOf(texture.target)];
    const isDepth = format.base === C.DEPTH_COMPONENT || format.base === C.DEPTH_STENCIL;
    const pixels = [isDepth ? C.DEPTH_COMPONENT : C.RGBA, C.UNSIGNED_INT, null];
    const reading = this.c.batch.backend.heap.read(image);
    reading.catch(() => undefined);
    const blocks = image.blocks?.slice() ?? null;
    this.steps.push(
      [`texImage${dimensions}D`, target, level, format.name, ...stored.slice(0, dimensions), border[0], ...pixels],
      async () => ['@texels', target, level, copyOfBytes(await reading), blocks],
    );
  }

  private attachmentStep(point: number, { object, face, level, layer }: Attachment): Step {
    if (!('faces' in object))
      return ['framebufferRenderbuffer', C.FRAMEBUFFER, point, C.RENDERBUFFER, this.renderbuffer(object)];
    const dimensions = dimensionsOf(object.target);
    const image = [imageTargetOf(object, face), this.texture(object), level, ...(dimensions === 3 ? [layer] : [])];
    return [`framebufferTexture${dimensions}D`, C.FRAMEBUFFER, point, ...image];
  }
}
