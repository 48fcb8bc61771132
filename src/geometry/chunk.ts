// A draw goes through the stages a chunk at a time, so that what they hand on stays in the processor's cache. A vertex
// has a slot in the chunk, however many primitives name it.

import { reserve, struct } from '../codegen/memory.js';
import type { IntLike } from '../codegen/values.js';
import { Int } from '../codegen/values.js';
import { TRIANGLE } from '../setup/triangle-setup.js';

export const MAX_SLOTS = 1536;
export const MAX_PRIMITIVES = 3072;
/** Room after the slots, for the vertices that clipping and point sprites make. */
const SPARE_VERTICES = 40;
/** In doubles, with everything on. */
const MAX_STRIDE = 200;

/** Its vertices' slots, and bits of OUTLINE. A line has only a and b, and a point only a. */
export const ASSEMBLED = struct(4, { a: 1, b: 1, c: 1, outline: 1 });
export const PRIMITIVES: number = reserve(MAX_PRIMITIVES * ASSEMBLED.BYTES);
/** The triangles that culling leaves. The last entry is for one that TypeScript makes. */
export const SURVIVORS: number = reserve((MAX_PRIMITIVES + 1) * TRIANGLE.BYTES);
export const SPARE_SURVIVOR: number = SURVIVORS + MAX_PRIMITIVES * TRIANGLE.BYTES;
export const VERTICES: number = reserve(8 * MAX_STRIDE * (MAX_SLOTS + SPARE_VERTICES));

/** A word for each slot, and three more, since vertices go up to four at a time. */
const wordsBySlot = (): number => reserve(4 * (MAX_SLOTS + 3));
/** The vertex's number in the mesh. */
export const SOURCES: number = wordsBySlot();
export const OUTCODES: number = wordsBySlot();
/** A bit for the front and one for the back, if some primitive shows that side of the vertex. */
export const SIDES_SEEN: number = wordsBySlot();
/** Not by slot: the slots that have such a bit. */
export const SEEN_SLOTS: number = wordsBySlot();

export const wordAt = (words: number, index: Int): Int => Int.load(index.shl(2), words);
export const setWordAt = (words: number, index: Int, value: Int): void => value.store(index.shl(2), words);
export const vertexAt = (slot: Int, stride: IntLike): Int => slot.mul(stride).shl(3).add(VERTICES);
