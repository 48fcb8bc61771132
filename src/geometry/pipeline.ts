// Runs a mesh through the vertex stage, assembly and the primitive stage, into the batch.
import type { Batch } from '../binning/batch.js';
import type { DrawState } from '../binning/draw-state.js';
import { Primitive } from '../binning/primitive.js';
import * as C from '../constants.js';
import { assemble, overlapOfPieces } from './assembly.js';
import { Clipper } from './clipper.js';
import { ATTRIBUTE, type Mesh } from './mesh.js';
import { PrimitiveStage } from './primitive-stage.js';
import type { GeometryState } from './state.js';
import { Transforms } from './transform.js';
import { VertexStage, vertexLayoutOf } from './vertex-stage.js';

/** Long primitives go through in pieces that stay in the processor's cache. A multiple of 2, 3 and 4. */
const PIECE_VERTICES = 1536;

/** Gives the fragment state for a KIND of primitive. `projectiveUnits` has a bit for each unit whose q is not 1. */
export type DrawStateFinder = (kind: number, colorVaries: boolean, projectiveUnits: number) => DrawState;

export class GeometryPipeline {
  readonly transforms = new Transforms();
  private readonly vertexStage = new VertexStage(this.transforms);
  private readonly clipper = new Clipper();
  private readonly primitive = new Primitive();
  private readonly primitiveStage: PrimitiveStage;
  private state!: GeometryState;
  private colorVaries = false;
  /** 0, 1, 2…: the order of vertices that have no indices. */
  private counting = new Int32Array(0);

  constructor(batch: Batch, findDrawState: DrawStateFinder) {
    this.primitiveStage = new PrimitiveStage(batch, this.clipper, this.primitive, (kind) =>
      findDrawState(kind, this.colorVaries, this.vertexStage.projectiveUnits),
    );
  }

  configure(state: GeometryState): void {
    const layout = vertexLayoutOf(state);
    this.state = state;
    this.primitive.layout = layout;
    this.vertexStage.configure(state, layout);
    this.clipper.configure(state.viewport, layout, state.enabled.has(C.AFFINE_INTERPOLATION_TILEGL));
    this.primitiveStage.configure(state);
  }

  /** Draws the mesh's vertices in order, from `first` on. */
  drawInOrder(mesh: Mesh, mode: number, first: number, count: number): void {
    const overlap = overlapOfPieces(mode);
    const piece = overlap === undefined ? count : Math.min(count, PIECE_VERTICES + overlap);
    if (this.counting.length < piece) this.counting = Int32Array.from({ length: 2 * piece }, (_, i) => i);
    for (let done = 0; ; done += PIECE_VERTICES) {
      const length = Math.min(piece, count - done);
      this.processVertices(mesh, mode, first + done, length);
      assemble(this.primitiveStage, mode, this.counting, 0, length);
      if (done + length === count) return;
    }
  }

  /** Each of the mesh's first `vertexCount` vertices is processed once, however many of the indices name it. */
  drawIndexed(mesh: Mesh, mode: number, vertexCount: number, indices: Int32Array, count: number): void {
    this.processVertices(mesh, mode, 0, vertexCount);
    assemble(this.primitiveStage, mode, indices, 0, count);
  }

  private processVertices(mesh: Mesh, mode: number, first: number, count: number): void {
    const { vertexStage, primitiveStage, state } = this;
    vertexStage.process(mesh, first, count, mode === C.POINTS || primitiveStage.outlinesWithPoints);
    this.clipper.classify(vertexStage.vertices, count);
    this.primitive.vertices = vertexStage.vertices;
    this.colorVaries = !state.isFlat && (state.lighting !== undefined || mesh.streams[ATTRIBUTE.COLOR].stride !== 0);
    primitiveStage.begin(mesh.streams[ATTRIBUTE.EDGE_FLAG], first);
  }
}
