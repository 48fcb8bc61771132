// The shapes that are swept round the z axis. Their seams and diagonals lie where freeglut's do, since lighting shows them.
import { cosDegrees, sinDegrees } from '../../../../core/portable-math.js';
import { series } from '../../../../core/series.js';
import type { FigureBuilder } from './figure.js';

type Direction = [cosine: number, sine: number];

const directionAt = (degrees: number): Direction => [cosDegrees(degrees), sinDegrees(degrees)];
const circle = (steps: number, degrees: number): Direction[] =>
  series(0, steps).map((step) => directionAt((degrees * step) / steps));
const column = (rings: number[][], slice: number): number[] => rings.map((ring) => ring[slice]);

/** A ring of vertices at a radius and a height, whose normals have these outward and upward parts. */
function ring(builder: FigureBuilder, around: Direction[], radius: number, z: number, [out, up]: Direction): number[] {
  return around.map(([x, y]) => builder.vertex([x * radius, y * radius, z], [x * out, y * out, up]));
}

/** A ring that has shrunk to a point on the axis. */
function pole(builder: FigureBuilder, around: Direction[], z: number, up: number): number[] {
  const vertex = builder.vertex([0, 0, z], [0, 0, up]);
  return around.map(() => vertex);
}

export function sphere(builder: FigureBuilder, radius: number, slices: number, stacks: number): void {
  if (slices < 1 || stacks < 2) return;
  const around = circle(slices, -360);
  const parallels = circle(stacks, 180)
    .slice(1)
    .map(([up, out]) => ring(builder, around, radius * out, radius * up, [out, up]));
  const rings = [pole(builder, around, radius, 1), ...parallels, pole(builder, around, -radius, -1)];
  if (builder.isWire) {
    for (const slice of around.keys()) builder.path(column(rings, slice));
    for (const parallel of parallels) builder.loop(parallel);
  } else for (let stack = 0; stack < stacks; stack++) builder.band(rings[stack + 1], rings[stack]);
}

/** A cylinder, or with a top radius of 0 a cone. Its base is at z = 0. */
function frustum(
  builder: FigureBuilder,
  base: number,
  top: number,
  height: number,
  slices: number,
  stacks: number,
): void {
  if (slices < 1 || stacks < 1) return;
  const around = circle(slices, -360);
  const slant = Math.sqrt(height * height + base * base);
  const normal: Direction = top === base ? [1, 0] : [height / slant, base / slant];
  const rings = series(0, stacks + 1).map((stack) =>
    ring(builder, around, base + ((top - base) * stack) / stacks, (height * stack) / stacks, normal),
  );
  if (builder.isWire) {
    for (const slice of around.keys()) builder.path([rings[0][slice], rings[stacks][slice]]);
    for (const level of top === 0 ? rings.slice(0, -1) : rings) builder.loop(level);
    return;
  }
  builder.band(pole(builder, around, 0, -1), ring(builder, around, base, 0, [0, -1]));
  for (let stack = 0; stack < stacks; stack++) builder.band(rings[stack], rings[stack + 1]);
  if (top !== 0) builder.band(ring(builder, around, top, height, [0, 1]), pole(builder, around, height, 1));
}

export function cone(builder: FigureBuilder, base: number, height: number, slices: number, stacks: number): void {
  frustum(builder, base, 0, height, slices, stacks);
}

export function cylinder(builder: FigureBuilder, radius: number, height: number, slices: number, stacks: number): void {
  frustum(builder, radius, radius, height, slices, stacks);
}

/** `inner` is the radius of the tube, and `outer` that of its middle line. */
export function torus(builder: FigureBuilder, inner: number, outer: number, sides: number, rings: number): void {
  if (sides < 2 || rings < 2) return;
  const around = circle(rings, 360);
  const hoops = circle(sides, -360).map(([out, up]) =>
    ring(builder, around, outer + inner * out, inner * up, [out, up]),
  );
  if (builder.isWire) {
    for (const slice of around.keys()) builder.loop(column(hoops, slice));
    for (const hoop of hoops) builder.loop(hoop);
  } else for (const [side, hoop] of hoops.entries()) builder.band(hoop, hoops[(side + 1) % sides]);
}
