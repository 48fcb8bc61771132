// A stage as flat code: every call is inlined, every value is one scalar, and only `if` and `loop` are left of the
// control flow. Each back end then needs little more than a line for each operation.
import type { SamplerType, Scalar } from '../types.js';

/** All the loops of one vertex or fragment together take at most this many turns. */
export const MAX_LOOP_TURNS = 16384;

/**
 * Floats are single precision, and ints have 32 bits and wrap round.
 *
 * - For floats and for ints: `add`, `subtract`, `multiply`, `divide`, `negate`, `min`, `max`, `less`, `lessOrEqual` and
 *   `equal`. An int divided by zero is zero.
 * - folding.ts says what each gives at the edges of its range: `sqrt` of a negative number is 0.
 * - `horner(a, x, c)` is `a * x + c`, rounded twice, in a polynomial that can neither overflow nor underflow.
 * - `exponent(x)` is floor(log2 |x|), from the bits: −127 for zero. `powerOfTwo(n)` takes a whole float from −126 to 127.
 * - `toInt` rounds towards zero, and saturates. `select(condition, a, b)` takes any type.
 */
export type Computation =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'negate'
  | 'min'
  | 'max'
  | 'less'
  | 'lessOrEqual'
  | 'equal'
  | 'abs'
  | 'floor'
  | 'sqrt'
  | 'inverseSqrt'
  | 'horner'
  | 'exponent'
  | 'powerOfTwo'
  | 'toInt'
  | 'toFloat'
  | 'and'
  | 'or'
  | 'not'
  | 'select';

/** Left whole only for a GPU that is allowed its own arithmetic. */
export type Transcendental = 'exp2' | 'log2' | 'sin' | 'cos' | 'atan';

/**
 * - `constant` is its `immediate`. It stands in no block.
 * - `input` is scalar `immediate` of the attribute or varying `name`. The input `ftransform` is that function's result.
 * - `uniform` is word `immediate` of the program's, plus the int operand if there is one, which keeps it in range.
 * - `variable` starts as its operand, and is the only value that can be assigned to. `copy` is its operand as it is now.
 * - `sample` reads a texture; `channel` is component `immediate` of its operand, a `sample`.
 * - `dFdx` and `dFdy` are in fragment shaders alone.
 */
export type Operation =
  | Computation
  | Transcendental
  | 'constant'
  | 'input'
  | 'uniform'
  | 'variable'
  | 'copy'
  | 'sample'
  | 'channel'
  | 'dFdx'
  | 'dFdy';

/**
 * What a `sample` reads. Its operands are s, t and r, already divided by q; a bias or a level; and three derivatives
 * along x and three along y. r is also the reference of a shadow comparison. What does not apply is the constant 0.
 */
export interface TextureRead {
  type: SamplerType;
  /** The program's word that holds the unit's number. */
  word: number;
  /** Whether the fourth operand is the level of detail itself. It always is in a vertex shader, but for `Grad`. */
  isLevel: boolean;
}

export interface Value {
  kind: 'value';
  /** No other value of its stage has the same. */
  id: number;
  type: Scalar;
  operation: Operation;
  operands: Value[];
  immediate: number;
  name?: string;
  /** For an input: 1 takes it from the pixel beside this one in its quad, and 2 from the one above or below. */
  neighbour?: number;
  read?: TextureRead;
  /** For a uniform with an operand: the most that this can be. */
  reach?: number;
}

/** A value is good from where it stands to the end of its block. */
export type Instruction =
  | Value
  | { kind: 'assign'; variable: Value; value: Value }
  | { kind: 'if'; condition: Value; ifTrue: Instruction[]; ifFalse: Instruction[] }
  /** Runs its body, and again for as long as `condition`, which the body works out, is true. */
  | { kind: 'loop'; body: Instruction[]; condition: Value };

/** Besides the varyings that a stage writes, by their names, its outputs may have these booleans. */
export const DISCARDED = '#discarded';
export const OUT_OF_TURNS = '#outOfTurns';

export interface Code {
  body: Instruction[];
  /** By name, a value for each scalar of the varyings that the stage may write. Those that it does not are 0. */
  outputs: Map<string, Value[]>;
  /** The most turns that its loops can take in all. */
  turns: number;
  /** False if a GPU may use its own arithmetic for it. */
  isExact: boolean;
}
