// Constructors (section 5.4), and the choice among a function's overloads (section 6.1).
import type { Type } from '../types.js';
import { builtInSignatures, type Signature } from './built-in-functions.js';
import { ES, versionName } from './dialect.js';
import { converted, DEPENDS, markWritten, type Node, node } from './operators.js';
import type { Parser } from './parser.js';
import { arrayOf, contains, converts, isSame, numeric, VOID } from './type-rules.js';

function checkNumericOperands(p: Parser, type: Type & { columns: number }, operands: Node[]): void {
  let count = 0;
  for (const { type: given } of operands) {
    if (given.kind !== 'numeric') p.fail(`${type.name} cannot be made of ${given.name}`);
    if (count >= type.size) p.fail(`${type.name} is given too many arguments`);
    count += given.size;
    if (type.columns > 1 && given.columns > 1) {
      if (p.shader.version !== ES) p.require120('making a matrix of a matrix');
      if (operands.length > 1) p.fail('a matrix that is made of a matrix takes no other argument');
      return;
    }
  }
  if (count < type.size && count !== 1) p.fail(`${type.name} needs ${type.size} components, and is given ${count}`);
}

export function construct(p: Parser, named: Type, given: Node[]): Node {
  const type = named.kind === 'array' ? arrayOf(named.element, named.length || given.length) : named;
  if (type === VOID || contains(type, 'sampler')) p.fail(`${type.name} has no constructor`);
  if (type.kind === 'array') p.require120("an array's constructor");
  let operands = given;
  if (type.kind === 'numeric') checkNumericOperands(p, type, given);
  else if (type.kind === 'array' || type.kind === 'struct') {
    const count = type.kind === 'array' ? type.length || 1 : type.members.length;
    if (given.length !== count) p.fail(`${type.name} needs ${count} arguments, and is given ${given.length}`);
    operands = given.map((operand, i) =>
      converted(p, operand, type.kind === 'array' ? type.element : type.members[i].type, `argument ${i + 1}`),
    );
  }
  return node(p, { kind: 'construct', type, operands }, operands);
}

/** In GLSL 1.10 a variable neither hides a function nor clashes with one, so functions have keys of their own. */
export const functionKey = (p: Parser, name: string): string => (p.shader.version === 110 ? `${name}()` : name);

const listOf = (items: { type: Type }[]): string => `(${items.map(({ type }) => type.name).join(', ')})`;

export const hasTypes = ({ parameters }: Signature, given: { type: Type }[]): boolean =>
  parameters.length === given.length && parameters.every(({ type }, i) => isSame(type, given[i].type));

export function builtInOverloads(p: Parser, name: string): Signature[] {
  const overloads = p.signatures.get(name) ?? builtInSignatures(name, p.shader, p.types);
  p.signatures.set(name, overloads);
  return overloads;
}

function choose(p: Parser, name: string, candidates: Signature[], given: Node[]): Signature {
  const exact = candidates.find((candidate) => hasTypes(candidate, given));
  if (exact) return exact;
  const fits = ({ type, storage }: Signature['parameters'][0], i: number): boolean =>
    (storage === 'out' || converts(given[i].type, type, p.shader)) &&
    (!storage?.endsWith('out') || converts(type, given[i].type, p.shader));
  const near = candidates.filter(({ parameters }) => parameters.length === given.length && parameters.every(fits));
  if (near.length === 1) return near[0];
  if (near.length > 1) p.fail(`more than one ${name} could take ${listOf(given)}`);
  if (candidates.length === 0) {
    p.fail(
      `no function ${name} is declared above, or built into ${p.shader.stage} shaders of ${versionName(p.shader)}`,
    );
  }
  p.fail(
    `${name} cannot take ${listOf(given)}; it takes ${candidates.map(({ parameters }) => listOf(parameters)).join(' ')}`,
  );
}

function builtInCall(p: Parser, name: string, type: Type, operands: Node[]): Node {
  // The back ends have these two for floats alone.
  if ((name === 'abs' || name === 'sign') && type.kind === 'numeric' && type.scalar === 'int') {
    const floats = numeric('float', type.rows);
    return construct(p, type, [builtInCall(p, name, floats, [construct(p, floats, operands)])]);
  }
  const isConstant = p.shader.version !== 110 && !/^(noise|ftransform)/.test(name);
  return node(p, { kind: 'builtIn', type, name, operands }, operands, isConstant ? DEPENDS.NOTHING : DEPENDS.ANYTHING);
}

export function call(p: Parser, name: string, given: Node[]): Node {
  const meaning = p.find(functionKey(p, name));
  if (meaning && meaning.kind !== 'functions') p.fail(`${name} is not a function`);
  const declared = meaning?.overloads ?? [];
  // Except in GLSL ES, a shader's own function hides all the built-in ones of its name.
  const builtIn = meaning && p.shader.version !== ES ? [] : builtInOverloads(p, name);
  const chosen = choose(p, name, [...declared, ...builtIn], given);
  const operands = chosen.parameters.map(({ type, storage }, i) => {
    if (!storage?.endsWith('out')) return converted(p, given[i], type, 'an argument');
    markWritten(p, given[i]);
    return given[i];
  });
  const type = chosen.result;
  const callee = declared.find((overload) => overload === chosen);
  if (callee) {
    p.function.calls.add(callee);
    return node(p, { kind: 'call', type, callee, operands }, operands, DEPENDS.ANYTHING);
  }
  return builtInCall(p, name.replace(/ARB|EXT/, ''), type, operands);
}
