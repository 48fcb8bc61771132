// GLUT's two stroke fonts: Hershey's simplex roman, with capitals 100 units high.
import { CAP_HEIGHT, inkWidthOf, type Point, strokesOf } from './hershey.js';
import metrics from './metrics.json' with { type: 'json' };

export interface StrokeGlyph {
  strokes: Point[][];
  advance: number;
}

export const STROKE_LINE_HEIGHT = 152.381;
const MONO_ADVANCE = 104.762;
const SCALE = 100 / CAP_HEIGHT;

/** A character outside ASCII, or below the space, has no strokes and no width. */
export function strokeGlyph(isMono: boolean, character: number): StrokeGlyph {
  const advance = metrics.romanAdvances[character - 32];
  if (advance === undefined) return { strokes: [], advance: 0 };
  const strokes = strokesOf('simplex', character);
  const left = isMono ? (MONO_ADVANCE - inkWidthOf(strokes) * SCALE) / 2 : metrics.romanBearings[character - 32];
  return {
    strokes: strokes.map((stroke) => stroke.map(([x, y]) => [left + x * SCALE, y * SCALE])),
    advance: isMono ? MONO_ADVANCE : advance,
  };
}
