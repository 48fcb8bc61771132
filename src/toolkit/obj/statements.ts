// The syntax that OBJ and MTL share: one statement to a line, made of a keyword and its arguments.
import { decodeText, refuseWebPage } from '../shared/model/text.js';

/** One line, with any that continue it. */
export interface Statement {
  /** In lower case. */
  keyword: string;
  /** What follows the keyword, trimmed. A name may hold a #, so a comment is still there. */
  rest: string;
  line: number;
}

/** A file that was converted for Windows twice has two returns before each line feed. */
const LINE = /([^\r\n]*)(?:\r{0,2}\n|\r|$)/y;
/** Exporters that follow the computer's language write a decimal comma. */
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const LARGEST_FLOAT = 3.4e38;
const MOST_QUOTED = 60;

/** A piece of the file, fit for a message. */
export const quote = (text: string): string =>
  `"${text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text}"`;

/** Says where a statement is, and what is wrong with it. */
export const complaint = ({ line, keyword, rest }: Statement, fault: string): string =>
  `line ${line} (${quote(`${keyword} ${rest}`.trim())}) ${fault}`;

/** The arguments, up to any comment. */
export function wordsOf(rest: string): string[] {
  const comment = rest.indexOf('#');
  const text = comment < 0 ? rest : rest.slice(0, comment).trimEnd();
  return text === '' ? [] : text.split(/\s+/);
}

/** NaN for a word that is not a number that a float can hold. */
export function numberOf(word: string): number {
  const value = NUMBER.test(word) ? Number(word.replace(',', '.')) : Number.NaN;
  return Math.abs(value) <= LARGEST_FLOAT ? value : Number.NaN;
}

/** A name runs to the end of the line, less quotes. "Material #25" is a name, but "red # a comment" has a comment. */
export const nameOf = (rest: string): string =>
  rest
    .split(/\s#(?!\d)/, 1)[0]
    .trim()
    .replace(/^"([^"]*)"$/, '$1');

function textOf(bytes: Uint8Array): string {
  refuseWebPage(bytes);
  const text = decodeText(bytes);
  // Old tools end a file with Ctrl-Z, or pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a \r\n'.includes(text[end - 1])) end--;
  if (text.lastIndexOf('\0', end - 1) > 0) throw new Error('the file is not text');
  return text.slice(0, end);
}

/** Every statement of a file. Throws if it is not text. */
export function* statementsOf(bytes: Uint8Array): Generator<Statement> {
  const text = textOf(bytes);
  const reader = new RegExp(LINE);
  const nextLine = (): string => (reader.exec(text) as RegExpExecArray)[1].trim();
  for (let count = 0; reader.lastIndex < text.length; ) {
    const line = ++count;
    const pieces = [nextLine()];
    // A comment may end in a Windows folder, which continues nothing.
    if (pieces[0] === '' || pieces[0].startsWith('#')) continue;
    for (let last = 0; pieces[last].endsWith('\\'); last++, count++) {
      pieces[last] = pieces[last].slice(0, -1);
      pieces.push(nextLine());
    }
    const whole = pieces.join(' ');
    const gap = whole.search(/\s|$/);
    yield { keyword: whole.slice(0, gap).toLowerCase(), rest: whole.slice(gap).trim(), line };
  }
}
