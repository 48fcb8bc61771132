// The calls that take a parameter's name (texParameter, light, fog and so on) and their queries share this: a table
// says where each parameter is kept, how many values it has and which are allowed.

import type { Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidEnum, lookUp, nameOf, oneOf, requireLength } from '../../core/errors.js';
import { clamp, clamp01 } from '../../core/portable-math.js';
import { fromFraction, scalarType, toFraction } from '../../core/scalar-types.js';

/** A parameter's value as a call gave it. One object serves every call, so that setting state makes no garbage. */
export interface Given {
  values: Vector;
  isScalar: boolean;
  isInteger: boolean;
}

const given: Given = { values: [], isScalar: false, isInteger: false };
const scalar: number[] = [0];

function giving(values: Vector, isScalar: boolean, isInteger: boolean): Given {
  given.values = values;
  given.isScalar = isScalar;
  given.isInteger = isInteger;
  return given;
}

function givingOne(value: number | boolean, isInteger: boolean): Given {
  scalar[0] = value as number;
  return giving(scalar, true, isInteger);
}

export const int = (value: number | boolean): Given => givingOne(value, true);
export const float = (value: number | boolean): Given => givingOne(value, false);
export const ints = (values: Vector): Given => giving(values, false, true);
export const floats = (values: Vector): Given => giving(values, false, false);

/** A query's answer. As integers, colours span the whole range of an int (section 6.1.2). */
export interface Answer {
  values: readonly (number | boolean)[];
  isColor: boolean;
}

export const answerOf = (
  value: number | boolean | readonly (number | boolean)[],
  isColor: boolean = false,
): Answer => ({
  values: typeof value === 'object' ? value : [value],
  isColor,
});

export interface Parameter<Owner> {
  count: number;
  isColor: boolean;
  /** Checks the values, and then stores copies. */
  set(owner: Owner, values: number[]): void;
  get(owner: Owner): number | boolean | number[];
}

export type ParameterTable<Owner> = ReadonlyMap<number, Parameter<Owner>>;

type KeyOf<Owner, Value> = { [Key in keyof Owner]: Owner[Key] extends Value ? Key : never }[keyof Owner];

/** Section 2.3.1: a float that is given for an integer is rounded. A misspelt constant stays undefined. */
export const rounded = (value: number): number => value && Math.round(value) + 0;

export function copyInto(kept: number[], values: number[], convert?: (value: number) => number): void {
  for (let i = 0; i < kept.length; i++) kept[i] = convert ? convert(values[i]) : values[i];
}

/** Makes the parameters that are kept in the fields of an `Owner`. */
export class Fields<Owner> {
  choice(key: KeyOf<Owner, number>, allowed: Iterable<number>): Parameter<Owner> {
    const names = [...allowed];
    return this.field(key, 1, false, ([value]) => oneOf('param', value, names));
  }

  number(key: KeyOf<Owner, number>, low: number = -Infinity, high: number = Infinity): Parameter<Owner> {
    return this.field(key, 1, false, ([value]) => inRange('param', value, low, high));
  }

  whole(key: KeyOf<Owner, number>, low: number = -0x80000000): Parameter<Owner> {
    return this.field(key, 1, false, ([value]) => inRange('param', rounded(value), low, 0x7fffffff));
  }

  flag(key: KeyOf<Owner, boolean>): Parameter<Owner> {
    return this.field(key, 1, false, ([value]) => Boolean(value));
  }

  vector(key: KeyOf<Owner, number[]>, count: number): Parameter<Owner> {
    return this.array(key, count, false);
  }

  color(key: KeyOf<Owner, number[]>): Parameter<Owner> {
    return this.array(key, 4, true);
  }

  clampedColor(key: KeyOf<Owner, number[]>): Parameter<Owner> {
    return this.array(key, 4, true, clamp01);
  }

  private array(
    key: keyof Owner,
    count: number,
    isColor: boolean,
    convert?: (value: number) => number,
  ): Parameter<Owner> {
    const get = (owner: Owner): number[] => owner[key] as number[];
    return { count, isColor, get, set: (owner, values) => copyInto(get(owner), values, convert) };
  }

  field(key: keyof Owner, count: number, isColor: boolean, check: (values: number[]) => unknown): Parameter<Owner> {
    return {
      count,
      isColor,
      set: (owner, values) => {
        owner[key] = check(values) as Owner[keyof Owner];
      },
      get: (owner) => owner[key] as number,
    };
  }
}

const INT = scalarType(C.INT);
const checkedValues = [0.5, 0.5, 0.5, 0.5];

/** The result lasts until the next call. */
export function valuesOf<Owner>({ count, isColor }: Parameter<Owner>, pname: number, given: Given): number[] {
  if (given.isScalar && count > 1)
    throw invalidEnum(`${nameOf(pname)} has ${count} values; use the call that ends in v`);
  // A misspelt constant stays undefined, so that the message can say so.
  if (given.isScalar && given.values[0] === undefined) return [given.values[0]];
  requireLength('params', given.values, count);
  for (let i = 0; i < count; i++) {
    const value = +given.values[i];
    checkedValues[i] = !given.isInteger ? value : isColor ? toFraction(INT, value) : Math.trunc(value);
  }
  return checkedValues;
}

export function setParameter<Owner>(table: ParameterTable<Owner>, owner: Owner, pname: number, given: Given): void {
  const parameter = lookUp('pname', pname, table);
  parameter.set(owner, valuesOf(parameter, pname, given));
}

export function getParameter<Owner>(table: ParameterTable<Owner>, owner: Owner, pname: number): Answer {
  const parameter = lookUp('pname', pname, table);
  return answerOf(parameter.get(owner), parameter.isColor);
}

function write<T>({ values }: Answer, params: Output<T>, convert: (value: number) => T): void {
  requireLength('params', params, values.length);
  values.forEach((value, i) => {
    params[i] = convert(Number(value));
  });
}

export const writeFloats = (answer: Answer, params: Output): void => write(answer, params, Number);
export const writeBooleans = (answer: Answer, params: Output<boolean | number>): void =>
  write(answer, params, (value) => value !== 0);

export function writeIntegers(answer: Answer, params: Output): void {
  write(answer, params, (value) =>
    answer.isColor ? fromFraction(INT, value) : Math.round(clamp(value, -0x80000000, 0x7fffffff)),
  );
}
