import * as C from './constants.js';

/** Thrown by a call that refuses its arguments, before it changes anything. It becomes getError() and a warning. */
export class GlError {
  constructor(
    readonly code: number,
    readonly message: string,
  ) {}
}

export const invalidEnum = (message: string): GlError => new GlError(C.INVALID_ENUM, message);
export const invalidValue = (message: string): GlError => new GlError(C.INVALID_VALUE, message);
export const invalidOperation = (message: string): GlError => new GlError(C.INVALID_OPERATION, message);
export const outOfMemory = (message: string): GlError => new GlError(C.OUT_OF_MEMORY, message);

const FIRST_UNAMBIGUOUS_CONSTANT = 0x100;
let names: Map<unknown, string> | undefined;

/** A value as a message should show it: by its constant's name, where it has one. */
export function nameOf(value: unknown): string {
  if (value === undefined) return 'undefined (is a constant misspelt?)';
  if (typeof value !== 'number') return typeof value === 'string' ? JSON.stringify(value) : `of type ${typeof value}`;
  if (value === 0) return '0';
  if (!(value >= FIRST_UNAMBIGUOUS_CONSTANT && Number.isInteger(value))) return String(value);
  names ??= new Map(
    Object.entries(C)
      .filter(([name]) => !name.endsWith('_BIT'))
      .map(([name, constant]) => [constant, name]),
  );
  return names.get(value) ?? `0x${value.toString(16)}`;
}

/** The error for an argument that is none of the `allowed` constants. */
export function notOneOf(argument: string, value: unknown, allowed: Iterable<number>): GlError {
  return invalidEnum(`${argument} is ${nameOf(value)}; it must be one of ${Array.from(allowed, nameOf).join(', ')}`);
}

export function oneOf(argument: string, value: number, allowed: readonly number[]): number {
  if (!allowed.includes(value)) throw notOneOf(argument, value, allowed);
  return value;
}

/** The entry of `table` that a constant names. */
export function lookUp<T>(argument: string, value: number, table: ReadonlyMap<number, T>): T {
  const entry = table.get(value);
  if (entry === undefined) throw notOneOf(argument, value, table.keys());
  return entry;
}

export function inRange(argument: string, value: number, low: number, high: number = Infinity): number {
  if (typeof value === 'number' && value >= low && value <= high) return value;
  const range = high === Infinity ? `at least ${low}` : `from ${low} to ${high}`;
  throw invalidValue(`${argument} is ${typeof value === 'number' ? value : nameOf(value)}; it must be ${range}`);
}

/** A GLsizei: whole and not negative. Fractions are dropped, as C drops them. */
export function sizeOf(argument: string, value: number, high: number = 0x7fffffff): number {
  return Math.trunc(inRange(argument, value, 0, high));
}

/** Checks that a vector argument, or the array that a query fills, has room for `length` values. For none, NULL will do. */
export function requireLength(argument: string, vector: ArrayLike<unknown>, length: number): void {
  if (vector?.length >= length || length === 0) return;
  const actual = vector?.length === undefined ? 'is not an array' : `has ${vector.length}`;
  throw invalidOperation(`${argument} must hold ${length} value${length === 1 ? '' : 's'}, and ${actual}`);
}

/** A checked copy of a vector argument's first `length` values. */
export function vectorOf(argument: string, vector: ArrayLike<number>, length: number): number[] {
  requireLength(argument, vector, length);
  const copy: number[] = [];
  for (let i = 0; i < length; i++) copy.push(+vector[i]);
  return copy;
}

/** A memory argument as raw bytes, checked to hold `byteLength` of them. */
export function memoryOf(argument: string, memory: unknown, byteLength: number): DataView {
  if (!ArrayBuffer.isView(memory)) {
    if (byteLength === 0) return new DataView(new ArrayBuffer(0));
    throw invalidOperation(`${argument} must be a typed array or a DataView, such as new Uint8Array(${byteLength})`);
  }
  if (memory.byteLength < byteLength) {
    throw invalidOperation(`${argument} holds ${memory.byteLength} bytes, and this call needs ${byteLength}`);
  }
  return new DataView(memory.buffer, memory.byteOffset, memory.byteLength);
}
