// The planes of depth, 1/w and the colours.

import { when } from '../codegen/control.js';
import type { Int, Pair } from '../codegen/values.js';
import { RECORD, SLOT_WORDS } from '../layout/record-layout.js';
import { SAMPLE_STEPS, SAMPLING } from '../layout/sample-layout.js';
import { COLOR_ONE } from '../layout/state-layout.js';
import type { TwoRecords } from './pending.js';
import { PENDING, valueIn } from './pending.js';
import { planeRising, planeThrough, steepnessOf, writePlane, writeWord } from './planes.js';
import type { RecordOptions } from './record-options.js';
import { VERTEX } from './vertex-layout.js';

/** A 24-bit depth with 7 fraction bits, centred on zero. The constant makes dropping the fraction round. */
const DEPTH_SCALE = 0xffffff * 128;
const DEPTH_ZERO = 63.5 - (1 << 30);
/** Polygon offset can push a depth out of range. Past this margin, all depths clamp to the same end. */
const DEPTH_LIMIT = 3 << 29;

export function writeDepthAndW(two: TwoRecords, isMultisampled: boolean): void {
  const offset = two.get(PENDING.depthOffset);
  const depths = two
    .corners()
    .map((corner) =>
      valueIn(corner, VERTEX.Z).add(offset).mul(DEPTH_SCALE).add(DEPTH_ZERO).clamp(-DEPTH_LIMIT, DEPTH_LIMIT),
    );
  const depth = planeThrough(two, depths);
  if (isMultisampled) {
    for (const [axis, slope] of [depth.perX, depth.perY].entries())
      writeWord(two, RECORD.OPTIONAL + SAMPLING.DEPTH_X + axis, slope.div(SAMPLE_STEPS).round().wrap());
  }
  // Depth has no range to give up, so a sliver's slopes may be of any size. The kernel's sums wrap back.
  when(
    steepnessOf(depth)
      .gt(1 << 30)
      .any(),
    () => {
      for (const part of [depth.perX, depth.perY, depth.atAnchor]) part.set(part.wrap());
    },
  );
  writePlane(two, RECORD.DEPTH, depth);

  const inverseW = planeThrough(two, two.inverseW());
  writePlane(two, RECORD.INVERSE_W, inverseW);
  two.set(PENDING.wSteepness, steepnessOf(inverseW));
}

/** `toFixedColor`, for routines. */
function toFixed(channel: Pair): Pair {
  const fixed = channel.mul(COLOR_ONE).round();
  return fixed.add(channel.mul(255).round()).sub(fixed.mul(255 / COLOR_ONE).round());
}

/** The vertices that give the colours, moved on to the back's colours for a back face. */
function coloredCorners(two: TwoRecords, { backShift, isFlat }: RecordOptions['vertex']): Int[][] {
  const corners = isFlat ? new Array<Int[]>(3).fill(two.integers(PENDING.provoking)) : two.corners();
  if (!backShift) return corners;
  const shifts = two.integers(PENDING.side).map((side) => side.mul(8 * backShift));
  return corners.map((corner) => corner.map((vertex, lane) => vertex.add(shifts[lane])));
}

/** Writes the colour that is at `source` in vertex a, into word `at` and the word a slot later. */
export function writeColorOrigin(two: TwoRecords, vertex: RecordOptions['vertex'], source: number, at: number): void {
  const [a] = coloredCorners(two, vertex);
  for (let half = 0; half < 2; half++) {
    const [low, high] = [0, 1].map((channel) => toFixed(valueIn(a, source + 2 * half + channel)));
    writeWord(two, at + half * SLOT_WORDS, low.add(high.mul(0x10000)));
  }
}

/** Writes `count` planes from word `at` on, which hold what is added to that. */
export function writeColorPlanes(
  two: TwoRecords,
  vertex: RecordOptions['vertex'],
  source: number,
  at: number,
  count: number,
): void {
  const corners = coloredCorners(two, vertex);
  for (let channel = 0; channel < count; channel++) {
    const [atA, atB, atC] = corners.map((corner) => valueIn(corner, source + channel));
    const [toB, toC] = [atB.sub(atA).mul(two.get(PENDING.wB)), atC.sub(atA).mul(two.get(PENDING.wC))];
    writePlane(two, at + channel * SLOT_WORDS, planeRising(two, toB, toC));
  }
}
