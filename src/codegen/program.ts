// A routine as it is recorded: a list of instructions on numbered registers. Both back ends read this.
import type { Operation, ValueType } from './operations.js';

export type Instruction =
  | { kind: 'operation'; operation: Operation; to: number; operands: number[]; offset: number }
  | { kind: 'constant'; to: number; value: number }
  | { kind: 'copy'; to: number; from: number }
  /** `exitUnless` stands directly inside its loop. */
  | { kind: 'if' | 'exitUnless' | 'return'; from: number }
  | { kind: 'else' | 'endIf' | 'loop' | 'endLoop' };

/** A routine takes this many integers, which are its first registers, and returns one. */
export const PARAMETER_COUNT = 4;

export class Program {
  /** By register. */
  readonly types: ValueType[] = new Array(PARAMETER_COUNT).fill('int');
  readonly instructions: Instruction[] = [];

  newRegister(type: ValueType): number {
    return this.types.push(type) - 1;
  }
}

let recording: Program | undefined;

/** The program that values and control flow add to. */
export const current = (): Program => recording as Program;

export function record(write: () => void): Program {
  const program = new Program();
  recording = program;
  try {
    write();
  } finally {
    recording = undefined;
  }
  return program;
}

/** Adds an operation, and returns the register of its result. */
export function emit(operation: Operation, operands: number[], offset: number = 0): number {
  const to = operation.result ? current().newRegister(operation.result) : -1;
  current().instructions.push({ kind: 'operation', operation, to, operands, offset });
  return to;
}

/** A vector constant is the same double twice. */
export function emitConstant(type: ValueType, value: number): number {
  const to = current().newRegister(type);
  current().instructions.push({ kind: 'constant', to, value });
  return to;
}
