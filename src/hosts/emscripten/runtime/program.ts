// What the libraries need of the compiled program. ../link/program.emscripten.js makes it from Emscripten's runtime.

export type CFunction = (...args: number[]) => number | undefined;

/** The parts of Emscripten's Asyncify that every version has. */
export interface Asyncify {
  state: number;
  State: { Rewinding: number };
  /** The saved stack of the code that is suspended. */
  currData: number | null;
  asyncPromiseHandlers: unknown;
  handleSleep(start: (wake: (result: unknown) => void) => void): number;
  whenDone(): Promise<unknown>;
}

export interface Program {
  /** Emscripten's `Module`. */
  options: { canvas?: HTMLCanvasElement; onAdvice?: (text: string) => void };
  asyncify: Asyncify;
  memory(): ArrayBuffer;
  malloc(bytes: number): number;
  free(address: number): void;
  functionAt(pointer: number): CFunction;
  /** Gives JavaScript a C function pointer. The signature is Emscripten's: the result's letter, then the arguments'. */
  pointerTo(run: (...args: number[]) => unknown, signature: string): number;
  /** Calls an `int (*)(int)` by way of an export, from which Asyncify can start again. */
  enter(pointer: number): void;
  /** Runs code that may end in C, and takes `exit` for what it is. */
  asCallback(run: () => void): void;
  /** Counts one reason more, or one fewer, for the runtime to outlive `main`. */
  keepAlive(isKept: boolean): void;
  /** Whether `emscripten_set_main_loop` paces the frames. */
  hasMainLoop(): boolean;
  /** C's `exit`, which throws. */
  exit(status: number): never;
  printError(text: string): void;
}

export let program: Program;

export function attach(given: Program): void {
  program = given;
}
