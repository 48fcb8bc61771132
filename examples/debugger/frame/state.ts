// What is in force at a draw, as lines of text.
import type { Step } from '../../../src/capture/capture.js';
import { uniformSteps } from '../../../src/capture/objects.js';
import { stateGroups, textureParameterSteps } from '../../../src/capture/state-steps.js';
import { nameOf } from '../../../src/core/errors.js';
import { ATTRIBUTE } from '../../../src/geometry/mesh.js';
import type { Context } from '../../../src/gl/context.js';
import { TEXTURE_TARGETS } from '../../../src/state/capabilities.js';
import { initialServerState, type ServerState } from '../../../src/state/server-state.js';
import { Texture } from '../../../src/texture/texture.js';
import { callText, numberText } from './call-text.js';

/** Lines by title. */
export type Sections = Map<string, string[]>;

export interface UsedTexture {
  title: string;
  texture: Texture;
  /** Those that are not as a new texture has them. */
  parameters: string[];
}

const INITIAL = stateGroups(initialServerState(new Map(TEXTURE_TARGETS.map((each) => [each, new Texture(0, each)]))));

function changedLines(steps: Step[], initial: Step[] = []): string[] {
  const known = new Set(initial.map(callText));
  return steps.map(callText).filter((line) => !known.has(line));
}

const rowsOf = (matrix: Float64Array): string[] =>
  [0, 1, 2, 3].map((row) => [0, 4, 8, 12].map((at) => numberText(matrix[at + row]).padStart(11)).join(' '));

/** The calls that would give a new context this state, and the matrices that are not the identity. */
export function stateSections({ state, immediate }: Context): Sections {
  const { modelview, projection, color, textures } = state.matrices;
  const matrices = Object.entries({ Modelview: modelview, Projection: projection, Colour: color })
    .concat(textures.map((stack, unit) => [`Unit ${unit}'s`, stack]))
    .map(([name, stack]): [string, string[]] => [`${name} matrix`, stack.isIdentity ? [] : rowsOf(stack.top)]);
  const current = { color4f: [ATTRIBUTE.COLOR, 4], normal3f: [ATTRIBUTE.NORMAL, 3] };
  const sections: [string, string[]][] = [
    ...Array.from(stateGroups(state), ([title, steps]): [string, string[]] => [
      title,
      changedLines(steps, INITIAL.get(title)),
    ]),
    [
      'Current values',
      Object.entries(current).map(([call, [at, size]]) => callText([call, ...immediate.get(at, size)])),
    ],
    ...matrices,
  ];
  return new Map(sections.filter(([, lines]) => lines.length > 0));
}

export function shaderSections({ program, fragmentFunction }: ServerState): Sections {
  const sections: Sections = new Map();
  for (const { stage, source = '' } of program?.sources ?? []) {
    const title = stage === 'vertex' ? 'Vertex shader' : 'Fragment shader';
    sections.set(title, [...(sections.get(title) ?? []), ...source.split('\n')]);
  }
  const uniforms = program ? uniformSteps(program) : [];
  if (fragmentFunction && !program?.fragment) {
    sections.set('Fragment function', fragmentFunction.program.code.split('\n'));
    uniforms.push(...Object.entries(fragmentFunction.uniforms).map((uniform): Step => ['fragmentUniform', ...uniform]));
  }
  return uniforms.length > 0 ? new Map([['Uniforms', uniforms.map(callText)], ...sections]) : sections;
}

/** Those that a shader's samplers name, and without a fragment shader those that are enabled. */
export function usedTextures({ program, texture: { units } }: ServerState): UsedTexture[] {
  const sampled = (program?.samplers ?? []).flatMap(({ type, word, length }) =>
    Array.from(program?.ints.subarray(word, word + length) ?? [], (unit) => [unit, 'target' in type ? type.target : 0]),
  );
  const enabled = units.map((each, unit) => [unit, TEXTURE_TARGETS.find((target) => each.enabled.has(target)) ?? 0]);
  const used = new Map([...sampled, ...(program?.fragment ? [] : enabled)].map((pair) => [`${pair}`, pair]));
  return [...used.values()].flatMap(([unit, target]) => {
    const texture = units[unit]?.bound.get(target);
    if (!texture) return [];
    const parameters = changedLines(textureParameterSteps(texture), textureParameterSteps(new Texture(0, target)));
    return [{ title: `Unit ${unit}: ${nameOf(target)} ${texture.name}`, texture, parameters }];
  });
}
