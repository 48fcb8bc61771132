// Statements and the bodies of functions (chapter 6).
import type { Expression, LoopStatement, Statement } from '../tree.js';
import { isAtDeclaration, parseDeclaration } from './declarations.js';

import { parseExpression } from './expressions.js';
import { assignment, constantOf, converted, DEPENDS, type Node, reference } from './operators.js';
import type { Parser } from './parser.js';
import { PRAGMA } from './preprocessor.js';
import { type DeclaredFunction, type DeclaredVariable, newFunction } from './shader.js';
import { parseQualifiers, parseSpecifier } from './specifiers.js';
import { BOOL, FLOAT, INT, isSame, VOID } from './type-rules.js';
import { parseVariable } from './variables.js';

const block = (statements: Statement[]): Statement => ({ kind: 'block', statements });

/** Reads up to a closing brace, in the present scope. */
function parseBlock(p: Parser): Statement {
  const statements: Statement[] = [];
  while (!p.accept('}')) {
    if (!p.peek()) p.expect('}');
    for (const statement of p.nested(parseStatement)) statements.push(statement);
  }
  return block(statements);
}

function parseBranch(p: Parser): Statement {
  const statements = p.scoped(() => p.nested(parseStatement));
  return statements.length === 1 && statements[0].kind !== 'declare' ? statements[0] : block(statements);
}

const parseTest = (p: Parser): Node => converted(p, parseExpression(p), BOOL, 'a condition');

function parseBracketedTest(p: Parser): Node {
  p.expect('(');
  const condition = parseTest(p);
  p.expect(')');
  return condition;
}

/** A branch that can never run is checked and dropped, so what only it uses is not active, and needs no definition. */
function parseIf(p: Parser): Statement {
  const condition = parseBracketedTest(p);
  const [known] = condition.depends ? [] : constantOf(p, condition, 'a condition');
  const live = p.function;
  const branch = (truth: number): Statement => {
    if (known === 1 - truth) p.function = newFunction(live.name, [], live.result);
    const statement = parseBranch(p);
    p.function = live;
    return statement;
  };
  const ifTrue = branch(1);
  const ifFalse = p.accept('else') ? branch(0) : undefined;
  if (known === undefined) return { kind: 'if', condition, ifTrue, ifFalse };
  return known ? ifTrue : (ifFalse ?? block([]));
}

/** A loop's condition may declare a variable. That is then declared `before` the loop, and assigned to in each turn. */
function parseLoopTest(p: Parser, before: Statement[]): Node {
  if (!isAtDeclaration(p)) return parseTest(p);
  const qualifiers = parseQualifiers(p);
  const specifier = parseSpecifier(p);
  const [declaration] = parseVariable(p, p.name(), specifier, qualifiers);
  if (declaration?.kind !== 'declare' || !declaration.value) p.fail('a variable in a condition needs a value');
  const { variable, value } = declaration;
  before.push({ kind: 'declare', variable });
  return converted(
    p,
    assignment(p, '', reference(p, variable as DeclaredVariable), value as Node),
    BOOL,
    'a condition',
  );
}

/** Appendix A of GLSL ES: a loop's count of turns follows from constants. Returns its index. */
function webGlLoopIndex(p: Parser, before: Statement[], condition?: Expression, step?: Expression): DeclaredVariable {
  const [start, extra] = before;
  const variable = start?.kind === 'declare' && !extra ? start.variable : undefined;
  const isIndex = (value: Expression): boolean => value.kind === 'variable' && value.variable === variable;
  const isConstant = (value?: Expression): boolean => (value as Node | undefined)?.depends === DEPENDS.NOTHING;
  const starts = start?.kind === 'declare' && isConstant(start.value) && [INT, FLOAT].some((t) => t === variable?.type);
  const tests =
    condition?.kind === 'binary' &&
    condition.operator !== ',' &&
    isIndex(condition.left) &&
    isConstant(condition.right);
  const steps =
    step?.kind === 'assign' && /[-+]/.test(step.operator ?? '') && isIndex(step.target) && isConstant(step.value);
  if (starts && tests && steps) return variable as DeclaredVariable;
  p.fail('in WebGL a loop must be like "for (int i = 0; i < 8; i += 1)", with constants for the three numbers');
}

function parseLoop(p: Parser, keyword: string): Statement {
  const before: Statement[] = [];
  let condition: Node | undefined;
  let step: Node | undefined;
  if (keyword !== 'do') {
    p.expect('(');
    if (keyword === 'while') condition = parseLoopTest(p, before);
    else {
      for (const statement of parseSimple(p)) before.push(statement);
      if (p.peek() !== ';') condition = parseLoopTest(p, before);
      p.expect(';');
      if (p.peek() !== ')') step = parseExpression(p);
    }
    p.expect(')');
  }
  if (p.shader.webgl) webGlLoopIndex(p, before, condition, step).isLoopIndex = true;
  p.loops++;
  // The body of a `for` or a `while` is in the scope of its head.
  const body = keyword === 'do' ? parseBranch(p) : p.accept('{') ? parseBlock(p) : block(p.nested(parseStatement));
  p.loops--;
  if (keyword === 'do') {
    p.expect('while');
    condition = parseBracketedTest(p);
    p.expect(';');
  }
  const loop: LoopStatement = { kind: 'loop', condition, step, body, isDoWhile: keyword === 'do' };
  return block([...before, loop]);
}

function parseJump(p: Parser, kind: 'return' | 'break' | 'continue' | 'discard'): Statement {
  if (kind === 'discard' && p.shader.stage !== 'fragment') p.fail('only a fragment shader can discard');
  if ((kind === 'break' || kind === 'continue') && p.loops === 0) p.fail(`${kind} must be within a loop`);
  if (kind !== 'return') return { kind };
  const { name, result } = p.function;
  const value = p.peek() === ';' ? undefined : parseExpression(p);
  if (result === VOID ? value : !value || !isSame(value.type, result)) {
    p.fail(
      `${name} must return ${result === VOID ? 'nothing' : `${result.name}, not ${value?.type.name ?? 'nothing'}`}`,
    );
  }
  p.hasReturn = true;
  return { kind, value };
}

/** A declaration, an expression or nothing, with its semicolon. */
function parseSimple(p: Parser): Statement[] {
  if (p.accept(';')) return [];
  if (isAtDeclaration(p)) return parseDeclaration(p);
  const expression = parseExpression(p);
  p.expect(';');
  return [{ kind: 'evaluate', expression }];
}

function parseStatement(p: Parser): Statement[] {
  p.function.depth = Math.max(p.function.depth, p.nesting);
  if (p.accept('{')) return [p.scoped(parseBlock)];
  if (p.accept('if')) return [parseIf(p)];
  const loop = p.acceptKeyword('for', 'while', 'do');
  if (loop) return [p.scoped(() => parseLoop(p, loop))];
  const jump = p.acceptKeyword('return', 'break', 'continue', 'discard');
  if (!jump) return parseSimple(p);
  const statement = parseJump(p, jump);
  p.expect(';');
  return [statement];
}

function parseBody(p: Parser, declared: DeclaredFunction): void {
  const { name, parameters, result } = declared;
  p.function = declared;
  p.hasReturn = false;
  declared.body = p.scoped(() => {
    for (const parameter of parameters) {
      if (parameter.name) p.declare(parameter.name, parameter);
      else if (!p.shader.webgl) p.fail(`a parameter of ${name} has no name`);
    }
    return parseBlock(p);
  });
  if (result !== VOID && !p.hasReturn) p.fail(`${name} must return ${result.name}, and has no return`);
  p.function = p.shader.start;
}

export function parseShader(p: Parser): void {
  while (p.peek()) if (!p.accept(';') && !p.accept(PRAGMA)) parseDeclaration(p, (declared) => parseBody(p, declared));
}
