// Clipping in homogeneous coordinates (OpenGL 2.1, section 2.12). Few primitives need it, so it is plain TypeScript.
import type { RoutineMemory } from '../codegen/memory.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { FIRST_USER_PLANE } from './outcodes.js';
import { UNIFORM } from './uniforms.js';

const LIMITS_AT = UNIFORM.clipLimits >> 3;
const MAX_CORNERS = 16;

export class Clipper {
  /** After clipPolygon: the corners that are left, and for each whether the edge that starts there is a boundary. */
  corners = new Int32Array(MAX_CORNERS);
  boundaries = new Uint8Array(MAX_CORNERS);
  /** The next vertex that nothing uses. */
  spare = 0;
  private nextCorners = new Int32Array(MAX_CORNERS);
  private nextBoundaries = new Uint8Array(MAX_CORNERS);
  private readonly distances = new Float64Array(MAX_CORNERS);
  private layout!: VertexLayout;
  private firstSpare = 0;

  constructor(
    private readonly memory: RoutineMemory,
    /** Finds a vertex's window coordinates. */
    private readonly project: (vertex: number) => void,
  ) {}

  /** The vertices that clipping makes will go at `firstSpare`. */
  begin(layout: VertexLayout, firstSpare: number): void {
    this.layout = layout;
    this.spare = this.firstSpare = firstSpare;
  }

  private get vertices(): Float64Array {
    return this.memory.doubles;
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

  /** Returns false if a corner came to lie on the eye itself. */
  private projectCorners(count: number): boolean {
    const { vertices, corners } = this;
    for (let i = 0; i < count; i++) {
      const clip = corners[i] + VERTEX.CLIP;
      const w = vertices[clip + 3];
      if (!(w > 0 && w < Infinity)) return false;
      // Cutting a huge triangle can round a corner back outside a plane that it was cut by before.
      for (let axis = 0; axis < 3; axis++) {
        const limit = w * vertices[LIMITS_AT + (axis === 2 ? 2 : 3 + axis)];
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
          vertices[vertex + VERTEX.CLIP + 3] * vertices[LIMITS_AT + (plane >> 1)] +
          (plane & 1 ? -coordinate : coordinate);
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
      const limit = vertices[made + VERTEX.CLIP + 3] * vertices[LIMITS_AT + (plane >> 1)];
      vertices[made + VERTEX.CLIP + ((plane >> 1) % 3)] = plane & 1 ? limit : -limit;
    }
    return made;
  }
}
