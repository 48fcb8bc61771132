// Lets registers that are never needed at the same time share one of WebAssembly's locals. A function may have only
// 50,000, and engines take time for each at every branch.
import type { ValueType } from './operations.js';
import { PARAMETER_COUNT, type Program } from './program.js';

export interface Locals {
  /** By register. */
  numbers: Int32Array;
  /** By local. */
  types: ValueType[];
}

interface Loop {
  start: number;
  end: number;
}

/** For each register, the last instruction that needs it. A loop needs those made before it until it ends. */
function lastNeeds({ instructions, types }: Program): Int32Array {
  const madeAt = new Int32Array(types.length).fill(-1);
  const lastAt = new Int32Array(types.length);
  const heldBy: (Loop | undefined)[] = new Array(types.length);
  const loops: Loop[] = [];
  function need(register: number, at: number): void {
    if (madeAt[register] < 0) madeAt[register] = at;
    let depth = 0;
    while (depth < loops.length && loops[depth].start <= madeAt[register]) depth++;
    heldBy[register] = loops[depth];
    lastAt[register] = at;
  }
  instructions.forEach((instruction, at) => {
    if (instruction.kind === 'loop') loops.push({ start: at, end: at });
    if (instruction.kind === 'endLoop') (loops.pop() as Loop).end = at;
    if ('operands' in instruction)
      for (let i = 0; i < instruction.operands.length; i++) need(instruction.operands[i], at);
    if ('from' in instruction) need(instruction.from, at);
    if ('to' in instruction && instruction.to >= 0) need(instruction.to, at);
  });
  return lastAt.map((at, register) => heldBy[register]?.end ?? at);
}

export function localsOf(program: Program): Locals {
  const numbers = new Int32Array(program.types.length).fill(-1);
  for (let register = 0; register < PARAMETER_COUNT; register++) numbers[register] = register;
  const types = program.types.slice(0, PARAMETER_COUNT);
  const free: Record<ValueType, number[]> = { int: [], float: [], vector: [] };
  const lastAt = lastNeeds(program);
  // Lists of the registers that end at each instruction: the first, and after each the next. 0 ends a list.
  const [firstEnding, nextEnding] = [new Int32Array(program.instructions.length), new Int32Array(lastAt.length)];
  program.instructions.forEach((instruction, at) => {
    if ('to' in instruction && numbers[instruction.to] < 0) {
      const { to } = instruction;
      numbers[to] = free[program.types[to]].pop() ?? types.push(program.types[to]) - 1;
      nextEnding[to] = firstEnding[lastAt[to]];
      firstEnding[lastAt[to]] = to;
    }
    for (let ended = firstEnding[at]; ended; ended = nextEnding[ended]) free[program.types[ended]].push(numbers[ended]);
  });
  return { numbers, types };
}
