// Text in lines, at the origin of the current matrix, which it moves along.
import * as C from '../../../../core/constants.js';
import { series } from '../../../../core/series.js';
import type { GL } from '../../../../gl/api.js';
import type { Library } from '../../runtime/calls.js';
import { GLUT } from '../constants.js';
import { options } from '../settings.js';
import { requireWindow } from '../windows.js';
import { STROKE_LINE_HEIGHT, type StrokeGlyph, strokeGlyph } from './stroke-fonts.js';
import { charactersAt, fontCalls, lengthOf, NEW_LINE } from './text.js';

/** A glyph for each ASCII character. */
type Font = StrokeGlyph[];

/** By the values of GLUT_STROKE_ROMAN and GLUT_STROKE_MONO_ROMAN. */
const FONTS: ReadonlyMap<number, Font> = new Map(
  [1, 2].map((id) => [id, series(0, 128).map((code) => strokeGlyph(id === 2, code))]),
);

const advanceOf = (font: Font, character: number): number => font[character]?.advance ?? 0;
const widthOfText = (font: Font, text: number): number =>
  lengthOf(charactersAt(text), (character) => advanceOf(font, character));

function drawGlyph(gl: GL, { strokes, advance }: StrokeGlyph): void {
  for (const mode of options[GLUT.STROKE_FONT_DRAW_JOIN_DOTS] ? [C.LINE_STRIP, C.POINTS] : [C.LINE_STRIP]) {
    for (const stroke of strokes) {
      gl.begin(mode);
      for (const [x, y] of stroke) gl.vertex2f(x, y);
      gl.end();
    }
  }
  gl.translatef(advance, 0, 0);
}

const CALLS: Record<string, (font: Font, argument: number) => unknown> = {
  glutStrokeCharacter(font: Font, character: number): void {
    const gl = requireWindow('glutStrokeCharacter')?.gl;
    if (gl && font[character]) drawGlyph(gl, font[character]);
  },
  glutStrokeString(font: Font, text: number): void {
    const gl = requireWindow('glutStrokeString')?.gl;
    if (!gl) return;
    let x = 0;
    for (const character of charactersAt(text)) {
      if (character === NEW_LINE) gl.translatef(-x, -STROKE_LINE_HEIGHT, 0);
      else if (font[character]) drawGlyph(gl, font[character]);
      x = character === NEW_LINE ? 0 : x + advanceOf(font, character);
    }
  },
  glutStrokeWidth: (font: Font, character: number): number => Math.round(advanceOf(font, character)),
  glutStrokeWidthf: advanceOf,
  glutStrokeLength: (font: Font, text: number): number => Math.round(widthOfText(font, text)),
  glutStrokeLengthf: widthOfText,
  glutStrokeHeight: (): number => STROKE_LINE_HEIGHT,
};

export default fontCalls(FONTS, 'GLUT_STROKE', CALLS) satisfies Library;
