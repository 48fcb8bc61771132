// Source text to lines of tokens, without comments (chapter 3).
import { refuse } from './log.js';

export interface Token {
  kind: 'name' | 'number' | 'symbol';
  text: string;
  line: number;
  /** `#define f(x)` has a parameter, and `#define f (x)` has none. */
  followsSpace: boolean;
  /** A macro's name that was met within its own expansion, and so stays as it is. */
  isFinal?: boolean;
}

/** Space or a comment; a name; a number, with whatever is stuck to it; an operator, or any other character. */
const TOKEN =
  /[ \t\v\f]+|\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|[a-z_]\w*|0x\w*|\.?\d[\w.]*(?:(?<=e)[+-]\w*)?|<<=?|>>=?|([-+&|^#])\1|[-+*/%<>=!&|^]=|[\s\S]/gi;
/** How those kinds start. Testing for them makes less garbage than groups in TOKEN would. */
const [SPACE, NAME, NUMBER] = [/^(?:[ \t\v\f]|\/[/*])/, /^[a-z_]/i, /^\.?\d/];

/** A backslash joins two lines. The line ends that it takes come back after them, so later lines keep their numbers. */
function joinContinued(source: string): string {
  let owed = '';
  return source.replace(/\\?\n/g, (end) => {
    const given = end === '\n' ? end + owed : '';
    owed = given ? '' : `${owed}\n`;
    return given;
  });
}

export function tokenize(source: string): Token[][] {
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let line = 1;
  let followsSpace = false;
  for (const text of joinContinued(source).match(TOKEN) ?? []) {
    const isSpace = SPACE.test(text);
    if (text === '\n') {
      if (tokens.length > 0) lines.push(tokens);
      tokens = [];
      line++;
    } else if (!isSpace) {
      tokens.push({
        kind: NAME.test(text) ? 'name' : NUMBER.test(text) ? 'number' : 'symbol',
        text,
        line,
        followsSpace,
      });
    } else if (text.startsWith('/*')) {
      if (!text.endsWith('*/') || text === '/*/') refuse('this comment has no */ to end it', line);
      line += text.split('\n').length - 1;
    }
    followsSpace = isSpace || text === '\n';
  }
  if (tokens.length > 0) lines.push(tokens);
  return lines;
}

/** A decimal, octal or hexadecimal integer's value, or undefined for any other text. */
export function integerOf(text: string): number | undefined {
  if (/^0[0-7]*$/.test(text)) return Number.parseInt(text, 8);
  return /^([1-9]\d*|0x[\da-f]+)$/i.test(text) ? Number(text) : undefined;
}

/** Of the binary operators, from the loosest. The preprocessor and the parser share it. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator): [string, number] => [operator, level + 1]),
  ),
);
