// The mouse, a pen or a finger, as GLUT's mouse.
import { GLUT } from './constants.js';
import { post, queue } from './events.js';
import { modifiersOf } from './keys.js';
import { popUpMenu } from './menus.js';
import { options } from './settings.js';
import type { GlutWindow } from './windows.js';

type Position = [x: number, y: number];

/** GLUT's buttons by the browser's numbers. 3 and 4 are the wheel, as in X. */
const BUTTONS = [GLUT.LEFT_BUTTON, GLUT.MIDDLE_BUTTON, GLUT.RIGHT_BUTTON, 7, 8];
/** The browser's bit in `buttons` for each. */
const BUTTON_BITS = [1, 4, 2, 8, 16];
const WHEEL_UP = 3;
/** A touchpad sends many small turns, which are added up to this. */
const WHEEL_STEP_PIXELS = 50;
/** Longer than a frame, so that a program which warps once a frame is never let go. */
const WARP_LIFE_MS = 250;

/** In the page's coordinates. */
let client: Position = [0, 0];
let hovered: GlutWindow | undefined;
/** A page cannot move the pointer. It reports it as if it had, by this offset in the window's pixels. */
let warp: { window: GlutWindow; offset: Position; time: number; isUsed: boolean } | undefined;

export const hoveredWindow = (): GlutWindow | undefined => hovered;

function truePosition({ frame, place }: GlutWindow): Position {
  const { left, top, width, height } = frame.canvas.getBoundingClientRect();
  return [((client[0] - left) * place.width) / (width || 1), ((client[1] - top) * place.height) / (height || 1)];
}

/** In the window's pixels, from its top left. */
export function pointerIn(window: GlutWindow): Position {
  const [x, y] = truePosition(window);
  const [dx, dy] = warp?.window === window ? warp.offset : [0, 0];
  // The nudge keeps a whole number whole, once an offset has been taken from it and added again.
  return [Math.floor(x + dx + 1e-6), Math.floor(y + dy + 1e-6)];
}

const isLocked = ({ frame }: GlutWindow): boolean => document.pointerLockElement === frame.canvas;
const steersView = (window: GlutWindow): boolean => warp?.window === window && window.cursor === GLUT.CURSOR_NONE;
let heldButtons = 0;

export function warpPointer(window: GlutWindow, x: number, y: number): void {
  const [[fromX, fromY], [trueX, trueY]] = [pointerIn(window), truePosition(window)];
  warp = { window, offset: [x - trueX, y - trueY], time: performance.now(), isUsed: false };
  // Programs expect the motion that a real warp causes.
  if (x !== fromX || y !== fromY) post(window, heldButtons ? 'Motion' : 'PassiveMotion', [x, y]);
}

function follow(window: GlutWindow, event: MouseEvent): void {
  client = isLocked(window)
    ? [client[0] + event.movementX, client[1] + event.movementY]
    : [event.clientX, event.clientY];
  if (warp?.isUsed && !steersView(window) && performance.now() - warp.time > WARP_LIFE_MS) warp = undefined;
}

function onButton(window: GlutWindow, event: PointerEvent): void {
  const button = BUTTONS[event.button];
  const bit = BUTTON_BITS[event.button];
  const isDown = Boolean(event.buttons & bit);
  const at = pointerIn(window);
  if (isDown && popUpMenu(window, button, event, at)) return;
  // A press that opened or closed a menu is not the program's, and nor is its release.
  if (!isDown && !(heldButtons & bit)) return;
  heldButtons = isDown ? heldButtons | bit : heldButtons & ~bit;
  const state = isDown ? GLUT.DOWN : GLUT.UP;
  if (event.isPrimary) post(window, 'Mouse', [button, state, ...at], modifiersOf(event));
  if (!isDown || isLocked(window)) return;
  // A refusal leaves the pointer free, and the view turns until it reaches the edge.
  if (steersView(window)) window.frame.canvas.requestPointerLock?.()?.catch(() => {});
  else if (event.isTrusted) window.frame.canvas.setPointerCapture(event.pointerId);
}

function onMotion(window: GlutWindow, event: PointerEvent): void {
  const name = heldButtons & event.buttons ? 'Motion' : 'PassiveMotion';
  const last = queue.at(-1);
  if (options[GLUT.SKIP_STALE_MOTION_EVENTS] && last?.window === window && last.name === name) queue.pop();
  post(window, name, pointerIn(window), modifiersOf(event));
  if (warp) warp.isUsed = true;
}

/** The browser tells of a second button as a move, so one handler takes presses, releases and moves. */
function onPointer(window: GlutWindow, event: PointerEvent): void {
  const { pointerId, button, buttons } = event;
  follow(window, event);
  const at = pointerIn(window);
  if (button in BUTTONS) {
    if (event.isPrimary) onButton(window, event);
    post(window, 'MultiButton', [
      pointerId,
      ...at,
      BUTTONS[button],
      buttons & BUTTON_BITS[button] ? GLUT.DOWN : GLUT.UP,
    ]);
  } else {
    if (event.isPrimary) onMotion(window, event);
    post(window, buttons ? 'MultiMotion' : 'MultiPassive', [pointerId, ...at]);
  }
}

/** The browser has taken the pointer away, and no release will come. */
function releaseButtons(window: GlutWindow): void {
  for (const [i, bit] of BUTTON_BITS.entries()) {
    if (heldButtons & bit) post(window, 'Mouse', [BUTTONS[i], GLUT.UP, ...pointerIn(window)]);
  }
  heldButtons = 0;
}

function onCrossing(window: GlutWindow, event: PointerEvent, state: number): void {
  hovered = state === GLUT.ENTERED ? window : undefined;
  if (!isLocked(window)) {
    client = [event.clientX, event.clientY];
    warp = undefined;
  }
  post(window, 'Entry', [state]);
  post(window, 'MultiEntry', [event.pointerId, state]);
}

let wheelPixels = 0;

function onWheel(window: GlutWindow, event: WheelEvent): void {
  const { MouseWheel, Mouse } = window.callbacks;
  if (!(MouseWheel || Mouse) || event.ctrlKey) return;
  event.preventDefault();
  wheelPixels += event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : Math.sign(event.deltaY) * WHEEL_STEP_PIXELS;
  if (Math.abs(wheelPixels) < WHEEL_STEP_PIXELS) return;
  const isUp = wheelPixels < 0;
  wheelPixels = 0;
  const [at, modifiers] = [pointerIn(window), modifiersOf(event)];
  if (post(window, 'MouseWheel', [0, isUp ? 1 : -1, ...at], modifiers)) return;
  for (const state of [GLUT.DOWN, GLUT.UP])
    post(window, 'Mouse', [isUp ? WHEEL_UP : WHEEL_UP + 1, state, ...at], modifiers);
}

export function listenToPointer(window: GlutWindow): void {
  const { canvas } = window.frame;
  const listening = { signal: window.closing.signal, passive: false };
  for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const) {
    canvas.addEventListener(type, (event) => onPointer(window, event), listening);
  }
  canvas.addEventListener('pointercancel', () => releaseButtons(window), listening);
  canvas.addEventListener('pointerenter', (event) => onCrossing(window, event, GLUT.ENTERED), listening);
  canvas.addEventListener('pointerleave', (event) => onCrossing(window, event, GLUT.LEFT), listening);
  canvas.addEventListener('wheel', (event) => onWheel(window, event), listening);
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), listening);
}
