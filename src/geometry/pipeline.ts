// Runs a mesh through the vertex stage, assembly and the primitive stage, into the batch.

import type { DrawState } from '../binning/draw-state.js';
import * as C from '../core/constants.js';
import { Primitive } from '../setup/primitive.js';
import type { RecordWriter } from '../setup/record-writer.js';
import { assemble, overlapOfPieces } from './assembly.js';
import { Clipper } from './clipper.js';
import { ATTRIBUTE, type Mesh } from './mesh.js';
import { PrimitiveStage } from './primitive-stage.js';
import type { GeometryState } from './state.js';
import { Transforms } from './transform.js';
import { SPARE_VERTICES, VertexStage, vertexLayoutOf } from './vertex-stage.js';

/** Long primitives go through in pieces that stay in the processor's cache. A multiple of 2, 3 and 4. */
const PIECE_VERTICES = 768;
const LONGEST_PIECE = 4 * PIECE_VERTICES;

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
  private gathered = new Float64Array(0);

  constructor(
    private readonly writer: RecordWriter,
    findDrawState: DrawStateFinder,
  ) {
    this.primitiveStage = new PrimitiveStage(writer, this.clipper, this.primitive, (kind) =>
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
      this.writer.complete();
      if (done + length === count) return;
    }
  }

  /** Each of the mesh's first `vertexCount` vertices is processed once, however many of the indices name it. */
  drawIndexed(mesh: Mesh, mode: number, vertexCount: number, indices: Int32Array, count: number): void {
    this.processVertices(mesh, mode, 0, vertexCount);
    assemble(this.primitiveStage, mode, indices, 0, count);
    this.writer.complete();
  }

  private processVertices(mesh: Mesh, mode: number, first: number, count: number): void {
    const { vertexStage, primitiveStage, primitive, state } = this;
    const makesPoints = mode === C.POINTS || primitiveStage.outlinesWithPoints;
    this.clipper.reserve(count);
    vertexStage.projectiveUnits = 0;
    if (count > LONGEST_PIECE) this.processInPieces(mesh, first, count, makesPoints);
    else {
      this.processPiece(mesh, first, 0, count, makesPoints);
      primitive.vertices = vertexStage.vertices;
    }
    primitive.firstSpare = count * primitive.layout.stride;
    this.clipper.begin(primitive.vertices, primitive.firstSpare);
    primitive.hasOneColor = state.lighting === undefined && mesh.streams[ATTRIBUTE.COLOR].stride === 0;
    this.colorVaries = !state.isFlat && !primitive.hasOneColor;
    primitiveStage.begin(mesh.streams[ATTRIBUTE.EDGE_FLAG], first);
  }

  private processPiece(mesh: Mesh, first: number, done: number, count: number, makesPoints: boolean): void {
    this.vertexStage.process(mesh, first + done, count, makesPoints);
    this.clipper.classify(this.vertexStage.vertices, count, done);
  }

  /** For primitives that may name any of many vertices: each piece is finished in the cache, and then copied out. */
  private processInPieces(mesh: Mesh, first: number, count: number, makesPoints: boolean): void {
    const { stride } = this.primitive.layout;
    const length = (count + PIECE_VERTICES + SPARE_VERTICES) * stride;
    if (this.gathered.length < length) this.gathered = new Float64Array(length + (length >> 2));
    let piece: Float64Array | undefined;
    for (let done = 0; done < count; done += PIECE_VERTICES) {
      this.processPiece(mesh, first, done, Math.min(PIECE_VERTICES, count - done), makesPoints);
      piece ??= this.vertexStage.vertices.subarray(0, PIECE_VERTICES * stride);
      this.gathered.set(piece, done * stride);
    }
    this.primitive.vertices = this.gathered;
  }
}
