// Clipping in homogeneous coordinates (OpenGL 2.1, section 2.12), and the step from there to the window (2.11.1).
//
// Triangles are not cut at the sides of the view but at a guard band far outside it, so few are cut at all; the
// scissor takes care of the rest.
import { GUARD_BAND, SUBPIXELS, VERTEX, type VertexLayout } from '../setup/vertex-layout.js';
import type { Viewport } from './state.js';

/** A vertex's outcode has a bit for each plane that it is outside. Bits 0 to 3 are the view's sides. */
const NEAR_AND_FAR = 0x30;
const GUARD_PLANES = 0x3c0;
const FIRST_USER_PLANE = 10;
const USER_PLANES = 0xfc00;
/** A vertex with no place in clip space: NaN, infinite, or (0, 0, 0, 0). Its primitives are dropped. */
export const UNUSABLE = 0x10000;
export const VIEW_VOLUME: number = 0xf | NEAR_AND_FAR | USER_PLANES;
export const TRIANGLE_PLANES: number = NEAR_AND_FAR | GUARD_PLANES | USER_PLANES;

/** Geometry placed exactly on a side of the view volume stays inside, whichever way the matrices rounded. */
const SLACK = 1 + 1 / (1 << 22);
const MAX_CORNERS = 16;

export class Clipper {
  outcodes = new Int32Array(0);
  /** After clipPolygon: the corners that are left, and for each whether the edge that starts there is a boundary. */
  corners = new Int32Array(MAX_CORNERS);
  boundaries = new Uint8Array(MAX_CORNERS);
  /** The next vertex that nothing uses. */
  spare = 0;
  private nextCorners = new Int32Array(MAX_CORNERS);
  private nextBoundaries = new Uint8Array(MAX_CORNERS);
  private readonly distances = new Float64Array(MAX_CORNERS);
  /** For each pair of planes, how many times w its coordinate may be. */
  private readonly limits = Float64Array.of(SLACK, SLACK, SLACK, 1, 1);
  /** Scale, then offset, for x, y and z. */
  private readonly window = new Float64Array(6);
  private vertices: Float64Array = new Float64Array(0);
  private layout!: VertexLayout;
  private userPlanes = 0;
  private isAffine = false;
  private firstSpare = 0;

  configure({ x, y, width, height, near, far }: Viewport, layout: VertexLayout, isAffine: boolean): void {
    const half = SUBPIXELS / 2;
    // The half that is added to x and y makes rounding them down round to nearest.
    this.window.set([width * half, height * half, (far - near) / 2]);
    this.window.set([(2 * x + width) * half + 0.5, (2 * y + height) * half + 0.5, (far + near) / 2], 3);
    this.limits[3] = (2 * GUARD_BAND) / Math.max(width, 1);
    this.limits[4] = (2 * GUARD_BAND) / Math.max(height, 1);
    this.layout = layout;
    this.userPlanes = layout.texCoords - layout.clipDistances;
    this.isAffine = isAffine;
  }

  reserve(count: number): void {
    if (this.outcodes.length < count) this.outcodes = new Int32Array(2 * count);
  }

  /** Clipping will read these vertices, and put those that it makes at `firstSpare`. */
  begin(vertices: Float64Array, firstSpare: number): void {
    this.vertices = vertices;
    this.spare = this.firstSpare = firstSpare;
  }

  /**
   * Finds each vertex's outcode, and the window coordinates of those that a triangle can use as they are. The outcodes
   * are numbered from `first`.
   */
  classify(vertices: Float64Array, count: number, first: number): void {
    const { stride, clipDistances } = this.layout;
    const { limits, userPlanes } = this;
    this.vertices = vertices;
    const { outcodes } = this;
    for (let i = 0, vertex = 0; i < count; i++, vertex += stride) {
      const x = vertices[vertex + VERTEX.CLIP];
      const y = vertices[vertex + VERTEX.CLIP + 1];
      const z = vertices[vertex + VERTEX.CLIP + 2];
      const w = vertices[vertex + VERTEX.CLIP + 3];
      const bound = w * SLACK;
      let code = 0;
      if (!(Math.abs(x) < bound && Math.abs(y) < bound && Math.abs(z) < bound && w < Infinity)) {
        code = (x < -bound ? 1 : 0) | (x > bound ? 2 : 0) | (y < -bound ? 4 : 0) | (y > bound ? 8 : 0);
        code |= (z < -bound ? 0x10 : 0) | (z > bound ? 0x20 : 0);
        code |= (x < -w * limits[3] ? 0x40 : 0) | (x > w * limits[3] ? 0x80 : 0);
        code |= (y < -w * limits[4] ? 0x100 : 0) | (y > w * limits[4] ? 0x200 : 0);
        if (!Number.isFinite(x + y + z + w) || (w === 0 && code === 0)) code = UNUSABLE;
      }
      for (let plane = 0; plane < userPlanes; plane++) {
        if (!(vertices[vertex + clipDistances + plane] >= 0)) code |= 1 << (FIRST_USER_PLANE + plane);
      }
      outcodes[first + i] = code;
      if (!(code & (TRIANGLE_PLANES | UNUSABLE))) this.project(vertex);
    }
  }

  /** Clips the triangle in the first three `corners` and `boundaries`. Returns how many corners are left. */
  clipPolygon(planes: number): number {
    this.spare = this.firstSpare;
    let count = 3;
    for (let plane = 0; planes >> plane && count > 0; plane++) {
      if ((planes >> plane) & 1) count = this.cutPolygon(count, plane);
    }
    return count >= 3 && this.projectCorners(count) ? count : 0;
  }

  /** Clips the line in the first two `corners`. Returns false if nothing is left. */
  clipLine(planes: number): boolean {
    const { corners, distances } = this;
    this.spare = this.firstSpare;
    for (let plane = 0; planes >> plane; plane++) {
      if (!((planes >> plane) & 1)) continue;
      this.measure(2, plane);
      const outside = distances[0] >= 0 ? 1 : 0;
      if (distances[outside] >= 0) continue;
      if (!(distances[1 - outside] >= 0)) return false;
      corners[outside] = this.intersect(1 - outside, outside, plane);
    }
    return this.projectCorners(2);
  }

  private project(vertex: number): void {
    const { vertices, window } = this;
    const inverseW = 1 / vertices[vertex + VERTEX.CLIP + 3];
    vertices[vertex + VERTEX.X] = Math.floor(vertices[vertex + VERTEX.CLIP] * inverseW * window[0] + window[3]);
    vertices[vertex + VERTEX.Y] = Math.floor(vertices[vertex + VERTEX.CLIP + 1] * inverseW * window[1] + window[4]);
    // Programs that probe the depth buffer's resolution expect depth in single precision, as every GL has it.
    const depth = Math.fround(vertices[vertex + VERTEX.CLIP + 2] * inverseW);
    vertices[vertex + VERTEX.Z] = Math.fround(depth * window[2] + window[5]);
    vertices[vertex + VERTEX.INVERSE_W] = this.isAffine ? 1 : inverseW;
  }

  /** Returns false if a corner came to lie on the eye itself. */
  private projectCorners(count: number): boolean {
    const { vertices, corners, limits } = this;
    for (let i = 0; i < count; i++) {
      const clip = corners[i] + VERTEX.CLIP;
      const w = vertices[clip + 3];
      if (!(w > 0 && w < Infinity)) return false;
      // Cutting a huge triangle can round a corner back outside a plane that it was cut by before.
      for (let axis = 0; axis < 3; axis++) {
        const limit = w * limits[axis === 2 ? 2 : 3 + axis];
        vertices[clip + axis] = Math.max(-limit, Math.min(vertices[clip + axis], limit));
      }
      this.project(corners[i]);
    }
    return true;
  }

  private measure(count: number, plane: number): void {
    const { vertices, corners, distances } = this;
    for (let i = 0; i < count; i++) {
      const vertex = corners[i];
      if (plane >= FIRST_USER_PLANE)
        distances[i] = vertices[vertex + this.layout.clipDistances + plane - FIRST_USER_PLANE];
      else {
        const coordinate = vertices[vertex + VERTEX.CLIP + ((plane >> 1) % 3)];
        distances[i] =
          vertices[vertex + VERTEX.CLIP + 3] * this.limits[plane >> 1] + (plane & 1 ? -coordinate : coordinate);
      }
    }
  }

  /** Sutherland and Hodgman's step for one plane. */
  private cutPolygon(count: number, plane: number): number {
    const { corners, boundaries, nextCorners, nextBoundaries, distances } = this;
    this.measure(count, plane);
    let kept = 0;
    for (let i = 0, crossings = 0; i < count; i++) {
      const next = i + 1 < count ? i + 1 : 0;
      const isInside = distances[i] >= 0;
      if (isInside) {
        nextCorners[kept] = corners[i];
        nextBoundaries[kept++] = boundaries[i];
      }
      if (isInside === distances[next] >= 0) continue;
      // Only a polygon that rounding has left with no area crosses a plane more than twice.
      if (++crossings > 2) return 0;
      nextCorners[kept] = isInside ? this.intersect(i, next, plane) : this.intersect(next, i, plane);
      // As in Mesa, an outline shows a cut by the program's own plane, and not one by the view volume.
      nextBoundaries[kept++] = isInside ? Number(plane >= FIRST_USER_PLANE) : boundaries[i];
    }
    this.corners = nextCorners;
    this.boundaries = nextBoundaries;
    this.nextCorners = corners;
    this.nextBoundaries = boundaries;
    return kept;
  }

  /** The result does not depend on the edge's direction, so two triangles that share it get the very same vertex. */
  private intersect(inside: number, outside: number, plane: number): number {
    const { vertices, corners, distances } = this;
    const { stride } = this.layout;
    const span = distances[inside] - distances[outside];
    // Stepping from the end that is closer to the plane loses the least when the other is very far away.
    const isInsideCloser = distances[inside] <= -distances[outside];
    const from = corners[isInsideCloser ? inside : outside];
    const to = corners[isInsideCloser ? outside : inside];
    const t = (isInsideCloser ? distances[inside] : -distances[outside]) / span;
    const made = this.spare;
    this.spare += stride;
    for (let i: number = VERTEX.CLIP; i < stride; i++) {
      vertices[made + i] = vertices[from + i] + t * (vertices[to + i] - vertices[from + i]);
    }
    if (plane < FIRST_USER_PLANE) {
      const limit = vertices[made + VERTEX.CLIP + 3] * this.limits[plane >> 1];
      vertices[made + VERTEX.CLIP + ((plane >> 1) % 3)] = plane & 1 ? limit : -limit;
    }
    return made;
  }
}
