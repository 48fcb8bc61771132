// Leaves out the code that some outputs do not need.
import type { Code, Instruction, Value } from './code.js';

const blocksOf = (instruction: Instruction): Instruction[][] =>
  instruction.kind === 'if'
    ? [instruction.ifTrue, instruction.ifFalse]
    : instruction.kind === 'loop'
      ? [instruction.body]
      : [];

/** Every instruction, at any depth, in order. */
export function instructionsIn(block: Instruction[], found: Instruction[] = []): Instruction[] {
  for (const instruction of block) {
    found.push(instruction);
    if ('condition' in instruction) for (const inner of blocksOf(instruction)) instructionsIn(inner, found);
  }
  return found;
}

export const valuesIn = (block: Instruction[]): Value[] =>
  instructionsIn(block).filter((instruction) => instruction.kind === 'value');

/** The result shares its values with `code`. */
export function prune(code: Code, outputNames: Iterable<string>): Code {
  const wanted = new Set(outputNames);
  const outputs = new Map([...code.outputs].filter(([name]) => wanted.has(name)));
  // A variable needs its assignments, and an assignment needs the `if` or `loop` that it stands in, and those around that.
  const alsoNeeds = new Map<Instruction, Instruction[]>();
  const survey = (block: Instruction[], around: Instruction[]): void => {
    for (const instruction of block) {
      if (instruction.kind === 'value') continue;
      alsoNeeds.set(instruction, around);
      if (instruction.kind !== 'assign') for (const inner of blocksOf(instruction)) survey(inner, [instruction]);
      else alsoNeeds.set(instruction.variable, [...(alsoNeeds.get(instruction.variable) ?? []), instruction]);
    }
  };
  survey(code.body, []);

  const needed = new Set<Instruction>([...outputs.values()].flat());
  for (const instruction of needed) {
    if (instruction.kind === 'value') for (const operand of instruction.operands) needed.add(operand);
    else needed.add(instruction.kind === 'assign' ? instruction.value : instruction.condition);
    for (const other of alsoNeeds.get(instruction) ?? []) needed.add(other);
  }

  const kept = (block: Instruction[]): Instruction[] =>
    block
      .filter((instruction) => needed.has(instruction))
      .map((instruction) => {
        if (instruction.kind === 'loop') return { ...instruction, body: kept(instruction.body) };
        if (instruction.kind !== 'if') return instruction;
        return { ...instruction, ifTrue: kept(instruction.ifTrue), ifFalse: kept(instruction.ifFalse) };
      });
  return { ...code, body: kept(code.body), outputs };
}
