// From a command line that was written for gcc, to emcc's.
/// <reference types="node" />
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Libraries that come with every program. For these flags, Emscripten would link its WebGL ones or find none. */
const GIVEN_LIBRARIES =
  /^-l(GL|GLU|GLX|OpenGL|EGL|(free)?glut|GLEW|glfw3?|SDL|SDL2?main|SDL_(image|mixer|ttf)|Xmu|Xi|Xext)$/;
/** This machine's own headers and libraries, as sdl-config and pkg-config name them. They are not for WebAssembly. */
const NATIVE_PATHS =
  /^-I\/usr\/(local\/|X11R6\/)?include(\/SDL2?)?\/?$|^-L\/usr\/(local\/|X11R6\/)?lib(64|\/[\w-]+-gnu)?\/?$/;
const WANTS_SDL2 = /^-lSDL2$|^-I\/usr\/.*\/SDL2\/?$/;
const CHOOSES_SDL = /^(-s ?)?USE_SDL=|^--use-port=sdl/;
const WAITING_IMPORTS = /^(?:-s ?)?ASYNCIFY_IMPORTS=(.*)/;
const WITHOUT_LINKING = /^-(c|S|E|M|MM|r|shared|fsyntax-only)$/;
const QUESTIONS = /^(-v|--version|-dumpversion|-dumpmachine|--?print-.*)$/;
const OUTPUTS_OF_EMCC = /\.(html|m?js|wasm|o|bc|so|a)$/;

/** Gcc only warns of these, which old programs are full of. */
const OLD_C = ['implicit-function-declaration', 'implicit-int', 'int-conversion', 'incompatible-pointer-types'];

/** `folder` holds the built library, page and headers. */
export const compileFlags = (folder: string): string[] => [
  `-isystem${join(folder, 'include')}`,
  ...OLD_C.map((warning) => `-Wno-error=${warning}`),
];

export function linkFlags(folder: string): string[] {
  return [
    `--js-library=${join(folder, 'library.js')}`,
    '-sASYNCIFY',
    `-sASYNCIFY_IMPORTS=@${join(folder, 'waiting.json')}`,
    '-sASYNCIFY_STACK_SIZE=262144',
    // Linux's, which programs take for granted. Later versions of Emscripten give 64 kB.
    '-sTOTAL_STACK=8MB',
    '-sINITIAL_MEMORY=128MB',
    '-sALLOW_MEMORY_GROWTH',
    '-sALLOW_TABLE_GROWTH',
    '-sEXIT_RUNTIME',
    '-sDEFAULT_TO_CXX',
    '-sUSE_GLFW=3',
    // The libraries that emcc would add by itself, less its libGL, which has a GetProcAddress for WebGL.
    '-sAUTO_NATIVE_LIBRARIES=0',
    '-lal',
    '-lhtml5',
    // Debian's emcc crashes in its HTML minifier.
    '-sMINIFY_HTML=0',
    // Callbacks enter by way of dynCall_ii, which exists only if a function of that type is in the table: stdout has one.
    '-Wl,--export=puts',
  ];
}

export const pageFlags = (folder: string): string[] => ['--shell-file', join(folder, 'page.html')];

/** A later setting replaces an earlier one, so tilegl's imports must join the user's. */
function withOurImports(folder: string, argument: string): string {
  const list = WAITING_IMPORTS.exec(argument)?.[1];
  if (list === undefined) return argument;
  const namesIn = (text: string): string[] => text.match(/[\w.*$]+/g) ?? [];
  const theirs = namesIn(list.startsWith('@') ? readFileSync(list.slice(1), 'utf8') : list);
  const ours = namesIn(readFileSync(join(folder, 'waiting.json'), 'utf8'));
  return argument.slice(0, argument.length - list.length) + [...ours, ...theirs].join(',');
}

export interface Plan {
  args: string[];
  /** A program's name as a Makefile gives it, with no ending. The page is that name with `.html`. */
  executable?: string;
  warnings: string[];
}

/** The user's own flags come after ours, so that they win. */
export function planOf(folder: string, given: string[]): Plan {
  const has = (pattern: RegExp): boolean => given.some((argument) => pattern.test(argument));
  if (given.every((argument) => QUESTIONS.test(argument))) return { args: given, warnings: [] };
  const warnings = has(/^-pthread$/) ? ['-pthread is ignored, since threads need special headers from the server'] : [];
  const args = given
    .filter(
      (argument) => ![GIVEN_LIBRARIES, NATIVE_PATHS, WANTS_SDL2, /^-pthread$/].some((kind) => kind.test(argument)),
    )
    .map((argument) => withOurImports(folder, argument));
  const compiling = [
    ...compileFlags(folder),
    ...(has(/(MAIN|SIDE)_MODULE/) ? ['-DTILEGL_HAS_MODULES'] : []),
    ...(has(CHOOSES_SDL) ? [] : [`-sUSE_SDL=${has(WANTS_SDL2) ? 2 : 1}`]),
    // Emscripten 4 puts its own SDL 1 before every path but these.
    ...(has(CHOOSES_SDL) || has(WANTS_SDL2) ? [] : [`-iquote${join(folder, 'include/SDL')}`]),
  ];
  if (has(WITHOUT_LINKING)) return { args: [...compiling, ...args], warnings };

  const at = args.findLastIndex((argument) => argument.startsWith('-o'));
  const output = at < 0 ? 'a.out' : args[at].slice(2) || (args[at + 1] ?? '');
  // A configure script runs what it links, which it can only do with emcc's own choice of output.
  const isExecutable =
    output !== '' && !OUTPUTS_OF_EMCC.test(output) && basename(output) !== 'conftest' && output !== '/dev/null';
  if (isExecutable && at >= 0) args.splice(at, args[at] === '-o' ? 2 : 1);
  return {
    args: [
      ...compiling,
      ...linkFlags(folder),
      ...(isExecutable || output.endsWith('.html') ? pageFlags(folder) : []),
      ...args,
      ...(isExecutable ? ['-o', `${output}.html`] : []),
    ],
    executable: isExecutable ? output : undefined,
    warnings,
  };
}
