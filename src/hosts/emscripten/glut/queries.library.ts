// Asking about GLUT, its windows and the devices.
import * as C from '../../../core/constants.js';
import { nameOf } from '../../../core/errors.js';
import { getInteger } from '../../../toolkit/shared/pixel-store.js';
import type { Library } from '../runtime/calls.js';
import { heap, malloc, readString } from '../runtime/memory.js';
import { program } from '../runtime/program.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';
import { COLOR_MAP_SIZE, isPossible, SAMPLE_COUNTS } from './display-mode.js';
import { gamepad } from './joystick.js';
import { menus } from './menus.js';
import { options, session } from './settings.js';
import { childrenOf, currentWindow, type GlutWindow, onCurrentWindow } from './windows.js';

type Answers = Record<number, (() => number | boolean) | undefined>;

/** CSS's, whatever the screen. */
const MILLIMETRES_PER_PIXEL = 25.4 / 96;
/** The freeglut whose interface this follows: 3.4.0. */
const VERSION = 30400;

/** With no window the answer is 0. */
const ofWindow = (answer: (window: GlutWindow) => number | boolean) => (): number | boolean => {
  const window = currentWindow();
  return window ? answer(window) : 0;
};
const ofContext = (name: number): (() => number | boolean) => ofWindow(({ gl }) => getInteger(gl, name));
const isIndexed = ({ mode }: GlutWindow): boolean => Boolean(mode & GLUT.INDEX);
const onScreen = ({ place, parent }: GlutWindow, axis: 'x' | 'y'): number =>
  place[axis] + (parent ? onScreen(parent, axis) : 0);
const allOf = (answer: number, ...names: number[]): Answers =>
  Object.fromEntries(names.map((name) => [name, () => answer]));

const STATE: Answers = {
  [GLUT.ELAPSED_TIME]: () => {
    session.startTime ??= performance.now();
    return Math.floor(performance.now() - session.startTime);
  },
  [GLUT.INIT_STATE]: () => session.startTime !== undefined,
  [GLUT.VERSION]: () => VERSION,
  [GLUT.DISPLAY_MODE_POSSIBLE]: () =>
    isPossible(options[GLUT.INIT_DISPLAY_MODE]) && !session.displayString?.asksTooMuch,
  [GLUT.MENU_NUM_ITEMS]: () => menus.current?.items.length ?? 0,
  [GLUT.SCREEN_WIDTH]: () => screen.width,
  [GLUT.SCREEN_HEIGHT]: () => screen.height,
  [GLUT.SCREEN_WIDTH_MM]: () => Math.round(screen.width * MILLIMETRES_PER_PIXEL),
  [GLUT.SCREEN_HEIGHT_MM]: () => Math.round(screen.height * MILLIMETRES_PER_PIXEL),
  [GLUT.WINDOW_X]: ofWindow((window) => onScreen(window, 'x')),
  [GLUT.WINDOW_Y]: ofWindow((window) => onScreen(window, 'y')),
  [GLUT.WINDOW_WIDTH]: ofWindow(({ place }) => place.width),
  [GLUT.WINDOW_HEIGHT]: ofWindow(({ place }) => place.height),
  [GLUT.WINDOW_PARENT]: ofWindow(({ parent }) => parent?.id ?? 0),
  [GLUT.WINDOW_NUM_CHILDREN]: ofWindow((window) => childrenOf(window).length),
  [GLUT.WINDOW_CURSOR]: ofWindow(({ cursor }) => cursor),
  [GLUT.FULL_SCREEN]: ofWindow(({ frame }) => frame.isFullScreen),
  [GLUT.WINDOW_DOUBLEBUFFER]: ofWindow(({ mode }) => Boolean(mode & GLUT.DOUBLE)),
  [GLUT.WINDOW_RGBA]: ofWindow((window) => !isIndexed(window)),
  [GLUT.WINDOW_SRGB]: ofWindow((window) => !isIndexed(window)),
  [GLUT.WINDOW_BUFFER_SIZE]: ofWindow((window) => (isIndexed(window) ? 8 : 32)),
  [GLUT.WINDOW_COLORMAP_SIZE]: ofWindow((window) => (isIndexed(window) ? COLOR_MAP_SIZE : 0)),
  [GLUT.WINDOW_FORMAT_ID]: ofWindow(({ mode }) => 1 + (mode & (GLUT.INDEX | GLUT.DOUBLE | GLUT.MULTISAMPLE))),
  [GLUT.WINDOW_RED_SIZE]: ofContext(C.RED_BITS),
  [GLUT.WINDOW_GREEN_SIZE]: ofContext(C.GREEN_BITS),
  [GLUT.WINDOW_BLUE_SIZE]: ofContext(C.BLUE_BITS),
  [GLUT.WINDOW_ALPHA_SIZE]: ofContext(C.ALPHA_BITS),
  [GLUT.WINDOW_DEPTH_SIZE]: ofContext(C.DEPTH_BITS),
  [GLUT.WINDOW_STENCIL_SIZE]: ofContext(C.STENCIL_BITS),
  [GLUT.WINDOW_ACCUM_RED_SIZE]: ofContext(C.ACCUM_RED_BITS),
  [GLUT.WINDOW_ACCUM_GREEN_SIZE]: ofContext(C.ACCUM_GREEN_BITS),
  [GLUT.WINDOW_ACCUM_BLUE_SIZE]: ofContext(C.ACCUM_BLUE_BITS),
  [GLUT.WINDOW_ACCUM_ALPHA_SIZE]: ofContext(C.ACCUM_ALPHA_BITS),
  [GLUT.WINDOW_NUM_SAMPLES]: ofContext(C.SAMPLES),
  ...allOf(0, GLUT.WINDOW_STEREO, GLUT.WINDOW_BORDER_WIDTH, GLUT.WINDOW_BORDER_HEIGHT),
};

const DEVICES: Answers = {
  ...allOf(1, GLUT.HAS_KEYBOARD, GLUT.HAS_MOUSE),
  ...allOf(3, GLUT.NUM_MOUSE_BUTTONS),
  ...allOf(0, GLUT.HAS_SPACEBALL, GLUT.HAS_DIAL_AND_BUTTON_BOX, GLUT.HAS_TABLET, GLUT.NUM_SPACEBALL_BUTTONS),
  ...allOf(0, GLUT.NUM_BUTTON_BOX_BUTTONS, GLUT.NUM_DIALS, GLUT.NUM_TABLET_BUTTONS),
  [GLUT.DEVICE_IGNORE_KEY_REPEAT]: ofWindow(({ ignoresKeyRepeat }) => ignoresKeyRepeat),
  [GLUT.DEVICE_KEY_REPEAT]: () => session.repeatsKeys,
  [GLUT.HAS_JOYSTICK]: () => Boolean(gamepad()),
  [GLUT.OWNS_JOYSTICK]: () => Boolean(gamepad()),
  [GLUT.JOYSTICK_BUTTONS]: () => gamepad()?.buttons.length ?? 0,
  [GLUT.JOYSTICK_AXES]: () => gamepad()?.axes.length ?? 0,
  [GLUT.JOYSTICK_POLL_RATE]: ofWindow(({ joystick }) => joystick.interval),
};

const LAYERS: Answers = {
  ...allOf(0, GLUT.OVERLAY_POSSIBLE, GLUT.HAS_OVERLAY, GLUT.LAYER_IN_USE),
  ...allOf(-1, GLUT.TRANSPARENT_INDEX, GLUT.OVERLAY_DAMAGED),
  [GLUT.NORMAL_DAMAGED]: ofWindow(({ isDamaged }) => isDamaged),
};

const answer = (caller: string, answers: Answers, name: number): number =>
  Number(answers[name]?.() ?? complain(caller, `${name} is not a name that it takes`) ?? -1);

export default {
  glutGet: (name: number): number => options[name] ?? answer('glutGet', STATE, name),
  glutDeviceGet: (name: number): number => answer('glutDeviceGet', DEVICES, name),
  glutLayerGet: (name: number): number => answer('glutLayerGet', LAYERS, name),
  glutGetModifiers: (): number => session.modifiers,
  glutSetOption(name: number, value: number): void {
    if (name in options) options[name] = value;
    else complain('glutSetOption', `${name} is not an option that can be set`);
  },
  /** The program frees the list. */
  glutGetModeValues(name: number, count: number): number {
    const values = name === GLUT.MULTISAMPLE ? SAMPLE_COUNTS : [];
    const list = values.length > 0 ? malloc(4 * values.length) : 0;
    heap().ints.set(values, list / 4);
    heap().ints[count / 4] = values.length;
    return list;
  },
  ...onCurrentWindow({
    glutExtensionSupported: ({ gl }: GlutWindow, name: number): boolean =>
      String(gl.getString(C.EXTENSIONS)).split(' ').includes(readString(name)),
    glutReportErrors({ gl }: GlutWindow): void {
      const error = gl.getError();
      if (error) program.printError(`GL error: ${nameOf(error)}`);
    },
  }),
} satisfies Library;
