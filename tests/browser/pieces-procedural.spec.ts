// Procedural textures and baking, against their formulas.
import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures.js';
import { add, noiseAt, saturate, scale, times, toBytes, type Vec } from './pieces-kit.js';

const mix = (a: number, b: number, amount: number) => a + (b - a) * amount;
const fade = (cellsPerPixel: number) => saturate(2 - 4 * cellsPerPixel);
const fract = (value: number) => value - Math.floor(value);

function smoothstep(from: number, to: number, value: number): number {
  const t = saturate((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

function octaves(point: Vec, step: number, count: number, shape: (value: number) => number, mean: number): number {
  if (count === 0) return 0;
  const finer = octaves(
    point.map((value) => 2 * value + 0.375),
    2 * step,
    count - 1,
    shape,
    mean,
  );
  return mix(mean, shape(noiseAt(point)), fade(step)) + finer / 2;
}

/** The share of a pixel's square that odd cells cover, from the length that they cover along each side. */
function checkerAt([x, y]: Vec, step: number): number {
  const oddBelow = (to: number) => Math.floor(to / 2) + Math.max(2 * fract(to / 2) - 1, 0);
  const [a, b] = [x, y].map((middle) => (oddBelow(middle + step / 2) - oddBelow(middle - step / 2)) / step);
  return a * (1 - b) + b * (1 - a);
}

function woodAt(point: Vec, step: number): Vec {
  const year = fract(3 * (Math.hypot(point[0], point[2]) + 0.12 * noiseAt(times(point, [2, 0.5, 2]))));
  const rings = mix(0.325, smoothstep(0.35, 0.9, year) - smoothstep(0.9, 1, year), fade(3 * step));
  const fibres = noiseAt(add(times(point, [12, 0.75, 12]), [0.5, 0.5, 0.5])) * fade(12 * step);
  return [0.87, 0.66, 0.41].map((early, i) => mix(early, [0.47, 0.25, 0.11][i], rings + 0.4 * fibres));
}

function marbleAt(point: Vec, step: number): Vec {
  const vein = Math.abs(2 * fract(point[0] + 1.6 * octaves(point, step, 5, Math.abs, 0.2)) - 1) ** 4;
  return [0.94, 0.93, 0.9].map((base, i) => mix(base, [0.2, 0.24, 0.3][i], mix(1 / 5, vein, fade(step))));
}

test('the checker, noise, wood and marble follow their formulas, magnified and minified', async ({ draw }) => {
  const steps = [0.03, 0.11, 0.4, 2.7];
  const frame = await draw(
    { width: 16 * steps.length, height: 64 },
    async (gl, { quad }, steps) => {
      const { checker, noise, wood, marble } = await import('/src/toolkit/fragments/index.ts');
      const code = `fn fragment(in: Fragment) -> vec4f {
        let at = tex_coord(0);
        var pine = DEFAULT_WOOD;
        pine.rings = 3;
        let noises = vec3f(noise_2d(at.value.xy), noise_3d(at.value), noise_tiled(at.value, vec3i(3, 5, 1)));
        switch (i32(in.position.y) / 16) {
          case 0: { return vec4f(checker_2d(at), checker_3d(at), noise_fractal(at, 3) / 2 + 0.5, noise_turbulence(at, 4)); }
          case 1: { return vec4f(noises / 2 + 0.5, noise_fade(at)); }
          case 2: { return vec4f(wood_color(at, pine), 1); }
          default: { return vec4f(marble_color(at, DEFAULT_MARBLE), 1); }
        }
      }`;
      gl.useFragmentFunction(await gl.createFragmentFunction(code, { include: [checker, noise, wood, marble] }));
      for (let panel = 0; panel < 4 * steps.length; panel++) {
        const half = 8 * steps[panel >> 2];
        gl.viewport(16 * (panel >> 2), 16 * (panel & 3), 16, 16);
        quad([-0.9 - half, 0.1 - half, -0.3], [-0.9 + half, 0.1 + half]);
      }
    },
    steps,
  );
  frame.expectPixels((x, y) => {
    const step = steps[x >> 4];
    const point = [-0.9 + ((x % 16) - 7.5) * step, 0.1 + ((y % 16) - 7.5) * step, -0.3];
    const noises = [noiseAt([point[0], point[1], 0]), noiseAt(point), noiseAt(point, [3, 5, 1])];
    const [fractal, turbulence] = [octaves(point, step, 3, Number, 0), octaves(point, step, 4, Math.abs, 0.2)];
    const panels = [
      [checkerAt(point, step), 1 - checkerAt(point, step), fractal / 2 + 0.5, turbulence],
      [...noises.map((value) => value / 2 + 0.5), fade(step)],
      woodAt(point, step),
      marbleAt(point, step),
    ];
    return toBytes(panels[y >> 4]);
  }, 0.7);
});

test('the noise formula has the mean and the mean magnitude that fading assumes', () => {
  const values = Array.from({ length: 20_000 }, (_, i) => noiseAt(scale([0.7548777, 0.5698403, 0.4301597], i)));
  const mean = (list: Vec) => list.reduce((sum, value) => sum + value) / list.length;
  expect(Math.abs(mean(values))).toBeLessThan(0.01);
  expect(Math.abs(mean(values.map(Math.abs)) - 0.2)).toBeLessThan(0.025);
  expect(mean(values.map((value) => Number(Math.abs(value) < 0.7)))).toBeGreaterThan(0.99);
});

test('each piece compiles alone and with all the others, and declares only documented or reserved names', async ({
  draw,
}) => {
  const { result } = await draw({ width: 1, height: 1 }, async (gl) => {
    const pieces = Object.values(await import('/src/toolkit/fragments/index.ts')).filter(
      (piece) => typeof piece === 'string',
    );
    for (const include of [...pieces.map((piece) => [piece]), pieces])
      await gl.createFragmentFunction('fn fragment(in: Fragment) -> vec4f { return in.color; }', { include });
    const names = Array.from(pieces.join('\n').matchAll(/^(?:fn|const|struct) (\w+)/gm), ([, name]) => name);
    return { count: pieces.length, names: names.filter((name) => !name.startsWith('tilegl_')) };
  });
  const manual = readFileSync(new URL('../../docs/fragment-pieces.md', import.meta.url), 'utf8');
  expect(result.count).toBe(7);
  expect(result.names.filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});

test('baking fills 1D, 2D and 3D textures, and leaves the state and the frame as they were', async ({ draw }) => {
  const frame = await draw({ width: 2, height: 2 }, async (gl) => {
    const { bakeTable, bakeTexture, noise } = await import('/src/toolkit/fragments/index.ts');
    gl.clearColor(0.2, 0.4, 0.6, 0.8);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.activeTexture(gl.TEXTURE2);
    gl.bindTexture(gl.TEXTURE_2D, 41);
    gl.bindTexture(gl.TEXTURE_3D, 42);
    gl.enable(gl.BLEND);
    gl.pixelTransferf(gl.RED_SCALE, 0.5);
    const stored = [
      gl.UNPACK_ROW_LENGTH,
      gl.UNPACK_SKIP_IMAGES,
      gl.UNPACK_FLIP_Y_WEBGL,
      gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL,
    ];
    for (const name of stored) gl.pixelStorei(name, 1);
    const watched = [...stored, gl.RED_SCALE, gl.ACTIVE_TEXTURE, gl.TEXTURE_BINDING_1D, gl.TEXTURE_BINDING_2D];
    watched.push(gl.TEXTURE_BINDING_3D, gl.UNPACK_ALIGNMENT, gl.ATTRIB_STACK_DEPTH, gl.CLIENT_ATTRIB_STACK_DEPTH);
    const state = () => watched.map((name) => gl.getParameter(name));
    const before = state();

    const code = `fn fragment(in: Fragment) -> vec4f {
      if (in.position.x > 4) { discard_fragment(); }
      return vec4f(tex_coord(0).value, noise_3d(tex_coord(0).value * uniforms.cells) / 2 + 0.5);
    }`;
    const options = { include: [noise], uniforms: { cells: 3 }, width: 5, height: 3 };
    const made = [
      [gl.TEXTURE_2D, 15, await bakeTexture(gl, code, options)],
      [gl.TEXTURE_3D, 300, await bakeTexture(gl, code, { ...options, depth: 20, mipmaps: false })],
      [gl.TEXTURE_1D, 4, bakeTable(gl, (s) => 2 * s * s, { width: 4 })],
      [gl.TEXTURE_3D, 8, bakeTable(gl, (s, t, r) => [s, t, r], { width: 2, height: 2, depth: 2 })],
    ];
    const attempts = [
      () => bakeTexture(gl, code, { width: 0 }),
      () => bakeTexture(gl, code, { width: 4, depth: 4 }),
      () => bakeTexture(gl, code, { size: 4 }),
      () => bakeTexture(gl, '\nfn fragment(in: Fragment) -> vec4f { return oops; }', { width: 1 }),
      () => bakeTable(gl, () => [1, 2], { width: 1 }),
      () => bakeTable(gl, () => 1, { width: 1, internalFormat: gl.BLEND }),
      () => gl.newList(1, gl.COMPILE) ?? bakeTable(gl, () => 1, { width: 1 }),
    ];
    const messages = [];
    for (const attempt of attempts)
      messages.push(
        await Promise.resolve()
          .then(attempt)
          .catch((error) => error.message),
      );
    gl.endList();
    gl.getError();
    const after = state();

    gl.pixelTransferf(gl.RED_SCALE, 1);
    const textures = [];
    for (const [target, count, name] of made) {
      const [texels, filter, wrap] = [new Uint8Array(4 * count), [0], [0]];
      gl.bindTexture(target, name);
      gl.getTexParameteriv(target, gl.TEXTURE_MIN_FILTER, filter);
      gl.getTexParameteriv(target, gl.TEXTURE_WRAP_S, wrap);
      await gl.getTexImage(target, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
      textures.push({ texels: [...texels], blendsLevels: filter[0] !== gl.LINEAR, repeats: wrap[0] === gl.REPEAT });
    }
    return { before, after, messages, textures };
  });
  const { before, after, messages, textures } = frame.result;
  frame.expectPixels(() => [51, 102, 153, 204]);
  expect(after).toEqual(before);
  const baked = (i: number, r: number) => {
    const point = [((i % 5) + 0.5) / 5, ((Math.floor(i / 5) % 3) + 0.5) / 3, r];
    return i % 5 === 4 ? [0, 0, 0, 0] : [...point, noiseAt(scale(point, 3)) / 2 + 0.5];
  };
  const formulas = [
    (i: number) => baked(i, 0),
    (i: number) => baked(i, (Math.floor(i / 15) + 0.5) / 20),
    (i: number) => [...new Array(3).fill(2 * ((i + 0.5) / 4) ** 2), 1],
    (i: number) => [...[0, 1, 2].map((axis) => (((i >> axis) & 1) + 0.5) / 2), 1],
  ];
  for (const [n, { texels }] of textures.entries()) {
    const errors = texels.map((byte, i) => Math.abs(byte - toBytes(formulas[n](i >> 2))[i & 3]));
    expect(Math.max(...errors), `texture ${n}`).toBeLessThan(0.6);
  }
  expect(textures.map(({ blendsLevels }) => blendsLevels)).toEqual([true, false, false, false]);
  expect(textures.map(({ repeats }) => repeats)).toEqual([true, true, false, false]);
  const parts = [
    'width is 0',
    'height is undefined',
    'no option "size"',
    'line 2',
    'is [1, 2]',
    'internalFormat',
    'display list',
  ];
  expect(messages).toEqual(parts.map((part) => expect.stringContaining(part)));
});
