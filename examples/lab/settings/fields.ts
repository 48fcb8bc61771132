// The kinds of value that a setting can have. One description serves the URL and the controls.

interface Described<Value> {
  label: string;
  initial: Value;
  /** The value that a URL's text stands for, if it is a valid one. */
  parse(text: string): Value | undefined;
  /** Completes "it must be …". */
  expects: string;
  options?: readonly string[];
  range?: { min: number; max: number; step: number };
}

export type Value = string | number | boolean;
export type Field = Described<Value>;
export type ValuesOf<Table> = { [Key in keyof Table]: Table[Key] extends Described<infer Held> ? Held : never };

export function choice<const Option extends string>(
  label: string,
  options: readonly Option[],
  initial: NoInfer<Option> = options[0],
): Described<Option> {
  const parse = (text: string): Option | undefined => options.find((option) => option === text);
  return { label, initial, options, parse, expects: `one of ${options.join(', ')}` };
}

export function slider(label: string, initial: number, min: number, max: number, step: number): Described<number> {
  const isWhole = step === 1;
  const parse = (text: string): number | undefined => {
    const value = text.trim() === '' ? NaN : Number(text);
    return value >= min && value <= max && (!isWhole || Number.isInteger(value)) ? value : undefined;
  };
  const expects = `a ${isWhole ? 'whole ' : ''}number from ${min} to ${max}`;
  return { label, initial, range: { min, max, step }, parse, expects };
}

export function flag(label: string, initial: boolean = false): Described<boolean> {
  const parse = (text: string): boolean | undefined => (/^(true|false)$/.test(text) ? text === 'true' : undefined);
  return { label, initial, parse, expects: 'true or false' };
}

/** Held as #rrggbb, or as #rrggbbaa if `initial` is. */
export function color(label: string, initial: string): Described<string> {
  const digits = initial.length - 1;
  const parse = (text: string): string | undefined => {
    const hex = text.replace(/^#/, '').toLowerCase();
    return hex.length === digits && /^[0-9a-f]+$/.test(hex) ? `#${hex}` : undefined;
  };
  return { label, initial, parse, expects: `${digits} hexadecimal digits` };
}

/** Red, green, blue and alpha from 0 to 1. */
export function channelsOf(hex: string): number[] {
  return [1, 3, 5, 7].map((at) => Number.parseInt(hex.slice(at, at + 2) || 'ff', 16) / 255);
}

export function initialValues<Table extends Record<string, Field>>(table: Table): ValuesOf<Table> {
  return Object.fromEntries(Object.entries(table).map(([key, { initial }]) => [key, initial])) as ValuesOf<Table>;
}
