// Writes the JavaScript library that emcc links. Each module is a symbol of it, which depends on those that it imports,
// so Emscripten leaves out what a program does not reach.
import type { Library } from '../runtime/calls.js';

/** A CommonJS file. */
export interface Chunk {
  fileName: string;
  code: string;
  imports: string[];
}

/** A C function, as the text of a JavaScript one. */
export interface Stub {
  name: string;
  code: string;
  /** The symbols that the code uses. */
  uses: string[];
  waits: boolean;
}

const HELPERS = `const library = LibraryManager.library;
const remove = (pattern) => Object.keys(library).forEach((name) => pattern.test(name) && delete library[name]);
const existing = (names) => names.split(' ').filter((name) => name in library);
// Old versions of Emscripten cannot name an arrow function.
function named(value) {
  const [, parameters, body] = (typeof value === 'function' && /^(\\([^)]*\\)) =>\\s*(.*)$/s.exec(value)) || [];
  return body ? eval('(function ' + parameters + (body[0] === '{' ? body : '{ return ' + body + '; }') + ')') : value;
}
function define(name, value, deps = []) {
  for (const decorator of ['proxy', 'sig', 'async', 'postset', 'docs']) delete library[name + '__' + decorator];
  library[name] = named(value);
  library[name + '__deps'] = deps;
}`;

export const symbolOf = (fileName: string): string => `tilegl_${fileName.replace(/\.js$/, '').replace(/\W/g, '_')}`;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A string literal with nothing in it that Emscripten or a page would take for a macro or a tag. */
const literal = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]|\{(?=\{\{)|\}(?=\}\})|<(?=<<|\/|!)|(?<=import)\.(?=meta)/g, escaped);

function chunkDefinition({ fileName, code, imports }: Chunk): string {
  const load = `=tileglLoad(${literal(fileName)}, ${literal(`${code}\n//# sourceURL=tilegl/${fileName}`)})`;
  const uses = ['tileglLoad', ...imports.map(symbolOf)].map((symbol) => `$${symbol}`);
  return `define('$${symbolOf(fileName)}', ${literal(load)}, ${JSON.stringify(uses)});`;
}

export function libraryStubs(fileName: string, library: Library): Stub[] {
  const symbol = symbolOf(fileName);
  return Object.entries(library).map(([name, { waits = false }]) => ({
    name,
    code: `function () { return ${symbol}.default.${name}.apply(null, arguments); }`,
    uses: ['$tileglCurrent', `$${symbol}`],
    waits,
  }));
}

/** `glue` is the text of the `*.emscripten.js` files. */
export function writeLibrary(glue: string[], chunks: Chunk[], stubs: Stub[]): string {
  const names = new Set<string>();
  const twice = stubs.find(({ name }) => names.size === names.add(name).size);
  if (twice) throw new Error(`${twice.name} is defined by two libraries`);
  return [
    '(() => {',
    HELPERS,
    ...glue.map((text) => `{\n${text}}`),
    ...chunks.map(chunkDefinition),
    ...stubs.map(({ name, code, uses }) => `define('${name}', ${code}, ${JSON.stringify(uses)});`),
    '})();\n',
  ].join('\n');
}
