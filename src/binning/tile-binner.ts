// Sorts a pass's records into a list for each tile that they touch. It is a counting sort, so each list keeps
// submission order.
import type { Dispatch } from '../gpu/backend.js';
import { maxEntriesPerDispatch } from '../gpu/kernels/dispatch-limits.js';
import { BLOCK_SIZE, ENTRY, HEADER, LARGEST_TILE, RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import type { Pass } from './passes.js';

/** A record's word, then its box's first and last pixel, each as x | y << 16. */
export const PLACEMENT = { WORDS: 3 } as const;

const HIT_WORDS = 3;
const MAX_TILES_PER_DISPATCH = 1 << 14;
/** Below this mean box area in pixels, small tiles save the kernel more skipping than they cost in entries. */
const SMALL_PRIMITIVE = 100;

function withRoom(words: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= words.length) return words;
  const larger = new Int32Array(2 * length);
  larger.set(words);
  return larger;
}

/** Whether some edge has the whole rectangle on its outer side. The corner furthest inside decides. */
function misses(records: Int32Array, record: number, x0: number, y0: number, x1: number, y1: number): boolean {
  for (let edge = record + RECORD.EDGES; edge < record + RECORD.EDGES + 3 * SLOT_WORDS; edge += SLOT_WORDS) {
    const perX = records[edge];
    const perY = records[edge + 1];
    const best = Math.imul(perX, perX > 0 ? x1 : x0) + Math.imul(perY, perY > 0 ? y1 : y0) + records[edge + 2];
    if ((best | 0) < 0) return true;
  }
  return false;
}

/** Choices that change the speed and never the pixels. Tests vary them to show that. */
export interface Tuning {
  /** 4, 8 or 16; by default each pass chooses. */
  tileSize?: number;
  maxRecordsPerBatch?: number;
  maxEntriesPerDispatch?: number;
}

export class TileBinner {
  private bins = new Int32Array(1 << 12);
  private binsEnd = 0;
  /** A (tile, box, record) for each entry, in submission order. */
  private hits = new Int32Array(1 << 12);
  /** For each tile: zero, then the length of its list, then where its next entry goes, then zero again. */
  private cursors = new Int32Array(0);
  private touched = new Int32Array(0);
  private touchedCount = 0;
  /** log2 of the step between rows of tile numbers. */
  private rowBits = 0;

  constructor(private readonly tuning: Tuning) {}

  resize(width: number, height: number): void {
    this.rowBits = 32 - Math.clz32(width / BLOCK_SIZE);
    this.cursors = new Int32Array(Math.ceil(height / BLOCK_SIZE) << this.rowBits);
    this.touched = new Int32Array(this.cursors.length);
  }

  bin(
    passes: Pass[],
    placements: Int32Array,
    records: Int32Array,
  ): { bins: Int32Array<ArrayBuffer>; dispatches: Dispatch[] } {
    const dispatches: Dispatch[] = [];
    this.binsEnd = 0;
    for (const pass of passes) {
      const meanArea = pass.work / (pass.endRecord - pass.firstRecord);
      const tileBits =
        31 -
        Math.clz32(this.tuning.tileSize ?? (meanArea < SMALL_PRIMITIVE && !pass.variant.isTraced ? 8 : LARGEST_TILE));
      const hitsEnd = this.findHits(pass, placements, records, tileBits);
      const firstEntry = this.binsEnd;
      this.sortHits(hitsEnd);
      this.writeHeaders(pass, firstEntry, tileBits, dispatches);
    }
    return { bins: this.bins.subarray(0, this.binsEnd), dispatches };
  }

  private findHits(pass: Pass, placements: Int32Array, records: Int32Array, tileBits: number): number {
    const { cursors, touched, rowBits } = this;
    const last = (1 << tileBits) - 1;
    let { hits } = this;
    let end = 0;
    let touchedCount = 0;
    for (let at = pass.firstRecord * PLACEMENT.WORDS; at < pass.endRecord * PLACEMENT.WORDS; at += PLACEMENT.WORDS) {
      const record = placements[at];
      const left = placements[at + 1] & 0xffff;
      const bottom = placements[at + 1] >> 16;
      const right = placements[at + 2] & 0xffff;
      const top = placements[at + 2] >> 16;
      // A small box is mostly filled, and testing its edges would cost more than it saves.
      const isLarge = right - left + top - bottom > last;
      for (let y0 = bottom; y0 <= top; y0 = (y0 | last) + 1) {
        const y1 = Math.min(y0 | last, top);
        const rows = ((2 << (y1 & last)) - (1 << (y0 & last))) << 16;
        for (let x0 = left; x0 <= right; x0 = (x0 | last) + 1) {
          const x1 = Math.min(x0 | last, right);
          if (isLarge && misses(records, record, x0, y0, x1, y1)) continue;
          const tile = ((y0 >> tileBits) << rowBits) | (x0 >> tileBits);
          if (cursors[tile]++ === 0) touched[touchedCount++] = tile;
          if (end + HIT_WORDS > hits.length) hits = withRoom(hits, end + HIT_WORDS);
          hits[end] = tile;
          hits[end + 1] = rows | ((2 << (x1 & last)) - (1 << (x0 & last)));
          hits[end + 2] = record / SLOT_WORDS;
          end += HIT_WORDS;
        }
      }
    }
    this.hits = hits;
    this.touchedCount = touchedCount;
    return end;
  }

  /** Leaves each touched tile's cursor at the end of its list, which is the start of the next one's. */
  private sortHits(hitsEnd: number): void {
    const { cursors, touched, hits } = this;
    for (let i = 0; i < this.touchedCount; i++) {
      const length = cursors[touched[i]];
      cursors[touched[i]] = this.binsEnd;
      this.binsEnd += length * ENTRY.WORDS;
    }
    this.bins = withRoom(this.bins, this.binsEnd);
    const { bins } = this;
    for (let hit = 0; hit < hitsEnd; hit += HIT_WORDS) {
      const entry = cursors[hits[hit]];
      cursors[hits[hit]] = entry + ENTRY.WORDS;
      bins[entry + ENTRY.BOX] = hits[hit + 1];
      bins[entry + ENTRY.RECORD] = hits[hit + 2];
    }
  }

  /** A list that is too long for one dispatch goes on in the next, with the other long lists. */
  private writeHeaders({ variant }: Pass, firstEntry: number, tileBits: number, dispatches: Dispatch[]): void {
    const { cursors, touched, rowBits } = this;
    const stretch = (this.tuning.maxEntriesPerDispatch ?? maxEntriesPerDispatch(variant)) * ENTRY.WORDS;
    let roundStart = this.binsEnd;
    for (let i = 0, first = firstEntry; i < this.touchedCount; i++) {
      const tile = touched[i];
      this.addHeader(((tile & ((1 << rowBits) - 1)) | ((tile >> rowBits) << 16)) << tileBits, first, cursors[tile]);
      first = cursors[tile];
      cursors[tile] = 0;
    }
    while (roundStart < this.binsEnd) {
      const roundEnd = this.binsEnd;
      for (let header = roundStart; header < roundEnd; header += HEADER.WORDS) {
        const cut = this.bins[header + HEADER.FIRST] + stretch;
        const end = this.bins[header + HEADER.END];
        if (cut >= end) continue;
        this.bins[header + HEADER.END] = cut;
        this.addHeader(this.bins[header + HEADER.CORNER], cut, end);
      }
      for (let headersAt = roundStart; headersAt < roundEnd; headersAt += MAX_TILES_PER_DISPATCH * HEADER.WORDS) {
        const tileCount = Math.min((roundEnd - headersAt) / HEADER.WORDS, MAX_TILES_PER_DISPATCH);
        dispatches.push({ variant, headersAt, tileCount, tileBits });
      }
      roundStart = roundEnd;
    }
  }

  private addHeader(corner: number, first: number, end: number): void {
    const at = this.binsEnd;
    this.binsEnd += HEADER.WORDS;
    this.bins = withRoom(this.bins, this.binsEnd);
    this.bins[at + HEADER.CORNER] = corner;
    this.bins[at + HEADER.FIRST] = first;
    this.bins[at + HEADER.END] = end;
  }
}
