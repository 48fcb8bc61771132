// SDL 1.2: what Emscripten's needs in order to draw with tilegl, and to run a program's own loop.
import * as C from '../../../core/constants.js';
import { building, type Library, waiting } from '../runtime/calls.js';
import { yieldIfDue } from '../runtime/contexts.js';
import { constantString, heap, readString } from '../runtime/memory.js';
import { setTitle, warn } from '../runtime/page.js';
import type { CFunction } from '../runtime/program.js';
import { closeWindow, isExtensionSupported, nextInput, openWindow, swapWindow, windowContext } from './window.js';

type Theirs = [CFunction];
type Sdl = { pollEvent: CFunction };

const SDL_OPENGL = 0x4000000;
const BLITS = 8;
const ATTRIBUTE = { BUFFER_SIZE: 4, DOUBLEBUFFER: 5, MULTISAMPLEBUFFERS: 13, MULTISAMPLESAMPLES: 14, ACCELERATED: 15 };

/** What answers each SDL_GLattr, from SDL_GL_RED_SIZE on. */
// biome-ignore format: a table
const ATTRIBUTE_QUERIES = [
  C.RED_BITS, C.GREEN_BITS, C.BLUE_BITS, C.ALPHA_BITS, 0, C.DOUBLEBUFFER, C.DEPTH_BITS, C.STENCIL_BITS, C.ACCUM_RED_BITS,
  C.ACCUM_GREEN_BITS, C.ACCUM_BLUE_BITS, C.ACCUM_ALPHA_BITS, C.STEREO, C.SAMPLE_BUFFERS, C.SAMPLES,
];

/** A timer may push an event, with no input to tell of it. */
const RECHECK_MS = 10;

const KEY_NAMES: Record<number, string> = {
  8: 'backspace',
  9: 'tab',
  13: 'return',
  27: 'escape',
  32: 'space',
  127: 'delete',
  1103: 'right',
  1104: 'left',
  1105: 'down',
  1106: 'up',
};

const attributes = new Map([
  [ATTRIBUTE.BUFFER_SIZE, 32],
  [ATTRIBUTE.ACCELERATED, 1],
]);

function setVideoMode([theirs]: Theirs, width: number, height: number, bits: number, flags: number): unknown {
  const surface = theirs(width, height, bits, flags);
  if (flags & SDL_OPENGL && flags & BLITS)
    warn('SDL_OPENGLBLIT is taken as SDL_OPENGL: blits to the screen do not show');
  // As on Linux, a new size keeps the context.
  if (!(flags & SDL_OPENGL) || windowContext) return surface;
  const samples = attributes.get(ATTRIBUTE.MULTISAMPLEBUFFERS) ? attributes.get(ATTRIBUTE.MULTISAMPLESAMPLES) : 0;
  return openWindow({ doubleBuffer: attributes.get(ATTRIBUTE.DOUBLEBUFFER) !== 0, samples: samples ?? 0 }).then(
    () => surface,
  );
}

async function waitEvent([sdl]: [Sdl], event: number): Promise<number> {
  while (!sdl.pollEvent(event)) await nextInput(RECHECK_MS);
  return 1;
}

export default {
  SDL_SetVideoMode: waiting(building(['SDL_SetVideoMode'], setVideoMode)),
  SDL_GL_SetAttribute(attribute, value) {
    attributes.set(attribute, value);
    return 0;
  },
  SDL_GL_GetAttribute(attribute, to) {
    const query = ATTRIBUTE_QUERIES[attribute];
    heap().ints[to >> 2] = Number(
      query && windowContext ? windowContext.getParameter(query) : (attributes.get(attribute) ?? 0),
    );
    return 0;
  },
  SDL_GL_LoadLibrary: () => 0,
  SDL_GL_ExtensionSupported: isExtensionSupported,
  SDL_GL_SwapBuffers: waiting(swapWindow),
  SDL_GL_SwapWindow: waiting(swapWindow),
  SDL_PollEvent: waiting(
    building(['$SDL'], ([sdl]: [Sdl], event) => yieldIfDue()?.then(() => sdl.pollEvent(event)) ?? sdl.pollEvent(event)),
  ),
  SDL_WaitEvent: waiting(building(['$SDL'], waitEvent)),
  SDL_WM_SetCaption: (title) => title && setTitle(readString(title)),
  SDL_WM_GetCaption(title, icon) {
    for (const to of [title, icon].filter(Boolean)) {
      const text = constantString(document.title);
      heap().ints[to >> 2] = text;
    }
  },
  // Zero says that it cannot be done.
  SDL_WM_IconifyWindow: () => 0,
  SDL_GetKeyName: (key) =>
    constantString(KEY_NAMES[key] ?? (key > 32 && key < 127 ? String.fromCharCode(key) : 'unknown key')),
  SDL_Quit: building(['SDL_AudioQuit'], ([quitAudio]: Theirs) => {
    quitAudio();
    closeWindow();
  }),
} satisfies Library;
