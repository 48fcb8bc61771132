// Branches and loops that a routine takes when it runs.
import { CALL_HOST } from './operations.js';
import { current, emit } from './program.js';
import { type Int, type IntLike, int } from './values.js';

/** A value made in a branch is good only there; pass it out through a variable. */
export function when(condition: Int, then: () => void, otherwise?: () => void): void {
  const { instructions } = current();
  instructions.push({ kind: 'if', from: condition.register });
  then();
  if (otherwise) instructions.push({ kind: 'else' });
  otherwise?.();
  instructions.push({ kind: 'endIf' });
}

/** Runs `body` again and again, until the condition that it returns is 0. */
export function repeat(body: () => Int): void {
  const { instructions } = current();
  instructions.push({ kind: 'loop' });
  const goesOn = body();
  instructions.push({ kind: 'exitUnless', from: goesOn.register }, { kind: 'endLoop' });
}

/** Runs `body` for `first`, `first + step` and so on, up to but not including `end`. */
export function forRange(first: IntLike, end: IntLike, step: IntLike, body: (index: Int) => void): void {
  const index = int(first).variable();
  when(index.lt(end), () =>
    repeat(() => {
      body(index);
      index.increase(step);
      return index.lt(end);
    }),
  );
}

/** Runs the memory's `host`, for work that is better written in plain TypeScript. */
export function callHost(argument: IntLike): void {
  emit(CALL_HOST, [int(argument).register]);
}

/** Returns from the routine. */
export function leave(result: IntLike): void {
  const { register } = int(result);
  current().instructions.push({ kind: 'return', from: register });
}
