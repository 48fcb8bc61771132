// Opens and closes windows.
import { closeContext, openContext } from '../runtime/contexts.js';
import { setTitle } from '../runtime/page.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';
import { contextOptionsOf, isPossible } from './display-mode.js';
import { invokeOn, wake } from './events.js';
import { Frame, pageSize, type Rectangle, type Size } from './frame.js';
import { listenToPage } from './keyboard.js';
import { listenToPointer } from './pointer.js';
import { options } from './settings.js';
import { childrenOf, currentWindow, exists, type GlutWindow, setWindow, windows } from './windows.js';

let lastId = 0;

const withPixels = (place: Rectangle): Rectangle => ({
  ...place,
  width: Math.max(place.width, 1),
  height: Math.max(place.height, 1),
});

/** As in GLUT, the change is made when the program next returns to the loop. */
export function requestPlace(window: GlutWindow, change: Partial<Rectangle>): void {
  window.wanted = withPixels({ ...(window.wanted ?? window.place), ...change });
  wake();
}

export function nameWindow({ frame }: GlutWindow, title: string): void {
  frame.canvas.ariaLabel = title;
  if (frame.isMain) setTitle(title);
}

/** With `stretched`, the window keeps that many pixels. */
export function enterFullScreen(window: GlutWindow, stretched?: Size): void {
  window.windowed ??= window.wanted ?? window.place;
  window.frame.enterFullScreen(Boolean(stretched));
  requestPlace(window, { x: 0, y: 0, ...(stretched ?? pageSize()) });
}

export function leaveFullScreen(window: GlutWindow): void {
  if (!window.windowed) return;
  window.frame.leaveFullScreen();
  requestPlace(window, window.windowed);
  window.windowed = undefined;
}

/** The new window becomes the current one. */
export async function openWindow(caller: string, wanted: Rectangle, parent?: GlutWindow): Promise<GlutWindow> {
  const mode = options[GLUT.INIT_DISPLAY_MODE];
  if (!isPossible(mode)) complain(caller, 'there are no stereo buffers, so the window has only the left ones');
  if (options[GLUT.RENDERING_CONTEXT] === GLUT.USE_CURRENT_CONTEXT && currentWindow()) {
    complain(caller, 'windows cannot share a context, so this one has its own');
  }
  const place = withPixels(wanted);
  const frame = new Frame(parent?.frame);
  frame.place(place);
  const { width, height } = place;
  const gl = await openContext({
    canvas: frame.canvas,
    width,
    height,
    onDeviceRestored(): void {
      window.needsDisplay = window.isDamaged = true;
      wake();
    },
    ...contextOptionsOf(mode, options[GLUT.MULTISAMPLE]),
  });
  const window: GlutWindow = {
    ...{
      id: ++lastId,
      parent,
      gl,
      frame,
      mode,
      place,
      callbacks: {},
      menus: new Map(),
      colors: new Map(),
      closing: new AbortController(),
    },
    ...{ isNew: true, isShown: true, needsDisplay: true, isDamaged: true, needsFlush: false, ignoresKeyRepeat: false },
    ...{ cursor: GLUT.CURSOR_INHERIT, joystick: { interval: 0, due: 0 }, shapeAttributes: [-1, -1, -1], data: 0 },
  };
  frame.onResize = (size: Size): void => requestPlace(window, size);
  frame.onLeaveFullScreen = (): void => leaveFullScreen(window);
  windows.set(window.id, window);
  listenToPointer(window);
  listenToPage();
  setWindow(window);
  return window;
}

/** Where `glutInitWindowPosition` and `glutInitWindowSize` have put the next window. */
export function initialPlace(): Rectangle {
  const [width, height] = [GLUT.INIT_WINDOW_WIDTH, GLUT.INIT_WINDOW_HEIGHT].map((name) => options[name]);
  const [x, y] = [GLUT.INIT_WINDOW_X, GLUT.INIT_WINDOW_Y].map((name) => Math.max(options[name], 0));
  return width > 0 && height > 0 ? { x, y, width, height } : { x, y, width: 300, height: 300 };
}

/** Closes its subwindows too. If it was current, no window is. */
export async function closeWindow(window: GlutWindow): Promise<void> {
  // Its own callback may ask for this again.
  if (window.closing.signal.aborted) return;
  window.closing.abort();
  const before = currentWindow();
  for (const child of childrenOf(window)) await closeWindow(child);
  await invokeOn(window, 'Close');
  windows.delete(window.id);
  closeContext(window.gl);
  window.frame.remove();
  setWindow(before && exists(before) ? before : undefined);
}

/** After `exit` or a crash the last pictures stay, but the page gets its screen, pointer and keys back. */
export function abandonWindows(): void {
  for (const { closing, frame, windowed, place } of windows.values()) {
    closing.abort();
    frame.leaveFullScreen();
    frame.place(windowed ?? place);
    frame.box.style.cursor = '';
  }
  windows.clear();
  if (document.pointerLockElement) document.exitPointerLock();
}
