// GLUT's seven bitmap fonts, as arguments for `bitmap`.
import {
  type FixedFace,
  fittedPicture,
  fixedPicture,
  type Pen,
  type Picture,
  tracedPicture,
} from './glyph-pictures.js';
import metrics from './metrics.json' with { type: 'json' };

export interface BitmapFont {
  lineHeight: number;
  /** The glyphs, or those that stand in for them. */
  face: FixedFace;
  /** Only a proportional font has these: its advance widths, and the pixels to leave between letters. */
  spacing?: { advances: string; gap: number };
  pen?: Pen;
}

const small = (capHeight: number): Pen => ({ face: 'simplex', capHeight, size: 1, draws: /[.,:;/\\%MVWXY]/ });

/** By the values of the header's macros, from GLUT_BITMAP_9_BY_15 on. */
// biome-ignore format: a table
export const BITMAP_FONTS: ReadonlyMap<number, BitmapFont> = new Map<number, BitmapFont>([
  [3, { lineHeight: 16, face: '9x15' }],
  [4, { lineHeight: 14, face: '8x13' }],
  [5, { lineHeight: 14, face: '6x10', spacing: { advances: metrics.timesRoman10, gap: 1 }, pen: small(7) }],
  [6, { lineHeight: 29, face: '10x20', spacing: { advances: metrics.timesRoman24, gap: 3 }, pen: { face: 'complex', capHeight: 17, size: 1, draws: /[!#-~]/ } }],
  [7, { lineHeight: 14, face: '6x10', spacing: { advances: metrics.helvetica10, gap: 1 }, pen: small(7) }],
  [8, { lineHeight: 16, face: '6x13', spacing: { advances: metrics.helvetica12, gap: 2 }, pen: small(9) }],
  [9, { lineHeight: 23, face: '10x20', spacing: { advances: metrics.helvetica18, gap: 2 }, pen: { face: 'simplex', capHeight: 14, size: 2, draws: /[!%'-)+-?A-z]/ } }],
]);

export interface BitmapGlyph {
  width: number;
  height: number;
  descent: number;
  /** Rows from the bottom, each a whole number of bytes. */
  bits: Uint8Array;
}

export function advanceOf({ face, spacing }: BitmapFont, character: number): number {
  if (character < 1 || character > 255) return 0;
  return spacing ? Number.parseInt(spacing.advances[character], 36) : Number.parseInt(face, 10);
}

function pictureOf(font: BitmapFont, character: number): Picture {
  const { face, spacing, pen } = font;
  if (!spacing) return fixedPicture(face, character);
  if (character < 32) return { columns: [], descent: 0 };
  const advance = advanceOf(font, character);
  return pen?.draws.test(String.fromCharCode(character))
    ? tracedPicture(pen, character, advance)
    : fittedPicture(face, character, advance, spacing.gap);
}

/** `character` is from 1 to 255, in ISO 8859-1. */
export function bitmapGlyph(font: BitmapFont, character: number): BitmapGlyph {
  const { columns, descent } = pictureOf(font, character);
  const height = 32 - Math.clz32(columns.reduce((all, column) => all | column, 0));
  const rowBytes = (columns.length + 7) >> 3;
  const bits = new Uint8Array(rowBytes * height);
  for (const [x, column] of columns.entries()) {
    for (let y = 0; y < height; y++) bits[y * rowBytes + (x >> 3)] |= ((column >> y) & 1) << (7 - (x & 7));
  }
  return { width: columns.length, height, descent, bits };
}
