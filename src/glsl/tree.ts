// The typed tree that the front end makes of a shader. It has no mistakes left in it, and every conversion is written out.
import type { Interpolation } from '../layout/function-layout.js';
import type { Type } from './types.js';

export type Stage = 'vertex' | 'fragment';

/** Built-in inputs and outputs are attributes and varyings with their `gl_` names. */
export type Storage = 'local' | 'global' | 'attribute' | 'varying' | 'uniform' | 'in' | 'out' | 'inout';

export interface Variable {
  name: string;
  type: Type;
  storage: Storage;
  interpolation?: Interpolation;
}

export type Arithmetic = '+' | '-' | '*' | '/';
export type BinaryOperator = Arithmetic | '<' | '>' | '<=' | '>=' | '==' | '!=' | '&&' | '||' | '^^' | ',';

export type Expression = { type: Type } & (
  | /** A literal, or the value of a `const`. Booleans are 0 and 1. */ { kind: 'constant'; values: number[] }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'member'; base: Expression; offset: number }
  | { kind: 'swizzle'; base: Expression; components: number[] }
  | { kind: 'index'; base: Expression; index: Expression }
  /** Any constructor of section 5.4. An implicit conversion is one too. */
  | { kind: 'construct'; operands: Expression[] }
  | { kind: 'unary'; operator: '-' | '!'; operand: Expression }
  /** Both sides have one kind of scalar, though one side may be a scalar and the other not. */
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'conditional'; condition: Expression; ifTrue: Expression; ifFalse: Expression }
  /** `x++` is `x += 1` that `yieldsOld`. */
  | { kind: 'assign'; operator?: Arithmetic; target: Expression; value: Expression; yieldsOld?: boolean }
  /** The operand of an `out` parameter is the target itself, which may be of floats where the parameter is of ints. */
  | { kind: 'call'; callee: ShaderFunction; operands: Expression[] }
  /** A function of chapter 8, without an extension's suffix: `texture2DGrad` for `texture2DGradARB`. */
  | { kind: 'builtIn'; name: string; operands: Expression[] }
);

/** The first part of a `for` is a statement before it. */
export interface LoopStatement {
  kind: 'loop';
  condition?: Expression;
  step?: Expression;
  body: Statement;
  isDoWhile?: boolean;
}

export type Statement =
  | { kind: 'block'; statements: Statement[] }
  | { kind: 'declare'; variable: Variable; value?: Expression }
  | { kind: 'evaluate'; expression: Expression }
  | { kind: 'if'; condition: Expression; ifTrue: Statement; ifFalse?: Statement }
  | LoopStatement
  | { kind: 'return'; value?: Expression }
  | { kind: 'break' | 'continue' | 'discard' };

export interface ShaderFunction {
  name: string;
  parameters: Variable[];
  result: Type;
  /** A prototype has none. */
  body?: Statement;
}

/** The shaders of one stage, joined. No function calls itself, directly or not. */
export interface LinkedStage {
  stage: Stage;
  /** Gives the globals their first values, and calls `main`. */
  body: Statement;
  /** The definition of a function that a call names, which may be in another shader. */
  definitionOf(callee: ShaderFunction): ShaderFunction;
  /** The one variable that stands for a global, attribute, varying or uniform in all shaders, with its final length. */
  sharedOf(variable: Variable): Variable;
  /** Where a shared uniform starts among the program's words. It has a word for each scalar, with no gaps. */
  wordOf(uniform: Variable): number;
}
