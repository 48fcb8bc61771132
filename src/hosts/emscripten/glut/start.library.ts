// Starting GLUT, running its loop and ending it.
import { exitProgram, type Library, waiting } from '../runtime/calls.js';
import { heap, readString } from '../runtime/memory.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';
import { type DisplayWishes, readDisplayString } from './display-mode.js';
import { queue, timers } from './events.js';
import { abandonWindows, closeWindow } from './lifetime.js';
import { leaveMainLoop, runMainLoop, runRound } from './loop.js';
import { menus } from './menus.js';
import { DEFAULT_OPTIONS, options, session } from './settings.js';
import { windows } from './windows.js';

/** GLUT's own command-line options, and how many words each takes up. */
// biome-ignore format: a table
const OWN_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ['-display', 2], ['-geometry', 2], ['-direct', 1], ['-indirect', 1], ['-iconic', 1], ['-gldebug', 1], ['-sync', 1],
]);

function setSize(width: number, height: number): void {
  options[GLUT.INIT_WINDOW_WIDTH] = width;
  options[GLUT.INIT_WINDOW_HEIGHT] = height;
}

function takeOwnArguments(argc: number, argv: number): void {
  const { ints } = heap();
  const words = [...ints.subarray(argv / 4, argv / 4 + ints[argc / 4])];
  for (let i = 1; i < words.length; ) {
    const word = readString(words[i]);
    const size = word === '-geometry' && readString(words[i + 1]).match(/^=?(\d+)x(\d+)/);
    if (size) setSize(Number(size[1]), Number(size[2]));
    if (OWN_ARGUMENTS.has(word)) words.splice(i, OWN_ARGUMENTS.get(word));
    else i++;
  }
  if (words.length === ints[argc / 4]) return;
  ints.set([...words, 0], argv / 4);
  ints[argc / 4] = words.length;
}

/** Leaves GLUT as it was before `glutInit`. */
async function shutDown(): Promise<void> {
  for (const window of [...windows.values()]) await closeWindow(window);
  menus.popUp?.close();
  menus.all.clear();
  menus.current = undefined;
  queue.length = timers.length = 0;
  Object.assign(options, DEFAULT_OPTIONS);
  Object.assign(session, { startTime: undefined, displayString: undefined, repeatsKeys: true, callbacks: {} });
}

function endWith(reason: unknown): never {
  menus.popUp?.close();
  abandonWindows();
  throw reason;
}

const setter =
  (...names: number[]) =>
  (...values: number[]): void => {
    for (const [i, name] of names.entries()) options[name] = values[i];
  };

export default {
  glutInit(argc: number, argv: number): void {
    session.startTime ??= performance.now();
    if (argc && argv) takeOwnArguments(argc, argv);
  },
  glutInitWindowPosition: setter(GLUT.INIT_WINDOW_X, GLUT.INIT_WINDOW_Y),
  glutInitWindowSize: setSize,
  glutInitDisplayMode(mode: number): void {
    options[GLUT.INIT_DISPLAY_MODE] = mode;
    session.displayString = undefined;
  },
  glutInitDisplayString(text: number): void {
    // NULL goes back to the display mode.
    const modeBefore = session.displayString?.modeBefore ?? options[GLUT.INIT_DISPLAY_MODE];
    const wishes: DisplayWishes = text ? readDisplayString(readString(text)) : { mode: modeBefore, unknown: [] };
    const { mode, samples = options[GLUT.MULTISAMPLE], unknown, asksTooMuch } = wishes;
    session.displayString = { modeBefore, asksTooMuch };
    setter(GLUT.INIT_DISPLAY_MODE, GLUT.MULTISAMPLE)(mode, samples);
    for (const word of unknown) complain('glutInitDisplayString', `"${word}" is not a capability, and is ignored`);
  },
  glutInitContextVersion(major: number, minor: number): void {
    setter(GLUT.INIT_MAJOR_VERSION, GLUT.INIT_MINOR_VERSION)(major, minor);
    if (major > 2)
      complain('glutInitContextVersion', `OpenGL ${major}.${minor} is asked for, and the context will be 2.1`);
  },
  glutInitContextFlags: setter(GLUT.INIT_FLAGS),
  glutInitContextProfile: setter(GLUT.INIT_PROFILE),

  glutMainLoop: waiting(async (): Promise<void> => {
    await runMainLoop().catch(endWith);
    const exits = options[GLUT.ACTION_ON_WINDOW_CLOSE] === GLUT.ACTION_EXIT;
    await shutDown();
    if (exits) await exitProgram(0);
  }),
  glutMainLoopEvent: waiting((): Promise<void> => runRound().catch(endWith)),
  glutLeaveMainLoop: leaveMainLoop,
  glutExit: waiting(shutDown),
} satisfies Library;
