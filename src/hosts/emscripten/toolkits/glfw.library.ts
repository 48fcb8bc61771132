// GLFW 3: what Emscripten's needs in order to draw with tilegl, and to run a program's own loop.
import { building, callCNow, type Library, waiting } from '../runtime/calls.js';
import { hasContext, makeCurrent } from '../runtime/contexts.js';
import { constantString, heap, malloc, readString } from '../runtime/memory.js';
import { mainCanvas, setTitle, warn } from '../runtime/page.js';
import { type CFunction, program } from '../runtime/program.js';
import { eventCalls, post, startEvents } from './glfw-events.js';
import { closeWindow, isExtensionSupported, openWindow, swapWindow, windowContext } from './window.js';

type Theirs = [CFunction];
type Browser = { setCanvasSize: CFunction };

const HINT = { SAMPLES: 0x2100d, DOUBLEBUFFER: 0x21010, VERSION_MAJOR: 0x22002, VERSION_MINOR: 0x22003 };
const VERSION_UNAVAILABLE = 0x10007;
const PLATFORM_ERROR = 0x10008;
const REFRESH_RATE = 60;

const hints = new Map<number, number>();
let errorCallback = 0;
let openId = 0;
let fullScreenMonitor = 0;
let videoMode = 0;

function refuse(code: number, reason: string): number {
  if (errorCallback) callCNow(errorCallback, code, constantString(reason));
  else warn(`glfwCreateWindow: ${reason}`);
  return 0;
}

/** A page may fill the screen only in answer to a key or a click. The frame keeps its size, and is scaled. */
function followMonitor(): void {
  if (fullScreenMonitor)
    mainCanvas()
      .requestFullscreen()
      .catch(() => undefined);
  else if (document.fullscreenElement) document.exitFullscreen();
}

async function createWindow(
  [create]: Theirs,
  width: number,
  height: number,
  title: number,
  monitor: number,
): Promise<number> {
  const [major = 1, minor = 0] = [HINT.VERSION_MAJOR, HINT.VERSION_MINOR].map((hint) => hints.get(hint));
  if (10 * major + minor > 21) {
    return refuse(VERSION_UNAVAILABLE, `the program asks for OpenGL ${major}.${minor}, and tilegl has 2.1`);
  }
  if (openId) return refuse(PLATFORM_ERROR, "Emscripten's GLFW has one window at a time");
  openId = create(width, height, title, 0, 0) ?? 0;
  if (!openId) return 0;
  setTitle(readString(title));
  startEvents();
  post('WindowRefresh', openId);
  fullScreenMonitor = monitor;
  if (monitor) mainCanvas().addEventListener('click', followMonitor, { once: true });
  await openWindow({ doubleBuffer: hints.get(HINT.DOUBLEBUFFER) !== 0, samples: hints.get(HINT.SAMPLES) ?? 0 });
  return openId;
}

function close([theirs]: Theirs, window: number): void {
  closeWindow();
  openId = 0;
  theirs(window);
}

function resize(browser: Browser, width: number, height: number): void {
  // Old versions of Emscripten take the end of the size's callback for the end of the program.
  program.keepAlive(true);
  browser.setCanvasSize(width, height);
  program.keepAlive(false);
}

/** A GLFWvidmode: the size, the bits of each colour, and the refresh rate. */
function getVideoMode(): number {
  videoMode ||= malloc(24);
  heap().ints.set([screen.width, screen.height, 8, 8, 8, REFRESH_RATE], videoMode >> 2);
  return videoMode;
}

export default {
  ...eventCalls,
  glfwSetErrorCallback(callback) {
    const previous = errorCallback;
    errorCallback = callback;
    return previous;
  },
  glfwWindowHint: building(['glfwWindowHint'], ([theirs]: Theirs, hint, value) => {
    hints.set(hint, value);
    theirs(hint, value);
  }),
  glfwDefaultWindowHints: building(['glfwDefaultWindowHints'], ([theirs]: Theirs) => {
    hints.clear();
    theirs();
  }),
  glfwCreateWindow: waiting(building(['glfwCreateWindow'], createWindow)),
  glfwDestroyWindow: building(['glfwDestroyWindow'], (theirs: Theirs, window) => window && close(theirs, window)),
  glfwTerminate: building(['glfwTerminate'], (theirs: Theirs) => {
    hints.clear();
    close(theirs, 0);
  }),
  glfwMakeContextCurrent: (window) => makeCurrent(window ? windowContext : undefined),
  glfwGetCurrentContext: () => (hasContext() ? openId : 0),
  glfwSwapBuffers: waiting(swapWindow),
  // A page shows one frame for each of the display's, whatever is asked.
  glfwSwapInterval: () => undefined,
  glfwExtensionSupported: isExtensionSupported,
  glfwGetVideoMode: getVideoMode,
  glfwGetVideoModes(_monitor, count) {
    heap().ints[count >> 2] = 1;
    return getVideoMode();
  },
  glfwGetWindowMonitor: () => fullScreenMonitor,
  glfwSetWindowSize: building(['$Browser'], ([browser]: [Browser], _window, width, height) =>
    resize(browser, width, height),
  ),
  glfwSetWindowMonitor: building(['$Browser'], ([browser]: [Browser], _window, monitor, _x, _y, width, height) => {
    fullScreenMonitor = monitor;
    resize(browser, width, height);
    followMonitor();
  }),
} satisfies Library;
