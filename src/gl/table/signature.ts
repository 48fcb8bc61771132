// What a call's arguments and result are, in enough detail to copy them, store them or take them from C.
import { GlError } from '../../core/errors.js';
import type { Context } from '../context.js';

/** C's types, less the GL in front. */
export type ScalarName =
  'boolean' | 'byte' | 'ubyte' | 'short' | 'ushort' | 'int' | 'uint' | 'enum' | 'float' | 'double';

/** Works out a length from the call's arguments and the state. It may throw the GlError that the call would. */
export type Measure = (args: readonly number[], c: Context) => number;

export type Argument =
  | { kind: 'scalar'; type: ScalarName }
  /** `length` values. A vector of pointers holds addresses or buffer offsets. */
  | { kind: 'vector'; type: ScalarName | 'pointer'; length: Measure; isOutput: boolean }
  /** `length` bytes, which the call is done with when it returns or resolves. */
  | { kind: 'memory'; length: Measure; isOutput: boolean }
  /** Memory or a buffer offset that is kept, and read by later draws. */
  | { kind: 'pointer' }
  /** A string; one of WebGL's picture sources; or anything else that only JavaScript can pass. */
  | { kind: 'text' | 'source' | 'object' };

export interface Signature {
  /** The lists of arguments that the call takes, each of another length. C's comes first, where C has the call. */
  forms: Argument[][];
  result: ScalarName | 'void' | 'text' | 'memory' | 'object';
  /** Whether the result, and all output, comes with a promise. */
  isAsynchronous: boolean;
}

function measureOf(name: string, measures: Record<string, Measure>): Measure {
  const [, place, factor = 1] = /^#(\d)(?:x(\d+))?$/.exec(name) ?? [];
  if (place) return (args) => args[Number(place)] * Number(factor);
  return measures[name] ?? (() => Number(name));
}

function argumentOf(word: string, measures: Record<string, Measure>): Argument {
  const [, arrow, type, measure] = /^(>?)(\w+)(?:\[(.*)\])?$/.exec(word) as string[];
  if (measure) {
    const extent = { length: measureOf(measure, measures), isOutput: arrow !== '' };
    return type === 'memory' ? { kind: type, ...extent } : { kind: 'vector', type: type as ScalarName, ...extent };
  }
  const isScalar = type !== 'pointer' && type !== 'text' && type !== 'source' && type !== 'object';
  return isScalar ? { kind: 'scalar', type: type as ScalarName } : { kind: type };
}

/**
 * Reads a signature such as `enum int*2 >float[4] | enum: await void`. A length in brackets is a number, `#` and the
 * place of the argument that gives it (`#1x4` is four times that), or the name of a measure. `>` marks output, `*`
 * repeats, `|` starts another form, and the result follows the colon.
 */
export function parseSignature(text: string, measures: Record<string, Measure>): Signature {
  const [forms, result = 'void'] = text.split(': ');
  const wordsOf = (form: string): string[] =>
    form.replace(/(\S+)\*(\d)/g, (_, word, count) => `${word} `.repeat(count)).match(/\S+/g) ?? [];
  return {
    forms: forms.split('|').map((form) => wordsOf(form).map((word) => argumentOf(word, measures))),
    result: result.replace('await ', '') as Signature['result'],
    isAsynchronous: result.startsWith('await'),
  };
}

/** The form that a call with this many arguments has. */
export const formOf = ({ forms }: Signature, count: number): Argument[] =>
  forms.find(({ length }) => length === count) ?? forms[0];

/** An argument's length, which is 0 where the call is going to refuse the arguments that it follows from. */
export function measured(measure: Measure, args: readonly unknown[], c: Context): number {
  try {
    const length = measure(args as number[], c);
    return length > 0 ? Math.ceil(length) : 0;
  } catch (error) {
    if (error instanceof GlError) return 0;
    throw error;
  }
}
