// From a value at three vertices to the plane that wgsl/interpolate.wgsl evaluates.
import { type PendingRecords, PLACE, WEIGHT } from './pending-records.js';

/** Writes a plane at `at` in an entry's record, from its values at vertices a, b and c. */
export function writePlane(
  { records, places, weights }: PendingRecords,
  entry: number,
  at: number,
  atA: number,
  atB: number,
  atC: number,
): void {
  const toB = atB - atA;
  const toC = atC - atA;
  const perX = Math.floor(toB * weights[entry + WEIGHT.B_PER_X] + toC * weights[entry + WEIGHT.C_PER_X] + 0.5) | 0;
  const perY = Math.floor(toB * weights[entry + WEIGHT.B_PER_Y] + toC * weights[entry + WEIGHT.C_PER_Y] + 0.5) | 0;
  const atAnchor = Math.floor(atA + toB * weights[entry + WEIGHT.B] + toC * weights[entry + WEIGHT.C] + 0.5) | 0;
  const to = places[entry + PLACE.RECORD] + at;
  records[to] = perX;
  records[to + 1] = perY;
  records[to + 2] = atAnchor - Math.imul(perX, places[entry + PLACE.X]) - Math.imul(perY, places[entry + PLACE.Y]);
}
