// tilegl-cc: emcc, with tilegl as its OpenGL.
/// <reference types="node" />
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFlags, linkFlags, pageFlags, planOf } from './flags.js';

const USAGE = `Builds a C or C++ OpenGL program as a web page, which draws with tilegl.

  tilegl-cc demo.c -lglut -lGLU -lGL -lm -o demo.html

It takes the arguments of gcc and of emcc, such as -O2, -c and --preload-file. Its own are:

  --cflags   Print the flags with which to compile, for a build that calls emcc itself
  --libs     Print the flags with which to link
  --help     Print this

The variable EMCC names the emcc to run, if that is not on the PATH.`;

const NO_EMSCRIPTEN = `It needs Emscripten. To get that:

  Debian, Ubuntu   sudo apt install emscripten
  macOS            brew install emscripten
  Any system       https://emscripten.org/docs/getting_started/downloads.html

Then put emcc on the PATH (with the SDK: source emsdk_env.sh), or name it in the variable EMCC.`;

/** Debian's emcc needs Node packages from here, where only Debian's own Node looks. */
const DEBIAN_MODULES = '/usr/share/nodejs';

const folder = dirname(fileURLToPath(import.meta.url));

const quoted = (word: string): string => (/^[\w@=+,./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** On Windows emcc is a batch file, which only a shell can run. Its Python script needs no shell, and so no quoting. */
function emccCommand(): string[] {
  const emcc = process.env.EMCC || 'emcc';
  if (process.platform !== 'win32') return [emcc];
  const places = process.env.EMCC ? [dirname(emcc)] : (process.env.PATH ?? '').split(delimiter);
  const script = places.map((place) => join(place, 'emcc.py')).find(existsSync);
  return script ? [process.env.EMSDK_PYTHON ?? 'python', script] : [emcc];
}

function build(given: string[]): number {
  const { args, executable, warnings } = planOf(folder, given);
  for (const warning of warnings) console.error(`tilegl-cc: warning: ${warning}`);
  const [command, ...lead] = emccCommand();
  const NODE_PATH = [process.env.NODE_PATH, existsSync(DEBIAN_MODULES) && DEBIAN_MODULES]
    .filter(Boolean)
    .join(delimiter);
  const { status, error } = spawnSync(command, [...lead, ...args], {
    stdio: 'inherit',
    env: { ...process.env, NODE_PATH },
  });
  if (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    console.error(`tilegl-cc: cannot run ${command}${isAbsent ? `. ${NO_EMSCRIPTEN}` : `: ${error.message}`}`);
    return 127;
  }
  // make looks for the file that it asked for.
  if (status === 0 && executable && existsSync(`${executable}.html`)) copyFileSync(`${executable}.html`, executable);
  return status ?? 1;
}

function main(given: string[]): number {
  const flags = [
    ...(given.includes('--cflags') ? compileFlags(folder) : []),
    ...(given.includes('--libs') ? [...linkFlags(folder), ...pageFlags(folder)] : []),
  ];
  if (given.length === 0) console.error(USAGE);
  else if (given.includes('--help')) console.log(USAGE);
  else if (flags.length > 0) console.log(flags.map(quoted).join(' '));
  else return build(given);
  return given.length === 0 ? 1 : 0;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  console.error(`tilegl-cc: ${(error as Error).message}`);
  process.exitCode = 1;
}
