// Has the set-up routines write records into the batch, and submits the batch when they find it full.

import type { Batch } from '../binning/batch.js';
import type { DrawState } from '../binning/draw-state.js';
import type { Machine, Routine } from '../codegen/machine.js';
import type { PixelBox } from '../core/extents.js';
import { setSampling } from './coordinate-planes.js';
import type { Primitive } from './primitive.js';
import { setUpPrimitive } from './primitive.js';
import type { RecordOptions } from './record-options.js';
import { recordOptionsOf } from './record-options.js';
import { SCISSOR } from './records.js';
import { NOT_READY, setUpTriangles, TRIANGLE } from './triangle-setup.js';
import type { VertexLayout } from './vertex-layout.js';

/** The routines for one state and one vertex layout. Each is made when it is first needed. */
interface Routines {
  layout: VertexLayout;
  options: RecordOptions;
  triangles: Routine | undefined;
  primitive: Routine | undefined;
}

const NONE_YET: Routines[] = [];

export class RecordWriter {
  private readonly known = new WeakMap<DrawState, Routines[]>();
  private state: DrawState | undefined;
  private routines!: Routines;
  /** As `use` was last given it. */
  scissor!: PixelBox;

  constructor(
    private readonly machine: Machine,
    private readonly batch: Batch,
  ) {}

  /** Says how the records that follow are drawn. `scissor` lies inside the frame. */
  use(state: DrawState, layout: VertexLayout, scissor: PixelBox): void {
    const { memory } = this.machine;
    this.batch.useState(state);
    this.scissor = scissor;
    memory.setDouble(SCISSOR.low, scissor.left);
    memory.setDouble(SCISSOR.low + 8, scissor.bottom);
    memory.setDouble(SCISSOR.high, scissor.right);
    memory.setDouble(SCISSOR.high + 8, scissor.top);
    if (state === this.state && layout === this.routines.layout) return;
    this.state = state;
    this.routines = this.routinesFor(state, layout);
    for (let i = 0; i < state.coordinates.length; i++) setSampling(memory, i, state.coordinates[i]);
  }

  /** Lets go of the last state, and so of its textures. */
  forget(): void {
    this.state = undefined;
  }

  /** Writes the TRIANGLE entries from address `first` up to `end`. Returns the first that is not ready, or `end`. */
  writeTriangles(first: number, end: number): number {
    const { routines, machine } = this;
    routines.triangles ??= machine.routine(setUpTriangles, routines.options);
    for (let entry = first; ; this.startNextBatch()) {
      entry = routines.triangles(entry, end, 0, 0);
      if (entry === end || machine.memory.getInt(entry + TRIANGLE.side) >= NOT_READY) return entry;
    }
  }

  write(primitive: Primitive): void {
    const { routines } = this;
    const { a, b, c, provoking } = primitive;
    routines.primitive ??= this.machine.routine(setUpPrimitive, routines.options);
    primitive.handOver(routines.options.givenWords);
    while (!routines.primitive(8 * a, 8 * b, 8 * c, 8 * provoking)) this.startNextBatch();
  }

  private startNextBatch(): void {
    this.batch.flush();
    this.batch.useState(this.state as DrawState);
  }

  private routinesFor(state: DrawState, layout: VertexLayout): Routines {
    const all = this.known.get(state) ?? NONE_YET;
    for (let i = 0; i < all.length; i++) if (all[i].layout === layout) return all[i];
    const routines = { layout, options: recordOptionsOf(state, layout), triangles: undefined, primitive: undefined };
    this.known.set(state, [...all, routines]);
    return routines;
  }
}
