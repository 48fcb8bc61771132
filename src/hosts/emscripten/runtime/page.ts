// The page around the program: ../link/page.html, or the user's own.
import { program } from './program.js';

/** `Module.canvas`. A page that gave none gets its `#canvas`, or a new one. */
export function mainCanvas(): HTMLCanvasElement {
  program.options.canvas ??=
    document.querySelector<HTMLCanvasElement>('canvas#canvas') ??
    document.body.appendChild(document.createElement('canvas'));
  return program.options.canvas;
}

export function setTitle(text: string): void {
  document.title = text;
}

const said = new Set<string>();

/** Writes to the program's standard error, once. */
export function warn(text: string): void {
  if (said.has(text)) return;
  said.add(text);
  program.printError(text.startsWith('tilegl: ') ? text : `tilegl: ${text}`);
}

/** Says why the program cannot go on. */
export function advise(text: string): void {
  (program.options.onAdvice ?? program.printError)(text);
}
