// A call's arguments, converted as Web IDL converts them.
import { objectsByHandle } from './objects.js';

/** `what` names the argument for a TypeError. */
export type Converter = (value: unknown, what: string) => unknown;

const isIterable = (value: unknown): value is Iterable<number> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

const listOf =
  (Type: Float32ArrayConstructor | Int32ArrayConstructor | Uint32ArrayConstructor): Converter =>
  (value, what) => {
    if (value instanceof Type) return value;
    if (isIterable(value)) return new Type(value as number[]);
    throw new TypeError(`${what} must be an array or a ${Type.name}`);
  };

export function asView(value: unknown, what: string): ArrayBufferView {
  if (ArrayBuffer.isView(value)) return value;
  throw new TypeError(`${what} must be a typed array or a DataView`);
}

export const asLong = (value: unknown): number => (Number.isFinite(Number(value)) ? Math.trunc(Number(value)) : 0);

const CONVERTERS: Record<string, Converter> = {
  enum: (value) => (value as number) >>> 0,
  uint: (value) => (value as number) >>> 0,
  int: (value) => (value as number) | 0,
  long: asLong,
  float: (value) => Math.fround(value as number),
  bool: (value) => Boolean(value),
  string: (value) => `${value}`,
  any: (value) => value,
  view: asView,
  floats: listOf(Float32Array),
  ints: listOf(Int32Array),
  enums: listOf(Uint32Array),
};

const objectOf =
  (kind: string): Converter =>
  (value, what) => {
    const object = objectsByHandle.get(value as object);
    if (object?.kind === kind) return object;
    throw new TypeError(`${what} must be a WebGL${kind} made by tilegl`);
  };

/** Reads words such as `enum int*2 Texture?`: a type or a kind of object, `?` if it may be null, and a count. */
export function convertersOf(signature: string): Converter[] {
  return Array.from(signature.matchAll(/(\w+)(\?)?(?:\*(\d))?/g)).flatMap(([, type, isNullable, count = 1]) => {
    const convert = CONVERTERS[type] ?? objectOf(type);
    const orNull: Converter = (value, what) => (value === null || value === undefined ? null : convert(value, what));
    return new Array<Converter>(Number(count)).fill(isNullable ? orNull : convert);
  });
}
