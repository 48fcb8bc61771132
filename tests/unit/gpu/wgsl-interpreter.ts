// Runs the part of WGSL that a fixed-function kernel is written in, by translating it to JavaScript.
import { declarationsOf } from '../../../src/gpu/kernels/wgsl-text.js';
import * as values from './wgsl-values.js';

const TOKEN = /(?:bitcast|array|vec\d|var)<[^<>]*>|\w+|<<=?|>>=?|->|\+\+|&&|\|\||[-+*/%&|^<>=!]=?|\S/g;
const LEVELS = ['||', '&&', '|', '^', '&', '== != < > <= >=', '<< >>', '+ -', '* / %'].map((level) => level.split(' '));
const SIMPLE_TYPE = /^(?:vec(\d)<?(\w)?.*|([iuf])32|(b)ool)$/;

/** `bindings` has a value for each variable that is bound. Returns a function that runs one invocation. */
export function interpret(source: string, bindings: object): (id: number) => void {
  const declarations = declarationsOf(source.replace(/@\w+(\([^)]*\))? */g, ''));
  let tokens: string[];
  const take = () => tokens.shift();
  const skip = (token: string) => tokens[0] === token && take();
  const isKind = (name: string, keyword: string) => declarations.get(name)?.startsWith(keyword);

  function listUntil(end: string, item: () => string): string[] {
    const items: string[] = [];
    for (; !skip(end); skip(',')) items.push(item());
    return items;
  }

  /** Undefined if `type` is none. */
  function construct(type: string, parts: string[]): string | undefined {
    if (isKind(type, 'alias')) return construct(/= *(\w+)/.exec(declarations.get(type))[1], parts);
    const [, element, length] = /^array<(\w+), *(\w+)>$/.exec(type) ?? [];
    if (element) return parts.length ? `[${parts}]` : `Array($${length}().lanes[0]).fill(${construct(element, [])})`;
    if (isKind(type, 'struct')) {
      const members = [...declarations.get(type).matchAll(/(\w+): *(\w+(?:<[^>]*>)?)/g)];
      const member = ([, name, inner], i) => {
        const zero = construct(inner, []);
        return `${name}: ${parts.length ? `withPart(${zero}, [], ${parts[i]})` : zero}`;
      };
      return `({${members.map(member)}})`;
    }
    const [simple, size = 1, ...kinds] = SIMPLE_TYPE.exec(type) ?? [];
    return simple && `convert(${JSON.stringify(kinds.find(Boolean))}, ${size}, [${parts}])`;
  }

  function keys(): string[] {
    if (skip('.')) return [`'${take()}'`, ...keys()];
    return skip('[') ? [...listUntil(']', expression), ...keys()] : [];
  }

  function primary(token: string): string {
    if (token === '(') return listUntil(')', expression)[0];
    if (/^\d/.test(token)) return `make('${token.endsWith('u') ? 'u' : 'a'}', [${token.replace(/u$/, '')}])`;
    if (token === 'true' || token === 'false') return `make('b', [${token}])`;
    if (!skip('(')) return isKind(token, 'const') ? `$${token}()` : token in bindings ? `bound.${token}` : `$${token}`;
    const parts = listUntil(')', expression);
    if (token.startsWith('bitcast')) return `bitcast('${/<(?:vec\d)?(\w)/.exec(token)[1]}', ${parts})`;
    return construct(token, parts) ?? `${token in values.BUILT_INS ? 'BUILT_INS.' : '$'}${token}(${parts})`;
  }

  function unary(): string {
    if (skip('-')) return `operate('-', make('a', [0]), ${unary()})`;
    if (skip('~')) return `operate('^', make('a', [-1]), ${unary()})`;
    if (skip('!')) return `operate('^', make('b', [1]), ${unary()})`;
    skip('&');
    const first = primary(take());
    return keys().reduce((whole, key) => `part(${whole}, ${key})`, first);
  }

  function expression(level = 0): string {
    if (level === LEVELS.length) return unary();
    let left = expression(level + 1);
    while (LEVELS[level].includes(tokens[0])) {
      const operator = take();
      const right = expression(level + 1);
      const shortCircuit = `make('b', [${left}.lanes[0] ${operator} ${right}.lanes[0]])`;
      left = level < 2 ? shortCircuit : `operate('${operator}', ${left}, ${right})`;
    }
    return left;
  }

  function simpleStatement(): string {
    if (skip('break')) return 'break';
    if (skip('return')) return tokens[0] === ';' ? 'return' : `return ${expression()}`;
    if (/^(let|var|const)\b/.test(tokens[0])) {
      const [, name] = [take(), take()];
      return `let $${name} = ${skip(':') ? construct(take(), []) : skip('=') && `concrete(${expression()})`}`;
    }
    if (tokens[1] === '(') return expression();
    const [target, path, operator] = [primary(take()), keys(), take()];
    const old = path.reduce((whole, key) => `part(${whole}, ${key})`, target);
    const operand = operator === '++' ? "make('a', [1])" : expression();
    const value = operator === '=' ? operand : `operate('${operator.slice(0, -1)}', ${old}, ${operand})`;
    return `${target} = withPart(${target}, [${path}], ${value})`;
  }

  function statement(): string {
    if (skip('{')) return `{${listUntil('}', statement).join('\n')}}`;
    if (skip('if')) return `if (${expression()}.lanes[0]) ${statement()}${skip('else') ? ` else ${statement()}` : ''}`;
    if (skip('for') && skip('(')) {
      const [start, condition] = [statement(), listUntil(';', expression)];
      return `for (${start} ${condition}.lanes[0]; ${listUntil(')', simpleStatement)}) ${statement()}`;
    }
    return `${listUntil(';', simpleStatement)};`;
  }

  function translate([name, text]: [string, string]): string {
    tokens = text.match(TOKEN);
    if (name in bindings || /^(struct|alias)/.test(text)) return '';
    if (tokens[0].startsWith('var')) return statement();
    const [keyword] = tokens.splice(0, 3);
    if (keyword === 'const') return `function $${name}() { return ${expression()}; }`;
    const parameters = listUntil(')', () => tokens.splice(0, 3));
    const typed = parameters.map(([own, , type]) => `$${own} = withPart(${construct(type, [])}, [], $${own});`);
    if (skip('->')) take();
    return `function $${name}(${parameters.map(([own]) => `$${own}`)}) { ${typed.join('')} ${statement()} }`;
  }

  const concrete = (value) => (value.kind === 'a' ? values.make('i', value.lanes) : value);
  const body = `${[...declarations].map(translate).join('\n')}\n$rasterize(make('u', [id, 0, 0]));`;
  const run = new Function(`{${Object.keys(values)}}`, 'concrete', 'bound', 'id', body);
  return (id) => run(values, concrete, bindings, id);
}
