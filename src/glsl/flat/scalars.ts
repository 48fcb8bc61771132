// Operations on scalars. Those on constants are folded, and the plainest identities are applied.
import { exponentOf, powerOfTwo as twoTo } from '../../core/portable-math.js';
import type { Scalar } from '../types.js';
import type { Computation, Value } from './code.js';
import { FOLDS, INT_FOLDS } from './folding.js';
import { current } from './recorder.js';

/** A number takes the type of the operand beside it. */
export type Operand = Value | number;

export const constant = (type: Scalar, value: number): Value => current().constant(type, value);
export const isConstant = (value: Value): boolean => value.operation === 'constant';
export const is = (value: Value, number: number): boolean => isConstant(value) && value.immediate === number;

const lift = (operand: Operand, type: Scalar): Value =>
  typeof operand === 'number' ? constant(type, operand) : operand;

const typeOf = (a: Operand, b: Operand): Scalar =>
  typeof a !== 'number' ? a.type : typeof b !== 'number' ? b.type : 'float';

function compute(operation: Computation, type: Scalar, ...operands: Value[]): Value {
  if (!operands.every(isConstant)) return current().share(type, operation, operands);
  current().spend(1);
  const fold = (operands[0].type === 'int' ? INT_FOLDS : FOLDS)[operation];
  return constant(type, +fold(operands[0].immediate, operands[1]?.immediate, operands[2]?.immediate));
}

type Unary = (a: Value) => Value;
export type Binary = (a: Operand, b: Operand) => Value;

const unary =
  (operation: Computation, type?: Scalar): Unary =>
  (a) =>
    compute(operation, type ?? a.type, a);

const binary =
  (operation: Computation, type?: Scalar, shortcut?: (a: Value, b: Value) => Value | false): Binary =>
  (left, right) => {
    const a = lift(left, typeOf(left, right));
    const b = lift(right, a.type);
    return shortcut?.(a, b) || compute(operation, type ?? a.type, a, b);
  };

/** For an operation with a constant that changes nothing, and perhaps one that decides the result. */
const identities =
  (neutral: number, deciding: number = Number.NaN) =>
  (a: Value, b: Value): Value | false =>
    is(a, neutral) || is(b, deciding) ? b : (is(b, neutral) || is(a, deciding)) && a;

const isPowerOfTwo = ({ type, immediate }: Value): boolean =>
  type === 'float' && Math.abs(exponentOf(immediate)) < 64 && twoTo(exponentOf(immediate)) === immediate;

export const add: Binary = binary('add', undefined, identities(0));
export const subtract: Binary = binary('subtract', undefined, (a, b) => is(b, 0) && a);
export const multiply: Binary = binary('multiply', undefined, identities(1, 0));
export const divide: Binary = binary(
  'divide',
  undefined,
  (a, b) => isConstant(b) && b.immediate > 0 && isPowerOfTwo(b) && multiply(a, 1 / b.immediate),
);
export const min: Binary = binary('min');
export const max: Binary = binary('max');
export const less: Binary = binary('less', 'bool');
export const lessOrEqual: Binary = binary('lessOrEqual', 'bool');
export const and: Binary = binary('and', 'bool', identities(1, 0));
export const or: Binary = binary('or', 'bool', identities(0, 1));
export const equal: Binary = binary('equal', 'bool', (a, b) => {
  if (a.type === 'bool') return select(a, b, not(b));
  const [condition, ...choices] = a.operands;
  const choosesConstant = a.operation === 'select' && isConstant(b) && choices.every(isConstant);
  return choosesConstant && select(condition, equal(choices[0], b), equal(choices[1], b));
});

export const negate: Unary = unary('negate');
export const abs: Unary = unary('abs');
export const floor: Unary = unary('floor');
export const sqrt: Unary = unary('sqrt');
export const inverseSqrt: Unary = unary('inverseSqrt');
export const exponent: Unary = unary('exponent');
export const powerOfTwo: Unary = unary('powerOfTwo');
export const not: Unary = (a) => (a.operation === 'not' ? a.operands[0] : compute('not', 'bool', a));

export const clamp = (x: Operand, low: Operand, high: Operand): Value => min(max(x, low), high);

export function select(condition: Value, ifTrue: Operand, ifFalse: Operand): Value {
  const a = lift(ifTrue, typeOf(ifTrue, ifFalse));
  const b = lift(ifFalse, a.type);
  if (isConstant(condition) || a === b) return condition.immediate ? a : b;
  if (a.type === 'bool' && isConstant(a)) return a.immediate ? or(condition, b) : and(not(condition), b);
  return compute('select', a.type, condition, a, b);
}

/** The coefficients start with the constant one. */
export function polynomial(coefficients: number[], x: Value): Value {
  return coefficients
    .map((coefficient) => constant('float', coefficient))
    .reduceRight((sum, coefficient) => compute('horner', 'float', sum, x, coefficient));
}

/** Section 5.4.1. */
export function convert(value: Value, type: Scalar): Value {
  if (value.type === type) return value;
  if (type === 'bool') return not(equal(value, 0));
  if (value.type === 'bool') return select(value, constant(type, 1), 0);
  return compute(type === 'int' ? 'toInt' : 'toFloat', type, value);
}
