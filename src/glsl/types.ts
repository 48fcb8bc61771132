// GLSL's types (section 4.1). A value of any of them is a run of scalars: a matrix by columns, the rest in order.

export type Scalar = 'float' | 'int' | 'bool';

interface Sized {
  /** As a shader spells it. */
  name: string;
  /** How many scalars a value has. A sampler counts as one. */
  size: number;
}

/** A scalar has one row and one column, and a vector one column. */
export interface NumericType extends Sized {
  kind: 'numeric';
  scalar: Scalar;
  rows: number;
  columns: number;
}

export interface SamplerType extends Sized {
  kind: 'sampler';
  /** TEXTURE_2D or one of its kin. */
  target: number;
  isShadow: boolean;
}

export interface Member {
  name: string;
  type: Type;
  /** In scalars, from the structure's start. */
  offset: number;
  /** In GLSL ES. */
  precision?: string;
}

export interface StructType extends Sized {
  kind: 'struct';
  members: Member[];
  /** At any depth. */
  hasArray: boolean;
  hasSampler: boolean;
  /** 1 if no member is a structure. */
  depth: number;
}

export interface ArrayType extends Sized {
  kind: 'array';
  element: Type;
  length: number;
}

export type Type = NumericType | SamplerType | StructType | ArrayType | (Sized & { kind: 'void' });
