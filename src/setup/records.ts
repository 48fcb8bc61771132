// Turns a shape into records.
//
// A plane's slopes are rounded to whole numbers, so it drifts by up to half a unit for each pixel from the point where
// it was fixed. A large primitive therefore gets a record for each cell of the screen that it touches, fixed at the
// cell's centre. Cells also keep edge values within 32 bits, however large the triangle.

import { BATCH, batchHasRoom, countPrimitive, placeRecord } from '../binning/placement.js';
import { forRange, when } from '../codegen/control.js';
import { reserve, reserveStruct } from '../codegen/memory.js';
import type { IntLike } from '../codegen/values.js';
import { Int, int, Pair, pair, Words } from '../codegen/values.js';
import { GIVEN_WORDS, RECORD, SLOT_WORDS, SPARE } from '../layout/record-layout.js';
import { SAMPLE_STEPS, SAMPLING } from '../layout/sample-layout.js';
import { writeColorOrigin, writeColorPlanes, writeDepthAndW } from './color-planes.js';
import { writeCoordinates, writeFogCoordinate } from './coordinate-planes.js';
import { writeFunctionSection } from './function-section.js';
import type { PendingRecords, TwoRecords } from './pending.js';
import { findWeights } from './planes.js';
import type { RecordOptions } from './record-options.js';
import type { Edge, Shape } from './shape.js';
import { sumOf } from './shape.js';
import { VERTEX } from './vertex-layout.js';

const CELL_SIZE = 128;

/** Inside the frame. Where planes are fixed never depends on it, so a scissored second pass gets the same depths. */
export const SCISSOR = reserveStruct(8, { low: 2, high: 2 });
/** A pixel rectangle's or smooth shape's section. */
export const GIVEN: number = reserve(4 * GIVEN_WORDS);

/** Writes all but the planes, which are to be fixed at `anchor`. */
function writeRecord(
  options: RecordOptions,
  pending: PendingRecords,
  shape: Shape,
  edges: Edge[],
  low: Pair,
  high: Pair,
  anchor: Pair,
): void {
  const record = placeRecord(options.words, low, high);
  for (const [i, { slopes, atOrigin }] of edges.entries())
    Words.of(slopes, options.isMultisampled ? atOrigin.floor() : atOrigin).store(
      record,
      4 * (RECORD.EDGES + i * SLOT_WORDS),
    );
  if (options.isMultisampled) {
    const fractions = edges.map(({ atOrigin }) => atOrigin.sub(atOrigin.floor()));
    const [word] = fractions.reduceRight((rest, fraction) => rest.add(fraction).mul(SAMPLE_STEPS), pair(0)).toInts();
    word.store(record, 4 * (RECORD.OPTIONAL + SAMPLING.FRACTIONS));
  }
  Int.load(options.hasBackState ? shape.side.shl(2) : 0, BATCH.stateAt).store(record, 4 * RECORD.STATE);
  for (let i = 0; i < options.givenWords; i += SLOT_WORDS)
    Words.load(GIVEN + 4 * i).store(record, 4 * (RECORD.OPTIONAL + i));
  if (options.sections.varyingsAt) writeFunctionSection(record, shape, options);
  pending.add(record, shape, anchor);
}

/** Writes every plane that the options ask for, in the order of a record's slots. */
export function completeRecords(options: RecordOptions, pending: PendingRecords): void {
  const {
    vertex,
    sections: { colorAt, secondaryAt, fogAt },
    units,
  } = options;
  const steps: ((two: TwoRecords) => void)[] = [findWeights, (two) => writeDepthAndW(two, options.isMultisampled)];
  if (!options.isForShader) steps.push((two) => writeColorOrigin(two, vertex, VERTEX.COLOR, RECORD.COLOR));
  if (colorAt) steps.push((two) => writeColorPlanes(two, vertex, VERTEX.COLOR, colorAt, 4));
  if (secondaryAt) {
    steps.push((two) => writeColorPlanes(two, vertex, vertex.secondary, secondaryAt, 3));
    steps.push((two) => writeColorOrigin(two, vertex, vertex.secondary, secondaryAt + SPARE));
  }
  if (fogAt) steps.push((two) => writeFogCoordinate(two, options));
  for (const [i, unit] of units.entries())
    steps.push((two) => writeCoordinates(two, vertex.texCoords + 4 * i, i, unit));
  pending.complete(steps);
}

/** A cell gets the edges that cross it, and one that always passes for each other. It gets no record if it is outside. */
function writeCell(
  options: RecordOptions,
  pending: PendingRecords,
  shape: Shape,
  corner: Pair,
  low: Pair,
  high: Pair,
): void {
  const last = high.sub(1);
  const highest = shape.edges.map(({ slopes, atOrigin }) =>
    sumOf(slopes.mul(slopes.gt(0).select(last, low))).add(atOrigin),
  );
  when(
    highest
      .reduce((least, value) => least.min(value))
      .ge(0)
      .any(),
    () => {
      const edges = shape.edges.map(({ slopes, atOrigin }, i) => {
        const crosses = highest[i].lt(sumOf(slopes.abs().mul((options.isMultisampled ? high : last).sub(low))));
        return { slopes: crosses.keep(slopes), atOrigin: crosses.keep(atOrigin) };
      });
      writeRecord(options, pending, shape, edges, low, high, corner.add(CELL_SIZE / 2));
    },
  );
}

/** Leaves the records pending. Returns 0, and writes nothing, if the batch has no room for them. */
export function writeRecords(options: RecordOptions, pending: PendingRecords, shape: Shape): Int {
  const [low, high] = [shape.low.max(Pair.load(SCISSOR.low)), shape.high.min(Pair.load(SCISSOR.high))];
  const hasRoom = int(1).variable();
  const ifRoomFor = (words: IntLike, write: () => void): void => {
    hasRoom.set(batchHasRoom(words));
    when(hasRoom, () => {
      countPrimitive();
      write();
    });
  };
  const writeWhole = (): void =>
    ifRoomFor(options.words, () =>
      writeRecord(options, pending, shape, shape.edges, low, high, shape.low.add(shape.high).mul(0.5).floor()),
    );
  const writeCells = (): void => {
    const [left, bottom, right, top] = [
      low.mul(1 / CELL_SIZE).floor(),
      high
        .add(CELL_SIZE - 1)
        .mul(1 / CELL_SIZE)
        .floor(),
    ].flatMap((cell) => cell.toInts());
    ifRoomFor(right.sub(left).mul(top.sub(bottom)).mul(options.words), () =>
      forRange(bottom, top, 1, (row) =>
        forRange(left, right, 1, (column) => {
          const corner = pair(column.toFloat(), row.toFloat()).mul(CELL_SIZE);
          writeCell(options, pending, shape, corner, corner.max(low), corner.add(CELL_SIZE).min(high));
        }),
      ),
    );
  };
  when(high.le(low).any().eq(0), () => when(shape.high.sub(shape.low).gt(CELL_SIZE).any(), writeCells, writeWhole));
  return hasRoom;
}
