// Flat code's computations for four vertices at once. ../flat/folding.ts says what they give at the edges of their ranges.
import { LARGEST_SINGLE, onQuads, Quad } from '../../codegen/quad.js';
import { EXPONENT_BIAS_OF_SINGLE, INTEGERS, SINGLES } from '../../codegen/quad-operations.js';
import type { Value } from '../flat/code.js';

const root = (x: Quad): Quad => onQuads(SINGLES.sqrt, onQuads(SINGLES.max, Quad.ofSingle(0), x));

function quotient(a: Quad, b: Quad): Quad {
  const exact = onQuads(SINGLES.divide, a, b);
  return onQuads(SINGLES.equal, exact, exact).keep(
    exact.clamp(Quad.ofSingle(-LARGEST_SINGLE), Quad.ofSingle(LARGEST_SINGLE)),
  );
}

function wholeQuotient(a: Quad, b: Quad): Quad {
  const divisors = b.ints();
  return Quad.ofInts(a.ints().map((dividend, lane) => dividend.div(divisors[lane])));
}

export function compute({ operation, operands: [{ type }] }: Value, operands: Quad[]): Quad {
  const [a, b, c] = operands;
  switch (operation) {
    case 'select':
      return a.select(b, c);
    case 'divide':
      return (type === 'float' ? quotient : wholeQuotient)(a, b);
    case 'sqrt':
      return root(a);
    case 'inverseSqrt':
      return onQuads(SINGLES.min, Quad.ofSingle(LARGEST_SINGLE), onQuads(SINGLES.divide, Quad.ofSingle(1), root(a)));
    case 'horner':
      return onQuads(SINGLES.add, onQuads(SINGLES.multiply, a, b), c);
    case 'exponent':
      return onQuads(
        INTEGERS.toFloat,
        onQuads(INTEGERS.subtract, onQuads(SINGLES.exponentField, a), Quad.ofInt(EXPONENT_BIAS_OF_SINGLE)),
      );
    case 'powerOfTwo':
      return onQuads(
        INTEGERS.fromExponentField,
        onQuads(INTEGERS.add, onQuads(SINGLES.toInt, a), Quad.ofInt(EXPONENT_BIAS_OF_SINGLE)),
      );
    default:
      // The rest are one instruction, of the same name.
      return onQuads((type === 'float' ? SINGLES : INTEGERS)[operation as 'add'], ...operands);
  }
}
