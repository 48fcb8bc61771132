// Game mode: a window of its own that fills the screen.
import { type Library, waiting } from '../runtime/calls.js';
import { readString } from '../runtime/memory.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';
import { type GameMode, readGameModeString } from './display-mode.js';
import { pageSize, type Size } from './frame.js';
import { closeWindow, enterFullScreen, openWindow } from './lifetime.js';
import { exists, type GlutWindow } from './windows.js';

/** Undefined after a string that made no sense. */
let mode: GameMode | undefined = { width: 0, height: 0 };
let window: GlutWindow | undefined;

const active = (): GlutWindow | undefined => (window && exists(window) ? window : undefined);
const chosenSize = (): Size | undefined => (mode?.width && mode.height ? mode : undefined);

async function leave(): Promise<void> {
  if (window) await closeWindow(window);
  window = undefined;
}

export default {
  glutGameModeString(text: number): void {
    const wishes = readString(text);
    mode = readGameModeString(wishes) ?? complain('glutGameModeString', `"${wishes}" is not of the form 800x600:32@60`);
  },
  glutEnterGameMode: waiting(async (): Promise<number> => {
    await leave();
    window = await openWindow('glutEnterGameMode', { x: 0, y: 0, ...(chosenSize() ?? pageSize()) });
    enterFullScreen(window, chosenSize());
    return window.id;
  }),
  glutLeaveGameMode: waiting(leave),
  glutGameModeGet(name: number): number {
    const { width, height } = active()?.place ?? chosenSize() ?? pageSize();
    const answers: Record<number, number> = {
      [GLUT.GAME_MODE_ACTIVE]: Number(Boolean(active())),
      [GLUT.GAME_MODE_POSSIBLE]: Number(Boolean(mode)),
      [GLUT.GAME_MODE_WIDTH]: width,
      [GLUT.GAME_MODE_HEIGHT]: height,
      [GLUT.GAME_MODE_PIXEL_DEPTH]: 32,
      // A page cannot ask, and this is the usual rate.
      [GLUT.GAME_MODE_REFRESH_RATE]: 60,
      [GLUT.GAME_MODE_DISPLAY_CHANGED]: Number(Boolean(active() && chosenSize())),
    };
    return answers[name] ?? complain('glutGameModeGet', `${name} is no GLUT_GAME_MODE name`) ?? -1;
  },
} satisfies Library;
