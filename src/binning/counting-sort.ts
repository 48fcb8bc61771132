// Sorts a pass's records into a list for each tile that they touch. It is a counting sort, so each list keeps
// submission order: one routine finds and counts the hits, and the other puts each in its place.

import { forRange, leave, repeat, when } from '../codegen/control.js';
import { reserveStruct, struct } from '../codegen/memory.js';
import { Int, int, Words } from '../codegen/values.js';
import { ENTRY, HEADER, RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import { PLACEMENT, PLACEMENTS, RECORDS } from './placement.js';

/** A record in a tile. `cursor` is the address of the tile's. */
export const HIT = struct(4, { cursor: 1, box: 1, record: 1 });

export const SORT = reserveStruct(4, {
  /** A word for each tile: zero, then the length of its list, then where its next entry goes, then zero again. */
  cursors: 1,
  /** log2 of the step between rows of cursors. */
  rowBits: 1,
  /** The least and the greatest of each side of the records' boxes, laid out as in PLACEMENT. */
  lowest: 4,
  highest: 4,
  headersEnd: 1,
  hits: 1,
  hitsEnd: 1,
  hitsLimit: 1,
  bins: 1,
});

/** Gives a test of whether some edge has a whole rectangle on its outer side. The corner furthest inside decides. */
function edgeTest(record: Int): (x0: Int, y0: Int, x1: Int, y1: Int) => Int {
  const [a, b, c] = [0, 1, 2].map((edge) => Words.load(record, 4 * (RECORD.EDGES + edge * SLOT_WORDS)));
  const [perX, atOrigin] = [a.evens(b).evens(c.evens(c)), a.evens(b).odds(c.evens(c))];
  const perY = a.odds(b).evens(c.odds(c));
  const zero = Words.splat(0);
  const best = (slopes: Words, low: Int, high: Int): Words =>
    slopes
      .min(zero)
      .mul(Words.splat(low))
      .add(slopes.max(zero).mul(Words.splat(high)));
  return (x0, y0, x1, y1) =>
    best(perX, x0, x1)
      .add(best(perY, y0, y1))
      .add(atOrigin)
      .signBits();
}

/** Adds the hits of the records from `first` up to `end`. Stops early at one whose hits may not fit, and returns it. */
export function findHits(tileBits: number, first: Int, end: Int): Int {
  const last = (1 << tileBits) - 1;
  const [cursors, rowBits] = [Int.load(SORT.cursors), Int.load(SORT.rowBits)];
  const hit = Int.load(SORT.hitsEnd).variable();
  const [lowest, highest] = [SORT.lowest, SORT.highest].map((sides) => Words.load(sides).variable());
  const save = (): void => {
    hit.store(SORT.hitsEnd);
    lowest.store(SORT.lowest);
    highest.store(SORT.highest);
  };
  /** A bit for each of a tile's columns or rows from `low` to `high`. */
  const spanBits = (low: Int, high: Int): Int =>
    int(2)
      .shl(high.and(last))
      .sub(int(1).shl(low.and(last)));

  /** Cuts the pixels from `low` to `high` at the tiles' sides. */
  function forEachSpan(low: Int, high: Int, body: (from: Int, to: Int) => void): void {
    const from = low.variable();
    repeat(() => {
      body(from, from.or(last).min(high));
      from.set(from.or(last).add(1));
      return from.le(high);
    });
  }

  forRange(first, end, 1, (index) => {
    const placement = index.mul(PLACEMENT.BYTES).add(PLACEMENTS);
    const record = Int.load(placement, PLACEMENT.record);
    const [left, bottom, right, top] = [PLACEMENT.left, PLACEMENT.bottom, PLACEMENT.right, PLACEMENT.top].map((side) =>
      Int.load(placement, side),
    );
    const [width, height] = [right.sub(left), top.sub(bottom)];
    const mostHits = width.shr(tileBits).add(2).mul(height.shr(tileBits).add(2));
    when(mostHits.mul(HIT.BYTES).gt(Int.load(SORT.hitsLimit).sub(hit)), () => {
      save();
      leave(index);
    });
    const box = Words.load(placement, PLACEMENT.left);
    lowest.set(lowest.min(box));
    highest.set(highest.max(box));

    const addHits = (misses?: ReturnType<typeof edgeTest>): void =>
      forEachSpan(bottom, top, (y0, y1) => {
        const rows = spanBits(y0, y1).shl(16);
        const row = y0.shr(tileBits).shl(rowBits).shl(2).add(cursors);
        forEachSpan(left, right, (x0, x1) => {
          const cursor = x0.shr(tileBits).shl(2).add(row);
          // All is written either way, and counts only for a hit. That spares branches that cannot be foreseen.
          const counts = misses ? misses(x0, y0, x1, y1).eq(0) : int(1);
          Int.load(cursor).add(counts).store(cursor);
          cursor.store(hit, HIT.cursor);
          rows.or(spanBits(x0, x1)).store(hit, HIT.box);
          record.shr(2).store(hit, HIT.record);
          hit.increase(counts.mul(HIT.BYTES));
        });
      });
    // A small box is mostly filled, and testing its edges would cost more than it saves.
    when(
      width.add(height).gt(last),
      () => addHits(edgeTest(record.shl(2).add(RECORDS))),
      () => addHits(),
    );
  });
  save();
  return end;
}

/**
 * Writes the lists from word `firstEntry` of the bins, and their headers from `firstHeader`. Returns the most entries in
 * one. Tiles go row by row, so that an adapter's caches see the frame and the textures in order.
 */
export function sortHits(tileBits: number, firstEntry: Int, firstHeader: Int): Int {
  const [bins, cursors, rowBits] = [SORT.bins, SORT.cursors, SORT.rowBits].map((field) => Int.load(field));
  const cursorOf = (column: Int, row: Int): Int => row.shl(rowBits).add(column).shl(2).add(cursors);
  const forEachAcross = (low: number, high: number, body: (tile: Int) => void): void =>
    forRange(
      Int.load(SORT.lowest + low).shr(tileBits),
      Int.load(SORT.highest + high)
        .shr(tileBits)
        .add(1),
      1,
      body,
    );

  const headers = firstHeader.shl(2).add(bins);
  const [entry, header, longest] = [firstEntry, headers, int(0)].map((start) => start.variable());
  function startList(column: Int, row: Int): void {
    const cursor = cursorOf(column, row);
    const length = Int.load(cursor);
    when(length, () => {
      column
        .or(row.shl(16))
        .shl(tileBits)
        .store(header, 4 * HEADER.CORNER);
      entry.store(header, 4 * HEADER.FIRST);
      entry.shl(2).add(bins).store(cursor);
      entry.increase(length.mul(ENTRY.WORDS));
      entry.store(header, 4 * HEADER.END);
      header.increase(4 * HEADER.WORDS);
      longest.set(longest.max(length));
    });
  }
  forEachAcross(PLACEMENT.bottom, PLACEMENT.top, (row) =>
    forEachAcross(PLACEMENT.left, PLACEMENT.right, (column) => startList(column, row)),
  );
  header.sub(bins).shr(2).store(SORT.headersEnd);
  forRange(Int.load(SORT.hits), Int.load(SORT.hitsEnd), HIT.BYTES, (hit) => {
    const cursor = Int.load(hit, HIT.cursor);
    const place = Int.load(cursor);
    place.add(4 * ENTRY.WORDS).store(cursor);
    Int.load(hit, HIT.box).store(place, 4 * ENTRY.BOX);
    Int.load(hit, HIT.record).store(place, 4 * ENTRY.RECORD);
  });
  forRange(headers, header, 4 * HEADER.WORDS, (written) => {
    const corner = Int.load(written, 4 * HEADER.CORNER);
    int(0).store(cursorOf(corner.and(0xffff).shr(tileBits), corner.shr(16 + tileBits)));
  });
  return longest;
}
