// Lighting, fog and the per-fragment operations against the formulas of sections 2.14, 3.10 and 4.1.
import { expect, test } from './fixtures.js';

const general = { usesGeneralKernels: true };
const [SOURCE, DESTINATION, CONSTANT] = [
  [200, 40, 120, 90],
  [30, 180, 140, 210],
  [70, 250, 10, 150],
].map((bytes) => bytes.map((byte) => byte / 255));

const TERMS: Record<string, number[]> = {
  SRC_COLOR: SOURCE,
  DST_COLOR: DESTINATION,
  CONSTANT_COLOR: CONSTANT,
  SRC_ALPHA: Array(4).fill(SOURCE[3]),
  DST_ALPHA: Array(4).fill(DESTINATION[3]),
  CONSTANT_ALPHA: Array(4).fill(CONSTANT[3]),
};
const FACTORS: Record<string, number[]> = {
  ZERO: [0, 0, 0, 0],
  ONE: [1, 1, 1, 1],
  ...TERMS,
  ...Object.fromEntries(
    Object.entries(TERMS).map(([name, term]) => [`ONE_MINUS_${name}`, term.map((value) => 1 - value)]),
  ),
  SRC_ALPHA_SATURATE: [...Array(3).fill(Math.min(SOURCE[3], 1 - DESTINATION[3])), 1],
};
const EQUATIONS: Record<string, (s: number, d: number, i: number) => number> = {
  FUNC_ADD: (s, d) => s + d,
  FUNC_SUBTRACT: (s, d) => s - d,
  FUNC_REVERSE_SUBTRACT: (s, d) => d - s,
  MIN: (_s, _d, i) => Math.min(SOURCE[i], DESTINATION[i]),
  MAX: (_s, _d, i) => Math.max(SOURCE[i], DESTINATION[i]),
};

test('every pair of blend factors with every equation', async ({ draw }) => {
  const [factors, equations] = [Object.keys(FACTORS), Object.keys(EQUATIONS)];
  const settings = (x: number, y: number) => ({
    functions: [factors[x], factors[y % 14], factors[(x + 5) % 15], factors[(y + 3) % 14]],
    equations: [equations[Math.floor(y / 14)], equations[(x + y) % 5]],
  });
  const cells = Array.from({ length: 15 * 70 }, (_, i) => settings(i % 15, Math.floor(i / 15)));
  const frame = await draw(
    { width: 15, height: 70 },
    (gl, { usePixels }, { cells, colors }) => {
      usePixels();
      gl.clearColor(...colors[1]);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.color4fv(colors[0]);
      gl.blendColor(...colors[2]);
      gl.enable(gl.BLEND);
      for (const [i, { functions, equations }] of cells.entries()) {
        gl.blendFuncSeparate(...functions.map((name) => gl[name]));
        gl.blendEquationSeparate(...equations.map((name) => gl[name]));
        gl.recti(i % 15, i / 15, (i % 15) + 1, i / 15 + 1);
      }
      gl.flush();
      return gl.takeStatistics().dispatches;
    },
    { cells, colors: [SOURCE, DESTINATION, CONSTANT] },
  );
  frame.expectPixels((x, y) => {
    const { functions, equations } = settings(x, y);
    return [0, 1, 2, 3].map((i) => {
      const half = i < 3 ? 0 : 1;
      const value = EQUATIONS[equations[half]](
        SOURCE[i] * FACTORS[functions[2 * half]][i],
        DESTINATION[i] * FACTORS[functions[2 * half + 1]][i],
        i,
      );
      return 255 * Math.min(Math.max(value, 0), 1);
    });
  }, 0.55);
  expect(frame.result, 'dispatches for 1,050 states').toBeLessThan(4);
});

test('the logical operations, under a colour mask', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 1, tuning: general }, (gl, { usePixels }) => {
    usePixels();
    gl.clearColor(0xac / 255, 0xac / 255, 0xac / 255, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.color3ub(0xca, 0xca, 0xca);
    gl.colorMask(true, false, true, true);
    gl.enable(gl.COLOR_LOGIC_OP);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ZERO, gl.ZERO);
    for (let x = 0; x < 16; x++) {
      gl.logicOp(gl.CLEAR + x);
      gl.recti(x, 0, x + 1, 1);
    }
  });
  const [s, d] = [0xca, 0xac];
  const table = [
    0,
    s & d,
    s & ~d,
    s,
    ~s & d,
    d,
    s ^ d,
    s | d,
    ~(s | d),
    ~(s ^ d),
    ~d,
    s | ~d,
    ~s,
    ~s | d,
    ~(s & d),
    255,
  ];
  frame.expectPixels((x) => [table[x] & 255, d, table[x] & 255]);
});

test('each stencil operation, in each of its three cases, and none after the alpha test fails', async ({ draw }) => {
  const operations = {
    KEEP: (v) => v,
    ZERO: () => 0,
    REPLACE: () => 0x5a,
    INCR: (v) => Math.min(v + 1, 255),
    DECR: (v) => Math.max(v - 1, 0),
    INVERT: (v) => 255 - v,
    INCR_WRAP: (v) => (v + 1) & 255,
    DECR_WRAP: (v) => (v - 1) & 255,
  };
  const starts = [0, 77, 255];
  const { result } = await draw(
    { width: 8, height: 4 },
    async (gl, { usePixels }, { names, starts }) => {
      usePixels();
      for (const capability of [gl.STENCIL_TEST, gl.DEPTH_TEST, gl.ALPHA_TEST]) gl.enable(capability);
      const frames = [];
      for (const start of starts) {
        gl.stencilMask(0xff);
        gl.clearStencil(start);
        gl.clear(gl.STENCIL_BUFFER_BIT);
        gl.stencilMask(0x7f);
        for (let i = 0; i < 32; i++) {
          const [x, y] = [i & 7, i >> 3];
          gl.stencilFunc(y === 0 || y === 3 ? gl.NEVER : gl.ALWAYS, 0x5a, 0xff);
          gl.depthFunc(y === 1 ? gl.NEVER : gl.ALWAYS);
          gl.alphaFunc(y === 3 ? gl.LESS : gl.GREATER, 0.5);
          gl.stencilOp(...[0, 1, 2].map((when) => (when === y % 3 ? gl[names[x]] : gl.KEEP)));
          gl.recti(x, y, x + 1, y + 1);
        }
        const values = new Uint8Array(32);
        await gl.readPixels(0, 0, 8, 4, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, values);
        frames.push([...values]);
      }
      return frames;
    },
    { names: Object.keys(operations), starts },
  );
  const after = (start: number, i: number) =>
    i >= 24 ? start : (Object.values(operations)[i & 7](start) & 0x7f) | (start & 0x80);
  expect(result).toEqual(starts.map((start) => Array.from({ length: 32 }, (_, i) => after(start, i))));
});

test('a depth clear keeps the stencil values, and a stencil clear the depths', async ({ draw }) => {
  const { result } = await draw({ width: 2, height: 1 }, async (gl) => {
    const [stencil, depth] = [new Uint8Array(4), new Float32Array(2)];
    gl.enable(gl.STENCIL_TEST);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
    gl.rectf(0, -1, 1, 1);
    gl.clearDepth(0.25);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    await gl.readPixels(0, 0, 2, 1, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencil);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    await gl.readPixels(0, 0, 2, 1, gl.DEPTH_COMPONENT, gl.FLOAT, depth);
    return [stencil[0], stencil[1], ...Array.from(depth, (value) => Math.round(value * 1e6) / 1e6)];
  });
  expect(result).toEqual([0, 1, 0.25, 0.25]);
});

test('the three fogs, from fog coordinates, after the secondary colour', async ({ draw }) => {
  const frame = await draw({ width: 64, height: 3 }, (gl, { usePixels }) => {
    usePixels();
    gl.enable(gl.FOG);
    gl.enable(gl.COLOR_SUM);
    gl.fogi(gl.FOG_COORD_SRC, gl.FOG_COORD);
    gl.fogfv(gl.FOG_COLOR, [0, 1, 0, 0]);
    gl.fogf(gl.FOG_DENSITY, 0.3);
    gl.fogf(gl.FOG_START, 2);
    gl.fogf(gl.FOG_END, 9);
    gl.color4f(0.5, 0, 0, 0.6);
    gl.secondaryColor3f(0.3, 0, 0);
    for (const [y, mode] of [gl.LINEAR, gl.EXP, gl.EXP2].entries()) {
      gl.fogi(gl.FOG_MODE, mode);
      gl.begin(gl.QUAD_STRIP);
      for (let i = 0; i < 4; i++) {
        gl.fogCoordf(i < 2 ? 0 : 16);
        gl.vertex2f(i < 2 ? 0 : 64, y + (i & 1));
      }
      gl.end();
    }
  });
  frame.expectPixels((x, y) => {
    const c = (x + 0.5) / 4;
    const f = [Math.min(Math.max((9 - c) / 7, 0), 1), Math.exp(-0.3 * c), Math.exp(-((0.3 * c) ** 2))][y];
    return [255 * 0.8 * f, 255 * (1 - f), 0, 153];
  }, 0.6);
});

test('the colour sum is clamped before fog', async ({ draw }) => {
  const frame = await draw({ width: 1, height: 1 }, (gl) => {
    gl.enable(gl.COLOR_SUM);
    gl.enable(gl.FOG);
    gl.fogi(gl.FOG_MODE, gl.LINEAR);
    gl.translatef(0, 0, -0.4);
    gl.color3f(0.8, 0.3, 0);
    gl.secondaryColor3f(0.8, 0.2, 0);
    gl.rectf(-1, -1, 1, 1);
  });
  frame.expectPixels(() => [255 * 0.6, 255 * 0.6 * 0.5, 0, 255], 0.6);
});

test('an attenuated spotlight with a local viewer', async ({ draw }) => {
  const frame = await draw({ width: 24, height: 24 }, (gl) => {
    gl.matrixMode(gl.PROJECTION);
    gl.ortho(-1, 1, -1, 1, 0, 9);
    gl.enable(gl.LIGHTING);
    gl.enable(gl.LIGHT7);
    gl.lightModeli(gl.LIGHT_MODEL_LOCAL_VIEWER, true);
    for (const [name, value] of [
      [gl.AMBIENT, [0.5, 0, 0, 1]],
      [gl.DIFFUSE, [0, 1, 0, 1]],
      [gl.SPECULAR, [0, 0, 1, 1]],
      [gl.POSITION, [0.6, 0, -2, 2]],
      [gl.SPOT_CUTOFF, [45]],
      [gl.SPOT_EXPONENT, [2.5]],
      [gl.LINEAR_ATTENUATION, [0.1]],
      [gl.QUADRATIC_ATTENUATION, [0.2]],
    ]) {
      gl.lightfv(gl.LIGHT7, name, value);
    }
    gl.materialfv(gl.FRONT, gl.SPECULAR, [1, 1, 0.9, 1]);
    gl.materialf(gl.FRONT, gl.SHININESS, 13.5);
    gl.begin(gl.POINTS);
    for (let i = 0; i < 24 * 24; i++) gl.vertex3f(((i % 24) + 0.5) / 12 - 1, (Math.floor(i / 24) + 0.5) / 12 - 1, -2);
    gl.end();
  });
  const unit = (v: number[]) => v.map((part) => part / Math.hypot(...v));
  frame.expectPixels((x, y) => {
    const position = [(x + 0.5) / 12 - 1, (y + 0.5) / 12 - 1, -2];
    const toLight = [0.3, 0, -1].map((part, i) => part - position[i]);
    const [distance, l] = [Math.hypot(...toLight), unit(toLight)];
    const strength = (l[2] >= Math.SQRT1_2 ? l[2] ** 2.5 : 0) / (1 + 0.1 * distance + 0.2 * distance ** 2);
    const half = unit(unit(position).map((part, i) => l[i] - part));
    return [0.5 * 0.2, 0.8 * l[2], 0.9 * half[2] ** 13.5].map((term) => 255 * (0.04 + strength * term));
  }, 0.51);
});
