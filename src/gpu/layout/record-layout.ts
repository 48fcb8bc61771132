// A primitive's record, and the tile lists that point to records. All places are in 32-bit words; a plane takes three.
import { BitLayout } from './bit-layout.js';

/** Every record starts so. Optional sections follow, where the draw's state says. Word 0 of a batch is no record. */
export const RECORD = { STATE: 0, EDGES: 1, DEPTH: 10, COLOR: 13, INVERSE_W: 15, OPTIONAL: 18 };

/** A pixel rectangle or a smooth shape comes first among the optional sections. */
export const IMAGE = { SIZE: 0, ORIGIN: 2, STEP: 4, WORDS: 6 };
export const SMOOTH_SECTION = { ACROSS: 0, ALONG: 3, EXTENT: 6, WORDS: 8 };
export const COLOR_PLANE_WORDS = 12;
export const SECONDARY = { PLANES: 2, WORDS: 11 };
export const FOG_SECTION = { ORIGIN: 0, EXPONENT: 1, PLANE: 2, WORDS: 5 };

/** A unit's section. S, T and the optional R are each an origin and a plane; a plane for q may follow. */
export const COORDINATES = { SCALES: 0, S: 1, T: 5, R: 9 };
export const COORDINATE_WORDS = 4;

/** Exponents are stored with this added. */
export const EXPONENT_BIAS = 32;
export const COORDINATE_SCALES = new BitLayout({ slopeShift: 5, slope: 7, s: 6, t: 6, r: 6 } as const);

/** A tile's header: its lowest, leftmost pixel as x | y << 16, and its stretch of entries. */
export const HEADER = { CORNER: 0, FIRST: 1, END: 2, WORDS: 3 };
export const ENTRY = { BOX: 0, RECORD: 1, WORDS: 2 };

/** An invocation owns a square block of this many pixels a side. */
export const BLOCK_SIZE = 4;
export const WORKGROUP_SIZE = 64;

const LARGEST_TILE = 16;

/** A frame's sides are padded to whole tiles, so that no block needs a bounds check. */
export const paddedSide = (pixels: number): number => Math.max(1, Math.ceil(pixels / LARGEST_TILE)) * LARGEST_TILE;
