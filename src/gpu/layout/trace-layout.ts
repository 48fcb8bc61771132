// What a traced kernel writes; see wgsl/trace.wgsl.

const MAX_EVENTS = 1 << 14;
/** An event is its kind, record and batch, and then two vectors. */
export const EVENT_WORDS = 12;

export const TRACE = {
  MAX_EVENTS,
  /** In slots. One more event than the most has room, for those that do not fit. */
  MAP_AT: 1 + 3 * (MAX_EVENTS + 1),
  FRAGMENT: 0,
  SHADING: 1,
  COORDINATES: 2,
  DERIVATIVES: 3,
  LEVEL: 4,
  PROBE: 5,
  SLICE: 6,
  TEXEL: 7,
  SAMPLE: 8,
  ARGUMENTS: 9,
  COMBINE: 10,
  FUNCTIONS: 11,
  FUNCTION: 12,
  COLOR_SUM: 13,
  FOG: 14,
  COVERAGE: 15,
  SHADED: 16,
  BLEND: 17,
  WRITE: 18,
};

/** A pixel's word: its count of fragments, and the probes and the level, in 256ths, of the last texture shown there. */
export const MAP = { COUNT_MASK: 0xfff, PROBES_SHIFT: 12, PROBES_BITS: 5, LEVEL_SHIFT: 17 };
