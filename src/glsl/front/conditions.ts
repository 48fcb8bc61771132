// The integer expressions of `#if` and `#line`, once their macros are expanded.
import { exp2 } from '../../core/portable-math.js';
import { MAX_NESTING } from '../limits.js';
import { integerOf, PRECEDENCE, type Token } from './lexer.js';
import { refuse } from './log.js';

// biome-ignore format: a table
const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '||': (a, b) => !!(a || b), '&&': (a, b) => !!(a && b), '|': (a, b) => a | b, '^': (a, b) => a ^ b, '&': (a, b) => a & b,
  '==': (a, b) => a === b, '!=': (a, b) => a !== b, '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b, '<<': (a, b) => a * exp2(b), '>>': (a, b) => Math.floor(a / exp2(b)), '+': (a, b) => a + b,
  '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b,
};

/** The values of the expressions that stand one after another. A name is 0, unless `needsMacros`. */
export function evaluateAll(tokens: Token[], line: number, needsMacros: boolean): number[] {
  let at = 0;

  /** What `&&` or `||` passes over does not count, and may divide by zero. */
  function operand(counts: boolean, depth: number): number {
    if (depth > MAX_NESTING) refuse(`this is nested more than ${MAX_NESTING} deep`, line);
    const { kind, text } = tokens[at++] ?? refuse('this expression ends too soon', line);
    if (kind === 'name') return needsMacros && counts ? refuse(`the macro ${text} is not defined`, line) : 0;
    if (text === '(') {
      const value = expression(1, counts, depth + 1);
      return tokens[at++]?.text === ')' ? value : refuse('a ) is missing', line);
    }
    if (!/^[-+~!]$/.test(text)) return integerOf(text) ?? refuse(`expected an integer, and found ${text}`, line);
    const value = operand(counts, depth + 1);
    return text === '-' ? -value : text === '~' ? ~value : text === '!' ? +!value : value;
  }

  function expression(least: number, counts: boolean, depth: number): number {
    let left = operand(counts, depth);
    for (;;) {
      const operator = tokens[at]?.text;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < least || !BINARY[operator]) return left;
      at++;
      const right = expression(level + 1, counts && operator !== (left ? '||' : '&&'), depth + 1);
      if (counts && right === 0 && '/%'.includes(operator)) refuse('this divides by zero', line);
      left = +BINARY[operator](left, right);
    }
  }

  const values: number[] = [];
  while (at < tokens.length) values.push(expression(1, true, 0));
  return values;
}
