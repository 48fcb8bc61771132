// The calls of colour-index frame buffers, which tilegl leaves out. Real GL draws the same RGBA frame with or without
// them, so they only warn, and the program runs on.
import type { Context } from '../context.js';

// biome-ignore format: a list
const NAMES = ['indexs', 'indexsv', 'indexi', 'indexiv', 'indexf', 'indexfv', 'indexd', 'indexdv', 'indexub', 'indexubv',
  'indexPointer', 'indexMask', 'clearIndex'] as const;

type Ignored = (c: Context, ...args: unknown[]) => number;

const ignored =
  (name: string): Ignored =>
  (c) => {
    const cause = 'tilegl leaves out colour-index frame buffers';
    c.diagnostics.warn(`${name}: this call is not supported, because ${cause}; it is ignored`);
    return 0;
  };

export const unsupportedCalls = Object.fromEntries(NAMES.map((name) => [name, ignored(name)])) as Record<
  (typeof NAMES)[number],
  Ignored
>;
