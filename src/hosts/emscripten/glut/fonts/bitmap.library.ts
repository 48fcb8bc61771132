// Text in bitmaps, at the raster position.
import * as C from '../../../../core/constants.js';
import type { GL } from '../../../../gl/api.js';
import { getInteger, withTightUnpacking } from '../../../../toolkit/shared/pixel-store.js';
import type { Library } from '../../runtime/calls.js';
import { complain } from '../complaints.js';
import { requireWindow } from '../windows.js';
import { advanceOf, BITMAP_FONTS, type BitmapFont, type BitmapGlyph, bitmapGlyph } from './bitmap-fonts.js';
import { charactersAt, fontCalls, lengthOf, NEW_LINE } from './text.js';

const glyphs = new Map<BitmapFont, BitmapGlyph[]>([...BITMAP_FONTS.values()].map((font) => [font, []]));

function drawCharacter(gl: GL, font: BitmapFont, character: number): void {
  const made = glyphs.get(font) ?? [];
  made[character] ??= bitmapGlyph(font, character);
  const { width, height, descent, bits } = made[character];
  gl.bitmap(width, height, 0, descent, advanceOf(font, character), 0, bits);
}

function drawString(gl: GL, font: BitmapFont, characters: number[]): void {
  let x = 0;
  for (const character of characters) {
    if (character === NEW_LINE) gl.bitmap(0, 0, 0, 0, -x, -font.lineHeight, null);
    else drawCharacter(gl, font, character);
    x = character === NEW_LINE ? 0 : x + advanceOf(font, character);
  }
}

/** Runs `draw` so that bitmaps come from memory, with no gaps between their rows. */
function withOwnUnpacking(caller: string, draw: (gl: GL) => void): undefined {
  const gl = requireWindow(caller)?.gl;
  if (!gl) return;
  if (getInteger(gl, C.UNPACK_ALIGNMENT) === 0)
    return complain(caller, 'it cannot be called between glBegin and glEnd');
  const buffer = getInteger(gl, C.PIXEL_UNPACK_BUFFER_BINDING);
  if (buffer) gl.bindBuffer(C.PIXEL_UNPACK_BUFFER, 0);
  withTightUnpacking(gl, () => draw(gl));
  if (buffer) gl.bindBuffer(C.PIXEL_UNPACK_BUFFER, buffer);
}

const CALLS: Record<string, (font: BitmapFont, argument: number) => unknown> = {
  glutBitmapCharacter(font: BitmapFont, character: number): void {
    if (advanceOf(font, character)) withOwnUnpacking('glutBitmapCharacter', (gl) => drawCharacter(gl, font, character));
  },
  glutBitmapString: (font: BitmapFont, text: number): void =>
    withOwnUnpacking('glutBitmapString', (gl) => drawString(gl, font, charactersAt(text))),
  glutBitmapWidth: advanceOf,
  glutBitmapLength: (font: BitmapFont, text: number): number =>
    lengthOf(charactersAt(text), (character) => advanceOf(font, character)),
  glutBitmapHeight: (font: BitmapFont): number => font.lineHeight,
};

export default fontCalls(BITMAP_FONTS, 'GLUT_BITMAP', CALLS) satisfies Library;
