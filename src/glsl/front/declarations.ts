// Declarations of any kind, and the heads of functions (section 6.1).
import { MAX_CHOICES } from '../limits.js';
import type { Statement } from '../tree.js';

import { builtInOverloads, functionKey, hasTypes } from './calls.js';
import { ES } from './dialect.js';
import { parseBrackets } from './expressions.js';
import type { Parser } from './parser.js';
import { type DeclaredFunction, type DeclaredVariable, newFunction } from './shader.js';
import { parseDefaultPrecision, parseQualifiers, parseSpecifier, type Specifier } from './specifiers.js';
import { contains, isSame, isUnsized, VOID } from './type-rules.js';
import { parseInvariants, parseVariable } from './variables.js';

function parseParameter(p: Parser): DeclaredVariable {
  const isConst = p.accept('const');
  const storage = p.acceptKeyword('in', 'out', 'inout') ?? 'in';
  if (p.peek() === 'struct') p.fail('a structure cannot be defined in a list of parameters');
  const { type: named, precision } = parseSpecifier(p);
  const name = p.isAtName ? p.take() : '';
  const type = parseBrackets(p, named);
  if (type === VOID || isUnsized(type)) p.fail(`a parameter cannot be ${type.name}`);
  if (storage !== 'in') {
    if (isConst || contains(type, 'sampler'))
      p.fail(`an ${storage} parameter cannot be ${isConst ? 'const' : type.name}`);
    if (type.kind === 'array' && p.shader.version !== ES) p.require120(`an ${storage} array`);
  }
  return { kind: 'variable', name, type, storage, precision, readOnlyAs: isConst ? 'a const' : undefined };
}

/** Reads from a function's opening bracket to its closing one. All declarations of a function yield one object. */
function parseHead(p: Parser, name: string, { type: result, precision }: Specifier): DeclaredFunction {
  const isEs = p.shader.version === ES;
  if (!p.isGlobal && p.shader.version !== 110) p.fail('a function must be declared outside all others');
  if (isUnsized(result) || contains(result, 'sampler') || (isEs && contains(result, 'array'))) {
    p.fail(`a function cannot return ${result.name}`);
  }
  if (p.peek(1) === ')') p.accept('void');
  const parameters = p.peek() === ')' ? [] : p.list(() => parseParameter(p));
  p.expect(')');
  if (name === 'main' && (result !== VOID || parameters.length > 0)) p.fail('main must be "void main()"');
  if (isEs && builtInOverloads(p, name).some((overload) => hasTypes(overload, parameters))) {
    p.fail(`GLSL ES does not let the built-in ${name} be defined again`);
  }
  p.checkName(name);
  const [key, scope] = [functionKey(p, name), p.scopes[p.scopes.length - 1]];
  const meaning = scope.get(key) ?? { kind: 'functions', overloads: [] };
  if (meaning.kind !== 'functions') p.fail(`${name} is already declared, and not as a function`);
  scope.set(key, meaning);
  const earlier = meaning.overloads.find((overload) => hasTypes(overload, parameters));
  if (!earlier) {
    const declared = { ...newFunction(name, parameters, result, p.line), precision };
    if (meaning.overloads.push(declared) > MAX_CHOICES) p.fail(`a function has at most ${MAX_CHOICES} overloads`);
    p.shader.functions.push(declared);
    return declared;
  }
  const agrees = ({ storage, readOnlyAs }: DeclaredVariable, i: number): boolean =>
    storage === parameters[i].storage && readOnlyAs === parameters[i].readOnlyAs;
  if (!isSame(earlier.result, result) || earlier.precision !== precision || !earlier.parameters.every(agrees)) {
    p.fail(`${name} is declared above with another result or other qualifiers`);
  }
  const isDefinition = p.peek() === '{';
  if (isDefinition && earlier.body) p.fail(`${name} is already defined`);
  if (!isDefinition && isEs && !earlier.body) p.fail(`${name} is already declared`);
  return isDefinition ? Object.assign(earlier, { parameters, line: p.line }) : earlier;
}

/** Whether a declaration comes next. A type's name may start a constructor too. */
export function isAtDeclaration(p: Parser): boolean {
  const first = p.peek();
  if (p.isKeyword(first)) return first !== 'true' && first !== 'false';
  if (!p.typeNamed(first)) return false;
  let ahead = 1;
  for (let depth = 0; p.peek(ahead) && (depth > 0 || p.peek(ahead) === '['); ahead++) {
    depth += +(p.peek(ahead) === '[') - +(p.peek(ahead) === ']');
  }
  return p.peek(ahead) !== '(';
}

/** Where a function may be defined, `parseBody` reads its body. */
export function parseDeclaration(p: Parser, parseBody?: (declared: DeclaredFunction) => void): Statement[] {
  if (p.acceptKeyword('precision')) parseDefaultPrecision(p);
  else if (/^[,;]$/.test(p.peek(2)) && p.acceptKeyword('invariant')) parseInvariants(p);
  else {
    const qualifiers = parseQualifiers(p);
    const specifier = parseSpecifier(p);
    if (p.accept(';')) return [];
    if (p.peek(1) !== '(') {
      const statements = p.list(() => parseVariable(p, p.name(), specifier, qualifiers)).flat();
      p.expect(';');
      return statements;
    }
    if (qualifiers.storage) p.fail(`a function's result cannot be ${qualifiers.storage}`);
    const name = p.name();
    p.take();
    const declared = parseHead(p, name, specifier);
    if (parseBody && p.accept('{')) parseBody(declared);
    else p.expect(';');
  }
  return [];
}
