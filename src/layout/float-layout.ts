// A struct of floats in the state table. As with BitLayout, one table gives the writer and the WGSL reader.
import { snakeCase } from './bit-layout.js';

/** How many floats a member has, or 'flag' for a boolean kept as one. */
export type Shape = 1 | 2 | 3 | 4 | 9 | 16 | 'flag';
export type FloatValues<T> = Record<keyof T, number | boolean | ArrayLike<number>>;

const WGSL_TYPES = { flag: 'bool', 1: 'f32', 2: 'vec2f', 3: 'vec3f', 4: 'vec4f', 9: 'mat3x3f', 16: 'mat4x4f' };

export const isShape = (length: number): length is Exclude<Shape, 'flag'> => length in WGSL_TYPES;

export class FloatLayout<T extends Record<string, Shape>> {
  readonly words: number = 0;
  private readonly members: { name: string; shape: Shape; at: number; length: number }[] = [];

  /** `spell` turns a member's name into its name in WGSL. */
  constructor(
    shapes: T,
    private readonly spell: (name: string) => string = snakeCase,
  ) {
    for (const [name, shape] of Object.entries(shapes)) {
      const length = shape === 'flag' ? 1 : shape;
      this.members.push({ name, shape, at: this.words, length });
      this.words += length;
    }
  }

  pack(values: FloatValues<T>, floats: Float32Array, start: number): void {
    for (const { name, at, length } of this.members) {
      const value = values[name];
      for (let i = 0; i < length; i++) floats[start + at + i] = typeof value === 'object' ? value[i] : Number(value);
    }
  }

  wgslStruct(name: string): string {
    return `struct ${name} {${this.members.map((member) => `${this.spell(member.name)}: ${WGSL_TYPES[member.shape]},`).join('')}}\n`;
  }

  /** The struct's value, given the name of a function that reads the float at `at` + an offset. */
  wgslValue(name: string, read: string): string {
    const values = this.members.map(({ shape, at, length }) => {
      const floats = Array.from({ length }, (_, i) => `${read}(at + ${at + i})`).join(', ');
      return shape === 'flag' ? `${floats} != 0` : `${WGSL_TYPES[shape]}(${floats})`;
    });
    return `${name}(${values.join(', ')})`;
  }
}
