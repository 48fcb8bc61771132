// Compiled shaders to a program that can draw, or to the reason why they make none.

import { series } from '../../core/series.js';
import type { Code } from '../flat/code.js';
import { flatten, TooComplex } from '../flat/flatten.js';
import { valuesIn } from '../flat/prune.js';
import { ES } from '../front/dialect.js';
import { Mistake, refuse } from '../front/log.js';
import type { CompiledShader } from '../front/shader.js';
import { placeAttributes } from './attributes.js';

import type { BuiltInUniform, LinkedProgram } from './program.js';
import { type JoinedStage, joinStage, matchStages } from './stage.js';
import { placeUniforms } from './uniforms.js';
import { checkOutputs, varyingsOf } from './varyings.js';

export interface LinkOptions {
  /** From bindAttribLocation. */
  bindings: ReadonlyMap<string, number>;
  /** Of the fragment stage. The vertex stage always is. */
  isExact: boolean;
}

let nextId = 1;

function codeOf(stage: JoinedStage, placed: Map<string, BuiltInUniform>, isExact: boolean): Code {
  try {
    return flatten({ ...stage, wordOf: ({ name }) => placed.get(name)?.word ?? 0 }, { isExact });
  } catch (error) {
    if (error instanceof TooComplex) refuse(`the ${stage.stage} stage is too large: ${error.message}`);
    throw error;
  }
}

function programOf(shaders: CompiledShader[], { bindings, isExact }: LinkOptions): LinkedProgram {
  const version = shaders[0]?.version;
  const isWebGl = shaders.some(({ webgl }) => webgl);
  if (shaders.some((shader) => (shader.version === ES) !== (version === ES))) {
    refuse('shaders in GLSL ES cannot be linked with others; give all of them #version 100, or none');
  }
  const [vertex, fragment] = ['vertex', 'fragment'].map((name) => {
    const own = shaders.filter(({ stage }) => stage === name);
    if (own.length === 0 && version === ES) refuse(`a program in GLSL ES needs a ${name} shader`);
    return own.length > 0 ? joinStage(own) : undefined;
  });
  if (vertex && fragment) matchStages(vertex, fragment);
  const [uniforms, placed] = placeUniforms([vertex ?? [], fragment ?? []].flat(), isWebGl);
  const attributes = placeAttributes(vertex, bindings, isWebGl);
  const varyings = varyingsOf(fragment, isWebGl);
  const codes = {
    vertex: vertex && codeOf(vertex, placed, true),
    fragment: fragment && codeOf(fragment, placed, isExact),
  };
  const [vertexValues, fragmentValues] = [codes.vertex, codes.fragment].map((code) => valuesIn(code?.body ?? []));
  if (vertex) checkOutputs(vertex, fragment, new Set(fragmentValues.map(({ name }) => name)));
  const sampled = new Set([...vertexValues, ...fragmentValues].map(({ read }) => read?.word));
  const samplers = uniforms.uniforms.filter(({ word, length }) => series(word, length).some((at) => sampled.has(at)));
  const sources = shaders.map(({ stage, source, webgl }) => ({ stage, source, webgl }));
  return { id: nextId++, sources, ...uniforms, ...attributes, ...codes, varyings, samplers, version: 0 };
}

/** A shader that has not compiled is undefined. */
export function link(
  shaders: (CompiledShader | undefined)[],
  options: LinkOptions,
): { program?: LinkedProgram; log: string } {
  try {
    const compiled = shaders.map((shader) => shader ?? refuse('an attached shader has not compiled; see its info log'));
    return { program: programOf(compiled, options), log: '' };
  } catch (error) {
    if (error instanceof Mistake) return { log: `ERROR: ${error.message}\n` };
    throw error;
  }
}
