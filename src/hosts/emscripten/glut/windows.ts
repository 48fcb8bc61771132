// The windows that exist, and which of them is current.
import type { GL } from '../../../gl/api.js';
import { makeCurrent } from '../runtime/contexts.js';
import { complain } from './complaints.js';
import type { Frame, Rectangle } from './frame.js';
import type { Callback } from './settings.js';

/** Each is registered by `glutNAMEFunc`. A browser has no overlay, spaceball, button box, dials or tablet to call the last eight. */
// biome-ignore format: a list
export const WINDOW_CALLBACKS = [
  'Display', 'Reshape', 'Position', 'Visibility', 'WindowStatus', 'AppStatus', 'InitContext', 'Close',
  'Keyboard', 'KeyboardUp', 'Special', 'SpecialUp',
  'Mouse', 'MouseWheel', 'Motion', 'PassiveMotion', 'Entry', 'MultiButton', 'MultiMotion', 'MultiPassive', 'MultiEntry',
  'OverlayDisplay', 'SpaceballMotion', 'SpaceballRotate', 'SpaceballButton', 'ButtonBox', 'Dials', 'TabletMotion', 'TabletButton',
] as const;

export type CallbackName = (typeof WINDOW_CALLBACKS)[number] | 'Joystick';

export interface GlutWindow {
  readonly id: number;
  readonly parent?: GlutWindow;
  readonly gl: GL;
  readonly frame: Frame;
  /** The display mode that it was made with. */
  readonly mode: number;
  readonly callbacks: { [Name in CallbackName]?: Callback };
  /** Menus, by mouse button. */
  readonly menus: Map<number, number>;
  /** By index, as they were set. The context's palette has only 8 bits of each channel. */
  readonly colors: Map<number, [red: number, green: number, blue: number]>;
  /** Ends its listeners. */
  readonly closing: AbortController;
  /** Where it is. A subwindow's position is from its parent's top left. */
  place: Rectangle;
  /** Where it is to be, from the next round of the loop. */
  wanted?: Rectangle;
  /** Where it goes back to from full screen. */
  windowed?: Rectangle;
  /** Whether the loop has yet to tell it its first size. */
  isNew: boolean;
  isShown: boolean;
  /** What its callbacks were last told. */
  wasVisible?: boolean;
  needsDisplay: boolean;
  /** Whether it has to be drawn for a reason other than the program's own request. */
  isDamaged: boolean;
  /** Whether the canvas is to be shown again, as after a change of palette. */
  needsFlush: boolean;
  ignoresKeyRepeat: boolean;
  cursor: number;
  /** Milliseconds between the joystick's callbacks, and the time of the next. */
  joystick: { interval: number; due: number };
  /** The generic attributes that take the shapes' positions, normals and texture coordinates, or −1. */
  readonly shapeAttributes: number[];
  data: number;
}

export const windows = new Map<number, GlutWindow>();
let current: GlutWindow | undefined;

export const currentWindow = (): GlutWindow | undefined => current;

export function setWindow(window: GlutWindow | undefined): void {
  current = window;
  makeCurrent(window?.gl);
}

export const requireWindow = (caller: string): GlutWindow | undefined =>
  current ?? complain(caller, 'there is no current window; call glutCreateWindow first');

export const findWindow = (caller: string, id: number): GlutWindow | undefined =>
  windows.get(id) ?? complain(caller, `there is no window ${id}`);

export const exists = (window: GlutWindow): boolean => windows.get(window.id) === window;

export const childrenOf = (parent: GlutWindow): GlutWindow[] =>
  [...windows.values()].filter((window) => window.parent === parent);

export const isVisible = ({ isShown, parent }: GlutWindow): boolean =>
  isShown && (parent ? isVisible(parent) : !document.hidden);

type WindowCall = (window: GlutWindow, ...args: number[]) => unknown;

/** Makes C functions of ones that take the current window first. With no window they complain, and return 0. */
export function onCurrentWindow(calls: Record<string, WindowCall>): Record<string, (...args: number[]) => number> {
  const bind = ([name, call]: [string, WindowCall]): [string, (...args: number[]) => number] => [
    name,
    (...args: number[]): number => {
      const window = requireWindow(name);
      return Number((window && call(window, ...args)) ?? 0);
    },
  ];
  return Object.fromEntries(Object.entries(calls).map(bind));
}
