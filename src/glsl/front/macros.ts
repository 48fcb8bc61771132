// Defines and expands macros, by the rules of C++ (section 3.3).
import { MAX_MACRO_TOKENS, MAX_NESTING } from '../limits.js';
import { type Token, tokenize } from './lexer.js';
import { type Log, refuse } from './log.js';

interface Macro {
  kind: 'macro';
  /** The place of each, by name. A macro without brackets has none. */
  parameters?: Map<string, number>;
  body: Token[];
  isExpanding?: boolean;
}

/** What is still to be read, last first. A macro stands where its expansion ends. */
type Pending = (Token | Macro)[];

const numberAt = (token: Token, value: number): Token => ({ ...token, kind: 'number', text: String(value) });

const spelling = ({ parameters, body }: Macro): string =>
  `${parameters && [...parameters.keys()]} ${body.map(({ text, followsSpace }, i) => (followsSpace && i ? ' ' : '') + text).join('')}`;

function take(pending: Pending): Token | undefined {
  for (;;) {
    const next = pending.pop();
    if (next?.kind !== 'macro') return next;
    next.isExpanding = false;
  }
}

/** Reads what follows a macro's opening bracket. */
function takeArguments(pending: Pending, name: Token): Token[][] {
  const list: Token[][] = [[]];
  for (let depth = 0; ; ) {
    const token = take(pending) ?? refuse(`the arguments of the macro ${name.text} have no ) to end them`, name.line);
    if (token.text === '(') depth++;
    if (token.text === ')' && depth-- === 0) return list;
    if (token.text === ',' && depth === 0) list.push([]);
    else list[list.length - 1].push(token);
  }
}

function paste(left: Token, right: Token, line: number): Token {
  const [[token, extra] = []] = tokenize(left.text + right.text);
  return token && !extra ? token : refuse(`${left.text} ## ${right.text} does not make one token`, line);
}

export class Macros {
  private readonly table = new Map<string, Macro>();
  private work = 0;

  constructor(private readonly log: Log) {}

  has(name: string): boolean {
    return this.table.has(name) || name === '__LINE__' || name === '__FILE__';
  }

  predefine(name: string, value: number): void {
    this.table.set(name, { kind: 'macro', body: tokenize(String(value))[0] });
  }

  undefine(name: string): void {
    this.table.delete(name);
  }

  /** `rest` is all that follows the name. */
  define({ text: name, line }: Token, rest: Token[]): void {
    const macro: Macro = { kind: 'macro', body: rest };
    if (rest[0]?.text === '(' && !rest[0].followsSpace) {
      const end = rest.findIndex(({ text }) => text === ')');
      const list = rest.slice(1, end);
      const names = list.filter(({ kind }) => kind === 'name');
      macro.parameters = new Map(names.map(({ text }, i) => [text, i]));
      macro.body = rest.slice(end + 1);
      if (end < 0 || list.map(({ text }) => text).join(' ') !== [...macro.parameters.keys()].join(' , ')) {
        refuse(`the parameters of the macro ${name} must be different names, with commas between them`, line);
      }
    }
    if (macro.body[0]?.text === '##' || macro.body.at(-1)?.text === '##') refuse('## needs a token on each side', line);
    const earlier = this.table.get(name);
    if (earlier && spelling(earlier) !== spelling(macro))
      refuse(`the macro ${name} is defined differently above`, line);
    this.table.set(name, macro);
  }

  /** Appends to `output`. In a condition, `defined` is an operator. */
  expand(tokens: Token[], isCondition = false, output: Token[] = [], depth = 0): Token[] {
    const pending: Pending = [...tokens].reverse();
    for (let token = take(pending); token; token = take(pending)) {
      const { text, line } = token;
      const macro = token.isFinal ? undefined : this.table.get(text);
      if (isCondition && text === 'defined') output.push(numberAt(token, +this.takeDefined(pending, line)));
      else if (text === '__FILE__') output.push(numberAt(token, this.log.placeOf(line)[0]));
      else if (text === '__LINE__') output.push(numberAt(token, this.log.placeOf(line)[1]));
      else if (!macro) output.push(token);
      else if (macro.isExpanding) output.push({ ...token, isFinal: true });
      else {
        const bracket = macro.parameters && take(pending);
        if (macro.parameters && bracket?.text !== '(') {
          output.push(token);
          if (bracket) pending.push(bracket);
          continue;
        }
        const body = this.substitute(macro, token, bracket ? takeArguments(pending, token) : [], depth);
        macro.isExpanding = true;
        pending.push(macro);
        for (const part of body.reverse()) pending.push({ ...part, line });
      }
    }
    return output;
  }

  private takeDefined(pending: Pending, line: number): boolean {
    const first = take(pending);
    const name = first?.text === '(' ? take(pending) : first;
    if (name?.kind !== 'name' || (name !== first && take(pending)?.text !== ')')) refuse('defined needs a name', line);
    return this.has(name.text);
  }

  private spend(work: number, line: number): void {
    this.work += work;
    if (this.work > MAX_MACRO_TOKENS) refuse(`the macros expand to more than ${MAX_MACRO_TOKENS} tokens`, line);
  }

  private substitute({ parameters, body }: Macro, { text, line }: Token, given: Token[][], depth: number): Token[] {
    const count = parameters?.size ?? 0;
    if (given.length !== count && (count > 0 || given.length > 1 || given[0].length > 0)) {
      refuse(`the macro ${text} takes ${count} argument${count === 1 ? '' : 's'}, not ${given.length}`, line);
    }
    if (depth > MAX_NESTING) refuse(`macros are nested more than ${MAX_NESTING} deep`, line);
    for (const argument of given) this.spend(argument.length, line);
    const result: Token[] = [];
    const expanded: Token[][] = [];
    /** Where the left side of a `##` would start. An empty argument leaves it none. */
    let start = 0;
    body.forEach((token, i) => {
      if (token.text === '##') return;
      const place = parameters?.get(token.text);
      const joinsLeft = body[i - 1]?.text === '##';
      let parts = place === undefined ? [token] : given[place];
      if (place !== undefined && !joinsLeft && body[i + 1]?.text !== '##') {
        parts = expanded[place] ??= this.expand(parts, false, [], depth + 1);
      }
      this.spend(parts.length || 1, line);
      if (!joinsLeft) start = result.length;
      parts.forEach((part, n) => {
        const left = joinsLeft && n === 0 && result.length > start ? result.pop() : undefined;
        if (left) this.spend(left.text.length + part.text.length, line);
        result.push(left ? paste(left, part, line) : part);
      });
    });
    return result;
  }
}
