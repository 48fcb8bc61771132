// What a declaration starts with: qualifiers (section 4.3), a precision (GLSL ES, 4.5) and a type or a structure.
import { MAX_CHOICES, MAX_NESTING } from '../limits.js';
import type { Member, Type } from '../types.js';
import { ES } from './dialect.js';
import { checkSize, parseBrackets, parseTypeBrackets } from './expressions.js';
import type { Parser } from './parser.js';
import { contains, elementOf, FLOAT, INT, isUnsized, VOID } from './type-rules.js';

const MAX_WEBGL_STRUCT_DEPTH = 4;

export interface Specifier {
  type: Type;
  precision: string | undefined;
}

export interface Qualifiers {
  isInvariant: boolean;
  isCentroid: boolean;
  interpolation: 'flat' | 'noperspective' | undefined;
  storage: 'const' | 'attribute' | 'uniform' | 'varying' | undefined;
}

export function parseQualifiers(p: Parser): Qualifiers {
  const invariant = p.acceptKeyword('invariant');
  const interpolation = p.acceptKeyword('flat', 'noperspective');
  const centroid = p.acceptKeyword('centroid');
  const storage = p.acceptKeyword('const', 'attribute', 'uniform', 'varying');
  const qualifier = invariant ?? interpolation ?? centroid;
  if (qualifier && storage !== 'varying') p.fail(`only a varying can be ${qualifier}`);
  return { isInvariant: invariant !== undefined, isCentroid: centroid !== undefined, interpolation, storage };
}

const parsePrecision = (p: Parser): string | undefined => p.acceptKeyword('lowp', 'mediump', 'highp');

/** The type whose default precision a type takes, if it has a precision at all. */
function precisionKey(type: Type): string | undefined {
  if (type.kind === 'numeric') return type.scalar === 'bool' ? undefined : type.scalar;
  return type.kind === 'sampler' ? type.name : undefined;
}

function defaultPrecision(p: Parser, key: string): string {
  const given = p.scopes.find(({ precisions }) => precisions.has(key))?.precisions.get(key);
  if (given || key.startsWith('sampler')) return given ?? 'lowp';
  if (p.shader.stage === 'vertex' || !p.builtIns) return 'highp';
  return key === 'int' ? 'mediump' : p.fail('floats have no precision here; start with "precision mediump float;"');
}

/** Reads what follows the word `precision`. */
export function parseDefaultPrecision(p: Parser): void {
  const precision = parsePrecision(p) ?? p.unexpected('lowp, mediump or highp');
  const type = p.types.get(p.peek());
  if (type !== FLOAT && type !== INT && type?.kind !== 'sampler') p.unexpected('float, int or a sampler type');
  p.scopes[0].precisions.set(p.take(), precision);
  p.expect(';');
}

function parseMembers(p: Parser): Member[] {
  const members = new Map<string, Member>();
  let offset = 0;
  do {
    if (p.peek() === 'struct' && p.shader.version !== 110) p.fail('a structure cannot be defined within another');
    const { type: named, precision } = p.nested(parseSpecifier);
    p.list(() => {
      const name = p.name();
      const type = parseBrackets(p, named);
      p.checkName(name);
      if (type === VOID || isUnsized(type)) p.fail(`the member ${name} cannot be ${type.name}`);
      if (members.has(name)) p.fail(`there are two members named ${name}`);
      if (members.size === MAX_CHOICES) p.fail(`a structure has at most ${MAX_CHOICES} members`);
      members.set(name, { name, type, offset, precision });
      offset += type.size;
    });
    p.expect(';');
  } while (!p.accept('}'));
  return [...members.values()];
}

function parseStruct(p: Parser): Type {
  const name = p.peek() === '{' ? undefined : p.name();
  p.expect('{');
  const members = parseMembers(p);
  let [size, depth] = [0, 1];
  for (const { type } of members) {
    const inner = elementOf(type);
    size += type.size;
    if (inner.kind === 'struct') depth = Math.max(depth, inner.depth + 1);
  }
  const limit = p.shader.webgl ? MAX_WEBGL_STRUCT_DEPTH : MAX_NESTING;
  if (depth > limit) p.fail(`structures are nested more than ${limit} deep`);
  const hasArray = members.some(({ type }) => contains(type, 'array'));
  const hasSampler = members.some(({ type }) => contains(type, 'sampler'));
  const type: Type = { kind: 'struct', name: name ?? 'struct', size, members, hasArray, hasSampler, depth };
  if (name) p.declare(name, type);
  // A structure's name is its constructor's too.
  if (name && p.shader.version === 110) p.declare(`${name}()`, type);
  return checkSize(p, type);
}

export function parseSpecifier(p: Parser): Specifier {
  let precision = parsePrecision(p);
  const named = p.typeNamed(p.peek());
  if (named) p.take();
  const type = named ?? (p.accept('struct') ? parseStruct(p) : p.unexpected('a type'));
  const key = precisionKey(type);
  if (precision && !key) p.fail(`${type.name} cannot have a precision`);
  if (key && p.shader.version === ES) precision ??= defaultPrecision(p, key);
  return { type: parseTypeBrackets(p, type), precision };
}
