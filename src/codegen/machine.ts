// Makes routines from their sources and runs them, as WebAssembly where the page allows it.
import { Interner } from '../core/interner.js';
import { leave } from './control.js';
import { interpreterOf } from './interpreter.js';
import { RoutineMemory } from './memory.js';
import { PARAMETER_COUNT, type Program, record } from './program.js';
import { Int, type IntLike, pair } from './values.js';
import { wasmOf } from './wasm.js';

export type Routine = (a: number, b: number, c: number, d: number) => number;

/** Records a routine that is specialised on `options`, which are plain data. It may give the routine's result. */
export type RoutineSource<Options> = (options: Options, a: Int, b: Int, c: Int, d: Int) => unknown;

/** A routine, ready for any memory. Contexts share these, and with them the engine's optimised code. */
interface Compiled {
  module?: WebAssembly.Module;
  interpreter?: ReturnType<typeof interpreterOf>;
}

const compiledBySource = new Map<RoutineSource<never>, Interner<unknown, Compiled>>();

function programOf<Options>(source: RoutineSource<Options>, options: Options): Program {
  const [a, b, c, d] = Array.from({ length: PARAMETER_COUNT }, (_, register) => new Int(register));
  return record(() => leave((source(options, a, b, c, d) as IntLike | undefined) ?? 0));
}

/** Why WebAssembly with SIMD cannot be used; empty if it can. Asked once, since a page may report each refusal. */
let obstacle: string | undefined;

function findObstacle(): string {
  try {
    new WebAssembly.Module(wasmOf(programOf(() => pair(1).gt(0).any(), undefined)) as BufferSource);
    return '';
  } catch {
    return "this page may not compile WebAssembly; add 'wasm-unsafe-eval' to script-src in its Content Security Policy";
  }
}

export class Machine {
  readonly memory: RoutineMemory;
  private readonly routines = new WeakMap<Compiled, Routine>();

  /** `interprets` is for tests. */
  constructor(
    private readonly warn: (message: string) => void,
    interprets: boolean = false,
  ) {
    obstacle ??= findObstacle();
    let cause = obstacle;
    let memory: RoutineMemory | undefined;
    try {
      if (!cause && !interprets) memory = new RoutineMemory(true);
    } catch {
      cause = 'there is no room for another WebAssembly memory; destroy the contexts that are no longer used';
    }
    this.memory = memory ?? new RoutineMemory(false);
    if (cause) warn(`geometry is interpreted, which draws the same pixels far more slowly, because ${cause}`);
  }

  routine<Options>(source: RoutineSource<Options>, options: Options): Routine {
    if (!compiledBySource.has(source)) compiledBySource.set(source, new Interner(() => ({})));
    const compiled = compiledBySource.get(source)?.intern(options) as Compiled;
    let routine = this.routines.get(compiled);
    if (!routine) {
      routine = this.link(compiled, () => programOf(source, options));
      this.routines.set(compiled, routine);
    }
    return routine;
  }

  /** A routine that nothing shares. It is made when it is first run. */
  ownRoutine<Options>(source: RoutineSource<Options>, options: Options): Routine {
    let routine: Routine | undefined;
    return (a, b, c, d) => {
      routine ??= this.link({}, () => programOf(source, options));
      return routine(a, b, c, d);
    };
  }

  private link(compiled: Compiled, program: () => Program): Routine {
    const { memory } = this;
    if (memory.shared && !compiled.module) {
      const bytes = wasmOf(program());
      if (bytes) compiled.module = new WebAssembly.Module(bytes);
      else this.warn('a vertex shader is too large for WebAssembly, so it is interpreted, which is far slower');
    }
    if (memory.shared && compiled.module) {
      const host = { memory: memory.shared, call: (argument: number) => memory.host(argument) };
      return new WebAssembly.Instance(compiled.module, { host }).exports.run as Routine;
    }
    compiled.interpreter ??= interpreterOf(program());
    const { interpreter } = compiled;
    return (...parameters) => interpreter(memory, parameters);
  }
}
