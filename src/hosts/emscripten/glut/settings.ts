// What the program has asked for that belongs to no one window.
import { GLUT } from './constants.js';

/** A C function, and the pointer that the `Ucall` form of its registration hands back to it. */
export interface Callback {
  pointer: number;
  data: number;
}

export const callbackOf = (pointer: number, data: number = 0): Callback | undefined =>
  pointer ? { pointer, data } : undefined;

/** By the names with which `glutGet` reads them and `glutSetOption` sets them. */
export const DEFAULT_OPTIONS: Readonly<Record<number, number>> = {
  [GLUT.INIT_WINDOW_X]: -1,
  [GLUT.INIT_WINDOW_Y]: -1,
  [GLUT.INIT_WINDOW_WIDTH]: 300,
  [GLUT.INIT_WINDOW_HEIGHT]: 300,
  [GLUT.INIT_DISPLAY_MODE]: GLUT.DEPTH,
  [GLUT.INIT_MAJOR_VERSION]: 1,
  [GLUT.INIT_MINOR_VERSION]: 0,
  [GLUT.INIT_FLAGS]: 0,
  [GLUT.INIT_PROFILE]: 0,
  [GLUT.MULTISAMPLE]: 4,
  [GLUT.AUX]: 0,
  [GLUT.ACTION_ON_WINDOW_CLOSE]: GLUT.ACTION_EXIT,
  [GLUT.RENDERING_CONTEXT]: GLUT.CREATE_NEW_CONTEXT,
  [GLUT.DIRECT_RENDERING]: GLUT.TRY_DIRECT_CONTEXT,
  [GLUT.SKIP_STALE_MOTION_EVENTS]: 0,
  [GLUT.STROKE_FONT_DRAW_JOIN_DOTS]: 0,
  [GLUT.ALLOW_NEGATIVE_WINDOW_POSITION]: 0,
};

export const options: Record<number, number> = { ...DEFAULT_OPTIONS };

export const GLOBAL_CALLBACKS = ['Idle', 'MenuState', 'MenuStatus', 'InitError', 'InitWarning'] as const;

interface Session {
  /** When `glutInit` was called, in the page's milliseconds. */
  startTime?: number;
  /** Of the last `glutInitDisplayString`, unless a `glutInitDisplayMode` has followed it. */
  displayString?: { modeBefore: number; asksTooMuch?: boolean };
  repeatsKeys: boolean;
  /** The modifier keys of the event whose callback is running. */
  modifiers: number;
  callbacks: { [Name in (typeof GLOBAL_CALLBACKS)[number]]?: Callback };
}

export const session: Session = { repeatsKeys: true, modifiers: 0, callbacks: {} };
