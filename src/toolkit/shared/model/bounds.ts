import { type Box, boxAround, centerOf, lengthOf, subtract, type Vec3, vectorAt } from '../../../core/vectors.js';
import { transformPoint } from './matrices.js';
import type { Instance } from './parts.js';

/** Where a model is, in its own space, for framing a camera. All zero for a model with nothing to draw. */
export interface Bounds {
  /** The least x, y and z of any vertex that is drawn. */
  readonly min: readonly [x: number, y: number, z: number];
  /** The greatest. */
  readonly max: readonly [x: number, y: number, z: number];
  /** Half-way between them. */
  readonly center: readonly [x: number, y: number, z: number];
  /** From `center` to a corner of the box, so that a sphere of this radius holds the model. */
  readonly radius: number;
}

/** Primitives often share one list of positions, so only the indices tell which are an instance's own. */
function* verticesOf({ primitive: { positions, indices }, matrix }: Instance): Generator<Vec3> {
  for (const vertex of indices) yield transformPoint(matrix, vectorAt(positions, vertex));
}

/** The box around an instance, in the model's space. */
export const boxOf = (instance: Instance): Box => boxAround(verticesOf(instance));

/** The bounds of all the boxes together. */
export function boundsOf(boxes: Box[]): Bounds {
  const box = boxAround(boxes.flatMap(({ min, max }) => [min, max]));
  return { ...box, center: centerOf(box), radius: lengthOf(subtract(box.max, box.min)) / 2 };
}
