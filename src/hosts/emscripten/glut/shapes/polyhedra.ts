// The flat-faced shapes, at GLUT's sizes and turned as freeglut turns them. Faces wind anticlockwise from outside.
import { cosDegrees, sinDegrees } from '../../../../core/portable-math.js';
import { add, faceNormal, scale, unit, type Vec3 } from '../../../../core/vectors.js';
import type { FigureBuilder, Shape } from './figure.js';

interface Polyhedron {
  corners: Vec3[];
  /** A word for each face, and a base-36 digit for each of its corners. */
  faces: string;
}

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const SHORT = GOLDEN - 1;
const ROOT_HALF = Math.SQRT1_2;

/** Corners on the unit sphere, in the plane at `x`, at these angles from the y axis. */
function cornersAt(x: number, angles: number[]): Vec3[] {
  const radius = Math.sqrt(1 - x * x);
  return angles.map((angle) => [x, radius * cosDegrees(angle), radius * sinDegrees(angle)]);
}

const TETRAHEDRON: Polyhedron = {
  corners: [[1, 0, 0], ...cornersAt(-1 / 3, [0, 120, 240])],
  faces: '132 023 031 012',
};

const CUBE: Polyhedron = {
  corners: [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [(bits & 1) - 0.5, ((bits >> 1) & 1) - 0.5, (bits >> 2) - 0.5]),
  faces: '7645 7513 7326 6204 0154 1023',
};

const OCTAHEDRON: Polyhedron = {
  corners: [[1, 0, 0], ...cornersAt(0, [0, 90, 180, 270]), [-1, 0, 0]],
  faces: '012 041 023 034 521 514 532 543',
};

const ICOSAHEDRON: Polyhedron = {
  corners: [
    [1, 0, 0],
    ...cornersAt(Math.sqrt(0.2), [0, 72, 144, 216, 288]),
    ...cornersAt(-Math.sqrt(0.2), [36, 108, 180, 252, 324]),
    [-1, 0, 0],
  ],
  faces: '012 023 034 045 051 162 273 384 495 5a1 1a6 267 378 489 59a ba9 b6a b76 b87 b98',
};

// biome-ignore format: a table
const DODECAHEDRON: Polyhedron = {
  corners: [
    ...CUBE.corners.map((corner) => scale(corner, 2)),
    [0, GOLDEN, SHORT], [0, GOLDEN, -SHORT], [0, -GOLDEN, SHORT], [0, -GOLDEN, -SHORT],
    [SHORT, 0, GOLDEN], [-SHORT, 0, GOLDEN], [SHORT, 0, -GOLDEN], [-SHORT, 0, -GOLDEN],
    [GOLDEN, SHORT, 0], [GOLDEN, -SHORT, 0], [-GOLDEN, SHORT, 0], [-GOLDEN, -SHORT, 0],
  ],
  faces: '86dc7 93ef2 a5cd4 b0fe1 c5hg7 d6ij4 e3gh1 f0ji2 g3987 h5ab1 i6892 j0ba4',
};

// biome-ignore format: a table
const RHOMBIC_DODECAHEDRON: Polyhedron = {
  corners: [
    [0, 0, 1],
    [ROOT_HALF, 0, 0.5], [0, ROOT_HALF, 0.5], [-ROOT_HALF, 0, 0.5], [0, -ROOT_HALF, 0.5],
    [ROOT_HALF, ROOT_HALF, 0], [-ROOT_HALF, ROOT_HALF, 0], [-ROOT_HALF, -ROOT_HALF, 0], [ROOT_HALF, -ROOT_HALF, 0],
    [ROOT_HALF, 0, -0.5], [0, ROOT_HALF, -0.5], [-ROOT_HALF, 0, -0.5], [0, -ROOT_HALF, -0.5],
    [0, 0, -1],
  ],
  faces: '0152 0263 0374 0481 5a62 6b73 7c84 8951 59da 6adb 7bdc 8cd9',
};

function addPolyhedron(builder: FigureBuilder, { corners, faces }: Polyhedron, size: number, center: Vec3): void {
  for (const face of faces.split(' ')) {
    const points = [...face].map((digit) => corners[Number.parseInt(digit, 36)]);
    const normal = unit(faceNormal(points)) ?? [0, 0, 1];
    const vertices = points.map((point) => builder.vertex(add(center, scale(point, size)), normal));
    const [a, b, c, d, e] = vertices;
    if (builder.isWire) {
      builder.loop(vertices);
      continue;
    }
    builder.triangle(a, b, c);
    if (vertices.length > 3) builder.triangle(a, c, e ?? d);
    if (vertices.length > 4) builder.triangle(e, c, d);
  }
}

const shapeOf =
  (polyhedron: Polyhedron): Shape =>
  (builder: FigureBuilder, size: number = 1): void =>
    addPolyhedron(builder, polyhedron, size, [0, 0, 0]);

export const tetrahedron: Shape = shapeOf(TETRAHEDRON);
export const cube: Shape = shapeOf(CUBE);
export const octahedron: Shape = shapeOf(OCTAHEDRON);
export const dodecahedron: Shape = shapeOf(DODECAHEDRON);
export const rhombicDodecahedron: Shape = shapeOf(RHOMBIC_DODECAHEDRON);
export const icosahedron: Shape = shapeOf(ICOSAHEDRON);

/** Each level puts four tetrahedra of half the size in the place of one. */
export function sponge(builder: FigureBuilder, levels: number, x: number, y: number, z: number, size: number): void {
  if (levels === 0) addPolyhedron(builder, TETRAHEDRON, size, [x, y, z]);
  if (levels <= 0) return;
  for (const corner of TETRAHEDRON.corners)
    sponge(builder, levels - 1, ...add([x, y, z], scale(corner, size / 2)), size / 2);
}
