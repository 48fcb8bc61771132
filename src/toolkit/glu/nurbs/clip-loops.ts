// The part of the trimming loops that is in one patch.
import { clamp } from '../../../core/portable-math.js';
import { areaOf, type Loop } from './regions.js';
import { lineOf, sortedSet, type UV } from './spline.js';
import type { Samples } from './whole-patch.js';

/** Adds to each side the points at which loops meet it. A loop may only touch it, and both its patches need the point. */
export function withContacts({ spans, grid, sides }: Samples, loops: Loop[]): Samples {
  const contacts = (axis: number, end: number): number[] =>
    loops
      .flatMap((loop) => loop.filter((point) => point[1 - axis] === spans[1 - axis][end]))
      .map((point) => clamp(point[axis], ...spans[axis]));
  return {
    spans,
    grid,
    sides: sides.map((pair, axis) => pair.map((side, end) => sortedSet([...side, ...contacts(axis, end)]))),
  };
}

/** The samples of a patch's side that lie between two points on it. */
function samplesBetween(from: UV, to: UV, { spans, sides }: Samples): UV[] {
  const axis = from[0] === to[0] ? 1 : 0;
  const side = sides[axis][spans[1 - axis].indexOf(from[1 - axis])] ?? [];
  const between = side.filter((at) => (at - from[axis]) * (at - to[axis]) < 0);
  return lineOf(axis, to[axis] < from[axis] ? between.reverse() : between, from[1 - axis]);
}

/**
 * A patch's share of the loops, or undefined if that is all of it. What lies outside the patch is pressed flat on to its
 * sides, which keeps every winding number inside, and then takes the samples that the neighbouring patch has there.
 */
export function loopsWithin(loops: Loop[], samples: Samples): Loop[] | undefined {
  const [us, vs] = samples.spans;
  const isCorner = ([u, v]: UV): boolean => us.includes(u) && vs.includes(v);
  const pressed = loops.map((loop) =>
    loop.flatMap(([u, v], index) => {
      const point: UV = [clamp(u, ...us), clamp(v, ...vs)];
      const isOwn = point[0] === u && point[1] === v;
      return isOwn || isCorner(point) ? [{ point, index: isOwn ? index : NaN }] : [];
    }),
  );
  const shapes = pressed.map((loop) => loop.map(({ point }) => point));
  const area = shapes.reduce((sum, shape) => sum + areaOf(shape), 0) / ((us[1] - us[0]) * (vs[1] - vs[0]));
  if (shapes.flat().every(isCorner) && Math.abs(area - 0.5) > 0.25) return area > 0.5 ? undefined : [];
  return pressed.map((loop, which) =>
    loop.flatMap(({ point, index }, i) => {
      const next = loop[(i + 1) % loop.length];
      const isOwnEdge = next.index === (index + 1) % loops[which].length;
      return isOwnEdge ? [point] : [point, ...samplesBetween(point, next.point, samples)];
    }),
  );
}
