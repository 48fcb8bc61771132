// The browser's first gamepad as GLUT's joystick.
import { invokeOn } from './events.js';
import { type GlutWindow, windows } from './windows.js';

const AXIS_RANGE = 1000;

/** A browser shows a gamepad only once one of its buttons has been pressed. */
export const gamepad = (): Gamepad | undefined => navigator.getGamepads?.().find(Boolean) ?? undefined;

const polled = (): GlutWindow[] =>
  [...windows.values()].filter(({ callbacks, joystick }) => callbacks.Joystick && joystick.interval > 0);

export const nextJoystickTime = (): number => Math.min(...polled().map(({ joystick }) => joystick.due));

export async function reportJoystick(window: GlutWindow): Promise<void> {
  const pad = gamepad();
  if (!pad) return;
  const buttons = pad.buttons.slice(0, 32).reduce((mask, { pressed }, bit) => mask | (Number(pressed) << bit), 0);
  await invokeOn(
    window,
    'Joystick',
    buttons,
    ...[0, 1, 2].map((axis) => Math.round((pad.axes[axis] ?? 0) * AXIS_RANGE)),
  );
}

export async function pollJoysticks(now: number): Promise<void> {
  for (const window of polled()) {
    if (window.joystick.due > now) continue;
    window.joystick.due = now + window.joystick.interval;
    await reportJoystick(window);
  }
}
