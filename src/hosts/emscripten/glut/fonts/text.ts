// What bitmap and stroke text have in common.
import type { Library, LibraryFunction } from '../../runtime/calls.js';
import { heap } from '../../runtime/memory.js';
import { complain } from '../complaints.js';

export const NEW_LINE = 10;

/** A character to a byte. */
export function charactersAt(address: number): number[] {
  const { bytes } = heap();
  return address ? [...bytes.subarray(address, bytes.indexOf(0, address))] : [];
}

/** The width of the widest line. */
export function lengthOf(characters: number[], advanceOf: (character: number) => number): number {
  let [widest, line] = [0, 0];
  for (const character of characters) {
    line = character === NEW_LINE ? 0 : line + advanceOf(character);
    widest = Math.max(widest, line);
  }
  return widest;
}

/** Makes C functions of ones that take a font first. Given one of the other kind they complain, and return 0. */
export function fontCalls<Font>(
  fonts: ReadonlyMap<number, Font>,
  kind: string,
  calls: Record<string, (font: Font, argument: number) => unknown>,
): Library {
  const bind =
    (name: string): LibraryFunction =>
    (id: number, argument: number): unknown => {
      const font = fonts.get(id) ?? complain(name, `the font must be a ${kind} one`);
      return font ? calls[name](font, argument) : 0;
    };
  return Object.fromEntries(Object.keys(calls).map((name) => [name, bind(name)]));
}
