// SDL 2 reaches OpenGL through Emscripten's EGL, which knows only OpenGL ES 2 on WebGL.
import { building, type Library, waiting } from '../runtime/calls.js';
import { makeCurrent } from '../runtime/contexts.js';
import { constantString, heap } from '../runtime/memory.js';
import { warn } from '../runtime/page.js';
import type { CFunction } from '../runtime/program.js';
import { closeWindow, openWindow, swapWindow, windowContext } from './window.js';

type Theirs = [CFunction];

const EGL = { SAMPLES: 0x3031, NONE: 0x3038, EXTENSIONS: 0x3055, MAJOR_VERSION: 0x3098, MINOR_VERSION: 0x30fb };
const CONTEXT = 1;

let samples = 0;

/** A value from a list of names and values. */
function attributeOf(list: number, name: number): number | undefined {
  const { ints } = heap();
  for (let at = list >> 2; list && at < ints.length && ints[at] !== EGL.NONE; at += 2) {
    if (ints[at] === name) return ints[at + 1];
  }
  return undefined;
}

async function createContext(_display: number, _config: number, _share: number, list: number): Promise<number> {
  const [major = 1, minor = 0] = [EGL.MAJOR_VERSION, EGL.MINOR_VERSION].map((name) => attributeOf(list, name));
  const isTooNew = 10 * major + minor > 21;
  if (isTooNew || windowContext) {
    warn(
      isTooNew ? `the program asks for OpenGL ${major}.${minor}, and tilegl has 2.1` : 'SDL has one context at a time',
    );
    return 0;
  }
  await openWindow({ doubleBuffer: true, samples });
  return CONTEXT;
}

export default {
  eglChooseConfig: building(['eglChooseConfig'], ([theirs]: Theirs, display, list, ...rest) => {
    samples = attributeOf(list, EGL.SAMPLES) ?? 0;
    return theirs(display, list, ...rest);
  }),
  // Without this extension, SDL refuses a program that names the compatibility profile.
  eglQueryString: building(['eglQueryString'], ([theirs]: Theirs, display, name) =>
    name === EGL.EXTENSIONS ? constantString('EGL_KHR_create_context') : theirs(display, name),
  ),
  eglBindAPI: () => true,
  eglCreateContext: waiting(createContext),
  eglDestroyContext() {
    closeWindow();
    return true;
  },
  eglMakeCurrent(_display, _draw, _read, context) {
    makeCurrent(context ? windowContext : undefined);
    return true;
  },
  eglSwapBuffers: waiting(() => swapWindow()?.then(() => true)),
  eglSwapInterval: () => true,
} satisfies Library;
