// The types that have names of their own, and how types compare (section 4.1).
import * as C from '../../core/constants.js';
import type { ArrayType, NumericType, Scalar, Type } from '../types.js';
import { type Dialect, ES } from './dialect.js';

export const VOID: Type = { kind: 'void', name: 'void', size: 0 };

const TYPES = new Map<string, Type>([['void', VOID]]);

function numericName(scalar: Scalar, rows: number, columns: number): string {
  if (columns > 1) return rows === columns ? `mat${rows}` : `mat${columns}x${rows}`;
  return rows > 1 ? `${scalar === 'float' ? '' : scalar[0]}vec${rows}` : scalar;
}

for (const scalar of ['float', 'int', 'bool'] as const) {
  for (let rows = 1; rows <= 4; rows++) {
    for (let columns = 1; columns <= (scalar === 'float' && rows > 1 ? 4 : 1); columns++) {
      const name = numericName(scalar, rows, columns);
      const type: Type = { kind: 'numeric', name, size: rows * columns, scalar, rows, columns };
      TYPES.set(name, type);
      if (columns > 1) TYPES.set(`mat${columns}x${rows}`, type);
    }
  }
}

for (const [shape, target, hasShadow] of [
  ['1D', C.TEXTURE_1D, true],
  ['2D', C.TEXTURE_2D, true],
  ['3D', C.TEXTURE_3D, false],
  ['Cube', C.TEXTURE_CUBE_MAP, false],
  ['2DRect', C.TEXTURE_RECTANGLE, true],
] as const) {
  for (const isShadow of [false, hasShadow]) {
    const name = `sampler${shape}${isShadow ? 'Shadow' : ''}`;
    TYPES.set(name, { kind: 'sampler', name, size: 1, target, isShadow });
  }
}

export const numeric = (scalar: Scalar, rows = 1, columns = 1): NumericType =>
  TYPES.get(numericName(scalar, rows, columns)) as NumericType;

export const [FLOAT, INT, BOOL] = [numeric('float'), numeric('int'), numeric('bool')];

/** The built-in types that a dialect has, by name. */
export function typesOf({ version, extensions }: Dialect): Map<string, Type> {
  const isMissing = (name: string): boolean =>
    (version !== 120 && /mat.x/.test(name)) ||
    (version === ES && /1D|3D|Shadow/.test(name)) ||
    (name.includes('Rect') && !extensions.has('ARB_texture_rectangle'));
  return new Map([...TYPES].filter(([name]) => !isMissing(name)));
}

/** An array whose length is not yet known has 0. */
export const arrayOf = (element: Type, length: number): ArrayType => ({
  kind: 'array',
  name: `${element.name}[${length || ''}]`,
  size: element.size * length,
  element,
  length,
});

export const isUnsized = (type: Type): type is ArrayType & { length: 0 } => type.kind === 'array' && type.length === 0;

export const elementOf = (type: Type): Type => (type.kind === 'array' ? type.element : type);

export const isSame = (a: Type, b: Type): boolean =>
  a === b || (a.kind === 'array' && b.kind === 'array' && a.length === b.length && a.element === b.element);

/** Whether a type is of a kind, or has a part that is. */
export function contains(type: Type, kind: 'sampler' | 'array'): boolean {
  if (type.kind === 'struct') return type[kind === 'array' ? 'hasArray' : 'hasSampler'];
  return type.kind === kind || (type.kind === 'array' && contains(type.element, kind));
}

/** Section 4.1.10: from GLSL 1.20 on, ints become floats where floats are needed. */
export const converts = (from: Type, to: Type, { version }: Dialect): boolean =>
  isSame(from, to) ||
  (version === 120 && from.kind === 'numeric' && from.scalar === 'int' && to === numeric('float', from.rows));
