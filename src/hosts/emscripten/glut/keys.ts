// A browser's keys as GLUT's.
import { GLUT } from './constants.js';

/** What is needed of a keyboard event. */
export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;

/** A character for the keyboard callback, or a GLUT_KEY for the special one. */
export interface Key {
  kind: 'Keyboard' | 'Special';
  value: number;
}

const CONTROL_CHARACTERS: Record<string, number> = { Backspace: 8, Tab: 9, Enter: 13, Escape: 27, Delete: 127 };

// biome-ignore format: a table
const SPECIAL_KEYS: Record<string, number> = {
  ArrowLeft: GLUT.KEY_LEFT, ArrowUp: GLUT.KEY_UP, ArrowRight: GLUT.KEY_RIGHT, ArrowDown: GLUT.KEY_DOWN,
  PageUp: GLUT.KEY_PAGE_UP, PageDown: GLUT.KEY_PAGE_DOWN, Home: GLUT.KEY_HOME, End: GLUT.KEY_END,
  Insert: GLUT.KEY_INSERT, NumLock: GLUT.KEY_NUM_LOCK, Clear: GLUT.KEY_BEGIN,
};

/** The right-hand key's value is one more. */
// biome-ignore format: a table
const LEFT_MODIFIER_KEYS: Record<string, number> = {
  Shift: GLUT.KEY_SHIFT_L, Control: GLUT.KEY_CTRL_L, Alt: GLUT.KEY_ALT_L, Meta: GLUT.KEY_SUPER_L,
};

export function modifiersOf({ shiftKey, ctrlKey, altKey }: Omit<KeyPress, 'key' | 'code'>): number {
  return (shiftKey ? GLUT.ACTIVE_SHIFT : 0) | (ctrlKey ? GLUT.ACTIVE_CTRL : 0) | (altKey ? GLUT.ACTIVE_ALT : 0);
}

function characterOf({ key, code, ctrlKey, altKey }: KeyPress): number | undefined {
  if (key.length > 1) return CONTROL_CHARACTERS[key];
  // On a layout outside ISO 8859-1, a letter key stands for the Latin letter in its place, so that games can be played.
  const character = key.charCodeAt(0) < 256 ? key : code.match(/^Key(.)$/)?.[1].toLowerCase();
  const value = character?.charCodeAt(0);
  // Windows reports AltGr as Control with Alt.
  return value && ctrlKey && !altKey && value >= 64 && value < 127 ? value & 31 : value;
}

export function keyOf(press: KeyPress): Key | undefined {
  const { key, code } = press;
  const character = characterOf(press);
  if (character !== undefined) return { kind: 'Keyboard', value: character };
  const functionKey = Number(key.match(/^F([1-9]|1[0-2])$/)?.[1]);
  const value = functionKey || SPECIAL_KEYS[key] || LEFT_MODIFIER_KEYS[key] + Number(code.endsWith('Right'));
  return value ? { kind: 'Special', value } : undefined;
}

/** The program hears these too, but the browser keeps them: reloading, zooming, copying, its tools, leaving the canvas. */
export function isBrowsersKey({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyPress): boolean {
  if (metaKey || key === 'F11' || key === 'F12' || (key === 'Tab' && shiftKey)) return true;
  return ctrlKey && !altKey && (shiftKey || /^[-+=0clrtw]$/.test(key));
}
