// Each operation, as WebAssembly and interpreted, against JavaScript's own arithmetic.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forRange, leave, repeat, when } from '../../../src/codegen/control.js';
import { Machine } from '../../../src/codegen/machine.js';
import { power } from '../../../src/codegen/math.js';
import { Region } from '../../../src/codegen/memory.js';
import { Float, Int, int, Pair, pair, Words } from '../../../src/codegen/values.js';
import { exponentOf, pow } from '../../../src/core/portable-math.js';

const RUNS = { seed: 1, numRuns: 300 };
const double = fc.oneof(fc.double(), fc.double({ min: -9, max: 9 }), fc.integer({ min: -4, max: 4 }));
const whole = fc.integer({ min: -(2 ** 50), max: 2 ** 50 });

const ON_DOUBLES = {
  add: [(a, b) => a.add(b), (a, b) => a + b],
  sub: [(a, b) => a.sub(b), (a, b) => a - b],
  mul: [(a, b) => a.mul(b), (a, b) => a * b],
  div: [(a, b) => a.div(b), (a, b) => a / b],
  abs: [(a) => a.abs(), Math.abs],
  neg: [(a) => a.neg(), (a) => -a],
  sqrt: [(a) => a.sqrt(), Math.sqrt],
  round: [(a) => a.round(), (a) => Math.floor(a + 0.5)],
};
const ON_PAIRS = {
  ...ON_DOUBLES,
  min: [(a, b) => a.min(b), (a, b) => (a < b ? a : b)],
  max: [(a, b) => a.max(b), (a, b) => (a > b ? a : b)],
  toSingle: [(a) => a.toSingle(), Math.fround],
  exponent: [(a) => a.abs().exponent(), exponentOf],
  powerOfTwo: [
    (a) => a.clamp(-1022, 1023).floor().powerOfTwo(),
    (a) => 2 ** Math.floor(a > -1022 ? Math.min(a, 1023) : -1022),
  ],
  select: [(a, b) => a.le(b).or(a.eq(1)).select(a, b), (a, b) => (a <= b || a === 1 ? a : b)],
  keep: [(a, b) => a.gt(b).not().and(a.ne(b)).keep(3), (a, b) => (!(a > b) && a !== b ? 3 : 0)],
};
const ON_INTEGERS = {
  arithmetic: [(a, b) => a.mul(b).add(a).sub(7), (a, b) => (Math.imul(a, b) + a - 7) | 0],
  bits: [(a, b) => a.and(b).or(a.shl(b)).xor(b.shr(a)), (a, b) => ((a & b) | (a << b)) ^ (b >> a)],
  comparisons: [
    (a, b) => a.lt(b).add(a.ge(b).shl(1)).add(a.eq(b).shl(2)),
    (a, b) => +(a < b) + 2 * +(a >= b) + 4 * +(a === b),
  ],
  extremes: [(a, b) => a.min(b).xor(a.max(-0x80000000).max(5)), (a, b) => Math.min(a, b) ^ Math.max(a, 5)],
};

describe.each([
  ['WebAssembly', false],
  ['the interpreter', true],
])('%s', (_, interprets) => {
  const machine = new Machine(expect.unreachable, interprets);
  const { memory } = machine;
  const at = memory.allocate(64);
  const compile = (source) => machine.routine((_options, ...parameters) => source(...parameters), undefined);

  /** Runs an operation on two pairs. */
  function onPairs(operation) {
    const routine = compile(() => operation(Pair.load(at), Pair.load(at + 16)).store(at + 32));
    return (a: number[], b: number[]) => {
      memory.setDoubles(at, [...a, ...b]);
      routine(0, 0, 0, 0);
      return [...memory.doubles.subarray(at / 8 + 4, at / 8 + 6)];
    };
  }

  test('is what runs', () => {
    expect(memory.shared === undefined).toBe(interprets);
  });

  test.each(Object.entries(ON_PAIRS))('%s on pairs', (_, [operation, expected]) => {
    const run = onPairs(operation);
    fc.assert(
      fc.property(double, double, double, double, (a, b, c, d) => {
        expect(run([a, b], [c, d])).toEqual([expected(a, c), expected(b, d)]);
      }),
      RUNS,
    );
  });

  test.each(Object.entries(ON_DOUBLES))('%s on doubles', (_, [operation, expected]) => {
    const run = onPairs((a, b) => pair(operation(a.first(), b.second()), a.swap().first()));
    fc.assert(
      fc.property(double, double, (a, b) => {
        expect(run([a, 1], [2, b])).toEqual([expected(a, b), 1]);
      }),
      RUNS,
    );
  });

  test.each(Object.entries(ON_INTEGERS))('integer %s', (_, [operation, expected]) => {
    const routine = compile(operation);
    fc.assert(
      fc.property(fc.integer(), fc.integer(), (a, b) => routine(a, b, 0, 0) === expected(a, b)),
      RUNS,
    );
  });

  test('powers are those of pow, bit for bit', () => {
    const run = onPairs(power);
    const base = fc.oneof(fc.double({ min: 0, max: 1, noNaN: true }), fc.double({ min: 0, noNaN: true }));
    const exponent = fc.oneof(fc.double({ min: 0, max: 128, noNaN: true }), fc.integer({ min: 0, max: 128 }));
    fc.assert(
      fc.property(base, exponent, (x, y) => {
        expect(run([x, 0], [y, y])).toEqual([pow(x, y), pow(0, y)]);
      }),
      { ...RUNS, numRuns: 3000 },
    );
  });

  test('whole numbers become their low 32 bits, in the order of a plane', () => {
    const routine = compile(() => {
      const [low, high] = [Pair.load(at), Pair.load(at + 16).wrap()];
      const words = Words.of(low, high);
      words.evens(Words.splat(low.toInts()[1])).store(at + 32);
      words.odds(words.mul(words).add(words).min(words).max(Words.splat(-9))).store(at + 48);
      return words.signBits().shl(8).or(Float.load(at).toInt().and(0xff));
    });
    fc.assert(
      fc.property(whole, whole, whole, (a, b, c) => {
        const numbers = [a, b, c * 4096, c];
        const words = numbers.map((number) => number | 0);
        const mixed = words.map((word) => Math.max(Math.min((Math.imul(word, word) + word) | 0, word), -9));
        memory.setDoubles(at, numbers);
        expect(routine(0, 0, 0, 0)).toBe(words.reduce((bits, word, i) => bits | (+(word < 0) << (8 + i)), a & 0xff));
        expect([...memory.ints.subarray(at / 4 + 8, at / 4 + 16)]).toEqual([
          words[0],
          words[2],
          words[1],
          words[1],
          words[1],
          words[3],
          mixed[1],
          mixed[3],
        ]);
      }),
      RUNS,
    );
  });

  test('loops, branches and early returns nest', () => {
    const collatzSteps = compile((first, end) => {
      const steps = int(0).variable();
      forRange(first, end, 1, (start) => {
        when(start.eq(13), () => leave(steps.mul(-1)));
        const n = start.variable();
        repeat(() => {
          when(
            n.and(1),
            () => n.set(n.mul(3).add(1)),
            () => n.set(n.shr(1)),
          );
          steps.increase(1);
          return n.ne(1);
        });
      });
      return steps;
    });
    expect([
      collatzSteps(27, 28, 0, 0),
      collatzSteps(6, 8, 0, 0),
      collatzSteps(9, 9, 0, 0),
      collatzSteps(12, 20, 0, 0),
    ]).toEqual([111, 8 + 16, 0, -9]);
  });

  test('a region keeps its start as the memory grows, and routines see it there', () => {
    const read = compile((address) => Int.load(address));
    const region = new Region(memory);
    region.ensure(8);
    memory.setInt(region.address + 4, 77);
    region.ensure(30 << 20, 8);
    expect([read(region.address + 4, 0, 0, 0), read(region.address + (29 << 20), 0, 0, 0)]).toEqual([77, 0]);
    expect(() => region.ensure(2 ** 31)).toThrow('the memory for geometry is full');
  });

  test('more constants than the pool holds are still right', () => {
    const run = onPairs((a) => Array.from({ length: 400 }, (_, i) => i + 0.25).reduce((sum, term) => sum.add(term), a));
    expect(run([0, 1], [0, 0])).toEqual([79_900, 79_901]);
  });
});
