// Writes the public interface as text: types from the compiler, constants' values from a context, WGSL from its files.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { API, type Checker, SymbolFlags, type Type, TypeFormatFlags, type Symbol as TypeSymbol } from 'typescript/sync';
import { RESERVED_PREFIX } from '../../../src/gpu/kernels/function-source.js';
import { createGlu } from '../../../src/index.js';
import { LIGHT, MATERIAL, SCENE } from '../../../src/layout/function-layout.js';
import { cpuContext } from '../cpu-context.js';

const IN_FULL = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const NAMED_TYPE = SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Class;

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

function isOurs(symbol: TypeSymbol): boolean {
  const file = symbol.declarations[0]?.resolve()?.getSourceFile().fileName;
  return file !== undefined && !file.includes('/node_modules/');
}

class TypeLister {
  /** Our named types that a listed line uses, whether or not they are exported. */
  readonly mentioned = new Set<TypeSymbol>();
  private readonly visited = new Set<Type>();
  private readonly values: Record<string, object>;

  constructor(private readonly checker: Checker) {
    const { gl } = cpuContext();
    this.values = { GL: gl, Glu: createGlu(gl) };
  }

  linesOf(name: string, symbol: TypeSymbol): string[] {
    const { checker } = this;
    if (!(symbol.flags & NAMED_TYPE)) return [`${name}: ${this.text(checker.getTypeOfSymbol(symbol))}`];
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & SymbolFlags.TypeAlias) {
      this.visitParts(type);
      return [`type ${name} = ${checker.typeToString(type, undefined, IN_FULL | TypeFormatFlags.InTypeAlias)}`];
    }
    const constructors =
      symbol.flags & SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
    const parameter = (one: TypeSymbol): string => `${one.name}: ${this.text(checker.getTypeOfSymbol(one))}`;
    return [
      `${constructors.length > 0 ? 'class' : 'interface'} ${name}`,
      ...constructors.map((signature) => `  new (${signature.getParameters().map(parameter).join(', ')})`),
      ...type.getIndexInfos().map((index) => `  [${this.text(index.keyType)}]: ${this.text(index.valueType)}`),
      ...[...type.getProperties()].sort(byName).map((member) => `  ${this.memberLine(name, member)}`),
    ];
  }

  private memberLine(owner: string, member: TypeSymbol): string {
    // The compiler names a symbol key with a number that changes from run to run.
    const name = member.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
    const value = /^[A-Z\d]/.test(name) ? Reflect.get(this.values[owner] ?? {}, name) : undefined;
    if (typeof value === 'number') return `${name} = ${owner === 'GL' ? `0x${value.toString(16)}` : value}`;
    return `${name}${member.flags & SymbolFlags.Optional ? '?' : ''}: ${this.text(this.checker.getTypeOfSymbol(member))}`;
  }

  private text(type: Type): string {
    this.visit(type);
    return this.checker.typeToString(type, undefined, IN_FULL | TypeFormatFlags.UseStructuralFallback);
  }

  private visit(type: Type): void {
    if (this.visited.has(type)) return;
    this.visited.add(type);
    const symbol = type.getAliasSymbol() ?? type.getSymbol();
    const isNamed = symbol !== undefined && (symbol.flags & NAMED_TYPE) !== 0;
    if (isNamed && isOurs(symbol)) this.mentioned.add(symbol);
    if (!isNamed) this.visitParts(type);
    for (const argument of type.getAliasTypeArguments()) this.visit(argument);
    if (type.isTypeReference()) for (const argument of this.checker.getTypeArguments(type)) this.visit(argument);
  }

  private visitParts(type: Type): void {
    const visitSymbol = (symbol: TypeSymbol): void => this.visit(this.checker.getTypeOfSymbol(symbol));
    if (type.isUnionType())
      for (const part of (type.getOrigin()?.isUnionType() ? type.getOrigin() : type).getTypes()) this.visit(part);
    else if (type.isIntersectionType()) for (const part of type.getTypes()) this.visit(part);
    else if (type.isObjectType() && !type.isTypeReference()) type.getProperties().forEach(visitSymbol);
    for (const signature of type.getCallSignatures()) {
      signature.getParameters().forEach(visitSymbol);
      this.visit(signature.getReturnType());
    }
  }
}

function typeSections(): string[][] {
  const manifest: { exports: Record<string, { types: string }> } = JSON.parse(readFileSync('package.json', 'utf8'));
  const api = new API({ cwd: resolve('.') });
  try {
    const { fileNames, options } = api.parseConfigFile(resolve('src/tsconfig.json'));
    const { program, checker } = api.createProgram(fileNames, options).getProject();
    const lister = new TypeLister(checker);
    const listed = new Set<TypeSymbol>();
    const sections = Object.entries(manifest.exports).map(([subpath, { types }]) => {
      const source = program.getSourceFile(resolve(types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, 'src/$1.ts')));
      const entry = source && checker.getSymbolAtLocation(source);
      if (!entry) throw new Error(`${types} has no source file`);
      const lines = [...checker.getExportsOfModule(entry)].sort(byName).flatMap((exported) => {
        const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        listed.add(symbol);
        return lister.linesOf(exported.name, symbol);
      });
      return [`# tilegl${subpath.slice(1)}`, ...lines];
    });
    // Listing one may mention more, which the loop then meets.
    const unexported: { name: string; lines: string[] }[] = [];
    for (const symbol of lister.mentioned) {
      if (!listed.has(symbol)) unexported.push({ name: symbol.name, lines: lister.linesOf(symbol.name, symbol) });
    }
    return [
      ...sections,
      ['# Types that are used above and not exported', ...unexported.sort(byName).flatMap(({ lines }) => lines)],
    ];
  } finally {
    api.close();
  }
}

/** Functions up to their bodies, and other declarations whole. */
function wgslSection(title: string, source: string): string[] {
  const code = source.replace(/\/\/.*/g, '');
  const declarations = code.match(/^(?:fn [^{]*|struct [^}]*\}|(?:const|alias|var)\b[^;]*)/gm) ?? [];
  return [
    `# ${title}`,
    ...declarations
      .filter((text) => !text.split(' ')[1].startsWith(RESERVED_PREFIX))
      .map((text) => text.replace(/\s+/g, ' ').trim()),
  ];
}

/** One line to a name, sorted, so that a change is a short diff. */
export function interfaceList(): string {
  const pieces = existsSync('wgsl/pieces') ? readdirSync('wgsl/pieces').sort() : [];
  const wgslFiles = ['wgsl/fragment/interface.wgsl', ...pieces.map((name) => `wgsl/pieces/${name}`)];
  const structs = Object.entries({ Scene: SCENE, Material: MATERIAL, Light: LIGHT });
  const sections = [
    ...typeSections(),
    wgslSection('WGSL structs of GL state', structs.map(([name, layout]) => layout.wgslStruct(name)).join('\n')),
    ...wgslFiles.map((file) => wgslSection(file, readFileSync(file, 'utf8'))),
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
