// One life of a WebGL context, from its making or restoring to its loss. The rasterizer's state is all in `gl`: this
// has the objects behind its names, and what WebGL adds.
import * as C from '../../core/constants.js';
import { type Diagnostics, diagnosticsOf } from '../../core/diagnostics.js';
import type { GL } from '../../gl/api.js';
import { reportFailure } from '../../gl/dispatch.js';
import type { SynchronousContext } from '../../gl/synchronous-context.js';
import { W } from './constants.js';
import type { DrawingBuffer } from './drawing-buffer.js';
import {
  type Framebuffer,
  type GlObject,
  type Program,
  type Renderbuffer,
  type Texture,
  VertexArray,
} from './objects.js';

export class Layer {
  readonly gl: GL;
  /** The enabled extensions' objects, by name. */
  readonly extensions = new Map<string, object>();
  readonly defaultArrays: VertexArray = new VertexArray(this, 'VertexArrayObjectOES', 0);
  arrays: VertexArray = this.defaultArrays;
  arrayBuffer: GlObject | null = null;
  framebuffer: Framebuffer | null = null;
  renderbuffer: Renderbuffer | null = null;
  program: Program | null = null;
  /** By target, then unit. */
  readonly textures: Record<number, (Texture | null)[]> = { [C.TEXTURE_2D]: [], [C.TEXTURE_CUBE_MAP]: [] };
  unit = 0;
  /** OpenGL's attribute 0 has no current value to ask for. */
  readonly attributeZero: Float32Array = Float32Array.of(0, 0, 0, 1);
  /** The textures that OpenGL would sample, and that WebGL's rule for sides that are no power of two makes black. */
  readonly unsampled = new Set<Texture>();
  hasSeparateStencil = false;
  /** State that can be set and read, and changes no pixel. */
  readonly inert = new Map<number, number>([
    [C.LINE_WIDTH, 1],
    [W.UNPACK_COLORSPACE_CONVERSION_WEBGL, W.BROWSER_DEFAULT_WEBGL],
  ]);
  /** An error that `succeeds` took from `gl`, and the page has yet to read. */
  private error: number = C.NO_ERROR;

  constructor(
    readonly core: SynchronousContext,
    readonly buffer: DrawingBuffer,
  ) {
    this.gl = core.gl;
    // OpenGL ES has these always. Its cube maps may have seams, but no browser's do.
    for (const cap of [C.VERTEX_PROGRAM_POINT_SIZE, C.POINT_SPRITE, C.TEXTURE_CUBE_MAP_SEAMLESS]) this.gl.enable(cap);
  }

  has(extension: string): boolean {
    return this.extensions.has(extension);
  }

  /** The one number that a query of C's form writes; null after an error. */
  ask(query: (answer: number[]) => void): number | null {
    const answer = [null];
    query(answer as unknown as number[]);
    return answer[0];
  }

  /** Whether the calls that `action` makes set no error. */
  succeeds(action: () => void): boolean {
    const earlier = this.gl.getError();
    action();
    const error = this.gl.getError();
    this.error ||= earlier || error;
    return error === C.NO_ERROR;
  }

  report(call: string, error: unknown): void {
    reportFailure(diagnosticsOf.get(this.gl) as Diagnostics, call, error);
  }

  warn(message: string): void {
    diagnosticsOf.get(this.gl)?.warn(message);
  }

  takeError(): number {
    const latest = this.gl.getError();
    const first = this.error || latest;
    this.error = C.NO_ERROR;
    return first;
  }
}
