// Turns expressions into flat code.
import type { Expression, ShaderFunction, Stage, Variable } from '../tree.js';
import { applyBuiltIn } from './built-ins.js';
import type { Value } from './code.js';
import type { Flow } from './flow.js';
import { applyOperator, construct, type Typed } from './operators.js';
import { indexed, type Place, readPlace, scalarsOf, swizzled, wholeOf, writePlace } from './places.js';
import { current } from './recorder.js';
import { constant, negate, not } from './scalars.js';
import { readTexture } from './texture-reads.js';

/** What an expression needs of the shader around it. */
export interface Surroundings {
  readonly flow: Flow;
  readonly stage: Stage;
  placeOf(variable: Variable): Place;
  call(callee: ShaderFunction, operands: Expression[]): Value[];
}

export function placeOf(around: Surroundings, expression: Expression): Place {
  const { type } = expression;
  switch (expression.kind) {
    case 'variable':
      return around.placeOf(expression.variable);
    case 'member': {
      const base = placeOf(around, expression.base);
      return { ...base, type, offset: base.offset + expression.offset };
    }
    case 'swizzle':
      return swizzled(placeOf(around, expression.base), type, expression.components);
    case 'index':
      return indexed(placeOf(around, expression.base), type, evaluate(around, expression.index)[0]);
    case 'constant': {
      const scalars = scalarsOf(type);
      return wholeOf({ read: (offset) => constant(scalars[offset], expression.values[offset]) }, type);
    }
    default: {
      const values = evaluate(around, expression);
      return wholeOf({ read: (offset) => values[offset] }, type);
    }
  }
}

/** Operands are evaluated from left to right. */
export function evaluate(around: Surroundings, expression: Expression): Value[] {
  const { flow } = around;
  const typed = (operand: Expression): Typed => ({ type: operand.type, values: evaluate(around, operand) });
  const later = (operand: Expression) => (): Value[] => evaluate(around, operand);
  current().spend(1);
  switch (expression.kind) {
    case 'construct':
      return construct(expression.type, expression.operands.map(typed));
    case 'unary':
      return evaluate(around, expression.operand).map(expression.operator === '-' ? negate : not);
    case 'binary': {
      const { operator, right } = expression;
      const left = typed(expression.left);
      if (operator === '&&') return flow.choose(left.values[0], ['bool'], later(right), () => [constant('bool', 0)]);
      if (operator === '||') return flow.choose(left.values[0], ['bool'], () => [constant('bool', 1)], later(right));
      return applyOperator(operator, left, typed(right));
    }
    case 'conditional': {
      const { type, condition, ifTrue, ifFalse } = expression;
      return flow.choose(evaluate(around, condition)[0], scalarsOf(type), later(ifTrue), later(ifFalse));
    }
    case 'assign': {
      const { operator, target, yieldsOld } = expression;
      const place = placeOf(around, target);
      const right = typed(expression.value);
      const old = operator ? readPlace(place) : [];
      const values = operator ? applyOperator(operator, { type: target.type, values: old }, right) : right.values;
      writePlace(flow, place, values);
      return yieldsOld ? old : values;
    }
    case 'call':
      return around.call(expression.callee, expression.operands);
    case 'builtIn': {
      const operands = expression.operands.map(typed);
      return applyBuiltIn(expression.name, operands) ?? readTexture(flow, around.stage, expression.name, operands);
    }
    default:
      return readPlace(placeOf(around, expression));
  }
}
