// What a traced kernel writes; see wgsl/trace.wgsl.
import { SLOT_WORDS } from './record-layout.js';

const MAX_EVENTS = 1 << 14;
/** An event is its kind, record and batch, and then two vectors. */
export const EVENT_WORDS = 12;

export const TRACE = {
  MAX_EVENTS,
  /** In slots. One more event than the most has room, for those that do not fit. */
  MAP_AT: 1 + (EVENT_WORDS / SLOT_WORDS) * (MAX_EVENTS + 1),
  FRAGMENT: 0,
  SHADING: 1,
  COORDINATES: 2,
  DERIVATIVES: 3,
  LEVEL: 4,
  PROBE: 5,
  TEXEL: 6,
  SAMPLE: 7,
  ARGUMENTS: 8,
  COMBINE: 9,
  FUNCTIONS: 10,
  FUNCTION: 11,
  COLOR_SUM: 12,
  FOG: 13,
  COVERAGE: 14,
  SHADED: 15,
  BLEND: 16,
  WRITE: 17,
  /** One of a shader's inputs or outputs. */
  SCALAR: 18,
  /** The tests of a depth that a shader gave. */
  TESTS: 19,
};

/** A pixel's word: its count of fragments, and the probes and the level, in 256ths, of the last texture shown there. */
export const MAP = { COUNT_MASK: 0xfff, PROBES_SHIFT: 12, PROBES_BITS: 6, LEVEL_SHIFT: 18 };
