// The raster position goes through the same steps as a point's vertex (OpenGL 2.1, section 2.13).
import type { RoutineMemory } from '../codegen/memory.js';
import { series } from '../core/series.js';
import { MAX_UNITS } from '../layout/state-layout.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { VERTICES } from './chunk.js';
import type { Viewport } from './state.js';

export interface RasterPosition {
  isValid: boolean;
  /** Window x, y and z, and clip w. */
  position: number[];
  distance: number;
  color: number[];
  secondaryColor: number[];
  texCoords: number[][];
}

/** Unsnapped window x, y and z, and clip w. In single precision, so that a position which is meant to be whole is whole. */
export function windowPositionOf(doubles: Float64Array, vertex: number, { x, y, width, height }: Viewport): number[] {
  const [clipX, clipY, , w] = doubles.subarray(vertex + VERTEX.CLIP);
  return [x + ((clipX / w + 1) * width) / 2, y + ((clipY / w + 1) * height) / 2, doubles[vertex + VERTEX.Z], w].map(
    Math.fround,
  );
}

/** From the chunk's first vertex, which has every unit's coordinates, and the distance itself for its fog. */
export function rasterPositionOf({ doubles }: RoutineMemory, layout: VertexLayout, viewport: Viewport): RasterPosition {
  const read = (at: number, length: number): number[] => series((VERTICES >> 3) + at, length).map((i) => doubles[i]);
  return {
    isValid: true,
    position: windowPositionOf(doubles, VERTICES >> 3, viewport),
    distance: read(layout.fog, 1)[0],
    color: read(VERTEX.COLOR, 4),
    secondaryColor: layout.secondary ? [...read(layout.secondary, 3), 1] : [0, 0, 0, 1],
    texCoords: series(0, MAX_UNITS).map((unit) => read(layout.texCoords + 4 * unit, 4)),
  };
}
