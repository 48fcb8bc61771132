// Declarations of variables (sections 4.1 to 4.3, and 4.6).
import { MAX } from '../limits.js';
import type { Statement } from '../tree.js';
import type { Type } from '../types.js';
import { ES } from './dialect.js';
import { parseAssignment, parseBrackets } from './expressions.js';
import { assignment, constantOf, converted, type Node, reference, requireValue } from './operators.js';
import type { Parser } from './parser.js';
import { type DeclaredVariable, isBuiltIn } from './shader.js';
import type { Qualifiers, Specifier } from './specifiers.js';
import { contains, elementOf, isUnsized, VOID } from './type-rules.js';

function checkStorage(p: Parser, name: string, type: Type, storage: Qualifiers['storage']): void {
  if (type === VOID) p.fail(`${name} cannot be void`);
  if (storage !== 'uniform' && contains(type, 'sampler')) p.fail(`${name} must be a uniform, as all samplers are`);
  if (!storage || storage === 'const') return;
  if (!p.isGlobal) p.fail(`the ${storage} ${name} must be declared outside all functions`);
  if (storage === 'attribute' && p.shader.stage !== 'vertex') p.fail('only a vertex shader has attributes');
  const part = storage === 'varying' ? elementOf(type) : type;
  if (storage !== 'uniform' && p.builtIns && (part.kind !== 'numeric' || part.scalar !== 'float')) {
    p.fail(`the ${storage} ${name} must be a float, a vec or a mat, not ${type.name}`);
  }
}

function readOnlyRole(p: Parser, storage: Qualifiers['storage']): string | undefined {
  if (storage === 'varying') return p.shader.stage === 'fragment' ? "a fragment shader's input" : undefined;
  return storage && (storage === 'attribute' ? 'an attribute' : `a ${storage}`);
}

/** Section 4.1.9: an array that has no length may be declared again with one. Returns it, if this does so. */
function redeclared(
  p: Parser,
  { name, type, storage, isInvariant, values }: DeclaredVariable,
): DeclaredVariable | undefined {
  const earlier = p.isGlobal ? p.find(name) : p.scopes[0].get(name);
  if (earlier?.kind !== 'variable' || !isUnsized(earlier.type) || type.kind !== 'array') return;
  if (earlier.type.element !== type.element || earlier.storage !== storage) return;
  const { impliedLength = 0 } = earlier;
  if (type.length && type.length < impliedLength) p.fail(`${name} is used above with the index ${impliedLength - 1}`);
  if (isBuiltIn(earlier) && type.length > MAX.TextureCoords)
    p.fail(`${name} has at most ${MAX.TextureCoords} elements`);
  // The expressions so far hold the type, and learn the length through it.
  Object.assign(earlier.type, type);
  if (type.length) earlier.impliedLength = undefined;
  earlier.isInvariant ||= isInvariant;
  earlier.values = values;
  return earlier;
}

function parseInitializer(p: Parser, variable: DeclaredVariable, storage: Qualifiers['storage']): Node | undefined {
  const { name } = variable;
  if (storage === 'attribute' || storage === 'varying') p.fail(`the ${storage} ${name} cannot be given a value`);
  if (storage === 'uniform') p.require120("a uniform's first value");
  const given = parseAssignment(p);
  const { type } = given;
  if (isUnsized(variable.type) && type.kind === 'array' && type.element === variable.type.element) variable.type = type;
  if (isUnsized(type)) p.fail('this array needs a length to be used whole');
  requireValue(p, variable.type, 'initialization');
  const value = converted(p, given, variable.type, `the value of ${name}`);
  // Browsers let a global start as any value, though GLSL ES does not.
  const needsConstant = storage || (p.isGlobal && p.shader.version === ES && !p.shader.webgl);
  const values = needsConstant ? constantOf(p, value, `the value of ${name}`) : undefined;
  if (!storage) return value;
  variable.values = values;
}

/** Reads what follows a variable's name. Returns what a function has to do for it. */
export function parseVariable(p: Parser, name: string, specifier: Specifier, qualifiers: Qualifiers): Statement[] {
  const { storage, ...rest } = qualifiers;
  const type = parseBrackets(p, specifier.type);
  checkStorage(p, name, type, storage);
  const variable: DeclaredVariable = {
    kind: 'variable',
    name,
    // Each variable comes to a length of its own.
    type: isUnsized(type) ? { ...type } : type,
    storage: storage && storage !== 'const' ? storage : p.isGlobal ? 'global' : 'local',
    precision: specifier.precision,
    readOnlyAs: readOnlyRole(p, storage),
    ...rest,
  };
  const value = p.accept('=') ? parseInitializer(p, variable, storage) : undefined;
  if (storage === 'const' && !variable.values) p.fail(`the const ${name} needs a value`);
  const earlier = storage === 'const' ? undefined : redeclared(p, variable);
  if (earlier) {
    if (p.isGlobal) earlier.initializer = value;
    else if (value) return [{ kind: 'evaluate', expression: assignment(p, '', reference(p, earlier), value) }];
    return [];
  }
  p.declare(name, variable);
  if (isUnsized(variable.type)) {
    variable.impliedLength = 1;
    p.unsized.push(variable);
  }
  if (!p.isGlobal) return storage ? [] : [{ kind: 'declare', variable, value }];
  variable.initializer = value;
  p.shader.globals.push(variable);
  return [];
}

/** Reads the names after `invariant`. Every result is invariant here, but the two stages must agree on the word. */
export function parseInvariants(p: Parser): void {
  if (!p.isGlobal) p.fail('invariant must stand outside all functions');
  p.list(() => {
    const name = p.name();
    const variable = p.find(name);
    const barred = p.shader.version === ES ? /^gl_FrontFacing/ : /^gl_Frag(Color|Data|Depth)/;
    if (variable?.kind !== 'variable' || variable.storage !== 'varying' || barred.test(name)) {
      p.fail(`${name} cannot be invariant: it is not a varying`);
    }
    if (variable.isUsed) p.fail(`${name} must be made invariant before it is used`);
    variable.isInvariant = true;
  });
  p.expect(';');
}
