// Reads the Hershey glyphs.
import hershey from './hershey.json' with { type: 'json' };

export type Point = [x: number, y: number];

const ORIGIN = 'R'.charCodeAt(0);
const BASELINE = 9;
/** The height of a capital, in the units of `strokesOf`. */
export const CAP_HEIGHT = 21;

/** A character's polylines, with y up from the baseline and x from the left of its ink. Only printable ASCII has any. */
export function strokesOf(face: 'simplex' | 'complex', character: number): Point[][] {
  const strokes = (hershey[face][character - 32]?.match(/\S+/g) ?? []).map((stroke) =>
    (stroke.match(/../g) ?? []).map((pair): Point => [pair.charCodeAt(0), BASELINE + ORIGIN - pair.charCodeAt(1)]),
  );
  const left = Math.min(...strokes.flat().map(([x]) => x));
  return strokes.map((stroke) => stroke.map(([x, y]) => [x - left, y]));
}

export const inkWidthOf = (strokes: Point[][]): number => Math.max(0, ...strokes.flat().map(([x]) => x));
