// Turns passes into dispatches: chooses each one's tile size, has its records sorted, and cuts lists that are too long.

import type { Machine } from '../codegen/machine.js';
import type { RoutineMemory } from '../codegen/memory.js';
import { Region } from '../codegen/memory.js';
import { series } from '../core/series.js';
import type { Dispatch } from '../gpu/backend.js';
import { maxEntriesPerDispatch } from '../gpu/kernels/dispatch-limits.js';
import type { Variant } from '../gpu/kernels/variant.js';
import { ENTRY, HEADER, LARGEST_TILE } from '../layout/record-layout.js';
import { findHits, HIT, SORT, sortHits } from './counting-sort.js';
import type { Pass } from './passes.js';

const MAX_TILES_PER_DISPATCH = 1 << 14;
/** Below this mean box area in pixels, small tiles save the kernel more skipping than they cost in entries. */
const SMALL_PRIMITIVE = 100;
const SMALLEST_TILE = 4;

/** Choices that change the speed and never the pixels. Tests vary them to show that. */
export interface Tuning {
  /** 4, 8 or 16; by default each pass chooses. */
  tileSize?: number;
  maxRecordsPerBatch?: number;
  maxEntriesPerDispatch?: number;
  /** Runs routines as a page that forbids WebAssembly does. */
  interprets?: boolean;
}

export class TileBinner {
  private readonly memory: RoutineMemory;
  private readonly bins: Region;
  private readonly hits: Region;
  private readonly cursors: Region;
  /** The most tiles that the frame can have. */
  private maxTiles = 0;
  /** In words. */
  private binsEnd = 0;

  constructor(
    private readonly machine: Machine,
    private readonly tuning: Tuning,
  ) {
    this.memory = machine.memory;
    [this.bins, this.hits, this.cursors] = series(0, 3).map(() => new Region(machine.memory));
  }

  resize(width: number, height: number): void {
    const side = this.tuning.tileSize === SMALLEST_TILE ? SMALLEST_TILE : 8;
    const rowBits = 32 - Math.clz32(width / side);
    this.maxTiles = Math.ceil(width / side) * Math.ceil(height / side);
    this.cursors.ensure(4 * (Math.ceil(height / side) << rowBits));
    this.memory.setInt(SORT.rowBits, rowBits);
    this.memory.setInt(SORT.cursors, this.cursors.address);
  }

  bin(passes: Pass[]): { bins: Int32Array<ArrayBuffer>; dispatches: Dispatch[] } {
    const dispatches: Dispatch[] = [];
    this.binsEnd = 0;
    for (const pass of passes) {
      const isSmall = pass.work / (pass.endRecord - pass.firstRecord) < SMALL_PRIMITIVE && !pass.variant.isTraced;
      const tileBits = 31 - Math.clz32(this.tuning.tileSize ?? (isSmall ? 8 : LARGEST_TILE));
      this.writeLists(pass.variant, this.countHits(pass, tileBits), tileBits, dispatches);
    }
    const first = this.bins.address >> 2;
    return { bins: this.memory.ints.subarray(first, first + this.binsEnd), dispatches };
  }

  private countHits({ firstRecord, endRecord }: Pass, tileBits: number): number {
    const { memory, hits } = this;
    const find = this.machine.routine(findHits, tileBits);
    for (let side = 0; side < 4; side++) {
      memory.setInt(SORT.lowest + 4 * side, 0x7fffffff);
      memory.setInt(SORT.highest + 4 * side, 0);
    }
    for (let record = firstRecord, bytes = 0; ; ) {
      memory.setInt(SORT.hits, hits.address);
      memory.setInt(SORT.hitsEnd, hits.address + bytes);
      memory.setInt(SORT.hitsLimit, hits.address + hits.bytes);
      record = find(record, endRecord, 0, 0);
      bytes = memory.getInt(SORT.hitsEnd) - hits.address;
      if (record === endRecord) return bytes / HIT.BYTES;
      hits.ensure(hits.bytes + 1, bytes);
    }
  }

  private writeLists(variant: Variant, entries: number, tileBits: number, dispatches: Dispatch[]): void {
    const { memory, bins } = this;
    const maxEntries = this.tuning.maxEntriesPerDispatch ?? maxEntriesPerDispatch(variant);
    const firstEntry = this.binsEnd;
    let roundStart = firstEntry + entries * ENTRY.WORDS;
    const maxHeaders = Math.min(entries, this.maxTiles) + Math.floor(entries / maxEntries);
    bins.ensure(4 * (roundStart + maxHeaders * HEADER.WORDS), 4 * firstEntry);
    memory.setInt(SORT.bins, bins.address);
    const longest = this.machine.routine(sortHits, tileBits)(firstEntry, roundStart, 0, 0);
    this.binsEnd = memory.getInt(SORT.headersEnd);

    while (roundStart < this.binsEnd) {
      const roundEnd = this.binsEnd;
      if (longest > maxEntries) this.cutLongLists(roundStart, roundEnd, maxEntries);
      for (let headersAt = roundStart; headersAt < roundEnd; headersAt += MAX_TILES_PER_DISPATCH * HEADER.WORDS) {
        const tileCount = Math.min((roundEnd - headersAt) / HEADER.WORDS, MAX_TILES_PER_DISPATCH);
        dispatches.push({ variant, headersAt, tileCount, tileBits });
      }
      roundStart = roundEnd;
    }
  }

  /** A list that is too long for one dispatch goes on in the next, with the other long lists, under a new header. */
  private cutLongLists(firstHeader: number, end: number, maxEntries: number): void {
    const words = this.memory.ints.subarray(this.bins.address >> 2);
    for (let header = firstHeader; header < end; header += HEADER.WORDS) {
      const cut = words[header + HEADER.FIRST] + maxEntries * ENTRY.WORDS;
      if (cut >= words[header + HEADER.END]) continue;
      words.copyWithin(this.binsEnd, header, header + HEADER.WORDS);
      words[header + HEADER.END] = words[this.binsEnd + HEADER.FIRST] = cut;
      this.binsEnd += HEADER.WORDS;
    }
  }
}
