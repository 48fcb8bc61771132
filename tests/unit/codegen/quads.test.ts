// The operations on four lanes, as WebAssembly and interpreted, against JavaScript's own arithmetic.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forRange } from '../../../src/codegen/control.js';
import { localsOf } from '../../../src/codegen/locals.js';
import { Machine } from '../../../src/codegen/machine.js';
import { record } from '../../../src/codegen/program.js';
import { LARGEST_SINGLE, onQuads, Quad, transposed } from '../../../src/codegen/quad.js';
import { INTEGERS, SINGLES } from '../../../src/codegen/quad-operations.js';
import { Int, int } from '../../../src/codegen/values.js';
import { exponentOf } from '../../../src/core/portable-math.js';
import { series } from '../../../src/core/series.js';
import { compute } from '../../../src/glsl/cpu/computations.js';

const RUNS = { seed: 1, numRuns: 200 };
const { fround } = Math;
const saturated = (x: number) => (Number.isNaN(x) ? 0 : Math.max(-LARGEST_SINGLE, Math.min(x, LARGEST_SINGLE)));
const root = (x: number) => fround(Math.sqrt(x > 0 ? x : 0));
const LANES = {
  float: fc.oneof(fc.float(), fc.float({ min: -9, max: 9 }), fc.integer({ min: -2, max: 2 })),
  int: fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 }), fc.constant(-0x80000000)),
};

// biome-ignore format: a table
const CASES: [operation: string, from: string, to: string, expected: (...operands: number[]) => number][] = [
  ['add', 'float', 'float', (a, b) => fround(a + b)],
  ['subtract', 'float', 'float', (a, b) => fround(a - b)],
  ['multiply', 'float', 'float', (a, b) => fround(a * b)],
  ['divide', 'float', 'float', (a, b) => saturated(fround(a / b))],
  ['horner', 'float', 'float', (a, b, c) => fround(fround(a * b) + c)],
  ['negate', 'float', 'float', (a) => -a],
  ['abs', 'float', 'float', (a) => Math.abs(a)],
  ['floor', 'float', 'float', (a) => Math.floor(a)],
  ['min', 'float', 'float', (a, b) => (b < a ? b : a)],
  ['max', 'float', 'float', (a, b) => (a < b ? b : a)],
  ['sqrt', 'float', 'float', root],
  ['inverseSqrt', 'float', 'float', (a) => saturated(fround(1 / root(a)))],
  ['exponent', 'float', 'float', (a) => Math.max(-127, Math.min(exponentOf(a), 128))],
  ['toInt', 'float', 'int', (a) => Math.max(-(2 ** 31), Math.min(a, 2 ** 31 - 1)) | 0],
  ['less', 'float', 'int', (a, b) => (a < b ? -1 : 0)],
  ['lessOrEqual', 'float', 'int', (a, b) => (a <= b ? -1 : 0)],
  ['equal', 'float', 'int', (a, b) => (a === b ? -1 : 0)],
  ['add', 'int', 'int', (a, b) => (a + b) | 0],
  ['subtract', 'int', 'int', (a, b) => (a - b) | 0],
  ['multiply', 'int', 'int', (a, b) => Math.imul(a, b)],
  ['divide', 'int', 'int', (a, b) => (b ? (a / b) | 0 : 0)],
  ['negate', 'int', 'int', (a) => -a | 0],
  ['min', 'int', 'int', (a, b) => Math.min(a, b)],
  ['max', 'int', 'int', (a, b) => Math.max(a, b)],
  ['less', 'int', 'int', (a, b) => (a < b ? -1 : 0)],
  ['lessOrEqual', 'int', 'int', (a, b) => (a <= b ? -1 : 0)],
  ['equal', 'int', 'int', (a, b) => (a === b ? -1 : 0)],
  ['toFloat', 'int', 'float', (a) => fround(a)],
];

describe.each([
  ['WebAssembly', false],
  ['the interpreter', true],
])('%s', (_, interprets) => {
  const machine = new Machine(expect.unreachable, interprets);
  const { memory } = machine;
  const at = memory.allocate(128);
  const view = (type: string) => (type === 'int' ? memory.ints : memory.floats).subarray(at / 4);
  const load = (type: string, offset: number) =>
    type === 'int' ? Quad.ofInts(series(0, 4).map((i) => Int.load(at, offset + 4 * i))) : Quad.load(at, offset);

  test.each(CASES)('%s from %s to %s', (operation, from, to, expected) => {
    const operands = series(0, expected.length);
    const routine = machine.ownRoutine(() => {
      const result = compute(
        { operation, operands: [{ type: from }] } as never,
        operands.map((i) => load(from, 16 * i)),
      );
      if (to === 'float') result.store(at, 64);
      else for (const [i, lane] of result.ints().entries()) lane.store(at, 64 + 4 * i);
    }, undefined);
    fc.assert(
      fc.property(fc.array(LANES[from], { minLength: 12, maxLength: 12 }), (values) => {
        view(from).set(values);
        routine(0, 0, 0, 0);
        const wanted = series(0, 4).map((lane) => expected(...operands.map((i) => values[4 * i + lane])));
        expect([...view(to).subarray(16, 20)]).toEqual(wanted);
      }),
      RUNS,
    );
  });

  test('lanes are transposed, gathered, halved and joined', () => {
    view('float').set(series(0, 16));
    machine.ownRoutine(() => {
      const columns = transposed(series(0, 4).map((row) => Quad.load(at, 16 * row)));
      const gathered = Quad.gather(
        [36, 0, 8, 20].map((offset) => int(at + offset)),
        4,
      );
      const swapped = Quad.ofPairs([columns[2].half(1), columns[1].half(0)]);
      const powers = onQuads(INTEGERS.fromExponentField, onQuads(SINGLES.exponentField, columns[3]));
      for (const [i, quad] of [gathered, swapped, powers].entries()) quad.store(at, 64 + 16 * i);
    }, undefined)(0, 0, 0, 0);
    expect([...view('float').subarray(16, 28)]).toEqual([10, 1, 3, 6, 10, 14, 1, 5, 2, 4, 8, 8]);
  });
});

test('registers share locals, but not while a loop still needs them', () => {
  const write = () => {
    const [step, sum] = [int(3).add(4), int(0).variable()];
    forRange(0, 10, 1, () => sum.set(series(0, 100).reduce((total) => total.add(1), sum.add(step))));
    return sum;
  };
  expect(localsOf(record(write)).types.length).toBeLessThan(12);
  expect(new Machine(expect.unreachable).ownRoutine(write, undefined)(0, 0, 0, 0)).toBe(1070);
});
