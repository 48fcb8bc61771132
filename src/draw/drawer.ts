// The one way from the calls into the pipeline. It keeps what follows from the state until the state changes.

import type { Batch } from '../binning/batch.js';
import { DrawState } from '../binning/draw-state.js';
import type { Diagnostics } from '../core/diagnostics.js';
import { outOfMemory } from '../core/errors.js';
import type { FrameSize, PixelBox } from '../core/extents.js';
import { boxOf } from '../core/extents.js';
import type { Bounds } from '../geometry/bounds.js';
import { isOutOfView } from '../geometry/bounds.js';
import { Mesh } from '../geometry/mesh.js';
import { GeometryPipeline } from '../geometry/pipeline.js';
import type { Transforms } from '../geometry/transform.js';
import { RecordWriter } from '../setup/record-writer.js';
import type { FlatRectangle, RectangleValues } from '../setup/rectangle.js';
import { writeRectangle } from '../setup/rectangle.js';
import type { ServerState } from '../state/server-state.js';
import type { ActiveUnit } from '../texture/sampler.js';
import type { Fill } from './clear.js';
import { clearFields, EMPTY_FRAME, fillWholeBuffers } from './clear.js';
import type { Derived } from './draw-states.js';
import { buildDrawState, findActiveUnits } from './draw-states.js';
import { frameSizeFault, stretchToCover } from './frame.js';
import { geometryStateOf, usedAttributesOf } from './geometry-state.js';
import type { DrawKind, DrawObserver } from './observer.js';
import { STALE } from './stale.js';

const areSameUnits = (a: ActiveUnit[], b: ActiveUnit[]): boolean =>
  a === b || (a.length === b.length && a.every(({ unit }, i) => unit === b[i].unit));

export class Drawer implements Derived {
  /** STALE bits: what has not caught up with the state. */
  stale: number = STALE.ALL;
  readonly frame: FrameSize = { width: 0, height: 0 };
  readonly transforms: Transforms;
  readonly mesh = new Mesh();
  activeUnits: ActiveUnit[] = [];
  /** A bit for each ATTRIBUTE that the pipeline reads. */
  usedAttributes = 0;
  observer: DrawObserver | undefined;
  private readonly drawStates = new Map<number, DrawState>();
  private readonly writer: RecordWriter;
  private readonly pipeline: GeometryPipeline;
  private rejectedPixel: DrawObserver['watched'];

  constructor(
    private readonly state: ServerState,
    private readonly batch: Batch,
    /** What the frame's size follows: the canvas, or a size given by the program. */
    readonly surface: FrameSize,
    private readonly diagnostics: Diagnostics,
  ) {
    this.writer = new RecordWriter(batch);
    this.pipeline = new GeometryPipeline(this.writer, (kind, colorVaries, projective) =>
      this.inThisPass(this.drawStateFor(kind, colorVaries, projective)),
    );
    this.transforms = this.pipeline.transforms;
  }

  /** Catches up with a resized canvas, and returns the frame's size. As with a canvas, a new frame starts empty. */
  followSurface(): FrameSize {
    const { frame, surface, state } = this;
    if (surface.width === frame.width && surface.height === frame.height) return frame;
    const size = { width: surface.width, height: surface.height };
    const fault = frameSizeFault(size, this.batch.backend.maxFramePixels);
    if (fault) throw outOfMemory(`the canvas is too large: ${fault}`);
    for (const area of [state.viewport, state.scissor]) stretchToCover(area, frame, size);
    Object.assign(frame, size);
    this.resetFrame();
    return frame;
  }

  /** Gives the backend an empty frame of the present size. */
  resetFrame(): void {
    this.batch.resize(this.frame.width, this.frame.height);
    this.stale = STALE.ALL;
    this.clear(boxOf(this.frame), EMPTY_FRAME);
  }

  /** Lets go of the textures and all else that draws have used. */
  forget(): void {
    this.activeUnits = [];
    this.drawStates.clear();
  }

  currentTransforms(): Transforms {
    const { modelview, projection } = this.state.matrices;
    if (this.stale & STALE.MATRICES) this.transforms.set(modelview.top, projection.top);
    this.stale &= ~STALE.MATRICES;
    return this.transforms;
  }

  /** Whether a list may leave out draws inside `bounds`. An observer numbers every draw, so for it none is. */
  skipsOutOfView(bounds: Bounds): boolean {
    return !this.observer && isOutOfView(bounds, this.currentTransforms().objectToClip);
  }

  /** Brings all that is derived from the state up to date. */
  prepare(): void {
    this.followSurface();
    const { stale, state, activeUnits: unitsBefore } = this;
    const program = state.fragmentFunction?.program;
    // A function's entry holds matrices, materials and uniforms, which change without notice.
    if (program) this.drawStates.clear();
    if (stale === STALE.NOTHING) return;
    this.currentTransforms();
    if (stale & STALE.TEXTURES) {
      this.activeUnits = findActiveUnits(state.texture.units, this.diagnostics);
      this.drawStates.clear();
    }
    // Binding another texture, which is most of what a game does between draws, leaves the geometry stage as it is.
    if (stale & STALE.GEOMETRY || !areSameUnits(unitsBefore, this.activeUnits)) {
      const geometry = geometryStateOf(
        state,
        program?.coordinateSets ?? this.activeUnits.map(({ unit }) => unit),
        program,
      );
      this.usedAttributes = usedAttributesOf(geometry);
      this.pipeline.configure(geometry);
    }
    this.stale = STALE.NOTHING;
  }

  /** Draws `count` vertices of the mesh from `first` on; or, with indices, `count` of those. */
  drawMesh(mode: number, first: number, count: number, indices?: Int32Array, vertexCount: number = 0): void {
    const { batch, pipeline, mesh } = this;
    const { statistics } = batch;
    // A full batch is binned and uploaded in the middle of a draw, and that time is counted on its own.
    statistics.geometryMs -= batch.now() - statistics.binningMs - statistics.uploadMs;
    try {
      this.observed('primitives', mode, () =>
        indices
          ? pipeline.drawIndexed(mesh, mode, vertexCount, indices, count)
          : pipeline.drawInOrder(mesh, mode, first, count),
      );
    } catch (error) {
      // An engine throws this when it cannot make a typed array.
      throw error instanceof RangeError
        ? outOfMemory(`the system has no memory for a draw of ${count} vertices`)
        : error;
    } finally {
      statistics.geometryMs += batch.now() - statistics.binningMs - statistics.uploadMs;
      statistics.draws++;
    }
  }

  drawRectangles(kind: DrawKind, state: DrawState, rectangles: FlatRectangle[], values: RectangleValues): void {
    this.observed(kind, undefined, () => {
      const own = this.inThisPass(state);
      for (const rectangle of rectangles) writeRectangle(this.writer, own, rectangle, values);
    });
  }

  clear(box: PixelBox, wanted: Fill): void {
    const { frame } = this;
    // An observer sees only what the kernels do.
    const isWhole = !this.observer && box.right - box.left === frame.width && box.top - box.bottom === frame.height;
    const fill = isWhole ? fillWholeBuffers(this.batch, wanted) : wanted;
    const draw = clearFields(fill);
    if (draw)
      this.drawRectangles('clear', new DrawState(draw, [], box), [box], { depth: fill.depth ?? 0, color: fill.color });
  }

  /** For a watched pixel, a draw is first made with states that report what the scissor test rejects there. */
  private observed(kind: DrawKind, mode: number | undefined, draw: () => void): void {
    const { observer, batch } = this;
    observer?.onDraw(kind, mode, batch.recordEnd, this.activeUnits);
    if (observer?.watched) {
      const { triangles } = batch.statistics;
      this.rejectedPixel = observer.watched;
      try {
        draw();
      } finally {
        this.rejectedPixel = undefined;
        batch.statistics.triangles = triangles;
      }
    }
    draw();
  }

  private inThisPass(state: DrawState): DrawState {
    return this.rejectedPixel ? state.rejectedAt(...this.rejectedPixel) : state;
  }

  private drawStateFor(kind: number, colorVaries: boolean, projectiveUnits: number): DrawState {
    const key = (projectiveUnits << 3) | (kind << 1) | (colorVaries ? 1 : 0);
    let found = this.drawStates.get(key);
    if (!found) {
      found = buildDrawState(this.state, this, kind, colorVaries, projectiveUnits);
      this.drawStates.set(key, found);
    }
    return found;
  }
}
