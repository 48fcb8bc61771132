// Collects records and states until it is full or a result is needed, then bins them and has the GPU draw them.

import type { Machine } from '../codegen/machine.js';
import type { RoutineMemory } from '../codegen/memory.js';
import { outOfMemory } from '../core/errors.js';
import type { Dispatch } from '../gpu/backend.js';
import { type Backend, emptyStatistics, type Statistics } from '../gpu/backend.js';
import { isSameVariant, traced, type Variant } from '../gpu/kernels/variant.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import type { Target } from '../texture/render-image.js';
import type { HeapImage } from '../texture/texture-image.js';
import type { DrawState } from './draw-state.js';
import { type Pass, Runs } from './passes.js';
import { BATCH, RECORD_CAPACITY, RECORDS } from './placement.js';
import type { Tuning } from './tile-binner.js';
import { TileBinner } from './tile-binner.js';
import { traceOneTile } from './watched-tile.js';

const STATE_CAPACITY = 1 << 18;

export interface BatchTracer {
  /** The pixel whose history is wanted. With none, every pixel reports. */
  readonly watched: [x: number, y: number] | undefined;
  /** Sees a batch before it is drawn, and gives the number that its traced events will carry. */
  onBinned(bins: Int32Array, dispatches: Dispatch[]): number;
}

export class Batch {
  /** While there is one, batches are drawn by traced kernels. */
  tracer: BatchTracer | undefined;
  statistics: Statistics = emptyStatistics();
  /** The stencil value, while every pixel is known to have the same. */
  uniformStencil: number | undefined;
  private readonly memory: RoutineMemory;
  private readonly states = new Int32Array(STATE_CAPACITY);
  private stateEnd = 0;
  private state: DrawState | undefined;
  /** Counts the batches, so that a state knows whether it is in this one's table. */
  private serial = 0;
  private readonly runs = new Runs();
  private readonly binner: TileBinner;

  constructor(
    public backend: Backend,
    machine: Machine,
    tuning: Tuning,
    /** Milliseconds, or always 0 when nobody is profiling. */
    readonly now: () => number,
  ) {
    this.memory = machine.memory;
    this.binner = new TileBinner(machine, tuning);
    this.memory.setInt(BATCH.maxRecords, tuning.maxRecordsPerBatch ?? RECORD_CAPACITY);
    this.memory.setInt(BATCH.recordEnd, SLOT_WORDS);
  }

  /** The word where the next record goes. */
  get recordEnd(): number {
    return this.memory.getInt(BATCH.recordEnd);
  }

  /** Makes this the state of the records that follow. It may submit the batch so far. */
  useState(state: DrawState): void {
    if (state === this.state && state.inBatch === this.serial) return;
    if (state.inBatch !== this.serial) this.addState(state);
    if (state.draw.stencilWriteMask || state.backAt) this.uniformStencil = undefined;
    const { memory, runs } = this;
    if (!this.state || !isSameVariant(this.state.variant, state.variant)) {
      runs.start(state.variant, memory.getInt(BATCH.recordCount), memory.getInt(BATCH.work));
    }
    this.state = state;
    memory.setInt(BATCH.stateAt, state.at);
    if (state.backAt) memory.setInt(BATCH.stateAt + 4, state.at + state.backAt);
  }

  /** Adds the primitives since the last call to the statistics. */
  countPrimitives(): void {
    this.statistics.triangles += this.memory.getInt(BATCH.primitives);
    this.memory.setInt(BATCH.primitives, 0);
  }

  /** Call before an image changes in place: the draws so far must see it as it was. */
  flushIfUsing(image: HeapImage): void {
    if (this.backend.heap.isPinned(image)) this.flush();
  }

  /** Forgets what is waiting. */
  drop(): void {
    this.runs.clear();
    this.flush();
  }

  /** The batch must be empty. */
  drawTo(target: Target): void {
    this.uniformStencil = target.depthStencil?.uniformStencil;
    this.binner.resize(target.width, target.height);
    this.backend.drawTo(target);
  }

  flush(): void {
    const { statistics } = this;
    const start = this.now();
    const { tracer, memory } = this;
    const passes = this.runs.planPasses(memory.getInt(BATCH.recordCount), memory.getInt(BATCH.work));
    const { bins, dispatches } = tracer ? this.binTraced(passes, tracer) : this.binner.bin(passes);
    const traceNumber = tracer?.onBinned(bins, dispatches);
    const binned = this.now();
    const records = memory.ints.subarray(RECORDS >> 2, (RECORDS >> 2) + this.recordEnd);
    const states = this.states.subarray(0, this.stateEnd);
    this.backend.draw({ bins, dispatches, records, states, traceNumber });
    statistics.binningMs += binned - start;
    statistics.uploadMs += this.now() - binned;
    statistics.dispatches += dispatches.length;
    if (dispatches.length > 0) statistics.batches++;
    memory.setInt(BATCH.recordEnd, SLOT_WORDS);
    memory.setInt(BATCH.recordCount, 0);
    memory.setInt(BATCH.work, 0);
    this.stateEnd = 0;
    this.state = undefined;
    this.serial++;
    this.runs.clear();
  }

  private binTraced(passes: Pass[], { watched }: BatchTracer): ReturnType<TileBinner['bin']> {
    const tracedPasses = passes.map((pass) => ({ ...pass, variant: traced(pass.variant) }));
    const untraced = new Map(tracedPasses.map(({ variant }, i) => [variant, passes[i].variant]));
    const { bins, dispatches } = this.binner.bin(tracedPasses);
    const divide = (dispatch: Dispatch): Dispatch[] =>
      watched ? traceOneTile(bins, dispatch, untraced.get(dispatch.variant) as Variant, watched) : [dispatch];
    return { bins, dispatches: dispatches.flatMap(divide) };
  }

  private addState(state: DrawState): void {
    if (this.stateEnd + state.words.length > STATE_CAPACITY || !this.copyState(state)) {
      this.flush();
      if (!this.copyState(state)) this.makeRoomAlone(state);
    }
    state.inBatch = this.serial;
    state.at = this.stateEnd;
    if (state.backAt) state.copyToBack(this.states, state.at);
    this.stateEnd += state.words.length;
  }

  /** The state's own images may lie scattered so that the rest do not fit between them. */
  private makeRoomAlone(state: DrawState): void {
    const { heap } = this.backend;
    this.flush();
    heap.evictAll();
    if (this.copyState(state)) return;
    throw outOfMemory(`the enabled textures together have more texels than this device can bind (${heap.capacity})`);
  }

  /** Returns false if the heap cannot hold the state's images as well as those that the batch uses already. */
  private copyState({ words, chains, images, imagesAt }: DrawState): boolean {
    const { heap } = this.backend;
    this.states.set(words, this.stateEnd);
    for (let i = 0; i < chains.length; i++) {
      const { levels, addressAt } = chains[i];
      if (!heap.pinChain(levels)) return false;
      this.states[this.stateEnd + addressAt] = heap.pin(levels[0]) - levels[0].placeInChain;
    }
    for (let i = 0; i < images.length; i++) {
      const address = heap.pin(images[i]);
      if (address < 0) return false;
      this.states[this.stateEnd + imagesAt + i] = address + images[i].firstTexel;
    }
    return true;
  }
}
