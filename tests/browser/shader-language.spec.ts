// Each program runs in both stages, on a row of pixels, and must give what its twin in JavaScript gives.
import { expect, test } from './fixtures.js';

const WIDTH = 16;

/** `f` takes the pixel's number and returns a byte. */
const PROGRAMS: [name: string, source: string, twin: (n: number) => number][] = [
  [
    'break, continue and return leave nested loops',
    `int f(int n) {
      int sum = 0;
      for (int i = 0; i < n; i++) {
        if (i == 2) continue;
        int j = 0;
        do { if (j > i) break; sum += j; if (sum > 150) return i; } while (++j < 7);
        if (i == 11) break;
      }
      return sum;
    }`,
    (n) => {
      let sum = 0;
      for (let i = 0; i < Math.min(n, 12); i++) {
        for (let j = 0; i !== 2 && j <= Math.min(i, 6); j++) {
          sum += j;
          if (sum > 150) return i;
        }
      }
      return sum;
    },
  ],
  [
    'operands with effects run once, in order, and only when they must',
    `int count; bool tick() { return ++count > 1; }
    void swap(inout int a, inout int b, out float sum) { int c = a; a = b; b = c; sum = float(a + b); }
    int f(int n) {
      count = 0;
      bool b = n > 3 && tick() || n > 9 && tick();
      int a[3] = int[](1, 2, 3), i = 0; float sum;
      swap(a[i++], a[n > 5 ? 2 : 1], sum);
      return count + 4 * int(b) + 8 * a[0] + 32 * i + 20 * int(sum);
    }`,
    (n) => (n > 9 ? 2 + 4 : n > 3 ? 1 : 0) + (n > 5 ? 24 + 80 : 16 + 60) + 32,
  ],
  [
    'an index out of range is clamped, through arrays, structures, matrices and swizzles',
    `struct S { int pad; mat2 m[2]; };
    int f(int n) {
      S s = S(99, mat2[](mat2(1, 2, 3, 4), mat2(5, 6, 7, 8)));
      s.m[n - 7][n - 3].yx[n - 12] += 100.0;
      vec4 v = vec4(10, 20, 30, 40);
      return int(s.m[n - 7][n - 3][13 - n] + v.wzx[n - 1]);
    }`,
    (n) => {
      const held = (i: number, last = 1) => Math.min(Math.max(i, 0), last);
      return 101 + 4 * held(n - 7) + 2 * held(n - 3) + held(13 - n) + [40, 30, 10][held(n - 1, 2)];
    },
  ],
  [
    'a chain of branches may be longer than WGSL lets blocks nest',
    `int f(int n) { int k = n * 11;
      ${Array.from({ length: 170 }, (_, i) => `if (k == ${i}) { while (k > 7) k -= 5; return k + ${i}; } else`).join(' ')} return 0; }`,
    (n) => 11 * n + (n ? ((11 * n - 3) % 5) + 3 : 0),
  ],
  [
    'names mean nothing to WGSL',
    `int fn(int let, int var) { int loop = let * var, v1 = loop, at0 = 1, pixel = 2; return v1 + at0 + pixel; }
    int f(int heap) { return fn(heap, 3); }`,
    (n) => 3 * n + 3,
  ],
];

for (const [index, [name, source, twin]] of PROGRAMS.entries()) {
  test(name, { tag: index === 3 ? '@sweep' : [] }, async ({ draw }) => {
    const frame = await draw(
      { width: WIDTH, height: 1 },
      (gl, { useShaders, usePixels }, text) => {
        useShaders(
          `#version 120\n${text} varying float red;
          void main() { gl_FragColor = vec4(red, f(int(gl_FragCoord.x)), 0, 255) / 255.0; }`,
          `#version 120\n${text} varying float red;
          void main() { red = f(int(gl_Vertex.x)); gl_Position = ftransform(); }`,
        );
        usePixels();
        gl.begin(gl.POINTS);
        for (let x = 0; x < gl.drawingBufferWidth; x++) gl.vertex2f(x + 0.5, 0.5);
        gl.end();
      },
      source,
    );
    frame.expectPixels((x) => [twin(x), twin(x), 0, 255]);
  });
}

test('an endless loop ends after 16,384 turns, with a warning, and one that ends by itself gives none', async ({
  draw,
}) => {
  const frame = await draw({ width: 2, height: 2 }, async (gl, { useShaders, quad, read, warnings }) => {
    const uniform = useShaders(`uniform float end;
      void main() { float n = 0.0; while (n != end) n++; gl_FragColor = vec4(n / 128.0 / 255.0); }`);
    gl.uniform1f(uniform('end'), 1280);
    quad();
    const [finite] = await read();
    await gl.finish();
    const early = [...warnings];
    gl.uniform1f(uniform('end'), -1);
    quad();
    await gl.finish();
    return { finite, early };
  });
  expect(frame.result).toEqual({ finite: 10, early: [] });
  frame.expectPixels(() => [128, 128, 128, 128]);
  expect(frame.warnings).toEqual([expect.stringMatching(/fragment shader's loops were ended after 16384 turns/)]);
});
