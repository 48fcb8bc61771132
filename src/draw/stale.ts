/** What a call leaves out of date. It is worked out again at the next draw. FRAGMENTS is all but the matrices. */
export const STALE = { NOTHING: 0, MATRICES: 1, GEOMETRY: 2, TEXTURES: 4, FRAGMENTS: 6, ALL: 7 } as const;
