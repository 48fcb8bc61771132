// Runs the examples of the two pages on fragment functions, and checks what they draw.
import { docExamples, runDocExample } from './doc-examples.js';
import { expect, type Frame, test } from './fixtures.js';
import { saturate, toBytes, unit } from './pieces-kit.js';

interface Check {
  before?: string;
  after?: string;
  /** The colour at a point of clip space, from 0 to 1. */
  color?: (x: number, y: number) => number[];
  result?: unknown;
}

const grey = (value: number) => [value, value, value];

const CHECKS: Record<string, Record<string, Check>> = {
  'fragment-functions.md': {
    'Mixing two textures': {
      before:
        'kit.texture(1, 1, [255, 0, 0, 255]); gl.activeTexture(gl.TEXTURE1); kit.texture(1, 1, [0, 0, 255, 255]);',
      color: (x) => (x < 0 ? [0.5, 0, 0.5] : [0.75, 0, 0.25]),
    },
    Varyings: { color: (x, y) => (Math.hypot(x, y) > 1 ? [0, 0, 0, 0] : [Math.hypot(x, y), 0, 1, 1]) },
    Errors: { after: 'return [error.name, error.line, error.column];', result: ['FragmentFunctionError', 2, 10] },
  },
  'fragment-pieces.md': {
    Lighting: { color: (x, y) => [1, 0.5, 0].map((albedo) => albedo * (0.04 + 0.8 * unit([x, y, 0.5])[2])) },
    'Normal maps': {
      before: 'kit.texture(1, 1, [255, 51, 204, 255]);',
      color: () => grey(0.04 + 0.8 * unit([1, -0.6, 0.6])[2]),
    },
    'Environment maps': {
      // Black below and white above, so the grey tells the latitude.
      before: `kit.texture(1, 2, [0, 0, 0, 255, 255, 255, 255, 255], gl.LINEAR);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);`,
      color: (x, y) => grey(saturate(0.5 + (2 * Math.asin(unit([x, y, 0.5])[1])) / Math.PI)),
    },
    'Procedural textures': { color: (x, y) => grey((Math.floor(4 * x) + Math.floor(4 * y)) & 1) },
    Baking: {
      after: 'kit.quad();',
      color: (x) => [0.94, 0.93, 0.9].map((base, i) => base + ([0.2, 0.24, 0.3][i] - base) * x ** 4),
    },
    'Look-up tables': { after: 'kit.quad();', color: (x) => [0, 1, 2].map((start) => 1.5 * (x + 1) - start) },
  },
};

function expectColors(frame: Frame, color: (x: number, y: number) => number[]): void {
  frame.expectPixels((x, y) => toBytes(color((x + 0.5) / 32 - 1, (y + 0.5) / 32 - 1)), 1.5);
}

for (const [page, checks] of Object.entries(CHECKS)) {
  test(`the examples of ${page} do what it says`, async ({ draw }) => {
    const examples = docExamples(page);
    expect(examples.map(({ heading }) => heading)).toEqual(Object.keys(checks));
    for (const example of examples) {
      const { before, after, color, result } = checks[example.heading];
      await test.step(example.heading, async () => {
        const frame = await runDocExample(draw, example, { before, after });
        expect(frame.warnings).toEqual([]);
        expect(frame.result).toEqual(result);
        if (color) expectColors(frame, color);
      });
    }
  });
}
