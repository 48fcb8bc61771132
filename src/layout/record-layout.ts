// A primitive's record, and the tile lists that point to records. Places are in 32-bit words.
//
// A GPU reads four words for little more than the price of one, so a record is made of slots of four. Most slots hold
// a plane, and the word that this leaves over carries something else.
import { BitLayout } from './bit-layout.js';

export const SLOT_WORDS = 4;
/** The fourth word of a slot. */
export const SPARE = 3;

/**
 * Every record starts with three edges, depth and 1/w. The colour at the nearest vertex is in two spare words, a slot
 * apart. Optional sections follow, where the draw's state says. Slot 0 of a batch is no record.
 */
export const RECORD = { EDGES: 0, STATE: 3, COLOR: 7, DEPTH: 12, INVERSE_W: 16, OPTIONAL: 20 };

/** A pixel rectangle or a smooth shape comes first among the optional sections, and takes this many words. A disc,
 * or the SAMPLING section, takes one slot there. */
export const GIVEN_WORDS = 8;
/** Each plane has its extent in its spare word. */
export const SMOOTH_SECTION = { ACROSS: 0, ALONG: 4 };

/** Exponents are stored with this added. */
export const EXPONENT_BIAS = 32;
export const COORDINATE_SCALES = new BitLayout({ slopeShift: 5, slope: 7, s: 6, t: 6, r: 6 } as const);

/** A tile's header: its lowest, leftmost pixel as x | y << 16, and its stretch of entries. */
export const HEADER = { CORNER: 0, FIRST: 1, END: 2, WORDS: 3 };
/** The record is counted in slots. */
export const ENTRY = { BOX: 0, RECORD: 1, WORDS: 2 };

/** The side of the largest block, and so of the smallest tile. */
export const BLOCK_SIZE = 4;

/** The most entries that a tile walks in one dispatch. */
export const MAX_LIST_LENGTH = 4096;
/** How many opaque primitives can wait to be shaded: the lanes of `owners` in visibility.wgsl. */
export const OWNER_PLACES = 4;

export const LARGEST_TILE = 16;

/** A frame's sides are padded to whole tiles, so that no block needs a bounds check. */
export const paddedSide = (pixels: number): number => Math.max(1, Math.ceil(pixels / LARGEST_TILE)) * LARGEST_TILE;
