// Calls between C and JavaScript. Asyncify saves C's stack while a promise is pending, and winds it up again after.
import { program } from './program.js';

/** It takes WebAssembly's numbers, in which every integer is signed. Its result is a number, a boolean or nothing. */
export type LibraryFunction = ((...args: number[]) => unknown) & { waits?: boolean; symbols?: string[] };

/** The default export of a `*.library.ts` file: functions for C, by their names there. */
export type Library = Record<string, LibraryFunction>;

/** How many stacks are saved under the code that runs now, and how many `callCNow` it is inside. */
let suspended = 0;
let hurried = 0;

/** Marks a function that may return a promise. C goes on when that resolves, and ends if it rejects. */
export function waiting(run: LibraryFunction): LibraryFunction {
  const call = (...args: number[]): unknown => {
    const { asyncify } = program;
    if (asyncify.state === asyncify.State.Rewinding) return asyncify.handleSleep(() => undefined);
    const result = run(...args);
    if (!(result instanceof Promise)) return result;
    if (hurried > 0 || asyncify.currData) {
      throw new Error('tilegl: this callback cannot wait for the GPU, so it may not read pixels or swap buffers');
    }
    return asyncify.handleSleep((wake) => {
      result.then(
        (value) => program.asCallback(() => wake(value)),
        (error) => {
          // These two are how Emscripten leaves C at `exit`, and for a main loop of its own.
          if (error?.name !== 'ExitStatus' && error !== 'unwind') throw error;
        },
      );
    });
  };
  return Object.assign(call, { waits: true, symbols: run.symbols });
}

/**
 * Marks a function that builds on Emscripten's library. It gets these symbols of that before C's arguments, where its
 * own name means the function that it replaces. It is left out if this Emscripten lacks one of them.
 */
export function building<Symbols extends unknown[]>(
  symbols: string[],
  run: (theirs: Symbols, ...args: number[]) => unknown,
): LibraryFunction {
  return Object.assign(run as unknown as LibraryFunction, { symbols });
}

/** Whether a `waiting` function could wait now. One that only wants to be polite asks first. */
export const canWait = (): boolean => hurried === 0 && !program.asyncify.currData;

/** Calls a C function that must not wait. Its parameters need not match the arguments in number. */
export function callCNow(pointer: number, ...args: number[]): number {
  hurried++;
  try {
    return program.functionAt(pointer)(...args) ?? 0;
  } finally {
    hurried--;
  }
}

interface Callback {
  run: () => number | undefined;
  result?: number;
  failure?: { error: unknown };
}

const callbacks: Callback[] = [];
let trampoline = 0;

/** Runs the innermost callback: at first, and again whenever Asyncify winds its stack up. */
function bounce(): number {
  const callback = callbacks[callbacks.length - 1];
  // The stacks below keep the runtime alive, and would make `exit` skip atexit's functions and unwritten output.
  for (let i = 0; i < suspended; i++) program.keepAlive(false);
  try {
    callback.result = callback.run();
  } catch (error) {
    callback.failure = { error };
  }
  for (let i = 0; i < suspended; i++) program.keepAlive(true);
  return 0;
}

/**
 * Calls a C function that may itself wait, from inside a `waiting` function. Await each call before the next. It
 * rejects when the program exits, and that must reach the `waiting` function.
 */
export const callC = (pointer: number, ...args: number[]): Promise<number> =>
  asCode(() => program.functionAt(pointer)(...args));

/** C's `exit`, from inside a `waiting` function. It rejects. */
export const exitProgram = (status: number): Promise<unknown> => asCode(() => program.exit(status));

async function asCode(run: Callback['run']): Promise<number> {
  // The caller's stack is saved once the `waiting` function has returned its promise.
  await undefined;
  const { asyncify } = program;
  const { currData, asyncPromiseHandlers } = asyncify;
  const callback: Callback = { run };
  trampoline ||= program.pointerTo(bounce, 'ii');
  asyncify.currData = asyncify.asyncPromiseHandlers = null;
  callbacks.push(callback);
  if (currData) suspended++;
  program.enter(trampoline);
  if (asyncify.currData) await asyncify.whenDone();
  if (currData) suspended--;
  callbacks.pop();
  Object.assign(asyncify, { currData, asyncPromiseHandlers });
  if (callback.failure) throw callback.failure.error;
  return callback.result ?? 0;
}
