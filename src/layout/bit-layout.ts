// A struct packed into 32-bit words. One table of field widths gives both the TypeScript that writes it and the WGSL
// that reads it, so the two cannot drift apart.

/** A field's width in bits, or 'flag' for one bit that is a boolean. A width of 32 is signed. */
export type Width = number | 'flag';
export type Widths = Record<string, Width>;
export type Values<T extends Widths> = { -readonly [Name in keyof T]: T[Name] extends 'flag' ? boolean : number };

export interface Field {
  name: string;
  isFlag: boolean;
  word: number;
  shift: number;
  /** In place, not shifted down. */
  mask: number;
}

export class BitLayout<T extends Widths> {
  readonly fields: Field[] = [];
  readonly words: number;

  constructor(widths: T) {
    const used: number[] = [];
    for (const [name, width] of Object.entries(widths)) {
      const bits = width === 'flag' ? 1 : width;
      let word = used.findIndex((taken) => taken + bits <= 31);
      if (word < 0) word = used.push(0) - 1;
      const mask = (-1 >>> (32 - bits)) << used[word];
      this.fields.push({ name, isFlag: width === 'flag', word, shift: used[word], mask });
      used[word] += bits;
    }
    this.words = used.length;
  }

  field(name: keyof T): Field {
    return this.fields.find((field) => field.name === name) as Field;
  }

  /** The words at `at` must be zero. */
  pack(values: Values<T>, words: Int32Array, at: number): void {
    for (const { name, word, shift, mask } of this.fields) words[at + word] |= (+values[name] << shift) & mask;
  }
}

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export function wgslStruct(name: string, fields: Field[]): string {
  const members = fields.map((field) => `  ${snakeCase(field.name)}: ${field.isFlag ? 'bool' : 'i32'},\n`);
  return `struct ${name} {\n${members.join('')}}\n`;
}

/** The WGSL expression that takes a field out of `word`, another expression. */
export function wgslExtract({ isFlag, shift, mask }: Field, word: string): string {
  if (mask === -1) return word;
  if (isFlag) return `(${word} & ${mask}) != 0`;
  if (shift === 0) return `${word} & ${mask}`;
  return mask >> shift >= 1 << 22 ? `(${word} & ${mask}) >> ${shift}` : `shift_down(${word} & ${mask}, ${shift})`;
}

/** The field of a known word, as a WGSL literal. */
export function wgslLiteral({ isFlag, shift, mask }: Field, word: number): string {
  return String(isFlag ? (word & mask) !== 0 : (word & mask) >> shift);
}
