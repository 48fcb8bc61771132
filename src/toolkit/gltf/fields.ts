// Reading JSON that may be wrong. `path` says where a value is, as in "nodes[2].mesh", so that a message can name it.

/** The error for a value that is not what it must be. */
export function badField(path: string, value: unknown, wanted: string): Error {
  const shown = JSON.stringify(value)?.replace(/^(.{60}).+/s, '$1…') ?? 'missing';
  return new Error(`${path} is ${shown}; it must be ${wanted}`);
}

/** An absent list is empty. */
export function listOf<Item>(path: string, list: Item[] | undefined): Item[] {
  if (list !== undefined && !Array.isArray(list)) throw badField(path, list, 'an array');
  return list ?? [];
}

/** A list whose items must all be objects. */
export function objectsOf<Item>(path: string, list: Item[] | undefined): Item[] {
  const items = listOf(path, list);
  const at = items.findIndex((item) => typeof item !== 'object' || item === null);
  if (at >= 0) throw badField(`${path}[${at}]`, items[at], 'an object');
  return items;
}

/** The object that the index at `path` refers to. */
export function follow<Item>(path: string, index: number | undefined, list: Item[] | undefined): Item {
  const items = Array.isArray(list) ? list : [];
  const item = typeof index === 'number' ? items[index] : undefined;
  if (typeof item === 'object' && item !== null) return item;
  throw badField(path, index, `the index of an object in a list of ${items.length}`);
}

/** A count, length or offset. */
export function wholeNumber(path: string, value: number | undefined): number {
  if (value === undefined || !Number.isSafeInteger(value) || value < 0) throw badField(path, value, 'a whole number');
  return value;
}

/** As many finite numbers as `fallback` has, which is the result when the value is absent. */
export function numbers(path: string, value: number[] | undefined, fallback: number[]): number[] {
  if (value === undefined) return fallback;
  if (Array.isArray(value) && value.length === fallback.length && value.every(Number.isFinite)) return value;
  throw badField(path, value, `${fallback.length} numbers`);
}

/** One finite number. */
export function finite(path: string, value: number): number {
  if (!Number.isFinite(value)) throw badField(path, value, 'a number');
  return value;
}

/** One of a fixed set of values. */
export function oneOf<Value>(path: string, value: Value, choices: readonly Value[]): Value {
  if (!choices.includes(value)) throw badField(path, value, `one of ${choices.join(', ')}`);
  return value;
}
