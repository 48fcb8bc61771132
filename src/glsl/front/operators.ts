// Makes the nodes of expressions, by the rules for their types (sections 5.5 to 5.11).
import { constantValue } from '../flat/flatten.js';
import { MAX_CONSTANT_WORK, MAX_TREE_DEPTH } from '../limits.js';
import type { Arithmetic, BinaryOperator, Expression } from '../tree.js';
import type { Type } from '../types.js';
import { versionName } from './dialect.js';
import type { Parser } from './parser.js';
import type { DeclaredVariable } from './shader.js';
import { BOOL, contains, converts, isSame, isUnsized, numeric, VOID } from './type-rules.js';

/** On what a value depends. Under WebGL's restrictions an index may depend on loops' indices, but on nothing else. */
export const DEPENDS = { NOTHING: 0, LOOPS: 1, ANYTHING: 2 };

export type Node = Expression & { depth: number; depends: number };

export function node(p: Parser, expression: Expression, operands: Node[], depends = DEPENDS.NOTHING): Node {
  let depth = 1;
  for (const operand of operands) {
    depth = Math.max(depth, operand.depth + 1);
    depends = Math.max(depends, operand.depends);
    if (operand.depends === DEPENDS.NOTHING && expression.kind !== 'index') p.constantWork += operand.type.size;
    if (isUnsized(operand.type) && expression.kind !== 'index') p.fail('this array needs a length to be used whole');
  }
  if (depth > MAX_TREE_DEPTH) p.fail(`this expression is more than ${MAX_TREE_DEPTH} operations deep`);
  if (p.constantWork > MAX_CONSTANT_WORK) p.fail(`the constants have more than ${MAX_CONSTANT_WORK} numbers in all`);
  p.function.depth = Math.max(p.function.depth, p.nesting + depth);
  return Object.assign(expression, { depth, depends });
}

export const constant = (type: Type, values: number[]): Node => ({
  kind: 'constant',
  type,
  values,
  depth: 1,
  depends: DEPENDS.NOTHING,
});

/** Section 4.3.3. */
export function constantOf(p: Parser, value: Node, role: string): number[] {
  if (value.kind === 'constant') return value.values;
  return (value.depends ? undefined : constantValue(value)) ?? p.fail(`${role} must be a constant expression`);
}

export function reference(p: Parser, variable: DeclaredVariable): Node {
  const { type, storage, values } = variable;
  if (values && storage !== 'uniform') return constant(type, values);
  variable.isUsed = true;
  if (storage !== 'local') p.function.uses.add(variable);
  return node(p, { kind: 'variable', type, variable }, [], variable.isLoopIndex ? DEPENDS.LOOPS : DEPENDS.ANYTHING);
}

export function converted(p: Parser, value: Node, type: Type, role: string): Node {
  if (isSame(value.type, type)) return value;
  if (converts(value.type, type, p.shader)) return node(p, { kind: 'construct', type, operands: [value] }, [value]);
  p.fail(`${role} must be ${type.name}, not ${value.type.name}${conversionHint(p, value.type, type)}`);
}

const conversionHint = ({ shader }: Parser, from: Type, to: Type): string =>
  converts(from, to, { ...shader, version: 120 }) ? `; ${versionName(shader)} does not turn ints into floats` : '';

/** Turns the ints of one side into floats, if the other side has floats and the language does that. */
function balanced(p: Parser, value: Node, { type: other }: Node): Node {
  const { type } = value;
  const needsFloats = type.kind === 'numeric' && type.scalar === 'int' && 'scalar' in other && other.scalar === 'float';
  return needsFloats ? converted(p, value, numeric('float', type.rows), 'the operand') : value;
}

/** Before GLSL 1.20 an array is no value of its own. In WebGL, neither is a structure that has one. */
export function requireValue(p: Parser, type: Type, action: string): void {
  if (type === VOID || contains(type, 'sampler')) p.fail(`${action} cannot take ${type.name}`);
  if (p.shader.webgl ? contains(type, 'array') : type.kind === 'array') p.require120(`${action} with an array`);
}

function arithmeticType(operator: string, a: Type, b: Type): Type | undefined {
  if (a.kind !== 'numeric' || b.kind !== 'numeric' || a.scalar !== b.scalar || a.scalar === 'bool') return undefined;
  if (a.size === 1 || b.size === 1) return a.size === 1 ? b : a;
  if (operator !== '*' || a.columns + b.columns === 2) return a === b ? a : undefined;
  // A vector on the left is a row.
  if (a.columns === 1) return a.rows === b.rows ? numeric('float', b.columns) : undefined;
  return a.columns === b.rows ? numeric('float', a.rows, b.columns) : undefined;
}

function refuseReserved(p: Parser, operator: string): never {
  p.fail(`the operator ${operator} is reserved in ${versionName(p.shader)}`);
}

function binaryType(p: Parser, operator: string, a: Type, b: Type): Type {
  let type: Type | false | undefined;
  if (/^[-+*/]$/.test(operator)) type = arithmeticType(operator, a, b);
  else if (/^[<>]=?$/.test(operator)) type = arithmeticType(operator, a, b)?.size === 1 && BOOL;
  else if (/^[&|^]{2}$/.test(operator)) type = a === BOOL && b === BOOL && BOOL;
  else if (/^[=!]=$/.test(operator)) {
    requireValue(p, a, operator);
    type = isSame(a, b) && BOOL;
  } else refuseReserved(p, operator);
  return type || p.fail(`${operator} cannot take ${a.name} and ${b.name}`);
}

export function binary(p: Parser, operator: string, first: Node, second: Node): Node {
  const [left, right] = operator === ',' ? [first, second] : [balanced(p, first, second), balanced(p, second, first)];
  const type = operator === ',' ? right.type : binaryType(p, operator, left.type, right.type);
  return node(p, { kind: 'binary', type, operator: operator as BinaryOperator, left, right }, [left, right]);
}

export function unary(p: Parser, operator: string, operand: Node, isPostfix = false): Node {
  const { type } = operand;
  if (operator === '~') refuseReserved(p, operator);
  if (type.kind !== 'numeric' || (operator === '!' ? type !== BOOL : type.scalar === 'bool')) {
    p.fail(`${operator} cannot take ${type.name}`);
  }
  if (operator === '-' || operator === '!') return node(p, { kind: 'unary', type, operator, operand }, [operand]);
  // A constructor keeps `+x` from being assigned to.
  if (operator === '+') return node(p, { kind: 'construct', type, operands: [operand] }, [operand]);
  return assignment(p, operator[0], operand, constant(numeric(type.scalar), [1]), isPostfix);
}

export function conditional(p: Parser, test: Node, first: Node, second: Node): Node {
  const condition = converted(p, test, BOOL, 'a condition');
  const ifTrue = balanced(p, first, second);
  const { type } = ifTrue;
  const ifFalse = converted(p, second, type, 'the last operand of ?:');
  if (type !== VOID || p.shader.webgl) requireValue(p, type, '?:');
  return node(p, { kind: 'conditional', type, condition, ifTrue, ifFalse }, [condition, ifTrue, ifFalse]);
}

/** The variable of which an expression is a part, if it is. */
export function variableOf(part: Expression): DeclaredVariable | undefined {
  return 'base' in part
    ? variableOf(part.base)
    : part.kind === 'variable'
      ? (part.variable as DeclaredVariable)
      : undefined;
}

/** Section 5.8: checks that an expression can be assigned to, and notes that it is. */
export function markWritten(p: Parser, target: Expression): void {
  for (let part = target; 'base' in part; part = part.base) {
    if (part.kind === 'swizzle' && new Set(part.components).size < part.components.length) {
      p.fail('a swizzle that repeats a component cannot be assigned to');
    }
  }
  const variable =
    variableOf(target) ?? p.fail('only a variable that is not const, or a part of one, can be assigned to');
  const role = variable.isLoopIndex ? "a loop's index in WebGL" : variable.readOnlyAs;
  if (role) p.fail(`${variable.name} cannot be assigned to: it is ${role}`);
  variable.isWritten = true;
}

/** `operator` is what stands before the `=`. */
export function assignment(p: Parser, operator: string, target: Node, given: Node, yieldsOld = false): Node {
  const { type } = target;
  markWritten(p, target);
  requireValue(p, type, 'assignment');
  const value = operator ? balanced(p, given, target) : converted(p, given, type, 'the value that is assigned');
  if (/[%&|^<>]/.test(operator)) refuseReserved(p, `${operator}=`);
  if (operator && arithmeticType(operator, type, value.type) !== type) {
    p.fail(`${operator}= cannot take ${type.name} and ${value.type.name}`);
  }
  const arithmetic = (operator || undefined) as Arithmetic | undefined;
  return node(p, { kind: 'assign', type, operator: arithmetic, target, value, yieldsOld }, [target, value]);
}
