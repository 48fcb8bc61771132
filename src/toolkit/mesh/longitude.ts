// Longitude is what makes a cylinder's and a sphere's coordinates awkward: it jumps at the seam, and the axis has none.

import type { Vec3 } from '../../core/vectors.js';
import { atan2 } from './inverse-trigonometry.js';

/** A little over single precision's rounding, as a share of a turn or of a triangle. */
const TOLERANCE = 1e-6;

const distanceFromAxis = ([x, , z]: Vec3): number => Math.sqrt(x * x + z * z);

/** In turns from 0 up to 1, with ½ at +z. Undefined for corners on the y axis. */
function longitudes(corners: Vec3[]): (number | undefined)[] {
  const reach = Math.max(...corners.map((corner) => Math.max(distanceFromAxis(corner), Math.abs(corner[1]))));
  return corners.map((corner) => {
    if (distanceFromAxis(corner) <= TOLERANCE * reach) return undefined;
    const turns = 0.5 + atan2(corner[0], corner[2]) / (2 * Math.PI);
    return turns < TOLERANCE || turns > 1 - TOLERANCE ? 0 : turns;
  });
}

/**
 * The s of a triangle's corners, going the short way round: past 1 if the triangle lies across the seam. A corner on
 * the axis takes the mean of the others.
 */
export function continuousLongitudes(corners: Vec3[]): number[] {
  const turns = longitudes(corners);
  const known = turns.filter((turn) => turn !== undefined);
  if (known.length === 0) return [0.5, 0.5, 0.5];
  const spanFrom = (start: number): number =>
    Math.max(...known.map((turn) => (turn < start ? turn + 1 : turn))) - start;
  const start = known.reduce((best, turn) => (spanFrom(turn) < spanFrom(best) ? turn : best), Math.min(...known));
  const unwrap = (turn: number): number => (turn < start ? turn + 1 : turn);
  const mean = known.reduce((sum, turn) => sum + unwrap(turn), 0) / known.length;
  return turns.map((turn) => (turn === undefined ? mean : unwrap(turn)));
}

/**
 * The corners' weights at the point where the y axis goes through a triangle or one of its edges. Undefined when it
 * misses, or meets a corner. A triangle that it goes through has every longitude in it, and has to be cut there.
 */
export function axisCrossing(corners: Vec3[]): number[] | undefined {
  const areas = corners.map((_, i) => {
    const [next, last] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
    return next[2] * last[0] - next[0] * last[2];
  });
  const total = areas[0] + areas[1] + areas[2];
  const reach = Math.max(...corners.map(distanceFromAxis));
  if (Math.abs(total) <= TOLERANCE * reach * reach) return undefined;
  const weights = areas.map((area) => (Math.abs(area / total) < TOLERANCE ? 0 : area / total));
  if (weights.some((weight) => weight < 0) || longitudes(corners).includes(undefined)) return undefined;
  const sum = weights[0] + weights[1] + weights[2];
  return weights.map((weight) => weight / sum);
}
