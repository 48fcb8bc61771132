// Gives the active uniforms their words, their locations and their first values (OpenGL 2.1, section 2.15.3).
import { refuse } from '../front/log.js';
import { type DeclaredVariable, isBuiltIn } from '../front/shader.js';
import { elementOf } from '../front/type-rules.js';
import { MAX } from '../limits.js';
import type { Type } from '../types.js';
import { fitsInRows } from './packing.js';
import type { ActiveUniform, BuiltInUniform, LinkedProgram } from './program.js';
import type { JoinedStage } from './stage.js';

/** Takes structures apart. */
export function leavesOf({ name, type, word }: { name: string; type: Type; word: number }): ActiveUniform[] {
  const part = elementOf(type);
  const length = type.size / part.size;
  if (part.kind === 'numeric' || part.kind === 'sampler')
    return [{ name, type: part, length, isArray: part !== type, word }];
  const parts =
    type.kind === 'struct'
      ? type.members.map((member) => ({
          name: `${name}.${member.name}`,
          type: member.type,
          word: word + member.offset,
        }))
      : Array.from({ length }, (_, i) => ({ name: `${name}[${i}]`, type: part, word: word + i * part.size }));
  return parts.flatMap(leavesOf);
}

export const leavesOfAll = (variables: DeclaredVariable[]): ActiveUniform[] =>
  variables.flatMap(({ name, type }) => leavesOf({ name, type, word: 0 }));

export function requireAtMost(count: number, limit: number, what: string): void {
  if (count > limit) refuse(`${what} come to ${count}, and the limit is ${limit}`);
}

export const totalSize = (variables: DeclaredVariable[]): number =>
  variables.reduce((sum, { type }) => sum + type.size, 0);

function checkRoom(stage: string, own: DeclaredVariable[], isWebGl: boolean): void {
  // Both stages have the same room.
  requireAtMost(
    totalSize(own),
    MAX.VertexUniformComponents + MAX.TextureImageUnits,
    `the ${stage} stage's uniform components`,
  );
  const leaves = leavesOfAll(own);
  const samplers = leaves.reduce((sum, { type, length }) => sum + (type.kind === 'sampler' ? length : 0), 0);
  requireAtMost(samplers, MAX.TextureImageUnits, `the ${stage} stage's samplers`);
  requireAtMost(totalSize(own) - samplers, MAX.VertexUniformComponents, `the ${stage} stage's uniform components`);
  if (isWebGl && !fitsInRows(leaves, MAX.VertexUniformVectors)) {
    refuse(`the ${stage} stage's uniforms do not fit into ${MAX.VertexUniformVectors} vectors`);
  }
}

type Uniforms = Pick<LinkedProgram, 'uniforms' | 'elements' | 'builtInUniforms' | 'floats' | 'ints'>;

/** Also returns where each variable is, by name. */
export function placeUniforms(stages: JoinedStage[], isWebGl: boolean): [Uniforms, Map<string, BuiltInUniform>] {
  const placed = new Map<string, BuiltInUniform & { values?: number[] }>();
  let words = 0;
  for (const { stage, active } of stages) {
    const variables = active.filter(({ storage }) => storage === 'uniform');
    checkRoom(
      stage,
      variables.filter((variable) => !isBuiltIn(variable)),
      isWebGl,
    );
    for (const { name, type, values } of variables) {
      if (placed.has(name)) continue;
      placed.set(name, { name, type, word: words, values });
      words += type.size;
    }
  }
  const floats = new Float32Array(words);
  const ints = new Int32Array(floats.buffer);
  const uniforms: ActiveUniform[] = [];
  for (const variable of placed.values()) {
    if (isBuiltIn(variable)) continue;
    for (const leaf of leavesOf(variable)) {
      const { type, length, word } = leaf;
      const values = variable.values?.slice(word - variable.word, word - variable.word + length * type.size);
      if (values) (type.kind === 'numeric' && type.scalar === 'float' ? floats : ints).set(values, word);
      uniforms.push(leaf);
    }
  }
  const elements = uniforms.flatMap((uniform) =>
    Array.from({ length: uniform.length }, (_, index) => ({ uniform, index })),
  );

  return [{ uniforms, elements, builtInUniforms: [...placed.values()].filter(isBuiltIn), floats, ints }, placed];
}
