// A processed vertex is a run of doubles in the routines' memory. Routines name it by its address, and TypeScript by
// the index of its first double.
import type { ShaderInput } from '../layout/shader-inputs.js';

/** X and Y are window coordinates in whole sub-pixels. All from CLIP on is interpolated when a primitive is clipped. */
export const VERTEX = { X: 0, Y: 1, Z: 2, INVERSE_W: 3, CLIP: 4, COLOR: 8 } as const;

/** Vertices snap to a grid of this many steps to the pixel. */
export const SUBPIXELS = 256;
export const HALF_PIXEL: number = SUBPIXELS / 2;

/** No vertex is further than this many pixels from the viewport's centre, which keeps edges within 32 bits. */
export const GUARD_BAND = 8000;

/** Where the optional values are, from the vertex's start. Only those that the state needs are there. */
export interface VertexLayout {
  stride: number;
  /** Whether a primitive takes its colours from its provoking vertex alone. */
  isFlat: boolean;
  secondary: number;
  /** The distance from a front colour, primary or secondary, to its back colour; 0 when there is one side. */
  backShift: number;
  fog: number;
  pointSize: number;
  clipDistances: number;
  /** (s, t, r, q) for each unit that is in use. A fragment function's other values follow, four doubles each. */
  texCoords: number;
  /** The numbers of those units. */
  sets: number[];
  /** What a vertex shader writes for a fragment shader under names of its own. These end at `pointSize`. */
  ownVaryings: ShaderInput[];
}

/** Where a vertex has a scalar that a fragment shader reads; 0 if nothing writes it. A colour is the front one. */
export function placeOfInput(layout: VertexLayout, input: ShaderInput): number {
  const { texCoords, sets, ownVaryings } = layout;
  const { name, offset } = input;
  if (name === 'gl_Color') return VERTEX.COLOR + offset;
  if (name === 'gl_SecondaryColor') return layout.secondary + offset;
  if (name === 'gl_FogFragCoord') return layout.fog;
  if (name === 'gl_TexCoord') return texCoords + 4 * sets.indexOf(offset >> 2) + (offset & 3);
  if (name === 'gl_PointCoord') return texCoords + 4 * sets.length + offset;
  const index = ownVaryings.findIndex((own) => own.name === name && own.offset === offset);
  return index < 0 ? 0 : layout.pointSize - ownVaryings.length + index;
}
