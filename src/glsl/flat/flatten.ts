// From the typed tree to flat code.
import type { Expression, LinkedStage } from '../tree.js';
import { type Code, DISCARDED, MAX_LOOP_TURNS, OUT_OF_TURNS } from './code.js';
import { evaluate, type Surroundings } from './expressions.js';
import { Flow } from './flow.js';
import { prune } from './prune.js';
import { current, record, TooComplex } from './recorder.js';
import { is, isConstant } from './scalars.js';
import { Flattener } from './statements.js';

export { TooComplex };

/** Throws TooComplex for a stage that is past a limit. */
export function flatten(linked: LinkedStage, { isExact }: { isExact: boolean }): Code {
  return record(isExact, () => {
    const flattener = new Flattener(linked);
    flattener.run(linked.body);
    const { variables, effects, discarded } = flattener;
    const outputs = variables.outputsAmong(effects.of(linked.body).assigned);
    const turns = flattener.turns.finish();
    if (!is(discarded.value, 0)) outputs.set(DISCARDED, [discarded.value]);
    if (turns === MAX_LOOP_TURNS) outputs.set(OUT_OF_TURNS, [flattener.turns.ranOut.value]);
    return prune({ body: current().block, outputs, turns, isExact }, outputs.keys());
  });
}

const NOT_CONSTANT = new TooComplex();

function refuse(): never {
  throw NOT_CONSTANT;
}

/** The scalars of an expression that needs no variable, texture or function of the shader's; undefined for any other. */
export function constantValue(expression: Expression): number[] | undefined {
  const nowhere: Surroundings = { flow: new Flow(), stage: 'fragment', placeOf: refuse, call: refuse };
  try {
    const values = record(true, () => evaluate(nowhere, expression));
    return values.every(isConstant) ? values.map(({ immediate }) => immediate) : undefined;
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}
