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
  /** Those of Emscripten's symbols that it needs. */
  theirs?: string[];
}

const HELPERS = `const library = LibraryManager.library;
const remove = (pattern) => Object.keys(library).forEach((name) => pattern.test(name) && delete library[name]);
const existing = (names) => names.split(' ').filter((name) => name in library);
// Old versions of Emscripten cannot name an arrow function, and count a function's parameters against its signature.
function plain(value, signature = '') {
  const [, given, body] = (typeof value === 'function' && /^(?:function )?\\(([^)]*)\\) (?:=>\\s*)?(.*)$/s.exec(value)) || [];
  if (!body) return value;
  const parameters = given || Array.from(signature.slice(1), (_, i) => 'p' + i);
  return eval('(function (' + parameters + ') ' + (body[0] === '{' ? body : '{ return ' + body + '; }') + ')');
}
function define(name, value, deps = []) {
  for (const decorator of ['__proxy', '__async', '__postset', '__docs']) {
    delete library[name + decorator];
    delete library[name + decorator + '__deps'];
  }
  library[name] = plain(value, library[name + '__sig']);
  library[name + '__deps'] = deps;
}
function defineOver(name, value, deps, theirs) {
  if (!theirs.every((symbol) => symbol in library)) return;
  if (theirs.includes(name)) {
    // A string is the name of another function.
    const first = typeof library[name] === 'string' ? library[name] : name;
    define('$tileglTheir_' + name, library[first], library[first + '__deps']);
  }
  define(name, value, [...deps, ...theirs.map((symbol) => (symbol === name ? '$tileglTheir_' + name : symbol))]);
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
  const module = symbolOf(fileName);
  return Object.entries(library).map(([name, { waits = false, symbols: theirs }]) => {
    const variableOf = (symbol: string): string =>
      symbol === name ? `tileglTheir_${name}` : symbol.startsWith('$') ? symbol.slice(1) : `_${symbol}`;
    const args = theirs ? `[[${theirs.map(variableOf).join(', ')}]].concat(Array.from(arguments))` : 'arguments';
    const code = `function () { return ${module}.default.${name}.apply(null, ${args}); }`;
    return { name, code, uses: ['$tileglCurrent', `$${module}`], waits, theirs };
  });
}

const stubDefinition = ({ name, code, uses, theirs }: Stub): string =>
  theirs
    ? `defineOver('${name}', ${code}, ${JSON.stringify(uses)}, ${JSON.stringify(theirs)});`
    : `define('${name}', ${code}, ${JSON.stringify(uses)});`;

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
    ...stubs.map(stubDefinition),
    '})();\n',
  ].join('\n');
}
