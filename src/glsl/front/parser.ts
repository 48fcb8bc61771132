// Where the parser is: the next token, and the names in scope. The grammar's rules are functions that take it first.
import { MAX_NESTING } from '../limits.js';
import type { Type } from '../types.js';
import type { Signature } from './built-in-functions.js';
import { type Dialect, keywordsOf, versionName } from './dialect.js';
import type { Token } from './lexer.js';
import { refuse } from './log.js';
import { type CompiledShader, type DeclaredFunction, type DeclaredVariable, newFunction } from './shader.js';
import { typesOf, VOID } from './type-rules.js';

export type Meaning = DeclaredVariable | Type | { kind: 'functions'; overloads: DeclaredFunction[] };

export class Scope extends Map<string, Meaning> {
  /** The default precisions that it sets, by the type's name. */
  readonly precisions = new Map<string, string>();
}

export class Parser {
  readonly shader: CompiledShader;
  readonly types: Map<string, Type>;
  /** From the innermost out. The last is the global one. */
  readonly scopes = [new Scope()];
  /** The arrays that were declared without a length. */
  readonly unsized: DeclaredVariable[] = [];
  /** Of the built-in functions that have been named. */
  readonly signatures = new Map<string, Signature[]>();
  /** The function whose body this is, or the shader's `start`. */
  function: DeclaredFunction;
  hasReturn = false;
  loops = 0;
  nesting = 0;
  /** How many comma operators there have been, and how many scalars in constant expressions. */
  sequences = 0;
  constantWork = 0;
  private at = 0;
  private readonly words: ReturnType<typeof keywordsOf>;

  /** The text that declares the built-in variables is read with no `builtIns`. */
  constructor(
    private readonly tokens: Token[],
    dialect: Dialect,
    readonly builtIns?: Scope,
  ) {
    this.function = newFunction('main', [], VOID);
    this.shader = { ...dialect, globals: [], functions: [], start: this.function };
    this.types = typesOf(dialect);
    this.words = keywordsOf(dialect);
  }

  /** Of the token last taken. */
  get line(): number {
    return this.tokens[Math.max(this.at - 1, 0)]?.line ?? 1;
  }

  get isGlobal(): boolean {
    return this.scopes.length === 1;
  }

  fail(message: string): never {
    refuse(message, this.line);
  }

  /** Fails unless the shader is in GLSL 1.20. */
  require120(feature: string): void {
    if (this.shader.version !== 120)
      this.fail(`${feature} needs #version 120, and this is ${versionName(this.shader)}`);
  }

  /** The text of a token that is still to come. It is empty after the last. */
  peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  get nextKind(): Token['kind'] | undefined {
    return this.tokens[this.at]?.kind;
  }

  take(): string {
    return this.tokens[this.at++].text;
  }

  accept(text: string): boolean {
    const isNext = this.peek() === text;
    if (isNext) this.at++;
    return isNext;
  }

  /** Takes the next token if it is one of these, and is a keyword in this dialect. */
  acceptKeyword<Word extends string>(...words: Word[]): Word | undefined {
    return words.includes(this.peek() as Word) && this.isKeyword(this.peek()) ? (this.take() as Word) : undefined;
  }

  isKeyword(text: string): boolean {
    return this.words.keywords.has(text);
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    // A semicolon is missed at the end of the line before.
    this.unexpected(`"${text}"`, text === ';' ? this.line : undefined);
  }

  unexpected(wanted: string, line: number = this.tokens[this.at]?.line ?? this.line): never {
    const found = this.peek();
    const isReserved = this.words.reserved.has(found) && !this.types.has(found);
    const note = isReserved ? `, which is a reserved word in ${versionName(this.shader)}` : '';
    refuse(`expected ${wanted}, and found ${found ? `"${found}"` : 'the end of the shader'}${note}`, line);
  }

  get isAtName(): boolean {
    const text = this.peek();
    return this.nextKind === 'name' && !this.isKeyword(text) && !this.words.reserved.has(text) && !this.types.has(text);
  }

  name(wanted = 'a name'): string {
    return this.isAtName ? this.take() : this.unexpected(wanted);
  }

  /** Reads items with commas between them. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(',')) items.push(read());
    return items;
  }

  nested<Result>(read: (p: Parser) => Result): Result {
    if (++this.nesting > MAX_NESTING) this.fail(`this is nested more than ${MAX_NESTING} deep`);
    const result = read(this);
    this.nesting--;
    return result;
  }

  scoped<Result>(read: (p: Parser) => Result): Result {
    this.scopes.unshift(new Scope());
    const result = read(this);
    this.scopes.shift();
    return result;
  }

  find(name: string): Meaning | undefined {
    for (const scope of this.scopes) {
      const meaning = scope.get(name);
      if (meaning) return meaning;
    }
    const builtIn = this.builtIns?.get(name);
    if (builtIn?.kind !== 'variable') return builtIn;
    // All shaders share the built-in scope, and each notes its own uses.
    const own = { ...builtIn, type: builtIn.impliedLength ? { ...builtIn.type } : builtIn.type };
    this.scopes[this.scopes.length - 1].set(name, own);
    if (own.impliedLength) this.unsized.push(own);
    if (!own.values) this.shader.globals.push(own);
    return own;
  }

  /** The type that a word names here, if it does. */
  typeNamed(name: string): Type | undefined {
    const meaning = this.types.get(name) ?? this.find(name);
    return meaning?.kind === 'variable' || meaning?.kind === 'functions' ? undefined : meaning;
  }

  /** Section 3.7, and WebGL's 6.20. */
  checkName(name: string): void {
    const [reserved] = (this.shader.webgl ? /^(gl_|_?webgl_)|__/ : /^gl_/).exec(name) ?? [];
    if (reserved && this.builtIns) this.fail(`${name} cannot be declared: names with ${reserved} are reserved`);
  }

  declare(name: string, meaning: Meaning): void {
    this.checkName(name);
    if (this.scopes[0].has(name)) this.fail(`${name} is already declared in this scope`);
    this.scopes[0].set(name, meaning);
  }
}
