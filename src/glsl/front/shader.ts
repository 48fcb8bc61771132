// A compiled shader: its tree, and what the linker needs to know besides.
import type { Expression, ShaderFunction, Variable } from '../tree.js';
import type { Type } from '../types.js';
import type { Dialect } from './dialect.js';

export interface DeclaredVariable extends Variable {
  kind: 'variable';
  /** In GLSL ES. It changes no result, but a uniform must have the same in both stages. */
  precision?: string;
  /** What it is, if that forbids assigning to it: `a uniform`. */
  readOnlyAs?: string;
  /** The value of a `const`, or a uniform's first value. */
  values?: number[];
  /** A global's. */
  initializer?: Expression;
  isInvariant?: boolean;
  isCentroid?: boolean;
  /** Whether the text names it, and whether as a target, even where that never runs. */
  isUsed?: boolean;
  isWritten?: boolean;
  /** Of an array that was declared without a length: one more than its highest index. */
  impliedLength?: number;
  /** Within a `for` under WebGL's restrictions. */
  isLoopIndex?: boolean;
}

export interface DeclaredFunction extends ShaderFunction {
  parameters: DeclaredVariable[];
  /** The globals of any storage that its body names. */
  uses: Set<DeclaredVariable>;
  calls: Set<DeclaredFunction>;
  /** Of its body's tree. */
  depth: number;
  line: number;
  /** Of its result. */
  precision?: string;
}

export interface CompiledShader extends Dialect {
  source?: string;
  /** In order, with the built-in ones that it names. */
  globals: DeclaredVariable[];
  functions: DeclaredFunction[];
  /** Stands for the globals' initializers, in what they use and call. */
  start: DeclaredFunction;
}

export const newFunction = (
  name: string,
  parameters: DeclaredVariable[],
  result: Type,
  line = 0,
): DeclaredFunction => ({
  name,
  parameters,
  result,
  uses: new Set(),
  calls: new Set(),
  depth: 0,
  line,
});

export const isBuiltIn = ({ name }: { name: string }): boolean => name.startsWith('gl_');
