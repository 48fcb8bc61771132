// Generates OpenGL's C functions from the table of calls, when the package is built. A call that takes only numbers, and
// a vertex call with a vector, is one line that goes straight to the context, so that the engine can inline it.
import type { Argument, ScalarName, Signature } from '../../../gl/table/signature.js';
import { libraryStubs, type Stub } from '../link/library-writer.js';
import { QUEUED_CALLS } from '../runtime/queued-calls.js';
import { aliasesOf } from './aliases.js';
import functions from './functions.js';
import { waits } from './marshal.js';
import { nameInC, plainCalls, type TableCall } from './table.js';
import { writtenCalls } from './written.js';

/** Emscripten's view for each type, and the shift from an address to an index in it. */
// biome-ignore format: a table
const HEAPS: Record<ScalarName, [view: string, shift: number]> = {
  boolean: ['HEAPU8', 0], byte: ['HEAP8', 0], ubyte: ['HEAPU8', 0], short: ['HEAP16', 1], ushort: ['HEAPU16', 1],
  int: ['HEAP32', 2], uint: ['HEAPU32', 2], enum: ['HEAPU32', 2], float: ['HEAPF32', 2], double: ['HEAPF64', 3],
};

const letterOf = (type: string): string => ({ void: 'v', float: 'f', double: 'd' })[type] ?? 'i';

const lettersOf = ({ forms: [form], result }: Signature): string =>
  [result, ...form.map((argument) => (argument.kind === 'scalar' ? argument.type : 'int'))].map(letterOf).join('');

/** The expressions that a C argument becomes. */
function valuesOf(argument: Argument, parameter: string): string[] {
  if (argument.kind === 'scalar') return [argument.type === 'uint' ? `${parameter} >>> 0` : parameter];
  if (argument.kind !== 'vector') throw new Error(`a ${argument.kind} cannot be passed in line`);
  const [view, shift] = HEAPS[argument.type as ScalarName];
  // The length of a vertex call's vector is in its name, and needs no context.
  return Array.from(
    { length: argument.length([], undefined as never) },
    (_, i) => `${view}[(${parameter} >> ${shift}) + ${i}]`,
  );
}

function inlineCode({ name, signature, scalarTwin }: TableCall): string | undefined {
  if (QUEUED_CALLS.includes(nameInC(name))) return `'=tileglCurrent.queued.${nameInC(name)}'`;
  const [form] = signature.forms;
  const takesNumbers = form.every(({ kind }) => kind === 'scalar');
  if (waits(name, signature) || !(takesNumbers || scalarTwin)) return undefined;
  const parameters = form.map((_, i) => `p${i}`);
  const values = form.flatMap((argument, i) => valuesOf(argument, parameters[i]));
  const holding = name === 'begin' || name === 'end' ? `tileglCurrent.holdVertices(${name === 'begin'}); ` : '';
  return `function (${parameters.join(', ')}) { ${holding}return tileglCurrent.gl.${scalarTwin ?? name}(${values.join(', ')}); }`;
}

/** `fileName` is that of the chunk of ./functions.ts. */
export function glStubs(fileName: string): Stub[] {
  const stubs = new Map(libraryStubs(fileName, functions).map((stub) => [stub.name, stub]));
  const signatures = new Map(Object.entries(writtenCalls).map(([name, [letters]]) => [name, letters]));
  for (const call of plainCalls()) {
    const name = nameInC(call.name);
    if (name in writtenCalls) continue;
    signatures.set(name, lettersOf(call.signature));
    const code = inlineCode(call);
    if (code) stubs.set(name, { name, code, uses: ['$tileglCurrent'], waits: false });
  }
  const aliases = (name: string): string[] => aliasesOf(name).filter((alias) => !stubs.has(alias));
  const rows = [...signatures].map(
    ([name, letters]) => `[_${name}, '${letters}', '${[name, ...aliases(name)].join(' ')}']`,
  );
  return [
    ...[...stubs.values()].flatMap((stub) => [stub, ...aliases(stub.name).map((name) => ({ ...stub, name }))]),
    {
      name: '$tileglProcedures',
      code: `function () { return [${rows.join(', ')}]; }`,
      uses: [...stubs.keys()],
      waits: false,
    },
  ];
}
