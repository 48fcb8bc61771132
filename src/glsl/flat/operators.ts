// Operators and constructors (chapter 5), on values that are lists of scalars.
import { series } from '../../core/series.js';
import type { BinaryOperator } from '../tree.js';
import type { NumericType, Type } from '../types.js';
import type { Value } from './code.js';
import type { Binary } from './scalars.js';
import { add, and, constant, convert, divide, equal, less, lessOrEqual, multiply, not, subtract } from './scalars.js';

export interface Typed {
  type: Type;
  values: Value[];
}

/** Applies an operation to each component. A scalar goes with every component of the other operands. */
export function componentwise(operation: (...scalars: Value[]) => Value, ...operands: Value[][]): Value[] {
  const length = Math.max(...operands.map((values) => values.length));
  return series(0, length).map((i) => operation(...operands.map((values) => values[i] ?? values[0])));
}

/** The sum goes from left to right. */
export const dot = (a: Value[], b: Value[]): Value => componentwise(multiply, a, b).reduce(add);

/** Section 5.11. A vector on the left is a row, and one on the right a column. */
function linearProduct(left: Value[], right: Value[], inner: number): Value[] {
  const rows = left.length / inner;
  return series(0, (rows * right.length) / inner).map((at) => {
    const first = Math.floor(at / rows) * inner;
    const row = series(0, inner).map((k) => left[k * rows + (at % rows)]);
    return dot(row, right.slice(first, first + inner));
  });
}

export const notEqual: Binary = (a, b) => not(equal(a, b));
export const greater: Binary = (a, b) => less(b, a);
export const greaterOrEqual: Binary = (a, b) => lessOrEqual(b, a);

// biome-ignore format: a table
const ON_SCALARS: Partial<Record<BinaryOperator, Binary>> = {
  '+': add, '-': subtract, '*': multiply, '/': divide,
  '<': less, '<=': lessOrEqual, '>': greater, '>=': greaterOrEqual, '^^': notEqual,
};

const isMatrix = (type: Type): type is NumericType => type.kind === 'numeric' && type.columns > 1;

/** For the operators that always evaluate both sides. */
export function applyOperator(operator: BinaryOperator, left: Typed, right: Typed): Value[] {
  if (operator === ',') return right.values;
  if (operator === '==' || operator === '!=') {
    const areEqual = componentwise(equal, left.values, right.values).reduce(and);
    return [operator === '==' ? areEqual : not(areEqual)];
  }
  const isLinear = (isMatrix(left.type) || isMatrix(right.type)) && left.type.size > 1 && right.type.size > 1;
  return operator === '*' && isLinear
    ? linearProduct(left.values, right.values, (right.type as NumericType).rows)
    : componentwise(ON_SCALARS[operator] as Binary, left.values, right.values);
}

/** Section 5.4. */
export function construct(type: Type, operands: Typed[]): Value[] {
  const given = operands.flatMap(({ values }) => values);
  if (type.kind !== 'numeric') return given;
  const source = operands[0].type;
  const scalars = given.slice(0, isMatrix(source) ? undefined : type.size).map((value) => convert(value, type.scalar));
  return series(0, type.size).map((at) => {
    const [column, row] = [Math.floor(at / type.rows), at % type.rows];
    if (!isMatrix(type)) return scalars[at] ?? scalars[0];
    if (given.length === 1) return row === column ? scalars[0] : constant('float', 0);
    if (operands.length > 1 || !isMatrix(source)) return scalars[at];
    const isInSource = column < source.columns && row < source.rows;
    return isInSource ? scalars[column * source.rows + row] : constant('float', +(row === column));
  });
}
