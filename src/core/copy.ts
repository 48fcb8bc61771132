import { Switches } from './switches.js';

/** Copies plain data all the way down. Instances of classes, such as textures and memory, are shared. */
export function copyOf<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (value instanceof Switches) return value.copy() as T;
  if (value instanceof Map) return new Map(value) as T;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = { ...value };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}
