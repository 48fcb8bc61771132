// A shader checks its own results against those that are given to it, and is green where they agree.
import { Dice } from '../random/dice.mjs';
import { type Draw, test } from './fixtures.js';

const ROW = 128;
const LARGEST = 3.4028234663852886e38;
const { fround } = Math;

/** Each case is two operands, the result, and how far from that the shader may be. */
async function expectResults(draw: Draw, checks: Record<string, number[][]>, arithmetic?: 'native') {
  const rows = Object.values(checks).flatMap((cases, which) =>
    Array.from({ length: Math.ceil(cases.length / ROW) }, (_, row) => ({
      which,
      values: Array.from({ length: ROW }, (_, i) => cases[(row * ROW + i) % cases.length]).flat(),
    })),
  );
  const source = `uniform vec4 cases[${ROW}]; uniform int which;
    void main() {
      vec4 c = cases[int(gl_FragCoord.x)];
      float a = c.x, b = c.y, result;
      ${Object.keys(checks)
        .map((expression, i) => `if (which == ${i}) result = ${expression};`)
        .join('\n')}
      bool agrees = c.w == 0.0 ? result == c.z : abs(result - c.z) <= c.w;
      gl_FragColor = vec4(!agrees, agrees, float(which) / 255.0, 1);
    }`;
  const frame = await draw(
    { width: ROW, height: rows.length, arithmetic },
    (gl, { useShaders, quad }, { source, rows }) => {
      const uniform = useShaders(source);
      for (const [y, { which, values }] of rows.entries()) {
        gl.viewport(0, y, values.length / 4, 1);
        gl.uniform1i(uniform('which'), which);
        gl.uniform4fv(uniform('cases'), values.length / 4, values);
        quad();
      }
    },
    { source, rows },
  );
  frame.expectPixels((_, y) => [0, 255, rows[y].which, 255]);
}

const random = new Dice(7);
const many = (count: number, make: (i: number) => number[]) => Array.from({ length: count }, (_, i) => make(i));
const between = (low: number, high: number) => fround(random.float(low, high));
const anySize = (reach: number) => fround(random.float(1, 2) * 2 ** Math.round(random.float(-reach, reach)));
const exactly = (result: (a: number, b: number) => number, a: number, b = 0) => [a, b, fround(result(a, b)), 0];
const ulp = (x: number) => 2 ** (Math.floor(Math.log2(Math.abs(x))) - 23);

test('division and roots are correctly rounded, and nothing is fused', async ({ draw }) => {
  await expectResults(draw, {
    'a / b': [
      ...many(2048, (i) => exactly((a, b) => a / b, anySize(40) * (i & 1 ? -1 : 1), anySize(40) * (i & 2 ? -1 : 1))),
      ...many(1024, (i) => exactly((a, b) => a / b, (1 + (i >> 5)) * (3 + (i & 31)), 3 + (i & 31))),
    ],
    'sqrt(a)': [...many(2048, () => exactly(Math.sqrt, anySize(90))), ...many(1024, (i) => exactly(Math.sqrt, i * i))],
    'a * b - 1.0': many(512, () => exactly((a, b) => fround(a * b) - 1, between(0.9, 1.1), between(0.9, 1.1))),
    '(a + b) - a': many(128, () => exactly((a, b) => fround(a + b) - a, anySize(20), anySize(20))),
    'float(int(a) / int(b))': many(256, (i) => exactly((a, b) => (a / b) | 0, i * 37 - 4000, (i % 13) - 6)),
    'float(int(a) * int(b))': many(256, () =>
      exactly(Math.imul, Math.round(between(0, 1e6)), Math.round(between(0, 1e6))),
    ),
    'cos(a) + sin(b)': [
      [0, 0, 1, 0],
      [0, Math.PI / 2, 2, 0],
      [Math.PI, -Math.PI / 2, -2, 0],
    ],
    'exp2(a) + log2(b)': many(128, (i) => exactly((a, b) => 2 ** a + Math.log2(b), i % 9, 2 ** (i - 64))),
    'inversesqrt(a)': many(128, (i) => exactly((a) => a ** -0.5, 4 ** ((i % 64) - 32))),
  });
});

test('no result is infinite, NaN or denormal', async ({ draw }) => {
  await expectResults(draw, {
    'a / b': [
      [1, 0, LARGEST, 0],
      [-1, 0, -LARGEST, 0],
      [0, 0, 0, 0],
      [1e30, 1e-30, LARGEST, 0],
      [1e-20, 1e20, 0, 0],
    ],
    'a * b * 1e30': [[1e-20, 1e-20, 0, 0]],
    'a * a - a * a + b': [[1e30, 5, 5, 0]],
    'a + a': [[3e38, 0, LARGEST, 0]],
    'sqrt(a) + pow(a, b)': [[-4, 3, 0, 0]],
    'normalize(vec2(a, b)).x': [[0, 0, 0, 0]],
    a: [
      [Number.NaN, 0, 0, 0],
      [1e-40, 0, 0, 0],
      [Number.POSITIVE_INFINITY, 0, LARGEST, 0],
    ],
  });
});

/** The bounds of WGSL's section 15.7.4, or tighter ones. */
function transcendentals(looseness: number): Record<string, number[][]> {
  const within = (
    result: (a: number, b: number) => number,
    error: (x: number, a: number) => number,
    a: number,
    b = 0,
  ) => {
    const expected = result(a, b);
    return [a, b, expected, looseness * error(expected, a)];
  };
  return {
    'exp2(a)': many(512, () =>
      within(
        (a) => 2 ** a,
        (x) => 3 * ulp(x),
        between(-60, 60),
      ),
    ),
    'log2(a)': many(512, (i) => within(Math.log2, (x) => Math.max(3 * ulp(x), 2 ** -22), anySize(i & 1 ? 1 : 80))),
    'sin(a)': many(512, () => within(Math.sin, () => 2 ** -21, between(-100, 100))),
    'cos(a)': many(512, () => within(Math.cos, () => 2 ** -21, between(-100, 100))),
    'atan(a, b)': many(512, () => within(Math.atan2, (x) => 8 * ulp(x), between(-9, 9), between(-9, 9))),
    'asin(a)': many(256, () => within(Math.asin, (x) => 8 * ulp(x), between(-1, 1))),
    'pow(a, b)': many(256, () => within(Math.pow, (x) => 64 * ulp(x), between(0.1, 4), between(-8, 8))),
    'inversesqrt(a)': many(1024, () =>
      within(
        (a) => a ** -0.5,
        (x) => 2 * ulp(x),
        anySize(90),
      ),
    ),
  };
}

test('transcendental functions are as accurate as WGSL asks', async ({ draw }) => {
  await expectResults(draw, transcendentals(1));
});

test('the GPU’s own arithmetic gives the same functions', { tag: '@sweep' }, async ({ draw }) => {
  await expectResults(draw, transcendentals(2 ** 12), 'native');
});
