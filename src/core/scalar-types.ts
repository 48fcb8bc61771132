// GL's scalar types in client memory, and their meaning as fractions (OpenGL 2.1, tables 2.9 and 4.7).
import * as C from './constants.js';
import { clamp } from './portable-math.js';

export interface ScalarType {
  bytes: number;
  /** The count of steps from the lowest integer to the highest; 0 for floating point. */
  steps: number;
  signed: boolean;
  read(memory: DataView, at: number, littleEndian: boolean): number;
  write(memory: DataView, at: number, value: number, littleEndian: boolean): void;
}

type Reader = ScalarType['read'];
type Writer = ScalarType['write'];

function scalar(bytes: number, steps: number, signed: boolean, read: Reader, write: Writer): ScalarType {
  return { bytes, steps, signed, read, write };
}

// biome-ignore format: a table
export const SCALAR_TYPES: ReadonlyMap<number, ScalarType> = new Map([
  [C.BYTE, scalar(1, 0xff, true, (m, at) => m.getInt8(at), (m, at, v) => m.setInt8(at, v))],
  [C.UNSIGNED_BYTE, scalar(1, 0xff, false, (m, at) => m.getUint8(at), (m, at, v) => m.setUint8(at, v))],
  [C.SHORT, scalar(2, 0xffff, true, (m, at, e) => m.getInt16(at, e), (m, at, v, e) => m.setInt16(at, v, e))],
  [C.UNSIGNED_SHORT, scalar(2, 0xffff, false, (m, at, e) => m.getUint16(at, e), (m, at, v, e) => m.setUint16(at, v, e))],
  [C.INT, scalar(4, 0xffffffff, true, (m, at, e) => m.getInt32(at, e), (m, at, v, e) => m.setInt32(at, v, e))],
  [C.UNSIGNED_INT, scalar(4, 0xffffffff, false, (m, at, e) => m.getUint32(at, e), (m, at, v, e) => m.setUint32(at, v, e))],
  [C.FLOAT, scalar(4, 0, true, (m, at, e) => m.getFloat32(at, e), (m, at, v, e) => m.setFloat32(at, v, e))],
  [C.DOUBLE, scalar(8, 0, true, (m, at, e) => m.getFloat64(at, e), (m, at, v, e) => m.setFloat64(at, v, e))],
]);

/** For a constant that is known to be a scalar type. */
export const scalarType = (type: number): ScalarType => SCALAR_TYPES.get(type) as ScalarType;

/** Unsigned integers span 0 to 1, and signed ones −1 to 1. */
export function toFraction(type: ScalarType, value: number): number {
  if (type.steps === 0) return value;
  return (type.signed ? 2 * value + 1 : value) / type.steps;
}

export function fromFraction(type: ScalarType, fraction: number): number {
  if (type.steps === 0) return fraction;
  const scaled = clamp(fraction, type.signed ? -1 : 0, 1) * type.steps;
  return Math.floor(type.signed ? scaled / 2 : scaled + 0.5);
}
