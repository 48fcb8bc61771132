// Checks of what a program passes. `caller` is the public function, which every message starts with.

const show = (value: unknown): string =>
  typeof value === 'string' ? `"${value}"` : Array.isArray(value) ? `[${value.join(', ')}]` : String(value);

/** The error for an argument that is not what it must be. */
export const badArgument = (caller: string, name: string, value: unknown, wanted: string): Error =>
  new RangeError(`${caller}: ${name} is ${show(value)}; it must be ${wanted}.`);

/** A misspelt option would otherwise be ignored without a word. */
export function checkOptionNames(caller: string, options: object, names: string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw badArgument(caller, 'options', options, `an object with any of ${names.join(', ')}`);
  }
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`${caller}: there is no option "${unknown}"; the options are ${names.join(', ')}.`);
}

/** Each value must be finite and above zero. */
export function checkPositive(caller: string, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!(Number.isFinite(value) && value > 0)) throw badArgument(caller, name, value, 'a number above 0');
  }
}

/** The value must be a whole number in the range, ends included. */
export function checkWhole(caller: string, name: string, value: number, least: number, most: number): void {
  if (!(Number.isInteger(value) && value >= least && value <= most)) {
    throw badArgument(caller, name, value, `a whole number from ${least} to ${most}`);
  }
}

/** A copy of `values`, which must be `count` finite numbers. */
export function checkNumbers(caller: string, name: string, values: ArrayLike<number>, count: number): number[] {
  const numbers = values?.length === count ? Array.from(values) : [];
  if (numbers.length === 0 || !numbers.every(Number.isFinite)) {
    throw badArgument(caller, name, values, `${count} finite numbers`);
  }
  return numbers;
}
