// Puts a shader's mistakes at their lines, whether it has a file of its own or is a string in a script.
import { FragmentFunctionError, type GL } from 'tilegl';
import { type Place, PlacedError, placeInStack } from './modules.js';
import type { Problem, Program } from './protocol.js';

/** A line of a GLSL compiler's log. */
const LOG_LINE = /^(ERROR|WARNING): (?:\d+:(\d+): )?(.*)$/gm;

/** Where a line of `source` is among the files. A source that the program put together is nowhere. */
function placeOf({ files }: Program, source: string, line: number, column?: number): Place | undefined {
  const paths = Object.keys(files);
  const path = paths.find((name) => files[name] === source) ?? paths.find((name) => files[name].includes(source));
  if (path === undefined || source === '' || !(line > 0)) return undefined;
  const before = files[path].slice(0, files[path].indexOf(source)).split('\n');
  return { path, line: before.length - 1 + line, column: line > 1 || before.at(-1) === '' ? column : undefined };
}

/** `onFailure` gets the log of each GLSL shader or program that fails. A WGSL mistake rejects with its place. */
export function watchShaders(gl: GL, program: Program, onFailure: (problems: Problem[]) => void): void {
  const { shaderSource, compileShader, linkProgram, createFragmentFunction } = gl;
  const sources = new Map<number, string>();
  let hasBadShader = false;
  const report = (log: string, source: string = ''): void => {
    const caller = placeInStack(new Error().stack);
    const problems = [...log.matchAll(LOG_LINE)].map(([whole, kind, line, message]): Problem => {
      const place = placeOf(program, source, Number(line));
      return {
        severity: kind === 'ERROR' ? 'error' : 'warning',
        message: place ? message : whole,
        ...(place ?? caller),
      };
    });
    onFailure(problems);
  };
  const overrides: Partial<GL> = {
    shaderSource(shader: number, text: string): void {
      sources.set(shader, String(text));
      shaderSource(shader, text);
    },
    compileShader(shader): void {
      compileShader(shader);
      if (!gl.isShader(shader)) return;
      hasBadShader ||= !gl.getShaderParameter(shader, gl.COMPILE_STATUS);
      report(gl.getShaderInfoLog(shader) ?? '', sources.get(shader));
    },
    linkProgram(name): void {
      linkProgram(name);
      if (!hasBadShader && gl.isProgram(name)) report(gl.getProgramInfoLog(name) ?? '');
    },
    createFragmentFunction(code, options): Promise<number> {
      const caller = placeInStack(new Error().stack);
      return createFragmentFunction(code, options).catch((error: Error) => {
        const isInCode = error instanceof FragmentFunctionError && !/ of include \d/.test(error.message);
        throw new PlacedError(error.message, (isInCode && placeOf(program, code, error.line, error.column)) || caller);
      });
    },
  };
  Object.assign(gl, overrides);
}
