// The main loop. One round hands out the input and the timers that are due, and then brings each window up to date.
import { busyTime, swap } from '../runtime/contexts.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';
import { invoke, invokeOn, queue, sleep, timers } from './events.js';
import { nextJoystickTime, pollJoysticks } from './joystick.js';
import { session } from './settings.js';
import { currentWindow, exists, type GlutWindow, isVisible, setWindow, windows } from './windows.js';

/** How long a loop that never waits may keep the page from running. */
const TIME_SLICE_MS = 8;
let isLeaving = false;
/** The windows that have been shown in this round. */
const swapped = new Set<GlutWindow>();

const isDue = (window: GlutWindow): boolean => window.needsDisplay && isVisible(window);

/** Only the last window of a round waits for the display, so that several run as fast as one. */
export function swapWindow(window: GlutWindow): Promise<void> | undefined {
  const isAgain = swapped.has(window);
  swapped.add(window);
  window.needsFlush = false;
  if (!isAgain && [...windows.values()].some((other) => other.id > window.id && isDue(other))) {
    window.gl.swapBuffers();
    return undefined;
  }
  return swap(window.gl);
}

async function reshape(window: GlutWindow): Promise<void> {
  const { gl, isNew, place: before } = window;
  const place = window.wanted ?? before;
  const { x, y, width, height } = place;
  const isResized = width !== before.width || height !== before.height;
  Object.assign(window, { wanted: undefined, isNew: false });
  if (isResized) gl.resize(width, height);
  // The context has said why it refused the size.
  if (gl.drawingBufferWidth !== width || gl.drawingBufferHeight !== height) return window.frame.place(before);
  window.place = place;
  window.frame.place(place);
  if (isNew) await invokeOn(window, 'InitContext');
  if (isNew || x !== before.x || y !== before.y) await invokeOn(window, 'Position', x, y);
  if (!isNew && !isResized) return;
  window.needsDisplay = window.isDamaged = true;
  if (window.callbacks.Reshape) await invokeOn(window, 'Reshape', width, height);
  else if (exists(window)) gl.viewport(0, 0, width, height);
}

async function reportVisibility(window: GlutWindow, visible: boolean): Promise<void> {
  const isFirst = window.wasVisible === undefined;
  window.wasVisible = visible;
  if (isFirst && !visible) return;
  window.needsDisplay ||= visible;
  await invokeOn(window, 'WindowStatus', visible ? GLUT.FULLY_RETAINED : GLUT.HIDDEN);
  await invokeOn(window, 'Visibility', visible ? GLUT.VISIBLE : GLUT.NOT_VISIBLE);
  if (!isFirst) await invokeOn(window, 'AppStatus', visible ? GLUT.APPSTATUS_RESUME : GLUT.APPSTATUS_PAUSE);
}

async function update(window: GlutWindow): Promise<void> {
  if (window.isNew || window.wanted) await reshape(window);
  if (isVisible(window) !== window.wasVisible) await reportVisibility(window, isVisible(window));
  if (isDue(window)) {
    window.needsDisplay = false;
    await invokeOn(window, 'Display');
    window.isDamaged = false;
    // A desktop shows a single buffer whether or not the program flushes it.
    if (exists(window) && !(window.mode & GLUT.DOUBLE) && !swapped.has(window)) await swapWindow(window);
  }
  if (window.needsFlush && exists(window)) window.gl.flush();
  window.needsFlush = false;
}

/** `glutMainLoopEvent`. What the callbacks themselves queue waits for the next round, so a round always ends. */
export async function runRound(): Promise<void> {
  if (busyTime() > TIME_SLICE_MS) await sleep(0);
  swapped.clear();
  // No input may reach a program before it has been told its size.
  for (const window of [...windows.values()]) if (window.isNew && exists(window)) await reshape(window);
  for (const event of queue.splice(0)) if (!isLeaving) await event.run();
  const now = performance.now();
  const later = timers.findIndex(({ due }) => due > now);
  for (const { callback, value } of timers.splice(0, later < 0 ? timers.length : later)) await invoke(callback, value);
  await pollJoysticks(now);
  for (const window of [...windows.values()]) if (exists(window) && !isLeaving) await update(window);
}

const hasWork = (window: GlutWindow): boolean =>
  window.isNew ||
  window.needsFlush ||
  Boolean(window.wanted) ||
  isDue(window) ||
  isVisible(window) !== window.wasVisible;

export function leaveMainLoop(): void {
  isLeaving = true;
}

/** Returns when the program leaves the loop, or its last window has gone. */
export async function runMainLoop(): Promise<void> {
  if (windows.size === 0) complain('glutMainLoop', 'there is no window; call glutCreateWindow first');
  const isOver = (): boolean => isLeaving || windows.size === 0;
  isLeaving = false;
  while (!isOver()) {
    await runRound();
    if (isOver()) break;
    if (session.callbacks.Idle) {
      if (!currentWindow()) setWindow([...windows.values()][0]);
      await invoke(session.callbacks.Idle);
    } else if (queue.length === 0 && ![...windows.values()].some(hasWork)) {
      await sleep(Math.min(timers[0]?.due ?? Infinity, nextJoystickTime()) - performance.now());
    }
  }
  isLeaving = false;
}
