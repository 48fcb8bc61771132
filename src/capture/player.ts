// Plays a capture's steps on a context, as often and as far as it is asked.
import type { FragmentFunctionOptions, GL } from 'tilegl';
import * as C from '../core/constants.js';
import type { Context } from '../gl/context.js';
import { taps } from '../gl/tap.js';
import { type Capture, CaptureError, type Step, type Value } from './capture.js';
import { contextOf } from './capture-frame.js';
import { ownCalls } from './own-calls.js';
import { pictureHash } from './planes.js';

type Run = (...args: unknown[]) => void;
type ProgramStep = [name: string, id: number, shaders: Shader[], bindings: [name: string, location: number][]];
type Shader = [type: number, source: string, webglExtensions: string[] | null];
type FunctionStep = [name: string, id: number, code: string, uniforms: [string, number[]][], varyings: Varying[]];
type Varying = [name: string, attribute: number, interpolation: 'smooth'];

export class Player {
  readonly context: Context;
  /** How many of the frame's steps have been played. */
  position = 0;
  /** The context's names, by the capture's. Programs outlast a rewind, and so their kernels do. */
  private readonly programs = new Map<Value, number>();
  private readonly functions = new Map<Value, number>();
  private readonly own: Record<string, (...args: never[]) => void>;

  private constructor(
    readonly capture: Capture,
    readonly gl: GL,
  ) {
    this.context = contextOf(taps.of.get(gl));
    this.own = {
      ...ownCalls(this.context, gl),
      '@program': (): void => undefined,
      '@function': (id: number, _: string, uniforms: FunctionStep[3]): void => {
        for (const uniform of uniforms) gl.fragmentUniform(this.functions.get(id) as number, ...uniform);
      },
    };
  }

  /** `gl` is new, and was made with the capture's window. It is left at the start of the frame. */
  static async open(capture: Capture, gl: GL): Promise<Player> {
    const player = new Player(capture, gl);
    const { alpha, depth, stencil } = capture.window;
    const { targets } = player.context.drawer;
    targets.windowFormat = alpha ? C.RGBA : C.RGB;
    targets.windowPoints = [...(depth ? [C.DEPTH_ATTACHMENT] : []), ...(stencil ? [C.STENCIL_ATTACHMENT] : [])];
    for (const step of capture.setUp) {
      if (step[0] === '@program') player.link(step as ProgramStep);
      if (step[0] === '@function') await player.compile(step as FunctionStep);
    }
    player.rewind();
    return player;
  }

  /** Goes to where `position` of the frame's steps have been played. */
  seek(position: number): void {
    if (position < this.position) this.rewind();
    while (this.position < position) this.play(this.capture.frame[this.position++]);
  }

  /** Plays the steps from `start` up to here a second time. Those of one draw leave the state as it was. */
  repeat(start: number): void {
    for (const step of this.capture.frame.slice(start, this.position)) this.play(step);
  }

  /** Plays the rest of the frame, and resolves to whether it has the bytes that the program drew. */
  async finish(): Promise<boolean> {
    const { batch, drawer } = this.context;
    this.seek(this.capture.frame.length);
    this.gl.flush();
    return (await pictureHash(batch.backend, drawer.targets.windowImage(C.FRONT_LEFT))) === this.capture.picture;
  }

  /** The set-up gives all the state, so only objects and stacks have to go first. */
  rewind(): void {
    const { gl, context: c } = this;
    const { framebuffers, matrices } = c.state;
    if (c.primitiveMode !== undefined) gl.end();
    gl.renderMode(C.RENDER);
    gl.selectBuffer(0, new Uint32Array(0));
    gl.feedbackBuffer(0, C.FEEDBACK_2D, new Float32Array(0));
    for (const [remove, names] of [
      [gl.deleteFramebuffers, framebuffers.objects.names()],
      [gl.deleteRenderbuffers, framebuffers.renderbuffers.names()],
      [gl.deleteTextures, c.textures.names()],
    ] as const)
      remove(names.length, names);
    for (const texture of c.defaultTextures.values()) {
      c.textureStore.delete(texture);
      texture.isDeleted = texture.parameters.generatesMipmaps = false;
    }
    for (const stack of [matrices.modelview, matrices.projection, matrices.color, ...matrices.textures])
      stack.depth = 1;
    c.attribStack.length = 0;
    c.state.tables = {};
    c.state.stencil.back = undefined;
    gl.disable(C.SCISSOR_TEST);
    c.drawer.resetFrame();
    if (!this.capture.window.depth) framebuffers.window.attachments.delete(C.DEPTH_ATTACHMENT);
    if (!this.capture.window.stencil) framebuffers.window.attachments.delete(C.STENCIL_ATTACHMENT);
    for (const step of this.capture.setUp) this.play(step);
    this.position = 0;
  }

  private play([name, ...args]: Step): void {
    const given: unknown[] = args;
    const [first, last] = [args[0], args.at(-1)];
    if (name === 'useProgram') given[0] = this.programs.get(first) ?? 0;
    else if (name === 'useFragmentFunction' || name === 'fragmentUniform') given[0] = this.functions.get(first) ?? 0;
    else if (name.startsWith('uniform'))
      given[0] = this.gl.getUniformLocation(this.context.shaders.current?.name ?? 0, first as string);
    else if (name.startsWith('tex') && Array.isArray(last) && last[2] instanceof Uint8Array)
      given[args.length - 1] = { width: last[0], height: last[1], data: last[2] };
    ((this.own[name] ?? this.gl[name as keyof GL]) as Run)(...given);
  }

  private link([, id, shaders, bindings]: ProgramStep): void {
    const { gl } = this;
    const program = gl.createProgram();
    for (const [type, source, webgl] of shaders) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      if (webgl) gl.compileShaderForWebGL(shader, webgl);
      else gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    for (const [name, location] of bindings) gl.bindAttribLocation(program, location, name);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, C.LINK_STATUS))
      throw new CaptureError(`a program of the capture does not link: ${gl.getProgramInfoLog(program)}`);
    this.programs.set(id, program);
  }

  private async compile([, id, code, uniforms, varyings]: FunctionStep): Promise<void> {
    const options: FragmentFunctionOptions = {
      uniforms: Object.fromEntries(uniforms),
      varyings: Object.fromEntries(
        varyings.map(([name, attribute, interpolation]) => [name, { attribute, interpolation }]),
      ),
    };
    try {
      this.functions.set(id, await this.gl.createFragmentFunction(code, options));
    } catch (error) {
      throw new CaptureError(`a fragment function of the capture does not compile: ${(error as Error).message}`);
    }
  }
}
