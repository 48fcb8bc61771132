// Runs a program with neither WebAssembly nor eval, for pages whose Content Security Policy forbids both.
import type { RoutineMemory } from './memory.js';
import type { Step } from './operations.js';
import { PARAMETER_COUNT, type Program } from './program.js';

/** Every register has room for the most lanes. */
const LANES = 4;
/** As the target of a jump. */
const RETURN = -1;

/** A step; or, without one, a jump to `to` that is taken if `r[a]` is 0. `b` then holds what a return gives. */
interface Line {
  step: Step | undefined;
  to: number;
  a: number;
  b: number;
  c: number;
}

const copy: Step = (r, to, a) => {
  r[to] = r[a];
};

/** Constants go straight into the registers. The place after the last register is always 0. */
function linesOf({ types, instructions }: Program, r: Float64Array): Line[] {
  const lines: Line[] = [];
  const always = types.length * LANES;
  const jump = (condition: number, to: number = 0, result: number = 0): Line => {
    lines.push({ step: undefined, to, a: condition, b: result, c: 0 });
    return lines[lines.length - 1];
  };
  const forwardJumps: Line[] = [];
  const loopStarts: number[] = [];
  const land = (line: Line | undefined): void => {
    if (line) line.to = lines.length;
  };
  for (const instruction of instructions) {
    if (instruction.kind === 'operation') {
      const { operation, operands, offset } = instruction;
      const [to, a, b = 0, c = 0] = [instruction.to, ...operands].map((register) => register * LANES);
      for (let i = 0; i < operation.lanes; i++) {
        lines.push({
          step: operation.step,
          to: to + i,
          a: a + i,
          b: b + i,
          c: operation.accessesMemory ? offset : c + i,
        });
      }
    } else if (instruction.kind === 'constant') {
      const { to, value } = instruction;
      r.fill(types[to] === 'int' ? value | 0 : value, to * LANES, (to + 1) * LANES);
    } else if (instruction.kind === 'copy') {
      for (let i = 0; i < (types[instruction.to] === 'vector' ? LANES : 1); i++) {
        lines.push({ step: copy, to: instruction.to * LANES + i, a: instruction.from * LANES + i, b: 0, c: 0 });
      }
    } else if (instruction.kind === 'return') jump(always, RETURN, instruction.from * LANES);
    else if ('from' in instruction) forwardJumps.push(jump(instruction.from * LANES));
    else if (instruction.kind === 'loop') loopStarts.push(lines.length);
    else {
      const waiting = forwardJumps.pop();
      if (instruction.kind === 'else') forwardJumps.push(jump(always));
      if (instruction.kind === 'endLoop') jump(always, loopStarts.pop());
      land(waiting);
    }
  }
  return lines;
}

export function interpreterOf(program: Program): (memory: RoutineMemory, parameters: number[]) => number {
  const r = new Float64Array(program.types.length * LANES + 1);
  const lines = linesOf(program, r);
  return (memory, parameters) => {
    for (let i = 0; i < PARAMETER_COUNT; i++) r[i * LANES] = parameters[i] | 0;
    for (let next = 0; ; ) {
      const { step, to, a, b, c } = lines[next++];
      if (step) step(r, to, a, b, c, memory);
      else if (to === RETURN) return r[b] | 0;
      else if (r[a] === 0) next = to;
    }
  };
}
