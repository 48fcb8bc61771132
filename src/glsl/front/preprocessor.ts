// Follows a shader's directives (section 3.3), and leaves the tokens that the parser reads.
import { evaluateAll } from './conditions.js';
import { type Dialect, ES, extensionsOf, GPU_SHADER4, versionName } from './dialect.js';
import type { Token } from './lexer.js';
import { type Log, refuse } from './log.js';
import { Macros } from './macros.js';

/** An `#if` that has not met its `#endif`. */
interface Group {
  line: number;
  isActive: boolean;
  /** No later branch is taken: one has been, or the whole group is skipped. */
  isSettled: boolean;
  hasElse?: boolean;
}

/** The token that is left of a pragma which may stand only outside all functions. */
export const PRAGMA = '#pragma';

const MAX_WEBGL_TOKEN = 256;

const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join(' ');

/** Takes the `#version` line away, if there is one. */
function takeVersion(lines: Token[][], { webgl }: Dialect): number {
  const [hash, name, ...rest] = lines[0] ?? [];
  if (hash?.text !== '#' || name?.text !== 'version') return webgl ? ES : 110;
  lines.shift();
  const [version, allowed] = [textOf(rest), webgl ? ['100'] : ['100', '110', '120']];
  if (!allowed.includes(version)) refuse(`the version is "${version}"; it must be ${allowed.join(' or ')}`, hash.line);
  return Number(version);
}

function predefine(macros: Macros, dialect: Dialect): void {
  macros.predefine('__VERSION__', dialect.version);
  const names = extensionsOf(dialect).filter((name) => name !== GPU_SHADER4);
  if (dialect.version === ES) names.push('ES', 'FRAGMENT_PRECISION_HIGH');
  else dialect.extensions.add('ARB_texture_rectangle');
  for (const name of names) macros.predefine(`GL_${name}`, 1);
}

function switchExtension(dialect: Dialect, text: string, line: number, log: Log): void {
  const [, name, behavior] =
    /^(\w+) : (require|enable|warn|disable)$/.exec(text) ??
    refuse('#extension needs a name, a colon, and require, enable, warn or disable', line);
  if (name === 'all' && /require|enable/.test(behavior)) refuse(`all extensions cannot be ${behavior}d`, line);
  const named = extensionsOf(dialect).filter((extension) => name === 'all' || name === `GL_${extension}`);
  for (const extension of named) dialect.extensions[behavior === 'disable' ? 'delete' : 'add'](extension);
  if (named.length > 0 || name === 'all') return;
  const message = `the extension ${name} is not available`;
  if (behavior === 'require') refuse(message, line);
  log.warn(message, line);
}

/** Fills in the dialect's version and extensions. */
export function preprocess(lines: Token[][], dialect: Dialect, log: Log): Token[] {
  dialect.version = takeVersion(lines, dialect);
  const isEs = dialect.version === ES;
  const macros = new Macros(log);
  predefine(macros, dialect);
  const groups: Group[] = [];
  const output: Token[] = [];
  /** A macro's arguments may span lines, so text waits until a directive could change its meaning. */
  const waiting: Token[] = [];
  let pragmas = 0;
  const flush = (): Token[] => macros.expand(waiting.splice(0), false, output);

  function holds(directive: string, rest: Token[], line: number): boolean {
    if (directive.endsWith('def')) {
      if (rest.length !== 1 || rest[0].kind !== 'name') refuse(`#${directive} needs one name`, line);
      return macros.has(rest[0].text) === (directive === 'ifdef');
    }
    const values = evaluateAll(macros.expand(rest, true), line, isEs);
    return values.length === 1 ? values[0] !== 0 : refuse(`#${directive} needs one expression`, line);
  }

  function branch(directive: string, rest: Token[], line: number): void {
    if (directive.startsWith('if'))
      groups.push({ line, isActive: false, isSettled: groups.at(-1)?.isActive === false });
    const group = groups.at(-1) ?? refuse(`this #${directive} has no #if`, line);
    if (/else|endif/.test(directive) && rest.length > 0) refuse(`nothing may follow #${directive}`, line);
    if (directive === 'endif') return void groups.pop();
    if (group.hasElse) refuse(`this #${directive} comes after the #else`, line);
    group.hasElse = directive === 'else';
    group.isActive = !group.isSettled && (group.hasElse || holds(directive, rest, line));
    group.isSettled ||= group.isActive;
  }

  function followPragma(text: string, line: number): void {
    if (text === 'STDGL invariant ( all )') {
      if (dialect.version === 120 && dialect.stage === 'fragment') refuse('this pragma is for vertex shaders', line);
      dialect.isAllInvariant = true;
    } else if (/^(optimize|debug) \( (on|off) \)$/.test(text) && !dialect.webgl) {
      output.push({ kind: 'symbol', text: PRAGMA, line, followsSpace: true });
      pragmas++;
    }
  }

  function follow(directive: string, rest: Token[], line: number): void {
    if (directive === 'define' || directive === 'undef') {
      const [name, ...body] = rest;
      if (name?.kind !== 'name') refuse(`#${directive} needs a name`, line);
      if (/^(GL_|(defined|__(LINE|FILE|VERSION)__)$)/.test(name.text)) refuse(`${name.text} is a reserved name`, line);
      const operator = body.find(({ text }) => text === '#' || (isEs && text === '##'));
      if (operator) refuse(`the macros of ${versionName(dialect)} have no ${operator.text}`, line);
      if (directive === 'define') macros.define(name, body);
      else if (body.length > 0) refuse('#undef needs one name', line);
      else macros.undefine(name.text);
    } else if (directive === 'line') {
      const values = evaluateAll(macros.expand(rest), line, true);
      if (values.length < 1 || values.length > 2) refuse('#line needs one or two integers', line);
      // GLSL ES gives the next line's number, and the others this one's.
      log.renumberings.push([line + 1, values[0] - line - +isEs, values[1] ?? log.placeOf(line)[0]]);
    } else if (directive === 'extension') {
      if (output.length > pragmas && !dialect.webgl) refuse('#extension must come before all declarations', line);
      switchExtension(dialect, textOf(rest), line, log);
    } else if (directive === 'pragma') followPragma(textOf(rest), line);
    else if (directive === 'error') refuse(`#error ${textOf(rest)}`, line);
    else if (directive === 'version') refuse('#version must come before everything else', line);
    else refuse(`there is no directive #${directive}`, line);
  }

  for (const tokens of lines) {
    const { text, line } = tokens[0];
    const isActive = groups.at(-1)?.isActive !== false;
    if (dialect.webgl && isActive && tokens.some((token) => token.text.length > MAX_WEBGL_TOKEN)) {
      refuse(`in WebGL a name has at most ${MAX_WEBGL_TOKEN} characters`, line);
    }
    if (text !== '#') {
      if (isActive) for (const token of tokens) waiting.push(token);
    } else if (tokens.length > 1) {
      const directive = tokens[1].text;
      if (/^(if|ifn?def|elif|else|endif)$/.test(directive)) branch(directive, tokens.slice(2), line);
      else if (isActive) {
        flush();
        follow(directive, tokens.slice(2), line);
      }
    }
  }
  if (groups.length > 0) refuse('this #if has no #endif', groups[groups.length - 1].line);
  return flush();
}
