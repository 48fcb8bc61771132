// Reads the strings that describe a window, and turns a display mode into a context's options.
import type { ContextOptions } from '../../../gl/create-context.js';
import { GLUT } from './constants.js';

export const COLOR_MAP_SIZE = 256;
export const SAMPLE_COUNTS = [4, 8, 16] as const;

/** A multisampled frame has the least count that is enough, or else the greatest. */
export function contextOptionsOf(mode: number, samples: number): ContextOptions {
  const colorIndex = Boolean(mode & GLUT.INDEX);
  const isMultisampled = mode & GLUT.MULTISAMPLE && samples > 1 && !colorIndex;
  const count = isMultisampled ? (SAMPLE_COUNTS.find((count) => count >= samples) ?? 16) : 1;
  return { doubleBuffer: Boolean(mode & GLUT.DOUBLE), colorIndex, samples: count };
}

export const isPossible = (mode: number): boolean => !(mode & GLUT.STEREO);

// biome-ignore format: a table
const MODE_WORDS: ReadonlyMap<string, number> = new Map(Object.entries({
  acc: GLUT.ACCUM, acca: GLUT.ACCUM, alpha: GLUT.ALPHA, depth: GLUT.DEPTH, double: GLUT.DOUBLE, index: GLUT.INDEX,
  luminance: GLUT.LUMINANCE, samples: GLUT.MULTISAMPLE, stencil: GLUT.STENCIL, stereo: GLUT.STEREO,
}));
/** Every window satisfies these. */
const IDLE_WORDS = /^(rgba?|red|green|blue|buffer|single|num|slow|conformant|borderless|aux\w*|win32\w+|x\w+)$/;

/** The most that a window has. There is one configuration for each mode, so programs that count them by `num` stop at 1. */
const CAPACITIES: Record<string, number> = {
  red: 8,
  green: 8,
  blue: 8,
  alpha: 8,
  depth: 24,
  stencil: 8,
  acc: 16,
  acca: 16,
  samples: 16,
  num: 1,
};

export interface DisplayWishes {
  mode: number;
  samples?: number;
  unknown: string[];
  /** Set if one asks for more than a window has. */
  asksTooMuch?: true;
}

/** Reads `glutInitDisplayString`'s list of wishes, such as "rgb double depth>=16 samples~8". */
export function readDisplayString(text: string): DisplayWishes {
  const found: DisplayWishes = { mode: 0, unknown: [] };
  for (const wish of text.match(/\S+/g) ?? []) {
    const [, word = '', relation, digits] = wish.match(/^(\w+)(?:([<>!]?=|[<>~])(\d+|0x[\da-fA-F]+))?$/) ?? [];
    const value = Number(digits) + (relation === '>' || relation === '!=' ? 1 : relation === '<' ? -1 : 0);
    if (/^(>=?|=|~)$/.test(relation) && value > CAPACITIES[word]) found.asksTooMuch = true;
    const bit = MODE_WORDS.get(word);
    if (bit === undefined) {
      if (!IDLE_WORDS.test(word)) found.unknown.push(wish);
      continue;
    }
    if (value <= 0) continue;
    found.mode |= bit;
    if (word === 'samples' && digits) found.samples = value;
  }
  return found;
}

/** A size of 0 is the screen's. */
export interface GameMode {
  width: number;
  height: number;
}

/** Reads "800x600:32@60", any part of which may be missing, or "width=800 height=600". A page has no say in depth or rate. */
export function readGameModeString(text: string): GameMode | undefined {
  const mode = { width: 0, height: 0 };
  for (const wish of text.match(/\S+/g) ?? []) {
    const compact = wish.match(/^(?:(\d+)[xX](\d+))?(?::\d+|@\d+){0,2}$/);
    const named = wish.match(/^(width|height|bpp|hertz|num)(?:[<>]?=|~)(\d+)$/);
    if (!compact && !named) return undefined;
    if (compact?.[1]) [mode.width, mode.height] = [Number(compact[1]), Number(compact[2])];
    if (named?.[1] === 'width' || named?.[1] === 'height') mode[named[1]] = Number(named[2]);
  }
  return mode;
}
