// Draws a surface of revolution as faces, lines or points. A quadric is a grid: slices go round the z axis, and rings
// follow one another along it or towards it.
import * as C from '../../core/constants.js';
import type { GL } from '../../gl/api.js';
import { GLU } from './constants.js';

/** A point or a direction. */
export type Triple = [x: number, y: number, z: number];

/** A grid with points at slices 0 to `slices` and rings 0 to `rings`. */
export interface Surface {
  slices: number;
  rings: number;
  /** Whether the last slice is the first one again. */
  closed: boolean;
  /** Whether the outside is to the left, and not the right, of the way from one ring to the next. */
  mirrored: boolean;
  /** The end rings that are one point with one texture coordinate, and so the hub of a fan. */
  hubs: number[];
  /** Which rings the line styles draw, and which slices. */
  drawsRing(ring: number): boolean;
  drawsSlice(slice: number): boolean;
  position(slice: number, ring: number): Triple;
  /** Outward, of length 1. Half-way coordinates give a face's normal. */
  normal(slice: number, ring: number): Triple;
  texCoord(slice: number, ring: number): [s: number, t: number];
}

/** A quadric object's settings. */
export interface Style {
  drawStyle: number;
  normals: number;
  inside: boolean;
  textured: boolean;
}

/** Sends one vertex. With flat normals it takes the normal at the second pair of coordinates. */
type Emit = (slice: number, ring: number, faceSlice?: number, faceRing?: number) => void;

/** Sends the surface between `begin` and `end` calls, in the order and winding that GLU gives it. */
export function drawSurface(gl: GL, surface: Surface, style: Style): void {
  const sign = style.inside ? -1 : 1;
  const emit: Emit = (slice: number, ring: number, faceSlice: number = slice, faceRing: number = ring): void => {
    if (style.normals !== GLU.NONE) {
      const [x, y, z] = style.normals === GLU.FLAT ? surface.normal(faceSlice, faceRing) : surface.normal(slice, ring);
      gl.normal3f(sign * x, sign * y, sign * z);
    }
    if (style.textured) gl.texCoord2f(...surface.texCoord(slice, ring));
    // The seam takes the first slice's very numbers, so that it cannot crack.
    gl.vertex3f(...surface.position(surface.closed ? slice % surface.slices : slice, ring));
  };
  if (style.drawStyle === GLU.FILL) drawFaces(gl, surface, style.inside !== surface.mirrored, emit);
  else if (style.drawStyle === GLU.POINT) drawPoints(gl, surface, emit);
  else drawLines(gl, surface, emit);
}

/** Each vertex carries the normal of the face that it completes, which is the one that flat shading uses. */
function drawFaces(gl: GL, { slices, rings, hubs }: Surface, reversed: boolean, emit: Emit): void {
  for (const hub of hubs) {
    const rim = hub === 0 ? 1 : hub - 1;
    const descending = reversed === (hub === 0);
    gl.begin(C.TRIANGLE_FAN);
    emit(0, hub);
    for (let step = 0; step <= slices; step++) {
      const slice = descending ? slices - step : step;
      emit(slice, rim, slice + (descending ? 0.5 : -0.5), (hub + rim) / 2);
    }
    gl.end();
  }
  for (let ring = 0; ring < rings; ring++) {
    if (hubs.includes(ring) || hubs.includes(ring + 1)) continue;
    gl.begin(C.QUAD_STRIP);
    for (let slice = 0; slice <= slices; slice++) {
      emit(slice, reversed ? ring + 1 : ring, slice - 0.5, ring + 0.5);
      emit(slice, reversed ? ring : ring + 1, slice - 0.5, ring + 0.5);
    }
    gl.end();
  }
}

const lastDistinctSlice = ({ slices, closed }: Surface): number => (closed ? slices - 1 : slices);

function drawPoints(gl: GL, surface: Surface, emit: Emit): void {
  gl.begin(C.POINTS);
  for (let slice = 0; slice <= lastDistinctSlice(surface); slice++) {
    for (let ring = 0; ring <= surface.rings; ring++) emit(slice, ring);
  }
  gl.end();
}

function drawLines(gl: GL, surface: Surface, emit: Emit): void {
  for (let ring = 0; ring <= surface.rings; ring++) {
    if (!surface.drawsRing(ring)) continue;
    gl.begin(C.LINE_STRIP);
    for (let slice = 0; slice <= surface.slices; slice++) emit(slice, ring, slice - 0.5, ring);
    gl.end();
  }
  for (let slice = 0; slice <= lastDistinctSlice(surface); slice++) {
    if (!surface.drawsSlice(slice)) continue;
    gl.begin(C.LINE_STRIP);
    for (let ring = 0; ring <= surface.rings; ring++) emit(slice, ring, slice, ring - 0.5);
    gl.end();
  }
}
