// Registering callbacks. Each `glutNAMEFunc` has a twin, `glutNAMEFuncUcall`, that takes a pointer to hand back.
import { type Library, type LibraryFunction, waiting } from '../runtime/calls.js';
import { GLUT } from './constants.js';
import { addTimer } from './events.js';
import { reportJoystick } from './joystick.js';
import { callbackOf, GLOBAL_CALLBACKS, session } from './settings.js';
import { type CallbackName, requireWindow, WINDOW_CALLBACKS } from './windows.js';

function register(name: CallbackName, pointer: number, data: number): void {
  const window = requireWindow(`glut${name}Func`);
  if (!window) return;
  window.callbacks[name] = callbackOf(pointer, data);
  // A new callback has to hear the state that holds now.
  if (name === 'Visibility' || name === 'WindowStatus') window.wasVisible = undefined;
}

const twins = (name: string, call: LibraryFunction): Library =>
  name === 'MenuState' ? { glutMenuStateFunc: call } : { [`glut${name}Func`]: call, [`glut${name}FuncUcall`]: call };

const library: Library = Object.assign(
  {
    glutForceJoystickFunc: waiting((): Promise<void> | undefined => {
      const window = requireWindow('glutForceJoystickFunc');
      return window && reportJoystick(window);
    }),
    glutSetKeyRepeat(mode: number): void {
      session.repeatsKeys = mode !== GLUT.KEY_REPEAT_OFF;
    },
  },
  ...WINDOW_CALLBACKS.map((name) => twins(name, (pointer, data) => register(name, pointer, data))),
  ...GLOBAL_CALLBACKS.map((name) =>
    twins(name, (pointer, data) => {
      session.callbacks[name] = callbackOf(pointer, data);
    }),
  ),
  twins('WMClose', (pointer, data) => register('Close', pointer, data)),
  twins('Timer', (milliseconds, pointer, value, data) => {
    const callback = callbackOf(pointer, data);
    if (callback) addTimer({ due: performance.now() + (milliseconds >>> 0), callback, value });
  }),
  twins('Joystick', (pointer, interval, data) => {
    register('Joystick', pointer, data);
    const window = requireWindow('glutJoystickFunc');
    if (window) window.joystick.interval = interval;
  }),
);

export default library;
