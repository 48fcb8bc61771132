// Plain arrays in the place of memory.
import type { ScalarType } from './scalar-types.js';

/** A plain array becomes memory that holds its numbers as `type`. Anything else is left as it is. */
export function asMemory<Given>(given: Given | number[], type: ScalarType): Given | DataView {
  if (!Array.isArray(given)) return given;
  const memory = new DataView(new ArrayBuffer(given.length * type.bytes));
  for (let i = 0; i < given.length; i++) type.write(memory, i * type.bytes, given[i], true);
  return memory;
}

/** After a call has filled `asMemory(given, type)`. */
export function copyBack(given: unknown, memory: DataView, type: ScalarType): void {
  if (!Array.isArray(given)) return;
  const count = Math.min(given.length, memory.byteLength / type.bytes);
  for (let i = 0; i < count; i++) given[i] = type.read(memory, i * type.bytes, true);
}
