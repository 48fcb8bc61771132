// Turns statements into flat code, and writes out calls. A jump only sets `exit`, and what follows it is guarded by that.
import type { Expression, LinkedStage, LoopStatement, ShaderFunction, Stage, Statement, Variable } from '../tree.js';
import type { Value } from './code.js';
import { EffectFinder, isShared } from './effects.js';
import { evaluate, placeOf, type Surroundings } from './expressions.js';
import { type Cell, Flow, newCell, release } from './flow.js';
import { construct } from './operators.js';
import { type Place, readPlace, scalarsOf, writePlace } from './places.js';
import { and, constant, equal, is, isConstant, not, select } from './scalars.js';
import { TurnCounter } from './turns.js';
import { Variables } from './variables.js';

const EXIT = { none: 0, continue: 1, break: 2, return: 3 };

/** A loop is written out if its turns times its body's weight are below this. */
const MAX_UNROLLED_WEIGHT = 600;
/** Turns are counted ahead only for a loop with this few, and with a head this light. */
const MAX_COUNTED_TURNS = 1024;
const MAX_COUNTED_WEIGHT = 24;

export class Flattener implements Surroundings {
  readonly flow = new Flow();
  readonly stage: Stage;
  readonly variables: Variables;
  readonly effects: EffectFinder;
  readonly turns = new TurnCounter(this.flow);
  /** A discarded fragment runs on to its end, as its neighbours' derivatives need it to. Only its loops stop. */
  readonly discarded: Cell = newCell('bool');
  private readonly exit: Cell = newCell('int');
  private result: Cell[] = [];

  constructor(private readonly linked: LinkedStage) {
    this.stage = linked.stage;
    this.variables = new Variables(linked);
    this.effects = new EffectFinder(linked);
  }

  placeOf(variable: Variable): Place {
    return this.variables.placeOf(variable);
  }

  /** Section 6.1.1: values are copied in, and copied out. */
  call(callee: ShaderFunction, operands: Expression[]): Value[] {
    const { parameters, result, body } = this.linked.definitionOf(callee);
    const targets: Place[] = [];
    const given = parameters.map(({ storage }, i) => {
      if (storage === 'in') return evaluate(this, operands[i]);
      targets[i] = placeOf(this, operands[i]);
      return storage === 'inout' ? readPlace(targets[i]) : [];
    });
    const cells = parameters.map((parameter) => this.variables.declare(parameter));
    for (const [i, values] of given.entries()) this.writeAll(cells[i], values);

    const callersResult = this.result;
    this.result = scalarsOf(result).map(newCell);
    this.run(body as Statement);
    this.leave('none');
    const returned = release(this.result);
    this.result = callersResult;
    for (const [i, values] of cells.map(release).entries()) {
      if (targets[i])
        writePlace(this.flow, targets[i], construct(targets[i].type, [{ type: parameters[i].type, values }]));
    }
    return returned;
  }

  run(statement: Statement): void {
    switch (statement.kind) {
      case 'block':
        this.runBlock(statement.statements);
        break;
      case 'declare': {
        const { variable, value } = statement;
        const cells = isShared(variable) ? this.variables.liveCellsOf(variable) : this.variables.declare(variable);
        if (value) this.writeAll(cells, evaluate(this, value));
        break;
      }
      case 'evaluate':
        evaluate(this, statement.expression);
        break;
      case 'if': {
        const { condition, ifTrue, ifFalse } = statement;
        this.flow.branch(this.test(condition), () => this.run(ifTrue), ifFalse && (() => this.run(ifFalse)));
        break;
      }
      case 'loop':
        this.runLoop(statement);
        break;
      case 'discard':
        this.flow.write(this.discarded, constant('bool', 1));
        break;
      default:
        if (statement.kind === 'return' && statement.value) this.writeAll(this.result, evaluate(this, statement.value));
        this.leave(statement.kind);
    }
  }

  private runBlock(statements: Statement[]): void {
    let next = 0;
    // One guard follows another, since nesting them would go as deep as the block has jumps.
    while (next < statements.length && !is(this.isRunning(), 0)) {
      this.ifRunning(() => {
        while (next < statements.length && is(this.exit.value, EXIT.none)) this.run(statements[next++]);
      });
    }
    for (const statement of statements) {
      if (statement.kind === 'declare' && !isShared(statement.variable))
        release(this.variables.liveCellsOf(statement.variable));
    }
  }

  private runLoop(loop: LoopStatement): void {
    const { flow, exit, discarded, turns } = this;
    const { condition, step, body, isDoWhile } = loop;
    const { breaks, returns, weight } = this.effects.of(body);
    const count = this.countTurns(loop);
    const turn = (): Value => {
      this.run(body);
      this.resumeAfter('continue', breaks || returns);
      const goesOn = (): Value[] => {
        this.leave('none');
        if (step) evaluate(this, step);
        return [this.test(condition)];
      };
      return flow.choose(this.isRunning(), ['bool'], goesOn, () => [constant('bool', 0)])[0];
    };
    const starts = isDoWhile ? constant('bool', 1) : this.test(condition);
    if (count !== undefined && count * weight < MAX_UNROLLED_WEIGHT && !breaks && !returns) {
      for (let i = 0; i < count; i++) turn();
      return;
    }
    flow.branch(starts, () => {
      const carried = [...new Set(this.cellsAssignedIn(loop)), ...this.result, exit, discarded];
      turns.repeat(count, carried, () => {
        this.leave('none');
        return and(turn(), not(discarded.value));
      });
      this.resumeAfter('break', returns);
    });
  }

  /** The most turns that a loop takes, if its head alone decides that. */
  private countTurns({ condition, step, body, isDoWhile }: LoopStatement): number | undefined {
    if (isDoWhile || !step || this.effects.of(condition).weight + this.effects.of(step).weight > MAX_COUNTED_WEIGHT)
      return;
    let count: number | undefined;
    this.flow.arm(() => {
      for (const cell of this.cellsAssignedIn(body)) this.flow.forget(cell);
      for (let turns = 0; turns <= MAX_COUNTED_TURNS && count === undefined; turns++) {
        const goesOn = this.test(condition);
        if (!isConstant(goesOn)) return;
        if (goesOn.immediate) evaluate(this, step);
        else count = turns;
      }
    });
    return count;
  }

  private cellsAssignedIn(statement: Statement): Cell[] {
    return [...this.effects.of(statement).assigned].flatMap((variable) => this.variables.liveCellsOf(variable));
  }

  private test(condition: Expression | undefined): Value {
    return condition ? evaluate(this, condition)[0] : constant('bool', 1);
  }

  private isRunning(): Value {
    return equal(this.exit.value, EXIT.none);
  }

  private ifRunning(run: () => void): void {
    this.flow.branch(this.isRunning(), () => {
      this.leave('none');
      run();
    });
  }

  private leave(how: keyof typeof EXIT): void {
    this.flow.write(this.exit, constant('int', EXIT[how]));
  }

  /** This is where such a jump lands. */
  private resumeAfter(jump: 'continue' | 'break', mayJumpFurther: boolean): void {
    const { value } = this.exit;
    if (mayJumpFurther) this.flow.write(this.exit, select(equal(value, EXIT[jump]), EXIT.none, value));
    else this.leave('none');
  }

  private writeAll(cells: Cell[], values: Value[]): void {
    for (const [i, value] of values.entries()) this.flow.write(cells[i], value);
  }
}
