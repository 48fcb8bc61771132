// What a fragment stage needs from the state table and from a record, and where in those each thing goes.
import { series } from '../../core/series.js';
import type { Interpolation } from '../../layout/function-layout.js';
import type { InputValue, ShaderInput } from '../../layout/shader-inputs.js';
import { type Code, DISCARDED, type Instruction, OUT_OF_TURNS, type TextureRead, type Value } from '../flat/code.js';
import { valuesIn } from '../flat/prune.js';

export interface ShaderLayout {
  code: Code;
  /** The record's values. */
  values: InputValue[];
  /** The program's words that the state's entry holds, in order. */
  words: number[];
  /** One read of each sampler. */
  samplers: TextureRead[];
  mayDiscard: boolean;
  mayRunOutOfTurns: boolean;
  writesDepth: boolean;
  /** The most texture reads at one pixel, were every loop to take all the turns there are. */
  reads: number;
}

/** These come from the start of the record's section. */
export const isFromHeader = (name: string | undefined): boolean => name === 'gl_FragCoord' || name === 'gl_FrontFacing';

function packInputs(inputs: Value[], interpolationOf: (name: string) => Interpolation): InputValue[] {
  const values: InputValue[] = [];
  const seen = new Set<string>();
  for (const { name = '', immediate: offset } of inputs) {
    if (isFromHeader(name) || seen.has(`${name} ${offset}`)) continue;
    seen.add(`${name} ${offset}`);
    const interpolation = interpolationOf(name);
    const withRoom = values.find((value) => value.interpolation === interpolation && value.inputs.length < 4);
    if (withRoom) withRoom.inputs.push({ name, offset });
    else values.push({ interpolation, inputs: [{ name, offset }] });
  }
  return values;
}

function countReads(block: Instruction[], turns: number): number {
  return block.reduce((count, instruction) => {
    if (instruction.kind === 'loop') return count + turns * countReads(instruction.body, 1);
    if (instruction.kind === 'if') return count + countReads([...instruction.ifTrue, ...instruction.ifFalse], turns);
    return count + +(instruction.kind === 'value' && instruction.operation === 'sample');
  }, 0);
}

export function layOutShader(code: Code, interpolationOf: (name: string) => Interpolation): ShaderLayout {
  const all = valuesIn(code.body);
  const those = (wanted: string): Value[] => all.filter(({ operation }) => operation === wanted);
  const words = new Set(those('uniform').flatMap(({ immediate, reach = 0 }) => series(immediate, reach + 1)));
  const samplers = new Map(those('sample').map(({ read }) => [read?.word, read as TextureRead]));
  return {
    code,
    values: packInputs(those('input'), interpolationOf),
    words: [...words].sort((a, b) => a - b),
    samplers: [...samplers.values()],
    mayDiscard: code.outputs.has(DISCARDED),
    mayRunOutOfTurns: code.outputs.has(OUT_OF_TURNS),
    writesDepth: code.outputs.has('gl_FragDepth'),
    reads: countReads(code.body, code.turns),
  };
}

/** What a traced kernel reports, in order: each input that the shader reads, and then its outputs. */
export function tracedScalars({ code }: ShaderLayout): (ShaderInput & { isOutput: boolean })[] {
  const read = valuesIn(code.body).filter(({ operation }) => operation === 'input');
  const inputs = new Map(
    read.map(({ name = '', immediate: offset }) => [`${name} ${offset}`, { name, offset, isOutput: false }]),
  );
  const written = [...code.outputs].filter(([name]) => name.startsWith('gl_'));
  return [
    ...inputs.values(),
    ...written.flatMap(([name, values]) => values.map((_, offset) => ({ name, offset, isOutput: true }))),
  ];
}
