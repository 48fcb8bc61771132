// What the linker makes of a program's shaders: all that a draw needs.
import type { Interpolation } from '../../layout/function-layout.js';
import type { Code } from '../flat/code.js';
import type { CompiledShader } from '../front/shader.js';
import type { NumericType, SamplerType, Type } from '../types.js';

/** A generic attribute. A matrix has a location for each column, from `location` on. */
export interface ActiveAttribute {
  name: string;
  type: NumericType;
  location: number;
}

export interface ProgramVarying {
  type: Type;
  interpolation: Interpolation;
}

/** A uniform as the calls see it: structures are taken apart, as in `lights[1].color`, and the last array is whole. */
export interface ActiveUniform {
  /** Without the last array's `[0]`. */
  name: string;
  /** Of one element. */
  type: NumericType | SamplerType;
  /** 1 for what is no array. */
  length: number;
  isArray: boolean;
  word: number;
}

/** A whole variable, such as `gl_LightSource`, with its members in the order of section 7.5. */
export interface BuiltInUniform {
  name: string;
  type: Type;
  word: number;
}

/** What a uniform's location stands for. */
export interface UniformElement {
  uniform: ActiveUniform;
  index: number;
}

export interface LinkedProgram {
  /** No two have the same, even in different contexts. */
  readonly id: number;
  /** What it was linked from, which a capture links again. */
  readonly sources: Pick<CompiledShader, 'stage' | 'source' | 'webgl'>[];
  /** A stage that is absent stays fixed function. */
  readonly vertex: Code | undefined;
  readonly fragment: Code | undefined;
  /** The generic attributes that the vertex stage names. */
  readonly attributes: ActiveAttribute[];
  /** The conventional ones, such as `gl_Normal`. They have no location. */
  readonly builtInAttributes: { name: string; type: NumericType }[];
  /** All that the fragment stage names, the built-in ones such as `gl_TexCoord` and `gl_FragCoord` too. */
  readonly varyings: Map<string, ProgramVarying>;
  readonly uniforms: ActiveUniform[];
  /** By location. */
  readonly elements: UniformElement[];
  /** Those of `uniforms` that are samplers, and that a result depends on. */
  readonly samplers: ActiveUniform[];
  readonly builtInUniforms: BuiltInUniform[];
  /** The uniforms' words, a scalar each. `ints` is the same memory, for ints, booleans (0 or 1) and samplers' units. */
  readonly floats: Float32Array;
  readonly ints: Int32Array;
  /** Raised by each call that changes a word. */
  version: number;
}
