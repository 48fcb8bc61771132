// A draw's vertices as they were given, and its primitives as they reached the window.
import { floatsIn, type Step, wordsIn } from '../../../src/capture/capture.js';
import type { ArrayStep } from '../../../src/capture/own-calls.js';
import type { Player } from '../../../src/capture/player.js';
import { ATTRIBUTE } from '../../../src/geometry/mesh.js';
import type { Draw } from './draws.js';

/** Values by attribute. */
export type Vertex = Map<number, number[]>;

/** A point, a line or a polygon: x and y for each corner, in the window. */
export type Outline = number[];

/** Floats of feedback; a triangle takes 8. */
const MOST_FEEDBACK = 1 << 19;

const NAMES: Record<number, string> = {
  [ATTRIBUTE.POSITION]: 'Position',
  [ATTRIBUTE.COLOR]: 'Colour',
  [ATTRIBUTE.NORMAL]: 'Normal',
  [ATTRIBUTE.SECONDARY]: 'Secondary colour',
  [ATTRIBUTE.FOG]: 'Fog',
  [ATTRIBUTE.EDGE_FLAG]: 'Edge flag',
  [ATTRIBUTE.INDEX]: 'Index',
};

export function attributeName({ context: { state } }: Player, attribute: number): string {
  const location = attribute === ATTRIBUTE.POSITION ? 0 : attribute - ATTRIBUTE.GENERIC;
  const declared = state.program?.attributes.find((each) => each.location === location)?.name;
  if (location > 0 || attribute === ATTRIBUTE.GENERIC) return declared ?? `Attribute ${location}`;
  return declared ?? NAMES[attribute] ?? `Coordinates ${attribute - ATTRIBUTE.TEX_COORD}`;
}

function verticesOfArrays(step: Step, most: number): Vertex[] {
  const [, , , count, indices, arrays] = step as [string, string, number, number, Uint8Array | null, ArrayStep[]];
  return Array.from({ length: Math.min(count, most) }, (_, i): Vertex => {
    const element = indices ? wordsIn(indices)[i] : i;
    const valuesOf = ([attribute, size, bytes]: ArrayStep): [number, number[]] => {
      const at = bytes.length === 4 * size ? 0 : element * size;
      return [attribute, [...floatsIn(bytes).subarray(at, at + size)]];
    };
    return new Map(arrays.map(valuesOf));
  });
}

/** The first `most`, with the attributes that the draw itself gives. */
export function verticesOf(steps: Step[], most: number): Vertex[] {
  if (steps[0]?.[0] === '@arrays') return verticesOfArrays(steps[0], most);
  const vertices: Vertex[] = [];
  const current: Vertex = new Map();
  for (const [name, bytes] of steps) {
    const floats = name === '@vertices' ? floatsIn(bytes as Uint8Array) : [];
    for (let at = 0; at + 5 <= floats.length && vertices.length < most; at += 5) {
      current.set(floats[at], [...floats.slice(at + 1, at + 5)]);
      if (floats[at] === ATTRIBUTE.POSITION) vertices.push(new Map(current));
    }
  }
  return vertices;
}

/** Makes the draw that has just ended again, in feedback mode. What was culled or clipped away has no outline. */
export function outlinesOf(player: Player, draw: Draw): Outline[] {
  const { gl, context } = player;
  if (!draw.hasPrimitives || context.state.renderMode !== gl.RENDER) return [];
  const values = new Float32Array(MOST_FEEDBACK);
  gl.feedbackBuffer(values.length, gl['2D'], values);
  gl.renderMode(gl.FEEDBACK);
  player.repeat(draw.start);
  const written = gl.renderMode(gl.RENDER);
  const outlines: Outline[] = [];
  for (let at = 0; at < (written < 0 ? values.length : written); ) {
    const token = values[at++];
    const corners = token === gl.POLYGON_TOKEN ? values[at++] : token === gl.POINT_TOKEN ? 1 : 2;
    if (at + 2 * corners <= values.length) outlines.push([...values.subarray(at, at + 2 * corners)]);
    at += 2 * corners;
  }
  return outlines;
}
