// The grammar of expressions (chapter 9), from the tightest binding to the loosest.
import { MAX_TYPE_SIZE } from '../limits.js';
import type { Type } from '../types.js';
import { call, construct } from './calls.js';
import { ES } from './dialect.js';
import { integerOf, PRECEDENCE } from './lexer.js';
import type { Node } from './operators.js';
import * as make from './operators.js';
import type { Parser } from './parser.js';
import { arrayLength, element, field } from './selections.js';
import { arrayOf, BOOL, FLOAT, INT, VOID } from './type-rules.js';

export function checkSize(p: Parser, type: Type): Type {
  return type.size > MAX_TYPE_SIZE ? p.fail(`${type.name} holds more than ${MAX_TYPE_SIZE} numbers`) : type;
}

/** Reads the brackets that make an array of a type, if they come next. */
export function parseBrackets(p: Parser, type: Type): Type {
  if (!p.accept('[')) return type;
  if (type.kind === 'array' || type === VOID) p.fail(`there are no arrays of ${type.name}`);
  let length = 0;
  if (p.peek() !== ']' || p.shader.version === ES) {
    const { sequences } = p;
    const role = "an array's length";
    [length] = make.constantOf(p, make.converted(p, p.nested(parseConditional), INT, role), role);
    if (p.shader.version === 120 && p.sequences > sequences) p.fail(`${role} cannot have a comma`);
    if (length < 1) p.fail(`${role} is ${length}; it must be at least 1`);
  }
  p.expect(']');
  return parseBrackets(p, checkSize(p, arrayOf(type, length)));
}

/** The same, right after a type's name. */
export function parseTypeBrackets(p: Parser, type: Type): Type {
  if (p.peek() === '[' && (p.shader.version !== ES || p.shader.webgl)) p.require120(`${type.name}[]`);
  return parseBrackets(p, type);
}

function parseNumber(p: Parser): Node {
  const text = p.take();
  const integer = integerOf(text);
  if (integer !== undefined) return make.constant(INT, [integer | 0]);
  const [, digits, suffix] =
    /^((?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[+-]?\d+)?)(f?)$/i.exec(text) ?? p.fail(`${text} is not a number`);
  // Drivers take the suffix in every version, and browsers do not.
  if (suffix && p.shader.webgl) p.require120(`the suffix of ${text}`);
  return make.constant(FLOAT, [Math.fround(Number(digits))]);
}

function parseArguments(p: Parser): Node[] {
  p.expect('(');
  if (p.peek(1) === ')') p.accept('void');
  const operands = p.peek() === ')' ? [] : p.list(() => parseAssignment(p));
  p.expect(')');
  return operands;
}

function parsePrimary(p: Parser): Node {
  if (p.nextKind === 'number') return parseNumber(p);
  if (p.accept('(')) {
    const inner = parseExpression(p);
    p.expect(')');
    return inner;
  }
  const truth = p.acceptKeyword('true', 'false');
  if (truth) return make.constant(BOOL, [+(truth === 'true')]);
  const type = p.typeNamed(p.peek());
  if (type) {
    p.take();
    const made = construct(p, parseTypeBrackets(p, type), parseArguments(p));
    checkSize(p, made.type);
    return made;
  }
  const name = p.name('an expression');
  if (p.peek() === '(') return call(p, name, parseArguments(p));
  const meaning = p.find(name);
  return meaning?.kind === 'variable' ? make.reference(p, meaning) : p.fail(`no variable ${name} is declared here`);
}

function parsePostfix(p: Parser): Node {
  let value = parsePrimary(p);
  for (;;) {
    if (p.accept('[')) {
      value = element(p, value, parseExpression(p));
      p.expect(']');
    } else if (p.accept('.')) {
      const name = p.name();
      const isMethod = name === 'length' && p.accept('(');
      value = isMethod ? arrayLength(p, value) : field(p, value, name);
      if (isMethod) p.expect(')');
    } else if (p.peek() === '++' || p.peek() === '--') value = make.unary(p, p.take(), value, true);
    else return value;
  }
}

const PREFIXES = new Set(['+', '-', '!', '~', '++', '--']);

const parseUnary = (p: Parser): Node =>
  PREFIXES.has(p.peek()) ? make.unary(p, p.take(), p.nested(parseUnary)) : parsePostfix(p);

/** Reads operators of precedence `least` and above. */
function parseBinary(p: Parser, least: number): Node {
  let left = parseUnary(p);
  for (;;) {
    const level = PRECEDENCE.get(p.peek()) ?? 0;
    if (level < least) return left;
    const operator = p.take();
    const right = p.nested(() => parseBinary(p, level + 1));
    left = make.binary(p, operator, left, right);
  }
}

function parseConditional(p: Parser): Node {
  const condition = parseBinary(p, 1);
  if (!p.accept('?')) return condition;
  const ifTrue = parseExpression(p);
  p.expect(':');
  return make.conditional(p, condition, ifTrue, parseAssignment(p));
}

export function parseAssignment(p: Parser): Node {
  return p.nested(() => {
    const target = parseConditional(p);
    // The comparisons that end in = have been taken by now.
    return p.peek().endsWith('=') ? make.assignment(p, p.take().slice(0, -1), target, parseAssignment(p)) : target;
  });
}

export function parseExpression(p: Parser): Node {
  let value = parseAssignment(p);
  for (; p.accept(','); p.sequences++) value = make.binary(p, ',', value, parseAssignment(p));
  return value;
}
