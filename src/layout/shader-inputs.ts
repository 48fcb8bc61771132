// What a fragment shader reads from a record, in the section that VARYINGS describes.
import type { Interpolation } from './function-layout.js';

/** One scalar of a varying, which may be built in: `gl_TexCoord` with offset 5 is t of the second set. */
export interface ShaderInput {
  name: string;
  offset: number;
}

/** One of the section's values: up to four scalars that are interpolated alike. */
export interface InputValue {
  interpolation: Interpolation;
  inputs: ShaderInput[];
}

interface VaryingsRead {
  names: Set<string>;
  /** A bit for each element of gl_TexCoord. */
  sets: number;
}

const known = new WeakMap<InputValue[], VaryingsRead>();

export function varyingsReadBy(values: InputValue[]): VaryingsRead {
  let read = known.get(values);
  if (!read) {
    read = { names: new Set(), sets: 0 };
    for (const { name, offset } of values.flatMap(({ inputs }) => inputs)) {
      read.names.add(name);
      if (name === 'gl_TexCoord') read.sets |= 1 << (offset >> 2);
    }
    known.set(values, read);
  }
  return read;
}
