// Collects records and states until it is full or a result is needed, then bins them and has the GPU draw them.

import { outOfMemory } from '../core/errors.js';
import type { Dispatch } from '../gpu/backend.js';
import { type Backend, emptyStatistics, type Statistics } from '../gpu/backend.js';
import { isSameVariant, traced } from '../gpu/kernels/variant.js';
import { RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import type { HeapImage } from '../texture/texture-image.js';
import type { DrawState } from './draw-state.js';
import { planPasses, type Run } from './passes.js';
import type { Tuning } from './tile-binner.js';
import { PLACEMENT, TileBinner } from './tile-binner.js';

/** 8 MiB: about 60,000 textured triangles. The GPU draws one batch while the CPU fills the next. */
const RECORD_CAPACITY = 1 << 21;
const STATE_CAPACITY = 1 << 18;
/** Pixels of bounding boxes. It bounds the size of the bins, and the time that one submission keeps a GPU busy. */
const WORK_LIMIT = 1 << 25;

export interface BatchTracer {
  /** Sees a batch before it is drawn, and gives the number that its traced events will carry. */
  onBinned(bins: Int32Array, dispatches: Dispatch[]): number;
}

export class Batch {
  readonly records = new Int32Array(RECORD_CAPACITY);
  readonly recordFloats = new Float32Array(this.records.buffer);
  /** While there is one, batches are drawn by traced kernels. */
  tracer: BatchTracer | undefined;
  /** Where the next record goes. */
  recordEnd: number = SLOT_WORDS;
  /** Where the current state is in the table. */
  stateAt = 0;
  statistics: Statistics = emptyStatistics();
  /** The stencil value, while every pixel is known to have the same. */
  uniformStencil: number | undefined;
  /** For each record, its word and its scissored box. */
  private readonly placements = new Int32Array(Math.ceil(RECORD_CAPACITY / RECORD.OPTIONAL) * PLACEMENT.WORDS);
  private recordCount = 0;
  private work = 0;
  private readonly states = new Int32Array(STATE_CAPACITY);
  private stateEnd = 0;
  private state: DrawState | undefined;
  private runs: Run[] = [];
  private readonly binner: TileBinner;
  private readonly maxRecords: number;

  constructor(
    public backend: Backend,
    tuning: Tuning,
    /** Milliseconds, or always 0 when nobody is profiling. */
    readonly now: () => number,
  ) {
    this.binner = new TileBinner(tuning);
    this.maxRecords = tuning.maxRecordsPerBatch ?? RECORD_CAPACITY;
  }

  /** Whether a record of `state` can follow the others as things are. */
  isReadyFor(state: DrawState): boolean {
    return state === this.state && this.hasRoomFor(state);
  }

  /** Makes room for a record of `state`, and makes it the current state. The records so far must be complete. */
  makeReadyFor(state: DrawState): void {
    if (!this.hasRoomFor(state)) this.flush();
    if (state !== this.state) this.useState(state);
  }

  /** Accepts the record at `recordEnd`. */
  commit(words: number, left: number, bottom: number, right: number, top: number): void {
    const { placements } = this;
    const at = this.recordCount++ * PLACEMENT.WORDS;
    placements[at] = this.recordEnd;
    placements[at + 1] = left | (bottom << 16);
    placements[at + 2] = (right - 1) | ((top - 1) << 16);
    this.recordEnd += words;
    this.work += (right - left) * (top - bottom);
  }

  /** Call before an image changes in place: the draws so far must see it as it was. */
  flushIfUsing(image: HeapImage): void {
    if (this.backend.heap.isPinned(image)) this.flush();
  }

  /** Call when the frame changes size; what is waiting is dropped. */
  resize(width: number, height: number): void {
    this.runs = [];
    this.flush();
    this.binner.resize(width, height);
    this.backend.resize(width, height);
  }

  flush(): void {
    const { statistics } = this;
    const start = this.now();
    const { tracer } = this;
    const passes = planPasses(this.runs, this.recordCount, this.work);
    if (tracer) for (const pass of passes) pass.variant = traced(pass.variant);
    const { bins, dispatches } = this.binner.bin(passes, this.placements, this.records);
    const traceNumber = tracer?.onBinned(bins, dispatches);
    const binned = this.now();
    const records = this.records.subarray(0, this.recordEnd);
    const states = this.states.subarray(0, this.stateEnd);
    this.backend.draw({ bins, dispatches, records, states, traceNumber });
    statistics.binningMs += binned - start;
    statistics.uploadMs += this.now() - binned;
    statistics.dispatches += dispatches.length;
    if (dispatches.length > 0) statistics.batches++;
    this.recordEnd = SLOT_WORDS;
    this.recordCount = this.work = this.stateEnd = 0;
    this.state = undefined;
    this.runs = [];
  }

  private hasRoomFor({ recordWords }: DrawState): boolean {
    const isFull = this.recordEnd + recordWords > RECORD_CAPACITY;
    return !isFull && this.work <= WORK_LIMIT && this.recordCount < this.maxRecords;
  }

  private useState(state: DrawState): void {
    if (this.stateEnd + state.words.length > STATE_CAPACITY || !this.copyState(state)) {
      this.flush();
      if (!this.copyState(state)) this.makeRoomAlone(state);
    }
    if (state.draw.stencilWriteMask) this.uniformStencil = undefined;
    this.state = state;
    this.stateAt = this.stateEnd;
    this.stateEnd += state.words.length;
    const run = this.runs.at(-1);
    if (!run || !isSameVariant(run.variant, state.variant)) {
      this.runs.push({ variant: state.variant, firstRecord: this.recordCount, workBefore: this.work });
    }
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
    for (const { levels, addressAt } of chains) {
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
