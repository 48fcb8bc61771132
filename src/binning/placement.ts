// The part of a batch that routines write: its records, and where on the screen each lies.

import { reserve, reserveStruct, struct } from '../codegen/memory.js';
import type { IntLike, Pair } from '../codegen/values.js';
import { Int, Words } from '../codegen/values.js';
import { RECORD } from '../layout/record-layout.js';

/** In words. 8 MiB is about 60,000 textured triangles. The GPU draws one batch while the CPU fills the next. */
export const RECORD_CAPACITY = 1 << 21;
/** Pixels of bounding boxes. It bounds the size of the bins, and the time that one submission keeps a GPU busy. */
const WORK_LIMIT = 1 << 25;

/** A record's box, from its first pixel to its last, and its first word. */
export const PLACEMENT = struct(4, { left: 1, bottom: 1, right: 1, top: 1, record: 1 });

export const RECORDS: number = reserve(4 * RECORD_CAPACITY);
export const PLACEMENTS: number = reserve(PLACEMENT.BYTES * Math.ceil(RECORD_CAPACITY / RECORD.OPTIONAL));
export const BATCH = reserveStruct(4, {
  /** The word where the next record goes. */
  recordEnd: 1,
  recordCount: 1,
  maxRecords: 1,
  work: 1,
  /** Where the current state is in the table, and where its entry for back faces is. */
  stateAt: 2,
  primitives: 1,
});

/** Whether the batch can take a primitive whose records have this many words. An empty one can take any. */
export function batchHasRoom(words: IntLike): Int {
  const fits = Int.load(BATCH.recordEnd).add(words).le(RECORD_CAPACITY);
  return fits.and(Int.load(BATCH.work).le(WORK_LIMIT)).and(Int.load(BATCH.recordCount).lt(Int.load(BATCH.maxRecords)));
}

function increase(address: number, step: IntLike): Int {
  const before = Int.load(address);
  before.add(step).store(address);
  return before;
}

export const countPrimitive = (): void => void increase(BATCH.primitives, 1);

/** Adds a record that covers no pixel outside the box from `low` up to `high`, and returns its address. */
export function placeRecord(words: number, low: Pair, high: Pair): Int {
  const record = increase(BATCH.recordEnd, words);
  const placement = increase(BATCH.recordCount, 1).mul(PLACEMENT.BYTES).add(PLACEMENTS);
  record.store(placement, PLACEMENT.record);
  Words.of(low, high.sub(1)).store(placement, PLACEMENT.left);
  const [width, height] = high.sub(low).toInts();
  increase(BATCH.work, width.mul(height));
  return record.shl(2).add(RECORDS);
}
