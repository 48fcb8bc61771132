// A linked program's fragment stage, as draws need it.

import type { DrawState } from '../binning/draw-state.js';
import { series } from '../core/series.js';
import type { Code } from '../glsl/flat/code.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import { layOutShader } from '../glsl/wgsl/shader-layout.js';
import { SAMPLING, writeShader } from '../glsl/wgsl/write-shader.js';
import type { FragmentShader } from '../gpu/kernels/shader-source.js';

/** Past this many, texts are forgotten, and a shader that comes again has its kernels compiled again. */
const MAX_KNOWN_TEXTS = 256;

const shaders = new WeakMap<LinkedProgram, FragmentShader>();
const idsByText = new Map<string, string>();

export function fragmentShaderOf(program: LinkedProgram | undefined): FragmentShader | undefined {
  if (!program?.fragment) return undefined;
  return shaders.get(program) ?? newShader(program, program.fragment);
}

/** Apart from the look-up, which would otherwise allocate these closures' scope for every draw. */
function newShader(program: LinkedProgram, code: Code): FragmentShader {
  const layout = layOutShader(code, (name) => program.varyings.get(name)?.interpolation ?? 'smooth');
  const samplings = layout.samplers.map(() => SAMPLING.BY_LEVEL);
  const text = `${layout.code.isExact} ${writeShader(layout, samplings, false)}`;
  if (idsByText.size === MAX_KNOWN_TEXTS) idsByText.clear();
  if (!idsByText.has(text)) idsByText.set(text, `shader ${program.id}`);
  const others = program.uniforms.filter(({ type }) => type.kind !== 'numeric' || type.scalar !== 'float');
  const otherWords = new Set(others.flatMap(({ word, type, length }) => series(word, type.size * length)));
  const isFloat = layout.words.map((word) => !otherWords.has(word));
  const shader = { ...layout, isFloat, id: idsByText.get(text) as string };
  shaders.set(program, shader);
  return shader;
}

/** Brings the uniforms in a state's entry up to date. If any has changed, the batch takes the entry again. */
export function copyUniforms(program: LinkedProgram, state: DrawState): void {
  if (state.uniformVersion === program.version) return;
  state.uniformVersion = program.version;
  const { words: sources, isFloat } = state.shader as FragmentShader;
  const { words, draw } = state;
  for (let i = 0; i < sources.length; i++) {
    const word = isFloat[i] ? tamed(program.ints[sources[i]]) : program.ints[sources[i]];
    if (word !== words[draw.functionAt + i]) state.inBatch = -1;
    words[draw.functionAt + i] = word;
  }
}

const SIZE_BITS = 0x7fffffff;
const INFINITY_BITS = 0x7f800000;
/** Those of 2^-100. */
const SMALLEST_BITS = 27 << 23;

/** A float's bits, as wgsl/shader/arithmetic.wgsl needs them: NaN and tiny sizes are 0, and infinity is the largest float. */
function tamed(bits: number): number {
  const size = bits & SIZE_BITS;
  return size < SMALLEST_BITS || size > INFINITY_BITS ? 0 : size === INFINITY_BITS ? bits - 1 : bits;
}
