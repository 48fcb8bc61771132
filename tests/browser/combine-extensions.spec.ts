// ATI_texture_env_combine3 and NV_texture_env_combine4, against their formulas.
import { expect, test } from './fixtures.js';

const TEXEL = [51, 102, 204, 153];
const COLORS: Record<string, number[]> = {
  TEXTURE: TEXEL.map((byte) => byte / 255),
  TEXTURE0: TEXEL.map((byte) => byte / 255),
  CONSTANT: [0.9, 0.3, 0.5, 0.7],
  PRIMARY_COLOR: [0.1, 0.25, 0.15, 0.35],
  ZERO: [0, 0, 0, 0],
  ONE: [1, 1, 1, 1],
};

type Formula = (a: number, b: number, c: number, d: number) => number;

/** A source that starts with a minus is taken from 1. */
const CASES: [mode: string, kind: string, sources: string, formula: Formula][] = [
  ['COMBINE', 'MODULATE_ADD_ATI', 'TEXTURE PRIMARY_COLOR CONSTANT', (a, b, c) => a * c + b],
  ['COMBINE', 'MODULATE_SIGNED_ADD_ATI', 'TEXTURE -PRIMARY_COLOR CONSTANT', (a, b, c) => a * c + b - 0.5],
  ['COMBINE', 'MODULATE_SUBTRACT_ATI', 'ONE PRIMARY_COLOR CONSTANT', (a, b, c) => a * c - b],
  ['COMBINE', 'ADD', '-ONE TEXTURE ONE ONE', (a, b) => a + b],
  ['COMBINE4_NV', 'ADD', 'TEXTURE PRIMARY_COLOR CONSTANT', (a, b, c) => a * b + c],
  ['COMBINE4_NV', 'ADD', '-ZERO PRIMARY_COLOR CONSTANT TEXTURE0', (a, b, c, d) => a * b + c * d],
  ['COMBINE4_NV', 'ADD_SIGNED', 'TEXTURE CONSTANT CONSTANT -PRIMARY_COLOR', (a, b, c, d) => a * b + c * d - 0.5],
];

test('each function gives its formula, and the inspector has the fourth argument', async ({ draw }) => {
  const frame = await draw(
    { width: CASES.length, height: 1 },
    async (gl, kit, { cases, colors, texel }) => {
      const set = (name: string, value: string) => gl.texEnvi(gl.TEXTURE_ENV, gl[name] ?? gl[`${name}_NV`], gl[value]);
      kit.usePixels();
      kit.texture(1, 1, texel);
      gl.texEnvfv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_COLOR, colors.CONSTANT);
      gl.color4fv(colors.PRIMARY_COLOR);
      const scene = () =>
        cases.forEach(([mode, kind, sources], x) => {
          gl.pushAttrib(gl.TEXTURE_BIT);
          set('TEXTURE_ENV_MODE', mode);
          for (const half of ['RGB', 'ALPHA']) {
            set(`COMBINE_${half}`, kind);
            sources.split(' ').forEach((source, i) => {
              set(`SOURCE${i}_${half}`, source.replace('-', ''));
              set(
                `OPERAND${i}_${half}`,
                `${source[0] === '-' ? 'ONE_MINUS_' : ''}SRC_${half === 'RGB' ? 'COLOR' : half}`,
              );
            });
          }
          gl.rectf(x, 0, x + 1, 1);
          gl.popAttrib();
        });
      const { fragments } = await gl.inspectPixel(5, 0, scene);
      gl.clear(gl.COLOR_BUFFER_BIT);
      scene();
      const [{ rgbFunction, fourthArgument }] = fragments[0].shading.combines;
      return [rgbFunction === gl.ADD, fourthArgument.map((value) => Math.round(255 * value))];
    },
    { cases: CASES.map(([mode, kind, sources]) => [mode, kind, sources]), colors: COLORS, texel: TEXEL },
  );
  expect(frame.result).toEqual([true, TEXEL]);
  frame.expectPixels((x) => {
    const [, , sources, formula] = CASES[x];
    return [0, 1, 2, 3].map((channel) => {
      const [a, b, c, d] = sources
        .split(' ')
        .map((source) => (source[0] === '-' ? 1 - COLORS[source.slice(1)][channel] : COLORS[source][channel]));
      return 255 * Math.min(Math.max(formula(a, b, c, d), 0), 1);
    });
  }, 0.55);
});
