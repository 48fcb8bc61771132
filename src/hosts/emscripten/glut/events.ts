// What waits for the main loop. C is never entered from a browser's handler, since it may be in the middle of a wait.
import { callC } from '../runtime/calls.js';
import { pause } from '../runtime/contexts.js';
import { type Callback, session } from './settings.js';
import { type CallbackName, exists, type GlutWindow, setWindow } from './windows.js';

export interface Event {
  window: GlutWindow;
  name: string;
  run(): Promise<void>;
}

export interface Timer {
  /** In the page's milliseconds. */
  due: number;
  callback: Callback;
  value: number;
}

export const queue: Event[] = [];
/** The earliest first, and those of one time in the order in which they were set. */
export const timers: Timer[] = [];
let endSleep: (() => void) | undefined;

export function wake(): void {
  endSleep?.();
}

/** Lets the page run until something happens, or the time is up. */
export function sleep(milliseconds: number): Promise<void> {
  return pause((resolve) => {
    // A longer timeout would overflow, and fire at once.
    const timeout = setTimeout(resolve, Math.min(Math.ceil(milliseconds), 1 << 30));
    endSleep = (): void => {
      clearTimeout(timeout);
      resolve();
    };
  });
}

export function addTimer(timer: Timer): void {
  timers.splice(timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
}

export async function invoke(callback: Callback | undefined, ...args: number[]): Promise<void> {
  if (callback) await callC(callback.pointer, ...args, callback.data);
}

/** Calls one of a window's callbacks, if it has it, with that window current. */
export async function invokeOn(window: GlutWindow, name: CallbackName, ...args: number[]): Promise<void> {
  if (!exists(window) || !window.callbacks[name]) return;
  setWindow(window);
  await invoke(window.callbacks[name], ...args);
}

export function enqueue(event: Event): void {
  queue.push(event);
  wake();
}

/** Queues a callback for some input. Returns whether the window has that callback. */
export function post(window: GlutWindow, name: CallbackName, args: number[], modifiers: number = 0): boolean {
  if (!window.callbacks[name]) return false;
  const run = async (): Promise<void> => {
    session.modifiers = modifiers;
    await invokeOn(window, name, ...args);
    session.modifiers = 0;
  };
  enqueue({ window, name, run });
  return true;
}
