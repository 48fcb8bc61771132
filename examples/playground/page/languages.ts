// The editor's languages, by a file's ending.
import { javascript } from '@codemirror/lang-javascript';
import { StreamLanguage } from '@codemirror/language';
import { c, clike, shader } from '@codemirror/legacy-modes/mode/clike';
import type { Extension } from '@codemirror/state';

const setOf = (words: string): Record<string, true> => Object.fromEntries(words.split(' ').map((word) => [word, true]));
const VECTORS = [2, 3, 4].flatMap((n) => ['', 'f', 'i', 'u'].map((kind) => `vec${n}${kind} mat${n}x${n}${kind}`));

const wgsl = clike({
  name: 'wgsl',
  keywords: setOf(
    'alias break case const continue continuing default else fn for if let loop return struct switch var while',
  ),
  types: setOf(`array bool f32 i32 u32 Coord Fragment ${VECTORS.join(' ')}`),
  blockKeywords: setOf('case else fn for if loop struct switch while'),
  atoms: setOf('true false'),
});

export function languageOf(path: string): Extension {
  if (/\.[jt]s$/.test(path)) return javascript({ typescript: true });
  return StreamLanguage.define(path.endsWith('.wgsl') ? wgsl : path.endsWith('.c') ? c : shader);
}
