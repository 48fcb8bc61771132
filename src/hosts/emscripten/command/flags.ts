// What tilegl adds to emcc's command line.
/// <reference types="node" />
import { join } from 'node:path';

/** Libraries that tilegl stands in for. Emscripten would link its WebGL ones, or find none. */
const OUR_LIBRARIES = /^-l(GL|GLU|GLX|OpenGL|glut|freeglut|GLEW|opengl32|glu32|glut32|glew32|Xmu|Xi|Xext)$/;
const WITHOUT_LINKING = ['-c', '-S', '-E', '-M', '-MM', '-r', '-shared', '-fsyntax-only'];

/** `folder` holds the built library, page and headers. */
export const compileFlags = (folder: string): string[] => ['-isystem', join(folder, 'include')];

export function linkFlags(folder: string): string[] {
  return [
    '--js-library',
    join(folder, 'library.js'),
    '--shell-file',
    join(folder, 'page.html'),
    '-sASYNCIFY',
    `-sASYNCIFY_IMPORTS=@${join(folder, 'waiting.json')}`,
    '-sASYNCIFY_STACK_SIZE=262144',
    // Linux's, which programs take for granted. Later versions of Emscripten give 64 kB.
    '-sTOTAL_STACK=8MB',
    '-sINITIAL_MEMORY=64MB',
    '-sALLOW_MEMORY_GROWTH',
    '-sALLOW_TABLE_GROWTH',
    '-sEXIT_RUNTIME',
    // Debian's emcc crashes in its HTML minifier.
    '-sMINIFY_HTML=0',
    // Callbacks enter by way of dynCall_ii, which exists only if a function of that type is in the table: stdout has one.
    '-Wl,--export=puts',
  ];
}

const links = (args: string[]): boolean => !args.some((argument) => WITHOUT_LINKING.includes(argument));

/** The user's own flags come last, so that they win. */
export function emccArguments(folder: string, args: string[]): string[] {
  return [
    ...compileFlags(folder),
    ...(links(args) ? linkFlags(folder) : []),
    ...args.filter((argument) => !OUR_LIBRARIES.test(argument)),
  ];
}
