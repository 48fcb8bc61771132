// The one way from the calls into the pipeline. It keeps what follows from the state until the state changes.

import type { Batch } from '../binning/batch.js';
import { DrawState } from '../binning/draw-state.js';
import type { Machine } from '../codegen/machine.js';
import * as C from '../core/constants.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { invalidOperation, outOfMemory } from '../core/errors.js';
import type { FrameSize, PixelBox, Rectangle } from '../core/extents.js';
import { KIND } from '../geometry/assembly.js';
import type { Bounds } from '../geometry/bounds.js';
import { isOutOfView } from '../geometry/bounds.js';
import { ATTRIBUTE, Mesh, PART } from '../geometry/mesh.js';
import { GeometryPipeline } from '../geometry/pipeline.js';
import type { RasterPosition } from '../geometry/raster-position.js';
import { rasterPositionOf } from '../geometry/raster-position.js';
import { Transforms } from '../geometry/transform.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import { samplerClash } from '../glsl/link/samplers.js';
import { Primitive } from '../setup/primitive.js';
import { RecordWriter } from '../setup/record-writer.js';
import type { FlatRectangle, RectangleValues } from '../setup/rectangle.js';
import { RECTANGLE_LAYOUT, writeRectangles } from '../setup/rectangle.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import type { ServerState } from '../state/server-state.js';
import type { VertexInput } from '../state/vertex-input.js';
import { ActiveUnits } from './active-units.js';
import type { Fill } from './clear.js';
import { clearFields, fillWholeBuffers } from './clear.js';
import type { Derived } from './draw-states.js';
import { copyUniforms, fragmentShaderOf } from './fragment-shader.js';
import { frameSizeFault, isSameSize, partInside, stretchToCover } from './frame.js';
import { GeometryState } from './geometry-state.js';
import type { DrawKind, DrawObserver } from './observer.js';
import { Scissors } from './scissors.js';
import { ShaderHost } from './shader-host.js';
import { STALE } from './stale.js';
import { StateCache } from './state-cache.js';
import { Targets } from './targets.js';

/** Primitives from `begin` and `end` are held back and drawn together, up to this many vertices. */
const MAX_HELD_VERTICES = 4096;

export class Drawer implements Derived {
  /** STALE bits: what has not caught up with the state. */
  stale: number = STALE.ALL;
  private samplerFault: string | undefined;
  /** The size of what is drawn into, as of `openTarget`. */
  frame: FrameSize = { width: 0, height: 0 };
  readonly targets: Targets;
  readonly transforms = new Transforms();
  readonly activeUnits = new ActiveUnits();
  observer: DrawObserver | undefined;
  /** No size, until `followSurface` has given the window its buffers. */
  private windowSize: FrameSize | undefined;
  private readonly mesh = new Mesh();
  private readonly states: StateCache;
  private readonly geometry: GeometryState;
  private readonly writer: RecordWriter;
  readonly pipeline: GeometryPipeline;
  private readonly rectangle: Primitive;
  private readonly scissors = new Scissors();
  /** Whether `transforms` has caught up with STALE.MATRICES ahead of the routines. */
  private hasTransforms = false;

  constructor(
    private readonly state: ServerState,
    private readonly immediate: VertexInput,
    private readonly machine: Machine,
    private readonly batch: Batch,
    /** What the frame's size follows: the canvas, or a size given by the program. */
    readonly surface: FrameSize,
    readonly diagnostics: Diagnostics,
  ) {
    this.targets = new Targets(state, batch);
    this.states = new StateCache(state);
    this.writer = new RecordWriter(machine, batch);
    this.rectangle = new Primitive(machine.memory);
    this.pipeline = new GeometryPipeline(machine, state, this.writer, (kind, colorVaries, projective) =>
      this.use(
        this.states.find(this, kind, colorVaries, projective),
        this.pipeline.routines.layout,
        kind === KIND.POLYGON,
      ),
    );
    const host = new ShaderHost(state, machine.memory, batch, diagnostics);
    this.geometry = new GeometryState(state, machine, this.pipeline, immediate.current, this.transforms, host);
  }

  /** A bit for each ATTRIBUTE that can affect the picture. Call `prepare` first. */
  get usedAttributes(): number {
    const { modes } = this.state.polygon;
    return (
      this.pipeline.routines.attributes | (modes[0] === C.FILL && modes[1] === C.FILL ? 0 : 1 << ATTRIBUTE.EDGE_FLAG)
    );
  }

  /** Catches up with a resized canvas, and returns the window's size. As with a canvas, a new window starts empty. */
  followSurface(): FrameSize {
    const { windowSize, surface, state } = this;
    if (windowSize && isSameSize(surface, windowSize)) return windowSize;
    const size = { width: surface.width, height: surface.height };
    const fault = frameSizeFault(size, this.batch.backend.maxFramePixels, this.targets.windowSamples);
    if (fault) throw outOfMemory(`the canvas is too large: ${fault}`);
    for (const area of [state.viewport, state.scissor]) stretchToCover(area, windowSize ?? this.frame, size);
    // Only the window's draws are dropped.
    if (state.framebuffers.draw.name) this.targets.close();
    this.windowSize = size;
    this.resetFrame();
    return size;
  }

  /** Makes the draw frame buffer ready to be drawn into, and returns its size. */
  openTarget(): FrameSize {
    const { targets } = this;
    this.followSurface();
    if (this.stale & STALE.FRAGMENTS) targets.catchUp();
    if (!targets.current) {
      this.frame = targets.open();
      this.stale |= STALE.FRAGMENTS | STALE.TEXTURES | STALE.FACES;
    }
    return this.frame;
  }

  /** Makes the read frame buffer ready to be read, and returns the part of a rectangle that is inside it. */
  readablePart(area: Rectangle): Rectangle | undefined {
    this.followSurface();
    return partInside(this.targets.openForReading(), area);
  }

  /** Gives the backend an empty window of the present size. What was waiting to be drawn is dropped. */
  resetFrame(): void {
    this.immediate.parts.count = 0;
    this.stale = STALE.ALL;
    this.targets.resetWindow(this.windowSize ?? this.frame);
  }

  /** Lets go of the textures and all else that draws have used. */
  forget(): void {
    for (const holder of [this.activeUnits, this.states, this.writer]) holder.forget();
  }

  currentTransforms(): Transforms {
    if (this.stale & STALE.MATRICES) {
      const { modelview, projection } = this.state.matrices;
      this.transforms.set(modelview.top, projection.top);
      this.stale &= ~STALE.MATRICES;
      this.hasTransforms = true;
    }
    return this.transforms;
  }

  /** Whether a list may leave out draws inside `bounds`. An observer numbers every draw, so for it none is. */
  skipsOutOfView(bounds: Bounds): boolean {
    if (this.observer || this.targets.onOpen || this.state.program?.vertex) return false;
    return isOutOfView(bounds, this.currentTransforms().objectToClip);
  }

  /** Brings all that is derived from the state up to date. */
  prepare(): void {
    this.openTarget();
    this.currentTransforms();
    const { state, activeUnits } = this;
    let stale = this.stale | (this.hasTransforms ? STALE.MATRICES : STALE.NOTHING);
    if (stale === STALE.NOTHING) return;
    if (stale & STALE.TEXTURES) {
      const { mask } = activeUnits;
      const { program, palette, texture } = state;
      const shader = fragmentShaderOf(program);
      this.samplerFault = program && samplerClash(program);
      if (program && shader)
        activeUnits.findForSamplers(shader.samplers, program.ints, texture.units, this.diagnostics);
      // Section 3.8: a colour index is not textured.
      else if (!palette) activeUnits.find(texture.units, this.diagnostics);
      if (state.framebuffers.draw.name) this.targets.storeIfSampled(activeUnits.list);
      // Binding another texture, which is most of what a game does between draws, leaves the vertices' routines alone.
      if (activeUnits.mask !== mask) stale |= STALE.VERTICES;
    }
    if (stale & STALE.FRAGMENTS) this.scissors.update(state, this.frame);
    if (stale & (STALE.FRAGMENTS | STALE.TEXTURES | STALE.ENVIRONMENTS)) this.states.update(stale, activeUnits);
    this.geometry.update(stale, activeUnits.mask);
    // The current colour changes without notice, and a shader's materials may follow it.
    this.stale =
      this.geometry.shadersReadMaterials && state.enabled.has(C.COLOR_MATERIAL) ? STALE.MATERIALS : STALE.NOTHING;
    this.hasTransforms = false;
  }

  private prepareForPrimitives(): void {
    this.prepare();
    if (this.samplerFault) throw invalidOperation(this.samplerFault);
  }

  /** Returns the mesh that `drawMesh` draws, with every attribute at its current value, for the caller to fill in. */
  startMesh(): Mesh {
    this.prepareForPrimitives();
    this.immediate.describeCurrent(this.mesh, this.usedAttributes);
    return this.mesh;
  }

  drawMesh(): void {
    const { batch, pipeline, mesh } = this;
    const { statistics } = batch;
    // A full batch is binned and uploaded in the middle of a draw, and that time is counted on its own.
    const start = batch.now() - statistics.binningMs - statistics.uploadMs;
    try {
      pipeline.load(mesh);
      if (this.observer) this.drawPartsObserved();
      else pipeline.drawParts(0, mesh.parts.count);
    } catch (error) {
      // An engine throws this when it cannot make a typed array, or grow a memory.
      throw error instanceof RangeError
        ? outOfMemory(`the system has no memory for a draw of ${mesh.vertexCount} vertices`)
        : error;
    } finally {
      statistics.geometryMs += batch.now() - statistics.binningMs - statistics.uploadMs - start;
      statistics.draws += mesh.parts.count;
      batch.countPrimitives();
    }
  }

  /** Ends the primitive of the immediate-mode vertices. It may wait for others to join it; see `drawHeld`. */
  endPrimitive(mode: number): void {
    this.prepareForPrimitives();
    this.immediate.addPart(mode);
    // Functions and shaders read the materials as they are when they are drawn, and an observer numbers the draws.
    const readsMaterials = this.state.fragmentFunction || this.geometry.shadersReadMaterials;
    if (this.immediate.count >= MAX_HELD_VERTICES || this.observer || readsMaterials) this.drawHeld();
  }

  /** Call before any change of state but the current attributes and the materials, and before any other draw or read. */
  drawHeld(): void {
    const { immediate } = this;
    try {
      const mesh = this.startMesh();
      immediate.describe(mesh);
      if (mesh.parts.count > 0) this.drawMesh();
    } finally {
      immediate.restart(false);
    }
  }

  /** Undefined if the point is outside the view volume. */
  findRasterPosition(position: Float32Array): RasterPosition | undefined {
    const { mesh, pipeline } = this;
    this.followSurface();
    this.currentTransforms();
    this.geometry.useForRasterPosition();
    this.stale |= STALE.VERTICES;
    this.immediate.describeCurrent(mesh, pipeline.routines.attributes);
    mesh.streams[ATTRIBUTE.POSITION].set(position, 0, 0, 4);
    pipeline.load(mesh);
    return pipeline.processOne()
      ? rasterPositionOf(this.machine.memory, pipeline.routines.layout, this.state.viewport)
      : undefined;
  }

  drawRectangles(
    kind: DrawKind,
    state: DrawState,
    rectangles: FlatRectangle[],
    values: RectangleValues,
    scissor?: PixelBox,
  ): void {
    this.observed(kind, undefined, () => {
      this.use(state, RECTANGLE_LAYOUT, false, scissor);
      writeRectangles(this.writer, this.rectangle, rectangles, values);
    });
    this.batch.countPrimitives();
  }

  clear(box: PixelBox, wanted: Fill): void {
    const { frame } = this;
    // An observer sees only what the kernels do.
    const isWhole = !this.observer && box.right - box.left === frame.width && box.top - box.bottom === frame.height;
    const fill = isWhole ? fillWholeBuffers(this.batch, wanted) : wanted;
    const draw = clearFields(fill, this.state.samples);
    if (draw)
      this.drawRectangles('clear', new DrawState(draw, []), [box], { depth: fill.depth ?? 0, color: fill.color }, box);
  }

  private use(state: DrawState, layout: VertexLayout, isPolygon: boolean, ownScissor?: PixelBox): void {
    const { scissors } = this;
    if (state.shader) copyUniforms(this.state.program as LinkedProgram, state);
    this.writer.use(scissors.rejectedPixel ? state.scissored() : state, layout, scissors.boxFor(isPolygon, ownScissor));
  }

  private drawPartsObserved(): void {
    const { parts } = this.mesh;
    for (let part = 0; part < parts.count; part++) {
      this.observed('primitives', parts.get(part, PART.MODE), () => this.pipeline.drawParts(part, part + 1));
    }
  }

  /** For a watched pixel, a draw is first made with states that report what the scissor test rejects there. */
  private observed(kind: DrawKind, mode: number | undefined, draw: () => void): void {
    const { observer, batch, scissors } = this;
    observer?.onDraw(kind, mode, batch.recordEnd, this.activeUnits.list, fragmentShaderOf(this.state.program));
    if (observer?.watched) {
      batch.countPrimitives();
      const { triangles } = batch.statistics;
      scissors.rejectedPixel = observer.watched;
      try {
        draw();
      } finally {
        scissors.rejectedPixel = undefined;
        batch.countPrimitives();
        batch.statistics.triangles = triangles;
      }
    }
    draw();
  }
}
