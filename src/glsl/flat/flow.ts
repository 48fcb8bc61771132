// Variables and control flow. A variable's scalars are cells that only remember which value they hold, so constants pass
// through them and assignments cost nothing. Flat code gets a variable of its own only where paths meet.
import type { Scalar } from '../types.js';
import type { Instruction, Value } from './code.js';
import { current, TooComplex } from './recorder.js';
import { constant, isConstant, select } from './scalars.js';

export interface Cell {
  value: Value;
  /** False once its variable has gone out of scope. */
  isLive: boolean;
}

export const newCell = (type: Scalar): Cell => ({ value: constant(type, 0), isLive: true });

/** Two arms with fewer values between them are both run, and their results are selected from. */
const MAX_SELECTED_VALUES = 32;
/** WGSL limits how deeply blocks nest. Past this depth all arms are run, which is safe since none has side effects. */
const MAX_BRANCH_DEPTH = 24;
const MAX_LOOP_DEPTH = 16;

interface Arm {
  block: Instruction[];
  /** What it leaves in the cells that it writes. */
  results: Map<Cell, Value>;
}

const isCheap = (instruction: Instruction): boolean =>
  instruction.kind === 'value' && instruction.operation !== 'sample';

export class Flow {
  /** What each cell that the innermost arm has written held before. */
  private before = new Map<Cell, Value>();
  private loopDepth = 0;

  write(cell: Cell, value: Value): void {
    if (!this.before.has(cell)) this.before.set(cell, cell.value);
    cell.value = value;
  }

  /** Makes a cell's value one that nothing is known about. */
  forget(cell: Cell): void {
    this.write(cell, current().add(cell.value.type, 'copy', [cell.value]));
  }

  /** Records `run` in a block that goes nowhere yet, and puts the cells back as they were. */
  arm(run: (() => void) | undefined): Arm {
    const outer = this.before;
    this.before = new Map();
    const block = run ? current().nested(run) : [];
    const results = new Map<Cell, Value>();
    for (const [cell, old] of this.before) {
      if (cell.isLive && cell.value !== old) results.set(cell, cell.value);
      cell.value = old;
    }
    current().spend(this.before.size);
    this.before = outer;
    return { block, results };
  }

  branch(condition: Value, ifTrue: (() => void) | undefined, ifFalse?: () => void): void {
    if (isConstant(condition)) {
      (condition.immediate ? ifTrue : ifFalse)?.();
      return;
    }
    const code = current();
    const arms = [this.arm(ifTrue), this.arm(ifFalse)];
    const [first, second] = arms.map(({ block }) => block);
    const isSmall = first.length + second.length < MAX_SELECTED_VALUES && [...first, ...second].every(isCheap);
    const runsBoth = isSmall || code.depth >= MAX_BRANCH_DEPTH;
    if (runsBoth) for (const instruction of first.concat(second)) code.block.push(instruction);

    const selections: (() => void)[] = [];
    for (const cell of new Set([...arms[0].results.keys(), ...arms[1].results.keys()])) {
      const [a, b] = arms.map(({ results }) => results.get(cell) ?? cell.value);
      if (runsBoth || (isConstant(a) && isConstant(b))) {
        selections.push(() => this.write(cell, select(condition, a, b)));
        continue;
      }
      const variable = code.add(a.type, 'variable', [cell.value]);
      if (a !== cell.value) first.push({ kind: 'assign', variable, value: a });
      if (b !== cell.value) second.push({ kind: 'assign', variable, value: b });
      this.write(cell, variable);
    }
    if (!runsBoth) code.block.push({ kind: 'if', condition, ifTrue: first, ifFalse: second });
    for (const write of selections) write();
  }

  /** Runs `body`, and again while the value that it returns is true. Of the cells outside it, it writes only `carried`. */
  repeat(carried: Cell[], body: () => Value): void {
    if (++this.loopDepth > MAX_LOOP_DEPTH) throw new TooComplex(`its loops are nested over ${MAX_LOOP_DEPTH} deep`);
    const code = current();
    const variables = carried.map(({ value }) => code.add(value.type, 'variable', [value]));
    let condition!: Value;
    const { block } = this.arm(() => {
      const atStart = variables.map((variable) => code.add(variable.type, 'copy', [variable]));
      for (const [i, cell] of carried.entries()) this.write(cell, atStart[i]);
      condition = body();
      for (const [i, { value }] of carried.entries()) {
        if (value !== atStart[i]) code.block.push({ kind: 'assign', variable: variables[i], value });
      }
    });
    code.block.push({ kind: 'loop', body: block, condition });
    for (const [i, cell] of carried.entries()) this.write(cell, variables[i]);
    this.loopDepth--;
  }

  /** The values that one arm or the other gives, which are of these types. */
  choose(condition: Value, types: Scalar[], ifTrue: () => Value[], ifFalse: () => Value[]): Value[] {
    const cells = types.map(newCell);
    const into = (arm: () => Value[]) => (): void => {
      for (const [i, value] of arm().entries()) this.write(cells[i], value);
    };
    this.branch(condition, into(ifTrue), into(ifFalse));
    return release(cells);
  }
}

/** Returns their last values. */
export function release(cells: Cell[]): Value[] {
  for (const cell of cells) cell.isLive = false;
  return cells.map(({ value }) => value);
}
