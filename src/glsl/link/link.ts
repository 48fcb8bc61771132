// Compiled shaders to a program that can draw, or to the reason why they make none.
import type { Code } from '../flat/code.js';
import { flatten, TooComplex } from '../flat/flatten.js';
import { ES } from '../front/dialect.js';
import { Mistake, refuse } from '../front/log.js';
import { type CompiledShader, isBuiltIn } from '../front/shader.js';
import { placeAttributes } from './attributes.js';
import { matchStages } from './matching.js';
import type { BuiltInUniform, LinkedProgram } from './program.js';
import { type JoinedStage, joinStage } from './stage.js';
import { placeUniforms } from './uniforms.js';
import { linkVaryings } from './varyings.js';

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
  for (const [name, variable] of vertex?.globals ?? []) {
    const other = fragment?.globals.get(name);
    if (other?.storage === variable.storage && /uniform|varying/.test(other.storage) && !isBuiltIn(other)) {
      matchStages(variable, other, isWebGl);
    }
  }
  const [uniforms, placed] = placeUniforms([vertex ?? [], fragment ?? []].flat(), isWebGl);
  return {
    id: nextId++,
    ...uniforms,
    ...placeAttributes(vertex, bindings, isWebGl),
    varyings: linkVaryings(vertex, fragment, version, isWebGl),
    vertex: vertex && codeOf(vertex, placed, true),
    fragment: fragment && codeOf(fragment, placed, isExact),
    version: 0,
  };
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
