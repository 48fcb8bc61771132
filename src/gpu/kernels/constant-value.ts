import { endOfBracket, splitOutsideBrackets } from './wgsl-text.js';

export type Constant = number | boolean;
export type Constants = Record<string, Constant>;

/** The operators that conditions use, loosest first. One that starts with another comes before it. */
const OPERATORS: [string, (a: number, b: number) => Constant][] = [
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['>=', (a, b) => a >= b],
  ['<', (a, b) => a < b],
  ['&', (a, b) => (typeof a === 'boolean' ? a && b : a & b)],
];

/** An expression's value, if it follows from the constants by the few operators that choose code. */
export function constantValue(expression: string, constants: Constants): Constant | undefined {
  const text = expression.trim();
  if (/^\w+$/.test(text)) {
    if (text === 'true' || text === 'false') return text === 'true';
    return /^\d+$/.test(text) ? Number(text) : Object.hasOwn(constants, text) ? constants[text] : undefined;
  }
  const valuesBetween = (operator: string): (Constant | undefined)[] | undefined => {
    const parts = text.includes(operator) ? splitOutsideBrackets(text, operator) : [];
    return parts.length > 1 ? parts.map((part) => constantValue(part, constants)) : undefined;
  };
  for (const decisive of [true, false]) {
    const values = valuesBetween(decisive ? '||' : '&&');
    if (values) return values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
  }
  for (const [operator, apply] of OPERATORS) {
    const values = valuesBetween(operator);
    if (values) return values.length > 2 || values.includes(undefined) ? undefined : apply(...(values as [0, 0]));
  }
  if (text[0] === '(' && endOfBracket(text, 0) === text.length) return constantValue(text.slice(1, -1), constants);
  const operand = text[0] === '!' || text[0] === '~' ? constantValue(text.slice(1), constants) : undefined;
  return operand === undefined ? undefined : typeof operand === 'boolean' ? !operand : ~operand;
}
