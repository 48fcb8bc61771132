// Runs a program's files as modules. Sucrase takes the types out and keeps every line where it was.
import { transform } from 'sucrase';
import * as main from 'tilegl';
import * as fragments from 'tilegl/fragments';
import * as glu from 'tilegl/glu';
import * as mesh from 'tilegl/mesh';
import * as obj from 'tilegl/obj';
import type { Problem, Program } from './protocol.js';

type Exports = Record<string, unknown>;
export type Place = Pick<Problem, 'path' | 'line' | 'column'>;

const LIBRARIES: Record<string, object> = {
  tilegl: main,
  'tilegl/fragments': fragments,
  'tilegl/glu': glu,
  'tilegl/mesh': mesh,
  'tilegl/obj': obj,
};

/** What a stack calls the program's files. */
const ROOT = 'program:///';

export class PlacedError extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/** The innermost call in a stack that is the program's own. */
export function placeInStack(stack: string | undefined): Place {
  const [, path, line] = new RegExp(`${ROOT}([^\\s:]+):(\\d+)`).exec(stack ?? '') ?? [];
  return path ? { path, line: Number(line) } : {};
}

function compile(path: string, text: string): (require: (specifier: string) => unknown, exports: Exports) => void {
  try {
    const { code } = transform(text, { transforms: ['typescript', 'imports'], disableESTransforms: true });
    // biome-ignore lint/security/noGlobalEval: running the visitor's code is this sandbox's job
    return globalThis.eval(`(function (require, exports) {${code}\n})\n//# sourceURL=${ROOT}${path}`);
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number; column: number } };
    throw new PlacedError(message.replace(/ \(\d+:\d+\)$/, ''), { path, ...(loc ?? guessPlace(text, message)) });
  }
}

/** The engine finds a few mistakes that Sucrase lets by, and gives no line. It does quote a name that is declared twice. */
function guessPlace(text: string, message: string): Place {
  const name = /'(\w+)'/.exec(message)?.[1] ?? /redeclaration of \w+ (\w+)/.exec(message)?.[1];
  const pattern = name ? new RegExp(`\\b(const|let|var|function|class) ${name}\\b`) : /\bawait\b/;
  const index = name || message.includes('await') ? text.split('\n').findLastIndex((line) => pattern.test(line)) : -1;
  return index < 0 ? {} : { line: index + 1 };
}

export class Modules {
  private readonly loaded = new Map<string, Exports>();

  constructor(private readonly program: Program) {}

  /** Its exports, if the program has imported it. */
  find(path: string): Exports | undefined {
    return this.loaded.get(path);
  }

  load(path: string): Exports {
    let exports = this.loaded.get(path);
    if (!exports) {
      exports = {};
      this.loaded.set(path, exports);
      compile(path, this.program.files[path])((specifier) => this.resolve(specifier, path), exports);
    }
    return exports;
  }

  private resolve(specifier: string, importer: string): unknown {
    if (Object.hasOwn(LIBRARIES, specifier)) return LIBRARIES[specifier];
    const { files, assets } = this.program;
    const wanted = specifier.startsWith('.') ? new URL(specifier, `file:///${importer}`).pathname.slice(1) : '';
    if (Object.hasOwn(assets, wanted)) return assets[wanted];
    const path = [wanted, wanted.replace(/(\.js)?$/, '.ts')].find((name) => Object.hasOwn(files, name));
    if (path) return /\.[jt]s$/.test(path) ? this.load(path) : files[path];
    throw new Error(
      `There is no “${specifier}” to import. There are this program’s files, and ${Object.keys(LIBRARIES).join(', ')}.`,
    );
  }
}
