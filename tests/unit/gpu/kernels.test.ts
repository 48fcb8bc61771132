import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { constantValue } from '../../../src/gpu/kernels/constant-value.js';
import { DRAW_FEATURE_NAMES, UNIT_FEATURE_NAMES } from '../../../src/gpu/kernels/features.js';
import { specialise } from '../../../src/gpu/kernels/specialise.js';
import { covers, generalise, merge } from '../../../src/gpu/kernels/variant.js';
import { RangeAllocator } from '../../../src/gpu/range-allocator.js';
import { BitLayout } from '../../../src/layout/bit-layout.js';
import { play, randomScene } from '../../random/scenes.mjs';
import { cpuContext } from '../cpu-context.js';

const read = (name: string) => readFileSync(`wgsl/${name}`, 'utf8').replace(/\/\/.*/g, '');
const FILES = ['', 'multisample/'].flatMap((folder) =>
  readdirSync(`wgsl/${folder}`).flatMap((name) => (name.endsWith('.wgsl') ? folder + name : [])),
);

describe('arithmetic that may differ between GPUs', () => {
  /** Anything that makes or takes a float. With none of these, a file computes only in integers. */
  const FLOAT =
    /\b(f32|f16|vec\d[fh]|mat\dx\d\w*|(un)?pack\dx\d+(u|s)norm|(un)?pack2x16float|texture[A-Z]\w*Sample\w*)\b|(?<![\w.])(\d+\.\d*|\.\d+|\d+(e[+-]?\d+|[fh]))(?![\w])/;
  /** Results that depend on which invocation runs first, or beside which. */
  const RACY = /\b(atomic\w*|subgroup\w*|quad[A-Z]\w*|workgroup[A-Z]\w*|var<workgroup>)/;

  /** docs/determinism.md shows why each is exact. */
  const SAFE_LINES: Record<string, string[]> = {
    'blit.wgsl': ['var color = unpack4x8unorm(frame_color[(size.y - 1 - id.y) * settings.frame_stride + id.x]);'],
    // A sum of whole numbers is the same in any order, and no kernel reads it.
    'occlusion.wgsl': [
      '@group(0) @binding(8) var<storage, read_write> sample_counts: array<atomic<u32>>;',
      'atomicAdd(&sample_counts[counter], u32(samples_passed));',
    ],
    'fixed-point.wgsl': [
      'return bitcast<i32>(f32(x & (-1 << bits)) + bitcast<f32>(bias)) - bias;',
      'return bitcast<vec4i>(vec4f(x & vec4i(-1 << bits)) + bitcast<f32>(bias)) - bias;',
      'return bitcast<i32>(bitcast<f32>((exponent + 127) * FLOAT_EXPONENT_STEP) + bitcast<f32>(WHOLE_BIAS)) - WHOLE_BIAS;',
      'return bitcast<i32>(f32(x & -step) + bitcast<f32>(bias)) - bias;',
      'let estimate = bitcast<i32>(bitcast<f32>((127 + exponent) << 23) / f32(x) + bitcast<f32>(WHOLE_BIAS)) - WHOLE_BIAS;',
      'return bitcast<i32>(f32(x & 0xffffff)) - 127 * FLOAT_EXPONENT_STEP;',
      'return i32(bitcast<f32>((held - bend + 127 * LOG_ONE) * 0x200));',
    ],
  };

  test.each(FILES)('%s has none outside the safe lines', (name) => {
    const lines = read(name)
      .split('\n')
      .map((line) => line.trim());
    expect(lines.filter((line) => FLOAT.test(line) || RACY.test(line))).toEqual(SAFE_LINES[name] ?? []);
  });

  test('the check sees floats in all their spellings', () => {
    for (const line of ['let a = 1.5;', 'x * 2f', 'x * 1e3', 'sqrt(f32(x))', 'vec3f(v)', 'unpack4x8unorm(w)', 'x * .5'])
      expect(line).toMatch(FLOAT);
    for (const line of ['0xff', '0x1e3f', 'vec4i(1).x', 'a.xy', 'source0']) expect(line).not.toMatch(FLOAT);
  });

  test('shift_down is exact for the amounts that it is given', () => {
    const calls = FILES.flatMap((name) =>
      [...read(name).matchAll(/(?<!fn )(?:shift|scale)_down(?:\d|_by)?\(/g)].map(({ index, input }) => {
        const start = input.indexOf('(', index) + 1;
        let end = start - 1;
        for (let depth = 1; depth > 0; ) depth += { '(': 1, ')': -1 }[input[++end]] ?? 0;
        return input.slice(start, end);
      }),
    );
    expect(calls.length).toBeGreaterThan(40);
    // From 9 bits up, any integer's result is within ±2^22. Each other call has an operand that is small enough.
    expect(calls.filter((call) => !/, (9|[12]\d|30)$/.test(call)).sort()).toEqual(
      [
        'x.xyzz, bits', // shift_down3 itself
        'vec4i(vec4u(x) * u32(factor) + (1u << (bits - 1))), bits', // scale_down4 itself
        'index, BLOCK_BITS', // below 16
        'pixels, 4', // these three are below 2^16
        'pixels, 8',
        'mask[number & 3], u32(number & 12)',
        'numbers * vec4i(8, 4, 2, 1), 3', // below 2^19
        'i32(sampling_word(state, record, SAMPLING_FRACTIONS)), u32(4 * edge)', // below 2^12
        'width * 11, 5', // below 2^17
        'values, 8', // below 2^16
        'mantissa, 8', // below 2^24
        'weight * r.weight, 8', // below 2^24
        'place, 8', // within ±2^22
        'abs(value), 1', // at most 2^21
        'log2_fixed(shift_down(x, 9)) + 9 * LOG_ONE, 1', // within ±2^21
        'base_size, index, power_of_two(index)', // at most 2^13
        'wrapped + select(0, side.half_step, is_linear), side.step_bits, 2 * side.half_step', // below 2^25, by 3 or more
      ].sort(),
    );
  });

  test('the library calls none of the Math functions that differ between engines', () => {
    const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
    const varying =
      /Math\.(a?sinh?|a?cosh?|a?tanh?|atan2|pow|exp|expm1|log|log2|log10|log1p|cbrt|hypot|random)\(|[\w)] \*\* /;
    expect(sources.filter((path) => varying.test(readFileSync(`src/${path}`, 'utf8')))).toEqual([]);
  });
});

describe('layouts that TypeScript writes by position', () => {
  const wordsOf = (file: string, name: string) => {
    const [source] = new RegExp(`struct ${name} \\{[^}]*\\}`).exec(read(file)) ?? [''];
    return Object.fromEntries(
      new WgslReflect(source).structs[0].members.map((member) => [member.name, member.offset / 4]),
    );
  };
  const inOrder = (names: string) => Object.fromEntries(names.split(' ').map((name, word) => [name, word]));

  test('Dispatch', () => {
    expect(wordsOf('bindings.wgsl', 'Dispatch')).toEqual(
      inOrder('headers_at tile_count tile_bits frame_stride from_red kept constant plane_words draw_buffer'),
    );
  });
  test('Copy', () => {
    const names =
      'source_at source_stride destination_at destination_stride width height kind from_red kept constant depth_scale depth_bias to_sample split_at';
    expect(wordsOf('copy.wgsl', 'Copy')).toEqual({ ...inOrder(names), table: 16 });
  });
  test('Reduction', () => {
    expect(wordsOf('mipmap.wgsl', 'Reduction')).toEqual({
      source_size: 0,
      source_at: 3,
      size: 4,
      destination_at: 7,
      border: 8,
      encoding: 11,
    });
  });
});

test('fields of a bit layout never overlap, and come back as they went in', () => {
  const widths = fc.array(fc.oneof(fc.integer({ min: 1, max: 31 }), fc.constant(32)), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(widths, fc.integer(), (bits, pattern) => {
      const layout = new BitLayout(Object.fromEntries(bits.map((width, i) => [`f${i}`, width])));
      const values = bits.map((width, i) => Math.imul(pattern, 2 * i + 1) >>> (32 - width));
      const words = new Int32Array(layout.words);
      layout.pack(Object.fromEntries(values.map((value, i) => [`f${i}`, value])), words, 0);
      expect(layout.fields.map(({ word, mask, shift }) => (words[word] & mask) >>> shift)).toEqual(values);
    }),
    { seed: 1 },
  );
});

const specialised = (body: string, constants: object, keepsLoops = false) =>
  specialise(`fn main() { ${body} }\nfn e() {}\nfn g() {}\n`, 'main', constants, keepsLoops)
    .replace(/\s+/g, ' ')
    .trim();

test('specialising drops dead branches and what only they need, and unrolls loops', () => {
  const body =
    'if (A) { a(); } else { b(); } if (B && f(x)) { e(); } if (A && y) { d(); } for (var i = 0; i < N; i++) { if (N == 1) { e(); } g(i); }';
  expect(specialised(body, { A: true, B: false, N: 2 })).toBe(
    'fn main() { { a(); } if (A && y) { d(); } { const i = 0; g(i); } { const i = 1; g(i); } } const A = true; fn g() {}',
  );
});

test.each([
  ['for (var i = 0; i < N; i++) { if (h(i)) { break; } }', false],
  ['for (var i = 0; i < N; i++) { h(i); }', true],
])('%s is left as it is', (loop, keepsLoops) => {
  expect(specialised(loop, { N: 2 }, keepsLoops)).toBe(`fn main() { ${loop} } const N = 2;`);
});

test.each([
  ['(NO || YES) && !NO', true],
  ['x && (TWO & 1) != 0', false],
  ['f(a || b) || TWO >= 2', true],
  ['TWO & ~2', 0],
  ['YES && x', undefined],
  ['NO | x', undefined],
  ['(TWO) + (TWO) == 4', undefined],
  ['1 << TWO', undefined],
  ['1 <= TWO', undefined],
  ['!NO.x', undefined],
  ['constructor', undefined],
])('%s has the constant value %s', (expression, value) => {
  expect(constantValue(expression, { YES: true, NO: false, TWO: 2 })).toBe(value);
});

test('each feature is one that the WGSL asks about, and the other way round', () => {
  const asked = new Set(FILES.flatMap((name) => read(name).match(/(?<=USES_)\w+/g) ?? []));
  expect([...asked].sort()).toEqual([...DRAW_FEATURE_NAMES, ...UNIT_FEATURE_NAMES].sort());
});

test('a merged or generalised variant covers its parts', () => {
  const variants = ['fragments', 'textures', 'lighting'].flatMap((kind) =>
    [0, 1, 2, 3].flatMap((seed) => {
      const { gl, batches } = cpuContext();
      play(gl, randomScene(kind, seed));
      gl.flush();
      return batches.flatMap(({ dispatches }) => dispatches.map(({ variant }) => variant));
    }),
  );
  expect(variants.length).toBeGreaterThan(12);
  expect(variants.filter((other) => covers(variants[0], other)).length).toBeLessThan(variants.length / 2);
  for (const a of variants) {
    for (const b of variants) {
      const both = merge(a, b);
      expect([covers(both, a), covers(both, b), covers(generalise(both), both)]).toEqual([true, true, true]);
    }
  }
});

test('allocated ranges never overlap, and all join up again when they are freed', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -20, max: 30 }), { maxLength: 200 }), (steps) => {
      const ranges = new RangeAllocator();
      ranges.growTo(300);
      const held: number[][] = [];
      for (const step of steps) {
        const start = step > 0 ? ranges.allocate(step) : -1;
        if (start >= 0) {
          expect(held.filter(([at, length]) => at < start + step && start < at + length)).toEqual([]);
          held.push([start, step]);
        }
        if (step <= 0) for (const [at, length] of held.splice(-step, 1)) ranges.release(at, length);
      }
      for (const [at, length] of held) ranges.release(at, length);
      expect(ranges.allocate(300)).toBe(0);
    }),
    { seed: 1 },
  );
});
