// Runs a mesh into the batch. Each chunk of it is assembled, placed, culled, given its other values, and set up.

import type { Machine, Routine } from '../codegen/machine.js';
import type { RoutineMemory } from '../codegen/memory.js';
import * as C from '../core/constants.js';
import type { RecordWriter } from '../setup/record-writer.js';
import { NOT_READY, TRIANGLE } from '../setup/triangle-setup.js';
import { ASSEMBLY, assemble, KIND, kindOf } from './assembly.js';
import { ASSEMBLED, OUTCODES, PRIMITIVES, SOURCES, SURVIVORS } from './chunk.js';
import { Clipper } from './clipper.js';
import { cullTriangles } from './culling.js';
import { FeedbackStage, type PrimitiveSink } from './feedback-stage.js';
import type { Mesh } from './mesh.js';
import { ATTRIBUTE, PART, Parts } from './mesh.js';
import { UNUSABLE, VIEW_VOLUME } from './outcodes.js';
import { PrimitiveStage } from './primitive-stage.js';
import { Staging } from './staging.js';
import type { PrimitiveState } from './state.js';
import { FACES_NOW } from './uniforms.js';
import type { VertexRoutines } from './vertex-routines.js';

/** A multiple of 2, 3 and 4. */
const STRETCH_VERTICES = 768;
/** Stamps are wiped long before they could overflow. */
const LAST_STAMP = 1 << 30;
const FRONT_SEEN = 1;

/** How many vertices a later stretch of a long part repeats; undefined for the modes that cannot be cut up. */
function overlapOfStretches(mode: number): number | undefined {
  if (mode === C.TRIANGLE_STRIP || mode === C.QUAD_STRIP) return 2;
  return mode === C.POINTS || mode === C.LINES || mode === C.TRIANGLES || mode === C.QUADS ? 0 : undefined;
}

/** Makes the writer use the state for a KIND of primitive. `projectiveUnits` has a bit for each unit whose q is not 1. */
export type StateChooser = (kind: number, colorVaries: boolean, projectiveUnits: number) => void;

export class GeometryPipeline {
  routines!: VertexRoutines;
  primitiveStage: PrimitiveStage;
  private readonly drawingStage: PrimitiveStage;
  private readonly feedbackStage: FeedbackStage;
  private readonly memory: RoutineMemory;
  private readonly staging: Staging;
  private readonly assemblers: Routine[] = [];
  private cull: Routine | undefined;
  private readonly stretch = new Parts();
  private mesh!: Mesh;
  private projectiveUnits = 0;
  private chosenKind = -1;

  constructor(
    private readonly machine: Machine,
    state: PrimitiveState,
    private readonly writer: RecordWriter,
    private readonly chooseState: StateChooser,
  ) {
    this.memory = machine.memory;
    this.staging = new Staging(this.memory);
    const clipper = new Clipper(this.memory, (vertex) => this.routines.projectVertex(vertex));
    const choose = (kind: number): void => this.choose(kind);
    this.primitiveStage = this.drawingStage = new PrimitiveStage(machine, state, writer, clipper, choose);
    this.feedbackStage = new FeedbackStage(machine, state, writer, clipper, choose);
    this.memory.setInt(ASSEMBLY.firstStamp, 1);
  }

  /** Sends primitives to `sink` in place of the batch, until it is called with none. */
  divert(sink: PrimitiveSink | undefined): void {
    if (sink) this.feedbackStage.sink = sink;
    this.primitiveStage = sink ? this.feedbackStage : this.drawingStage;
  }

  load(mesh: Mesh): void {
    this.mesh = mesh;
    this.staging.load(mesh, this.routines.attributes);
  }

  /** Draws the loaded mesh's parts from `first` up to `end`. */
  drawParts(first: number, end: number): void {
    const { mesh } = this;
    const { parts, indices } = mesh;
    this.projectiveUnits = this.routines.projectiveUnits(mesh, false, 0, mesh.vertexCount);
    if (this.projectiveUnits && !indices?.areProgramsOwn && !this.routines.shader) {
      for (let part = first; part < end; part++) this.drawInStretches(parts, part);
      return;
    }
    for (let from = first, to = first; from < end; from = to) {
      const kind = kindOf(parts.get(from, PART.MODE));
      while (to < end && kindOf(parts.get(to, PART.MODE)) === kind) to++;
      this.drawChunks(kind, parts, from, to);
    }
  }

  /** Processes only the loaded mesh's first vertex, at VERTICES. Returns whether it is in the view volume. */
  processOne(): boolean {
    const { memory, routines } = this;
    memory.setInt(SOURCES, 0);
    routines.findPositions(1, routines.layout.stride, FRONT_SEEN, 0);
    routines.findValues(1, 0, 0, 0);
    return !(memory.getInt(OUTCODES) & (VIEW_VOLUME | UNUSABLE));
  }

  /**
   * Dividing by q rounds differently from not dividing, so which primitives do must not depend on how draws are joined
   * or chunked. It is settled for each stretch of a part.
   */
  private drawInStretches(parts: Parts, part: number): void {
    const [mode, first, count] = [PART.MODE, PART.FIRST, PART.COUNT].map((field) => parts.get(part, field));
    const overlap = overlapOfStretches(mode);
    for (let start = first, end = first; end < first + count; start += STRETCH_VERTICES) {
      end = Math.min(first + count, overlap === undefined ? Infinity : start + STRETCH_VERTICES + overlap);
      this.projectiveUnits = this.routines.projectiveUnits(this.mesh, this.mesh.indices !== undefined, start, end);
      this.drawChunks(kindOf(mode), this.stretch.setOne(mode, start, end - start), 0, 1);
    }
  }

  private drawChunks(kind: number, parts: Parts, first: number, end: number): void {
    const { memory, staging } = this;
    const isIndexed = this.mesh.indices !== undefined;
    this.assemblers[+isIndexed] ??= this.machine.routine(assemble, isIndexed);
    const partsAt = staging.loadParts(parts, first, end);
    const partsEnd = partsAt + 4 * PART.LENGTH * (end - first);
    memory.setInt(ASSEMBLY.part, partsAt);
    memory.setInt(ASSEMBLY.primitive, 0);
    this.chosenKind = -1;
    while (memory.getInt(ASSEMBLY.part) < partsEnd) {
      if (memory.getInt(ASSEMBLY.firstStamp) > LAST_STAMP) {
        staging.wipeStamps();
        memory.setInt(ASSEMBLY.firstStamp, 1);
      }
      const primitivesEnd = this.assemblers[+isIndexed](partsEnd, 0, 0, 0);
      const slotCount = memory.getInt(ASSEMBLY.slotCount);
      if (kind === KIND.POLYGON) this.drawTriangles(primitivesEnd, slotCount);
      else this.drawOthers(kind, primitivesEnd, slotCount);
    }
  }

  private drawTriangles(primitivesEnd: number, slotCount: number): void {
    const { memory, routines, primitiveStage } = this;
    const { layout } = routines;
    this.cull ??= this.machine.routine(cullTriangles, undefined);
    routines.findPositions(slotCount, layout.stride, 0, 0);
    const end = this.cull(primitivesEnd, layout.stride, 0, 0);
    if (end === SURVIVORS) return;
    routines.findValues(slotCount, memory.getInt(FACES_NOW.hasOutlines), 0, 0);
    primitiveStage.begin(layout, slotCount, this.mesh.streams[ATTRIBUTE.EDGE_FLAG], primitivesEnd);
    for (let entry = SURVIVORS; entry < end; ) {
      const side = memory.getInt(entry + TRIANGLE.side);
      if (side < NOT_READY) {
        this.choose(KIND.POLYGON);
        entry = this.writer.writeTriangles(entry, end);
      } else {
        primitiveStage.draw(KIND.POLYGON, side);
        entry += TRIANGLE.BYTES;
      }
    }
  }

  private drawOthers(kind: number, primitivesEnd: number, slotCount: number): void {
    const { routines, primitiveStage } = this;
    routines.findPositions(slotCount, routines.layout.stride, FRONT_SEEN, 0);
    routines.findValues(slotCount, +(kind === KIND.POINT), 0, 0);
    primitiveStage.begin(routines.layout, slotCount, this.mesh.streams[ATTRIBUTE.EDGE_FLAG], primitivesEnd);
    for (let entry = PRIMITIVES; entry < primitivesEnd; entry += ASSEMBLED.BYTES) primitiveStage.draw(kind, entry);
  }

  /** A state is chosen only when something is about to be drawn with it, since that uploads its textures. */
  private choose(kind: number): void {
    if (kind === this.chosenKind) return;
    const { options, shader } = this.routines;
    const colorVaries = options.isLit || shader !== undefined || this.mesh.colorVaries;
    this.chooseState(kind, !options.isFlat && colorVaries, this.projectiveUnits);
    this.chosenKind = kind;
  }
}
