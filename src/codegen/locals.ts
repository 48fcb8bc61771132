// Lets registers that are never needed at the same time share one of WebAssembly's locals. A function may have only
// 50,000, and engines take time for each at every branch.
import type { ValueType } from './operations.js';
import { type Instruction, PARAMETER_COUNT, type Program } from './program.js';

export interface Locals {
  /** By register. */
  numbers: Int32Array;
  /** By local. */
  types: ValueType[];
}

function registersOf(instruction: Instruction): number[] {
  const read = 'operands' in instruction ? instruction.operands : 'from' in instruction ? [instruction.from] : [];
  return 'to' in instruction && instruction.to >= 0 ? [...read, instruction.to] : read;
}

/** For each instruction, the registers that nothing needs after it. A loop needs those made before it until it ends. */
function lastNeeds({ instructions, types }: Program): number[][] {
  const madeAt = new Int32Array(types.length).fill(-1);
  const needs: { at: number }[] = [];
  const loops: { start: number; at: number }[] = [];
  for (const [at, instruction] of instructions.entries()) {
    if (instruction.kind === 'loop') loops.push({ start: at, at });
    if (instruction.kind === 'endLoop') (loops.pop() as { at: number }).at = at;
    for (const register of registersOf(instruction)) {
      if (madeAt[register] < 0) madeAt[register] = at;
      needs[register] = loops.find(({ start }) => start > madeAt[register]) ?? { at };
    }
  }
  const ending: number[][] = [];
  needs.forEach(({ at }, register) => {
    ending[at] ??= [];
    if (register >= PARAMETER_COUNT) ending[at].push(register);
  });
  return ending;
}

export function localsOf(program: Program): Locals {
  const numbers = new Int32Array(program.types.length).map((_, register) =>
    register < PARAMETER_COUNT ? register : -1,
  );
  const types = program.types.slice(0, PARAMETER_COUNT);
  const free: Record<ValueType, number[]> = { int: [], float: [], vector: [] };
  const ending = lastNeeds(program);
  for (const [at, instruction] of program.instructions.entries()) {
    if ('to' in instruction && numbers[instruction.to] < 0) {
      const type = program.types[instruction.to];
      numbers[instruction.to] = free[type].pop() ?? types.push(type) - 1;
    }
    for (const register of ending[at] ?? []) free[program.types[register]].push(numbers[register]);
  }
  return { numbers, types };
}
