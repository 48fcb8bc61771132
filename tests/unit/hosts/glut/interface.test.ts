import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GLUT } from '../../../../src/hosts/emscripten/glut/constants.js';
import { readDisplayString, readGameModeString } from '../../../../src/hosts/emscripten/glut/display-mode.js';
import { advanceOf, BITMAP_FONTS, bitmapGlyph } from '../../../../src/hosts/emscripten/glut/fonts/bitmap-fonts.js';
import { strokeGlyph } from '../../../../src/hosts/emscripten/glut/fonts/stroke-fonts.js';
import { keyOf } from '../../../../src/hosts/emscripten/glut/keys.js';

const headers = ['std', 'ext']
  .map((part) => new URL(`../../../../src/hosts/emscripten/glut/include/GL/freeglut_${part}.h`, import.meta.url))
  .map((file) => readFileSync(file, 'utf8'))
  .join('');

test('the headers declare just the functions that the libraries have, and the same constants', () => {
  const libraries = import.meta.glob('../../../../src/hosts/emscripten/glut/**/*.library.ts', {
    eager: true,
    import: 'default',
  });
  const defined = [...Object.values(libraries).flatMap(Object.keys), 'glutGetProcAddress'];
  expect(headers.match(/\bglut\w+(?=\()/g).sort()).toEqual(defined.sort());
  for (const [name, value] of Object.entries(GLUT)) expect(headers).toContain(`#define GLUT_${name} ${value}\n`);
});

test('every printable character of every bitmap font has ink, within its advance', () => {
  const faults = [...BITMAP_FONTS].flatMap(([id, font]) =>
    Array.from({ length: 255 }, (_, i) => i + 1)
      .filter((code) => {
        const { width, bits } = bitmapGlyph(font, code);
        return width > advanceOf(font, code) || (/[!-~¡-ÿ]/.test(String.fromCharCode(code)) && !bits.some(Boolean));
      })
      .map((code) => `${id}: ${code}`),
  );
  expect(faults).toEqual([]);
});

test("a stroke letter is freeglut's", () => {
  const { strokes, advance } = strokeGlyph(false, 'A'.charCodeAt(0));
  expect(advance).toBe(80.4905);
  expect(strokes.flat(2).map(Math.round)).toEqual([41, 100, 3, 0, 41, 100, 79, 0, 17, 33, 64, 33]);
});

test.each([
  ['rgba double depth>=16 stencil~2', { mode: GLUT.DOUBLE | GLUT.DEPTH | GLUT.STENCIL, unknown: [] }],
  ['index samples=0 stereo<1 double!=0', { mode: GLUT.INDEX | GLUT.DOUBLE, unknown: [] }],
  ['samples>4 dept constructor', { mode: GLUT.MULTISAMPLE, samples: 5, unknown: ['dept', 'constructor'] }],
  ['rgb num=0x1 red<=16 depth!=32', { mode: GLUT.DEPTH, unknown: [] }],
  ['rgb num=2', { mode: 0, unknown: [], asksTooMuch: true }],
  ['depth>24', { mode: GLUT.DEPTH, unknown: [], asksTooMuch: true }],
])('the display string "%s"', (text, expected) => expect(readDisplayString(text)).toEqual(expected));

test.each([
  ['800x600:32@60', { width: 800, height: 600 }],
  [':16', { width: 0, height: 0 }],
  ['width=640 height>=480 bpp=16', { width: 640, height: 480 }],
  ['800x', undefined],
])('the game mode string "%s"', (text, expected) => expect(readGameModeString(text)).toEqual(expected));

test.each([
  [{ key: 'é' }, { kind: 'Keyboard', value: 233 }],
  [
    { key: 'ц', code: 'KeyW' },
    { kind: 'Keyboard', value: 119 },
  ],
  [
    { key: '@', ctrlKey: true, altKey: true },
    { kind: 'Keyboard', value: 64 },
  ],
  [{ key: 'Delete' }, { kind: 'Keyboard', value: 127 }],
  [
    { key: 'Shift', code: 'ShiftRight' },
    { kind: 'Special', value: 113 },
  ],
  [{ key: 'Dead' }, undefined],
  [{ key: 'F13' }, undefined],
])('the key %o', (press, expected) => expect(keyOf({ code: '', ...press } as KeyboardEvent)).toEqual(expected));
