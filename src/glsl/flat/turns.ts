// Ends endless loops. All the loops of a stage share one count of turns, unless they are known to stay within it.
import { MAX_LOOP_TURNS, type Value } from './code.js';
import { type Cell, type Flow, newCell } from './flow.js';
import { current } from './recorder.js';
import { add, and, constant, less, not, or } from './scalars.js';

export class TurnCounter {
  readonly ranOut: Cell = newCell('bool');
  private readonly taken: Cell = newCell('int');
  private readonly checks: Value[] = [];
  /** How often the code that is being recorded may run, and the turns of all loops so far. */
  private repeats = 1;
  private most = 0;

  constructor(private readonly flow: Flow) {}

  /** As `Flow.repeat`. `count` is the most turns that the loop takes, if that is known. */
  repeat(count: number | undefined, carried: Cell[], body: () => Value): void {
    const { flow, taken, ranOut, repeats } = this;
    this.repeats *= count ?? Infinity;
    this.most += this.repeats;
    flow.repeat([...carried, taken, ranOut], () => {
      flow.write(taken, add(taken.value, 1));
      const goesOn = body();
      const hasTurns = current().add('bool', 'copy', [less(taken.value, MAX_LOOP_TURNS)]);
      this.checks.push(hasTurns);
      flow.write(ranOut, or(ranOut.value, and(goesOn, not(hasTurns))));
      return and(goesOn, hasTurns);
    });
    this.repeats = repeats;
  }

  /** Returns the most turns that the stage can take. If that is below the bound, nothing needs the count any more. */
  finish(): number {
    if (this.most >= MAX_LOOP_TURNS) return MAX_LOOP_TURNS;
    for (const check of this.checks) check.operands = [constant('bool', 1)];
    return this.most;
  }
}
