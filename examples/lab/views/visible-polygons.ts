// Where the camera's view falls in texture space. GL does not hand vertices back, so the diagram works them out.
import { vec3n, vec4n } from 'wgpu-matrix';
import type { Point } from '../../site/inspector/texels.js';
import { planesOf } from '../scene/look-calls.js';
import type { TexturedDraw } from '../scene/scene.js';
import type { Look } from '../settings/settings.js';

/** Clip x, y, z and w, then s and t. */
type Vertex = number[];

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
const unit = (vector: number[]): number[] => vector.map((value) => value / (Math.hypot(...vector) || 1));
const transform = (m: number[], v: number[]): number[] => vec4n.transformMat4(v, m);
const { cross } = vec3n;

function eyeNormal({ normals, modelview }: TexturedDraw, index: number): number[] {
  const normal = normals ? [...normals.subarray(3 * index, 3 * index + 3)] : [0, 0, 1];
  const [x, y, z] = [0, 4, 8].map((at) => modelview.slice(at, at + 3));
  // The inverse transpose, up to its size.
  const columns = [cross(y, z), cross(z, x), cross(x, y)];
  const sign = Math.sign(dot(x, columns[0]));
  return unit([0, 1, 2].map((row) => sign * dot(normal, [columns[0][row], columns[1][row], columns[2][row]])));
}

function coordinatesOf(draw: TexturedDraw, look: Look, index: number, object: number[], eye: number[]): number[] {
  if (look.texGen === 'off') return [draw.texCoords?.[2 * index] ?? 0, draw.texCoords?.[2 * index + 1] ?? 0];
  if (look.texGen === 'OBJECT_LINEAR') return planesOf(look).map((plane) => dot(plane, object));
  if (look.texGen === 'EYE_LINEAR') return planesOf(look).map((plane) => dot(plane, eye));
  const normal = eyeNormal(draw, index);
  if (look.texGen === 'NORMAL_MAP') return normal;
  const ray = unit(eye.slice(0, 3));
  const [x, y, z] = ray.map((value, i) => value - 2 * dot(ray, normal) * normal[i]);
  return look.texGen === 'REFLECTION_MAP' ? [x, y] : [x, y].map((value) => 0.5 + value / (2 * Math.hypot(x, y, z + 1)));
}

function vertexOf(draw: TexturedDraw, look: Look, index: number): Vertex {
  const object = [...draw.positions.subarray(3 * index, 3 * index + 3), 1];
  const eye = transform(draw.modelview, object);
  const [s, t] = coordinatesOf(draw, look, index, object, eye);
  return [...transform(draw.projection, eye), ...transform(draw.textureMatrix, [s, t, 0, 1]).slice(0, 2)];
}

function clipToView(triangle: Vertex[]): Vertex[] {
  let polygon = triangle;
  for (let plane = 0; plane < 6; plane++) {
    const inside = (vertex: Vertex): number => vertex[3] + (plane % 2 ? 1 : -1) * vertex[plane >> 1];
    if (polygon.every((vertex) => inside(vertex) >= 0)) continue;
    polygon = polygon.flatMap((from, i, all) => {
      const to = all[(i + 1) % all.length];
      const kept = inside(from) >= 0 ? [from] : [];
      if (inside(from) >= 0 === inside(to) >= 0) return kept;
      const share = inside(from) / (inside(from) - inside(to));
      return [...kept, from.map((value, k) => value + share * (to[k] - value))];
    });
  }
  return polygon;
}

/** The determinant of the corners' x, y and w, which holds behind the eye too. */
function facesCamera(a: Vertex, b: Vertex, c: Vertex): boolean {
  return (
    a[0] * (b[1] * c[3] - b[3] * c[1]) + a[1] * (b[3] * c[0] - b[0] * c[3]) + a[3] * (b[0] * c[1] - b[1] * c[0]) > 0
  );
}

const isInView = (vertex: Vertex): boolean =>
  Math.max(Math.abs(vertex[0]), Math.abs(vertex[1]), Math.abs(vertex[2])) <= vertex[3];

/** The (s, t) outline of the part of each front-facing triangle that is in view. */
export function visiblePolygons(draws: TexturedDraw[], look: Look): Point[][] {
  const total = draws.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
  const polygons: Point[][] = [];
  for (const draw of draws) {
    const vertices: Vertex[] = new Array(draw.positions.length / 3);
    const vertexAt = (index: number): Vertex => {
      vertices[index] ??= vertexOf(draw, look, index);
      return vertices[index];
    };
    for (let at = 0; at + 2 < draw.triangles.length; at += 3) {
      const triangle = [0, 1, 2].map((corner) => vertexAt(draw.triangles[at + corner]));
      // A lone square is seen from both sides.
      if (total !== 2 && !facesCamera(triangle[0], triangle[1], triangle[2])) continue;
      const polygon = triangle.every(isInView) ? triangle : clipToView(triangle);
      if (polygon.length > 2) polygons.push(polygon.map((vertex) => [vertex[4], vertex[5]]));
    }
  }
  return polygons;
}
