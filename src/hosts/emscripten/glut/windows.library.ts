// Making and managing windows, and their colour maps.
import { clamp01 } from '../../../core/portable-math.js';
import { type Library, waiting } from '../runtime/calls.js';
import { readString } from '../runtime/memory.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';
import { CURSORS } from './cursors.js';
import { COLOR_MAP_SIZE } from './display-mode.js';
import {
  closeWindow,
  enterFullScreen,
  initialPlace,
  leaveFullScreen,
  nameWindow,
  openWindow,
  requestPlace,
} from './lifetime.js';
import { swapWindow } from './loop.js';
import { warpPointer } from './pointer.js';
import { currentWindow, findWindow, type GlutWindow, onCurrentWindow, requireWindow, setWindow } from './windows.js';

function show(window: GlutWindow, isShown: boolean): void {
  window.isShown = isShown;
  window.frame.box.hidden = !isShown;
  window.frame.place(window.place);
}

function fillScreen(window: GlutWindow): void {
  if (window.parent) complain('glutFullScreen', 'only a top-level window can fill the screen');
  else enterFullScreen(window);
}

function setCursor(window: GlutWindow, cursor: number): void {
  const style = CURSORS[cursor] ?? complain('glutSetCursor', `${cursor} is no GLUT_CURSOR`);
  if (!style) return;
  window.cursor = cursor;
  window.frame.box.style.cursor = style;
  if (cursor !== GLUT.CURSOR_NONE && document.pointerLockElement === window.frame.canvas) document.exitPointerLock();
}

const hasColorMap = (caller: string, window: GlutWindow): boolean | undefined =>
  Boolean(window.mode & GLUT.INDEX) || complain(caller, `window ${window.id} was not made with GLUT_INDEX`);

function setColor(window: GlutWindow, index: number, red: number, green: number, blue: number): void {
  window.gl.setPaletteColor(index, red, green, blue);
  if (index >= 0 && index < COLOR_MAP_SIZE) window.colors.set(index, [clamp01(red), clamp01(green), clamp01(blue)]);
  window.needsFlush = true;
}

function colorOf({ gl, colors }: GlutWindow, index: number): [red: number, green: number, blue: number] {
  const color: [number, number, number] = [-1, -1, -1];
  if (index >= 0 && index < COLOR_MAP_SIZE) gl.getPaletteColor(index, color);
  return colors.get(index) ?? color;
}

export default {
  glutCreateWindow: waiting(async (title: number): Promise<number> => {
    const name = readString(title);
    const window = await openWindow('glutCreateWindow', initialPlace());
    nameWindow(window, name);
    return window.id;
  }),
  glutCreateSubWindow: waiting(
    async (id: number, x: number, y: number, width: number, height: number): Promise<number> => {
      const parent = findWindow('glutCreateSubWindow', id);
      return parent ? (await openWindow('glutCreateSubWindow', { x, y, width, height }, parent)).id : 0;
    },
  ),
  glutDestroyWindow: waiting((id: number): Promise<void> | undefined => {
    const window = findWindow('glutDestroyWindow', id);
    return window && closeWindow(window);
  }),
  glutGetWindow: (): number => currentWindow()?.id ?? 0,
  glutSetWindow: (id: number): void => setWindow(findWindow('glutSetWindow', id) ?? currentWindow()),
  glutPostWindowRedisplay(id: number): void {
    const window = findWindow('glutPostWindowRedisplay', id);
    if (window) window.needsDisplay = true;
  },
  glutSwapBuffers: waiting((): Promise<void> | undefined => {
    const window = requireWindow('glutSwapBuffers');
    return window && swapWindow(window);
  }),

  ...onCurrentWindow({
    glutPostRedisplay(window: GlutWindow): void {
      window.needsDisplay = true;
    },
    glutSetWindowTitle: (window: GlutWindow, title: number): void => nameWindow(window, readString(title)),
    glutSetIconTitle({ frame }: GlutWindow, title: number): void {
      frame.canvas.ariaDescription = readString(title);
    },
    glutReshapeWindow(window: GlutWindow, width: number, height: number): void {
      leaveFullScreen(window);
      requestPlace(window, { width, height });
    },
    glutPositionWindow(window: GlutWindow, x: number, y: number): void {
      leaveFullScreen(window);
      requestPlace(window, { x, y });
    },
    glutShowWindow: (window: GlutWindow): void => show(window, true),
    glutHideWindow: (window: GlutWindow): void => show(window, false),
    // Hiding it would leave the user with nothing to click on to get it back.
    glutIconifyWindow: (): void => complain('glutIconifyWindow', 'a page has no icons, so the window stays'),
    glutPopWindow: ({ frame }: GlutWindow): void => frame.restack(true),
    glutPushWindow: ({ frame }: GlutWindow): void => frame.restack(false),
    glutFullScreen: fillScreen,
    glutLeaveFullScreen: leaveFullScreen,
    glutFullScreenToggle: (window: GlutWindow): void =>
      window.windowed ? leaveFullScreen(window) : fillScreen(window),
    glutSetCursor: setCursor,
    glutWarpPointer: warpPointer,
    glutIgnoreKeyRepeat(window: GlutWindow, ignore: number): void {
      window.ignoresKeyRepeat = Boolean(ignore);
    },
    glutGetWindowData: (window: GlutWindow): number => window.data,
    glutSetWindowData(window: GlutWindow, data: number): void {
      window.data = data;
    },

    glutSetColor(window: GlutWindow, index: number, red: number, green: number, blue: number): void {
      if (hasColorMap('glutSetColor', window)) setColor(window, index, red, green, blue);
    },
    glutGetColor: (window: GlutWindow, index: number, component: number): number =>
      window.mode & GLUT.INDEX ? (colorOf(window, index)[component] ?? -1) : -1,
    glutCopyColormap(window: GlutWindow, id: number): void {
      const source = findWindow('glutCopyColormap', id);
      if (!source || ![source, window].every((each) => hasColorMap('glutCopyColormap', each))) return;
      for (let index = 0; index < COLOR_MAP_SIZE; index++) setColor(window, index, ...colorOf(source, index));
    },
  }),
} satisfies Library;
