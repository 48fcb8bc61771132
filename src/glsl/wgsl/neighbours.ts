// Derivatives without neighbouring invocations. The code that feeds a derivative is run again for the pixel beside
// this one in its quad, and for the one above or below. Those two take this pixel's branches.
import type { Code, Instruction, Value } from '../flat/code.js';
import { prune } from '../flat/prune.js';

const PIXELS = [0, 1, 2];
const ZERO: Value = { kind: 'value', id: -1, type: 'float', operation: 'constant', operands: [], immediate: 0 };

/**
 * Afterwards a derivative has two operands: the value here, and at the neighbour. `operandsRead` says how many of a
 * texture read's operands matter; a texture with one level and one filter needs no derivatives.
 */
export function withNeighbours(code: Code, operandsRead: (sample: Value) => number): Code {
  /** Each value at the three pixels. One that is the same at all is there three times. */
  const copies = new Map<Value, Value[]>();
  const at = (value: Value, pixel: number): Value => copies.get(value)?.[pixel] ?? value;

  function copiesOf(value: Value): Value[] {
    const { operation, operands, id } = value;
    if (operation === 'dFdx' || operation === 'dFdy') {
      const neighbour = at(operands[0], operation === 'dFdx' ? 1 : 2);
      return new Array(3).fill({ ...value, id: 3 * id, operands: [at(operands[0], 0), neighbour] });
    }
    const count = operation === 'sample' ? operandsRead(value) : operands.length;
    const copy = (pixel: number): Value => ({
      ...value,
      id: 3 * id + pixel,
      neighbour: pixel,
      operands: operands.map((operand, i) => (i < count ? at(operand, pixel) : ZERO)),
    });
    const varies =
      operation === 'input' || operation === 'variable' || operands.some((one) => at(one, 0) !== at(one, 1));
    return varies ? PIXELS.map(copy) : new Array(3).fill(copy(0));
  }

  const rewrite = (block: Instruction[]): Instruction[] =>
    block.flatMap((instruction): Instruction[] => {
      switch (instruction.kind) {
        case 'value':
          copies.set(instruction, copiesOf(instruction));
          return [...new Set(copies.get(instruction))];
        case 'assign':
          return PIXELS.map((pixel) => ({
            kind: 'assign',
            variable: at(instruction.variable, pixel),
            value: at(instruction.value, pixel),
          }));
        case 'if': {
          const { condition, ifTrue, ifFalse } = instruction;
          return [{ kind: 'if', condition: at(condition, 0), ifTrue: rewrite(ifTrue), ifFalse: rewrite(ifFalse) }];
        }
        default:
          return [{ kind: 'loop', body: rewrite(instruction.body), condition: at(instruction.condition, 0) }];
      }
    });

  const body = rewrite(code.body);
  const outputs = new Map([...code.outputs].map(([name, values]) => [name, values.map((value) => at(value, 0))]));
  return prune({ ...code, body, outputs }, outputs.keys());
}
