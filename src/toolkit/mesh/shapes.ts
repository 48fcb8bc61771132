// Shapes centred on the origin with y up. Round ones have s = ½ towards +z, and their seam behind.
import { cosDegrees, sinDegrees } from '../../core/portable-math.js';
import { add, dot, scale, type Vec3 } from '../../core/vectors.js';
import { badArgument, checkOptionNames, checkPositive, checkWhole } from '../shared/arguments.js';
import { BOTTOM_FACE, BOX_FACES, type BoxFace, FRONT_FACE, TOP_FACE } from './box-faces.js';
import type { Mesh } from './mesh.js';
import { MeshBuilder, type SurfacePoint } from './mesh-builder.js';

/** The size and fineness of a plane. */
export interface PlaneOptions {
  /** Along x. 2 by default. */
  width?: number;
  /** Along y. 2 by default. */
  height?: number;
  /** Divisions along s. 1 by default. */
  slices?: number;
  /** Divisions along t. 1 by default. */
  stacks?: number;
}

/** The size and fineness of a cube. */
export interface CubeOptions {
  /** The length of an edge. 2 by default. */
  size?: number;
  /** Divisions along each edge. 1 by default. */
  slices?: number;
}

/** The size and fineness of a sphere. */
export interface SphereOptions {
  /** 1 by default. */
  radius?: number;
  /** Divisions of longitude. 48 by default. */
  slices?: number;
  /** Divisions of latitude. 24 by default. */
  stacks?: number;
}

/** The size, extent and fineness of a cylinder. */
export interface CylinderOptions {
  /** 1 by default. */
  radius?: number;
  /** Along y. 2 by default. */
  height?: number;
  /** Divisions of the sweep. 48 by default. */
  slices?: number;
  /** Divisions of the height. 1 by default. */
  stacks?: number;
  /** Degrees from s = 0 to s = 1, up to 360, which is the default. */
  sweepAngle?: number;
  /** Degrees from +z towards +x at s = 0. By default the middle of the sweep faces +z. */
  startAngle?: number;
  /** Adds flat ends, mapped as a cube's top and bottom are. False by default. */
  caps?: boolean;
}

/** The size and fineness of a torus. */
export interface TorusOptions {
  /** From the y axis to the middle of the tube. 0.75 by default. */
  radius?: number;
  /** 0.25 by default. */
  tubeRadius?: number;
  /** Divisions around the y axis. 48 by default. */
  slices?: number;
  /** Divisions around the tube. 24 by default. */
  stacks?: number;
}

/** Far more than a frame can show, and few enough that a slip does not exhaust memory. */
const MAX_DIVISIONS = 2048;

interface GridPoint extends SurfacePoint {
  tangent: Vec3;
}

/** With `hasPoles`, the first and last rows are each one point. */
function addGrid(
  builder: MeshBuilder,
  [slices, stacks]: [number, number],
  pointAt: (s: number, t: number) => GridPoint,
  hasPoles = false,
): MeshBuilder {
  const isPole = (row: number): boolean => hasPoles && (row === 0 || row === stacks);
  const addRow = (row: number): number[] =>
    Array.from({ length: isPole(row) ? slices : slices + 1 }, (_, column) => {
      // Each triangle at a pole has its own copy of it, half-way between its other two corners in s.
      const [s, t] = [(isPole(row) ? column + 0.5 : column) / slices, row / stacks];
      const point = pointAt(s, t);
      return builder.addVertex(point, s, t, [...point.tangent, 1]);
    });
  let below = addRow(0);
  for (let row = 1; row <= stacks; row++) {
    const above = addRow(row);
    for (let i = 0; i < slices; i++) {
      if (!isPole(row - 1)) builder.indices.push(below[i], below[i + 1], above[isPole(row) ? i : i + 1]);
      if (!isPole(row)) builder.indices.push(below[i], above[i + 1], above[i]);
    }
    below = above;
  }
  return builder;
}

function checkDivisions(caller: string, [slices, leastSlices]: number[], [stacks, leastStacks]: number[]): void {
  checkWhole(caller, 'slices', slices, leastSlices, MAX_DIVISIONS);
  checkWhole(caller, 'stacks', stacks, leastStacks, MAX_DIVISIONS);
}

function pointOnFace({ normal, right, up }: BoxFace, across: number, upward: number, outward: number): GridPoint {
  return {
    position: add(add(scale(right, across), scale(up, upward)), scale(normal, outward)),
    normal,
    tangent: right,
  };
}

/** The level direction that is `degrees` from +z towards +x. */
const heading = (degrees: number): Vec3 => [sinDegrees(degrees), 0, cosDegrees(degrees)];

/** A point of a circle of `radius` that is swept around the y axis at `distance` from it. */
function revolvedPoint(distance: number, radius: number, longitude: number, latitude: number): GridPoint {
  const outward = heading(longitude);
  const normal = add(scale(outward, cosDegrees(latitude)), [0, sinDegrees(latitude), 0]);
  return { position: add(scale(outward, distance), scale(normal, radius)), normal, tangent: heading(longitude + 90) };
}

/** A rectangle in z = 0 that faces +z, with s along x and t along y. */
export function createPlane(options: PlaneOptions = {}): Mesh {
  checkOptionNames('createPlane', options, ['width', 'height', 'slices', 'stacks']);
  const { width = 2, height = 2, slices = 1, stacks = 1 } = options;
  checkPositive('createPlane', { width, height });
  checkDivisions('createPlane', [slices, 1], [stacks, 1]);
  const pointAt = (s: number, t: number): GridPoint =>
    pointOnFace(FRONT_FACE, (s - 0.5) * width, (t - 0.5) * height, 0);
  return addGrid(new MeshBuilder(), [slices, stacks], pointAt).build();
}

/** A cube with the whole texture on each face. */
export function createCube(options: CubeOptions = {}): Mesh {
  checkOptionNames('createCube', options, ['size', 'slices']);
  const { size = 2, slices = 1 } = options;
  checkPositive('createCube', { size });
  checkWhole('createCube', 'slices', slices, 1, MAX_DIVISIONS / 2);
  const builder = new MeshBuilder();
  for (const face of BOX_FACES) {
    addGrid(builder, [slices, slices], (s, t) => pointOnFace(face, (s - 0.5) * size, (t - 0.5) * size, size / 2));
  }
  return builder.build();
}

/** A globe: s is longitude, and t is latitude from the pole at −y to the pole at +y. */
export function createSphere(options: SphereOptions = {}): Mesh {
  checkOptionNames('createSphere', options, ['radius', 'slices', 'stacks']);
  const { radius = 1, slices = 48, stacks = 24 } = options;
  checkPositive('createSphere', { radius });
  checkDivisions('createSphere', [slices, 3], [stacks, 2]);
  const pointAt = (s: number, t: number): GridPoint => revolvedPoint(0, radius, 360 * s - 180, 180 * t - 90);
  return addGrid(new MeshBuilder(), [slices, stacks], pointAt, true).build();
}

/** A cylinder around the y axis, or part of one: s runs over the sweep, and t up the height. */
export function createCylinder(options: CylinderOptions = {}): Mesh {
  const caller = 'createCylinder';
  checkOptionNames(caller, options, ['radius', 'height', 'slices', 'stacks', 'sweepAngle', 'startAngle', 'caps']);
  const { radius = 1, height = 2, slices = 48, stacks = 1, sweepAngle = 360, startAngle = -sweepAngle / 2 } = options;
  checkPositive(caller, { radius, height, sweepAngle });
  if (sweepAngle > 360) throw badArgument(caller, 'sweepAngle', sweepAngle, 'at most 360 degrees');
  if (!Number.isFinite(startAngle)) throw badArgument(caller, 'startAngle', startAngle, 'a number of degrees');
  // A slice of half a turn or more would be inside out.
  checkDivisions(caller, [slices, Math.floor(sweepAngle / 180) + 1], [stacks, 1]);
  // Taking whole turns off makes the two sides of the seam meet exactly.
  const angleAt = (s: number): number => startAngle + ((s * sweepAngle) % 360);
  const builder = addGrid(new MeshBuilder(), [slices, stacks], (s, t) => {
    const point = revolvedPoint(0, radius, angleAt(s), 0);
    point.position[1] = (t - 0.5) * height;
    return point;
  });
  if (options.caps) {
    const rim = Array.from({ length: slices + 1 }, (_, i) => heading(angleAt(i / slices)));
    addCap(builder, TOP_FACE, rim, radius, height);
    addCap(builder, BOTTOM_FACE, rim.reverse(), radius, height);
  }
  return builder.build();
}

/** `rim` is unit directions, anticlockwise as seen from outside. */
function addCap(builder: MeshBuilder, face: BoxFace, rim: Vec3[], radius: number, height: number): void {
  const addPoint = (direction: Vec3): number => {
    const [across, upward] = [dot(direction, face.right), dot(direction, face.up)];
    const point = pointOnFace(face, radius * across, radius * upward, height / 2);
    return builder.addVertex(point, (1 + across) / 2, (1 + upward) / 2, [...point.tangent, 1]);
  };
  const center = addPoint([0, 0, 0]);
  const ring = rim.map(addPoint);
  for (let i = 1; i < ring.length; i++) builder.indices.push(center, ring[i - 1], ring[i]);
}

/** A ring around the y axis: s runs around the axis, and t around the tube, with ½ on its outer edge. */
export function createTorus(options: TorusOptions = {}): Mesh {
  checkOptionNames('createTorus', options, ['radius', 'tubeRadius', 'slices', 'stacks']);
  const { radius = 0.75, tubeRadius = 0.25, slices = 48, stacks = 24 } = options;
  checkPositive('createTorus', { radius, tubeRadius });
  checkDivisions('createTorus', [slices, 3], [stacks, 3]);
  const pointAt = (s: number, t: number): GridPoint => revolvedPoint(radius, tubeRadius, 360 * s - 180, 360 * t - 180);
  return addGrid(new MeshBuilder(), [slices, stacks], pointAt).build();
}
