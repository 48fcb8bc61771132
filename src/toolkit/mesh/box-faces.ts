import type { Vec3 } from '../../core/vectors.js';

/** A side of a box, with the ways that s and t grow on it. */
export interface BoxFace {
  normal: Vec3;
  right: Vec3;
  up: Vec3;
}

/** Seen from outside, a picture is never mirrored. It is upright on the four walls, and joins the front's elsewhere. */
export const BOX_FACES: readonly BoxFace[] = [
  { normal: [0, 0, 1], right: [1, 0, 0], up: [0, 1, 0] },
  { normal: [0, 0, -1], right: [-1, 0, 0], up: [0, 1, 0] },
  { normal: [1, 0, 0], right: [0, 0, -1], up: [0, 1, 0] },
  { normal: [-1, 0, 0], right: [0, 0, 1], up: [0, 1, 0] },
  { normal: [0, 1, 0], right: [1, 0, 0], up: [0, 0, -1] },
  { normal: [0, -1, 0], right: [1, 0, 0], up: [0, 0, 1] },
];

/** Towards +z. */
export const FRONT_FACE: BoxFace = BOX_FACES[0];
/** Towards +y. */
export const TOP_FACE: BoxFace = BOX_FACES[4];
/** Towards −y. */
export const BOTTOM_FACE: BoxFace = BOX_FACES[5];
