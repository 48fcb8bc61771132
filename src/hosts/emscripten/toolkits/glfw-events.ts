// Emscripten's GLFW calls back from the browser's event handlers, while the program is suspended in its own loop. Here
// those calls are queued, and made inside glfwPollEvents and glfwWaitEvents as GLFW's manual promises.
import { building, callC, canWait, type Library, type LibraryFunction, waiting } from '../runtime/calls.js';
import { yieldIfDue } from '../runtime/contexts.js';
import { type CFunction, program } from '../runtime/program.js';
import { nextInput } from './window.js';

/** The callbacks that Emscripten makes or that `post` does, and their signatures. */
// biome-ignore format: a table
const SIGNATURES = {
  Key: 'viiiii', Char: 'vii', MouseButton: 'viiii', CursorPos: 'vidd', CursorEnter: 'vii', Scroll: 'vidd',
  WindowSize: 'viii', FramebufferSize: 'viii', WindowRefresh: 'vi',
};

type EventName = keyof typeof SIGNATURES;

/** How often a wait looks for events that came with no input, such as a new size. */
const RECHECK_MS = 100;

const callbacks = new Map<EventName, number>();
const queue: { name: EventName; args: number[] }[] = [];
let isWoken = false;
let wheel = [0, 0];

/** GLFW counts notches, upwards. Some versions of Emscripten give pixels, downwards. */
function noteWheel({ deltaX, deltaY, deltaMode }: WheelEvent): void {
  const perNotch = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3;
  wheel = [0 - deltaX / perNotch, 0 - deltaY / perNotch];
}

function noteInput(): void {
  isWoken = true;
}

export function post(name: EventName, ...args: number[]): void {
  queue.push({ name, args: name === 'Scroll' ? [args[0], ...wheel] : args });
  if (name === 'FramebufferSize') post('WindowRefresh', args[0]);
}

export function startEvents(): void {
  callbacks.clear();
  queue.length = 0;
  addEventListener('wheel', noteWheel, true);
  for (const type of ['keydown', 'keyup', 'mousedown', 'mouseup', 'mousemove']) addEventListener(type, noteInput, true);
}

async function deliver(): Promise<void> {
  for (let event = queue.shift(); event; event = queue.shift()) {
    const callback = callbacks.get(event.name);
    if (callback) await callC(callback, ...event.args);
  }
}

function pollEvents(): Promise<void> | undefined {
  isWoken = false;
  const turn = yieldIfDue();
  return turn ? turn.then(deliver) : queue.length > 0 && canWait() ? deliver() : undefined;
}

async function waitEvents(seconds: number): Promise<void> {
  const end = performance.now() + 1000 * seconds;
  while (queue.length === 0 && !isWoken && performance.now() < end) {
    await nextInput(Math.min(RECHECK_MS, end - performance.now()));
  }
  await pollEvents();
}

function callbackSetter(name: EventName): [string, LibraryFunction] {
  const symbol = `glfwSet${name}Callback`;
  const enqueue = (...args: number[]): void => post(name, ...args);
  const set = building([symbol], ([setTheirs]: [CFunction], window, callback) => {
    const previous = callbacks.get(name) ?? 0;
    callbacks.set(name, callback);
    setTheirs(window, callback && program.pointerTo(enqueue, SIGNATURES[name]));
    return previous;
  });
  return [symbol, set];
}

export const eventCalls: Library = {
  ...Object.fromEntries((Object.keys(SIGNATURES) as EventName[]).map(callbackSetter)),
  glfwPollEvents: waiting(pollEvents),
  glfwWaitEvents: waiting(() => waitEvents(Infinity)),
  glfwWaitEventsTimeout: waiting(waitEvents),
  glfwPostEmptyEvent: noteInput,
};
