// Listens to a context, and writes what it does as steps.
import * as C from '../core/constants.js';
import type { FrameSize } from '../core/extents.js';
import { VERSION } from '../core/version.js';
import { isSameSize } from '../draw/frame.js';
import type { Mesh } from '../geometry/mesh.js';
import { STORE_PARAMETERS } from '../gl/calls/pixel-modes.js';
import type { Context, Listener } from '../gl/context.js';
import { drawHeld } from '../gl/dispatch.js';
import type { Call } from '../gl/table/call.js';
import type { VertexInput } from '../state/vertex-input.js';
import { type Capture, CaptureError, copyOfBytes, isSameValue, LIMITS, type Step, type Value } from './capture.js';
import { Contents } from './contents.js';
import { Objects, uniformName } from './objects.js';
import { pictureHash } from './planes.js';
import { isHeld, valuesOf } from './recorded-calls.js';
import { attributeSteps, stateSteps } from './state-steps.js';
import { arraysStep, overheard } from './vertex-steps.js';

/** The names that these have in the table are no program's. */
const POSITION_CALLS: Record<string, string> = { rasterPos: 'rasterPos4d', windowPos: 'windowPos3d' };
/** Their effects are written where a later call needs them. */
const WRITTEN_OTHERWISE = ['pixelStorei', 'resize', 'useProgram', 'useFragmentFunction'];

const isUnpackName = (name: number): boolean =>
  !(name >= C.PACK_SWAP_BYTES && name <= C.PACK_ALIGNMENT) &&
  name !== C.PACK_SKIP_IMAGES &&
  name !== C.PACK_IMAGE_HEIGHT;

export class Recorder implements Listener {
  /** Called when the program shows a frame in which it has drawn. */
  onShown: (() => void) | undefined;
  private readonly contents: Contents;
  private readonly objects: Objects;
  private readonly input: VertexInput;
  private readonly state: Step[];
  private readonly steps: Step[] = [];
  private frameStart = 0;
  private hasDrawn = false;
  /** Vertex calls that have yet to become a step. */
  private readonly values: number[] = [];
  /** The last step of each kind that is written only when it changes. */
  private readonly latest = new Map<string, Step>();
  private size: FrameSize;
  private pushedAttributes = 0;
  private lastCall = '';

  constructor(private readonly c: Context) {
    if (c.primitiveMode !== undefined) throw new CaptureError('a capture cannot start between begin and end');
    drawHeld(c);
    this.size = c.drawer.followSurface();
    c.drawer.targets.catchUp();
    c.drawer.targets.close();
    this.contents = new Contents(c);
    this.objects = new Objects(c, this.contents);
    this.objects.addWindow();
    this.addBoundTextures();
    const { draw, read, renderbuffer } = c.state.framebuffers;
    this.state = [
      ['bindFramebuffer', C.DRAW_FRAMEBUFFER, this.objects.framebuffer(draw)],
      ['bindFramebuffer', C.READ_FRAMEBUFFER, this.objects.framebuffer(read)],
      ['bindRenderbuffer', C.RENDERBUFFER, this.objects.renderbuffer(renderbuffer)],
      ...stateSteps(c),
    ];
    for (const texture of c.defaultTextures.values()) this.objects.texture(texture);
    this.followShaders();
    this.state.push(...this.steps.splice(0));
    this.input = c.immediate;
    this.replaceInput(overheard(this.input, (...values) => this.values.push(...values)));
    c.listener = this;
  }

  /** From here on is the frame, and what came before only leads up to it. */
  startFrame(): void {
    this.frameStart = this.steps.length;
  }

  get isFull(): boolean {
    return this.steps.length > LIMITS.steps;
  }

  stop(): void {
    if (this.c.listener !== this) return;
    this.replaceInput(this.input);
    this.c.listener = undefined;
  }

  /** The capture so far. The recorder goes on. */
  async capture(): Promise<Capture> {
    const { c, frameStart } = this;
    if (c.isDestroyed) throw new CaptureError('the context was destroyed during the capture');
    if (c.primitiveMode !== undefined) throw new CaptureError('the frame ends between begin and end');
    if (this.isFull)
      throw new CaptureError(`the frame has more than ${LIMITS.steps} calls, which is a capture's limit`);
    drawHeld(c);
    this.followSurface();
    c.drawer.followSurface();
    c.batch.flush();
    this.closeValues();
    const { targets } = c.drawer;
    const steps = [...this.steps];
    const window = {
      samples: targets.windowSamples,
      doubleBuffer: targets.isDoubleBuffered,
      colorIndex: c.state.palette !== undefined,
      isExact: c.shaders.isExact,
      alpha: targets.windowFormat === C.RGBA,
      depth: targets.windowPoints.includes(C.DEPTH_ATTACHMENT),
      stencil: targets.windowPoints.includes(C.STENCIL_ATTACHMENT),
    };
    const [picture, objects] = await Promise.all([
      pictureHash(c.batch.backend, targets.windowImage(C.FRONT_LEFT)),
      this.objects.finish(),
    ]);
    const setUp = [...objects, ...this.state, ...steps.slice(0, frameStart)];
    return { version: VERSION, window, picture, setUp, frame: steps.slice(frameStart) };
  }

  run(call: Call, ...args: unknown[]): unknown {
    const { c } = this;
    const isRecorded = isHeld(call) && !WRITTEN_OTHERWISE.includes(call.name);
    this.lastCall = call.name;
    this.followSurface();
    if (isRecorded) this.prepare(call, args);
    let result: unknown;
    try {
      result = call.run(c, ...args);
    } catch (error) {
      this.add(['@refused', call.name, (error as Error).message]);
      throw error;
    }
    if (isRecorded) this.record(call, valuesOf(c, call, args));
    this.followShaders();
    if (this.hasDrawn && this.shows(call.name)) {
      this.hasDrawn = false;
      this.onShown?.();
    }
    return result;
  }

  onBoundary(mode?: number): void {
    if (mode === undefined) this.addDraw(['end']);
    else {
      this.followSurface();
      this.add(['begin', mode]);
    }
  }

  onArrays(mesh: Mesh): void {
    this.addDraw(arraysStep(this.c, /^(multiD|d)raw[AER]/.test(this.lastCall) ? this.lastCall : 'callList', mesh));
  }

  /** With two buffers, a flush in the middle of a frame shows nothing new. */
  private shows(name: string): boolean {
    const { drawer, state } = this.c;
    const isHidden = drawer.targets.isDoubleBuffered && [C.BACK, C.BACK_LEFT].includes(state.color.drawBuffers[0]);
    return name === 'swapBuffers' || ((name === 'flush' || name === 'finish') && !isHidden);
  }

  /** Writes the objects that the call names, and the modes by which it reads pixels. */
  private prepare({ name, unpacks }: Call, args: unknown[]): void {
    const { textures, fragmentFunctions, state, client } = this.c;
    const { objects } = this;
    const [first, second, , fourth] = args as number[];
    const named = name.startsWith('delete') ? Array.from<number>(Object(args[1] ?? args)) : [fourth ?? second];
    if (/^(bindTexture|deleteTexture|framebufferTexture)/.test(name))
      for (const each of named) objects.texture(textures.get(each));
    if (/^(bind|delete|framebuffer)Renderbuffer/.test(name))
      for (const each of named) objects.renderbuffer(state.framebuffers.renderbuffers.get(each));
    if (name === 'bindFramebuffer') objects.framebuffer(state.framebuffers.objects.get(second));
    if (name === 'fragmentUniform') objects.fragmentFunction(fragmentFunctions.get(first));
    if (!unpacks) return;
    for (const [pname, { get }] of STORE_PARAMETERS)
      if (isUnpackName(pname)) this.addIfNew(`${pname}`, ['pixelStorei', pname, Number(get(client.pixelStore))]);
    for (const [target, { format, width, height, values, column, sinks }] of Object.entries(state.tables)) {
      if (!format.name) continue;
      const entries = [copyOfBytes(values), column ? copyOfBytes(column.values) : null];
      this.addIfNew(`table ${target}`, ['@table', +target, format.name, width, height, ...entries, sinks ? 1 : 0]);
    }
  }

  private record({ name }: Call, values: Value[]): void {
    const { state, textures, fragmentFunctions } = this.c;
    const [first, second] = values as number[];
    if (name === 'bindTexture') this.objects.noteMade(textures.get(second));
    if (name === 'bindRenderbuffer') this.objects.noteMade(state.framebuffers.renderbuffer);
    if (name === 'bindFramebuffer') this.objects.noteMade(state.framebuffers.objects.get(second));
    if (name === 'fragmentUniform') values[0] = this.objects.fragmentFunction(fragmentFunctions.get(first));
    if (name === 'pushAttrib') this.pushedAttributes++;
    if (name === 'clear') this.contents.noteClear(first);
    if (name === 'swapBuffers') this.contents.noteSwap();
    if (/^(copy|blit|accum)/.test(name)) this.contents.noteCopy();
    this.hasDrawn ||= /^(clear$|copyPixels|blit|accum)/.test(name);

    if (name.startsWith('uniform')) {
      const element = state.program?.elements[first];
      if (element) this.add([name, uniformName(element.uniform, element.index), ...values.slice(1)]);
    } else if (name === 'popAttrib' && this.pushedAttributes === 0) {
      // What was pushed before the capture began is not there to be popped.
      this.c.drawer.targets.catchUp();
      this.addBoundTextures();
      for (const step of attributeSteps(this.c)) this.add(step);
    } else if (name === 'bitmap' || name === 'drawPixels') this.addDraw([name, ...values]);
    else {
      if (name === 'popAttrib') this.pushedAttributes--;
      this.add([POSITION_CALLS[name] ?? name, ...(name === 'windowPos' ? values.slice(0, 3) : values)]);
    }
  }

  private addBoundTextures(): void {
    for (const { bound } of this.c.state.texture.units) for (const each of bound.values()) this.objects.texture(each);
  }

  /** Linking and deleting change these too. */
  private followShaders(): void {
    const { program, fragmentFunction } = this.c.state;
    this.addIfNew('program', ['useProgram', this.objects.program(program)]);
    this.addIfNew('function', ['useFragmentFunction', this.objects.fragmentFunction(fragmentFunction)]);
  }

  /** A page resizes its canvas with no call. */
  private followSurface(): void {
    const { width, height } = this.c.drawer.surface;
    if (isSameSize(this.size, this.c.drawer.surface)) return;
    this.size = { width, height };
    this.add(['resize', width, height]);
  }

  private replaceInput(next: VertexInput): void {
    const { c } = this;
    if (c.input === c.immediate) c.input = next;
    c.immediate = next;
  }

  private addDraw(step: Step): void {
    this.hasDrawn = true;
    this.contents.noteDraw();
    this.add(step);
  }

  private addIfNew(kind: string, step: Step): void {
    if (isSameValue(this.latest.get(kind), step)) return;
    this.latest.set(kind, step);
    this.add(step);
  }

  private add(step: Step): void {
    this.closeValues();
    if (!this.isFull) this.steps.push(step);
  }

  private closeValues(): void {
    if (this.values.length > 0 && !this.isFull)
      this.steps.push(['@vertices', copyOfBytes(Float32Array.from(this.values))]);
    this.values.length = 0;
  }
}
