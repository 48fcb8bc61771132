// What a texel means: environments, sRGB and depth.
import { expect, test } from './fixtures.js';

const decode = (byte: number) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
const encode = (light: number) => 255 * (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const grey = (level: number, alpha = 255) => [level, level, level, alpha];

test('each environment treats each base format as tables 3.22 and 3.23 say', async ({ draw }) => {
  const formats = ['ALPHA', 'LUMINANCE', 'LUMINANCE_ALPHA', 'INTENSITY', 'RGB', 'RGBA'];
  const modes = ['REPLACE', 'MODULATE', 'DECAL', 'BLEND', 'ADD'];
  const colors = { fragment: [0.8, 0.3, 0.55, 0.7], texel: [102, 204, 51, 153], constant: [0.1, 0.9, 0.4, 0.2] };
  const frame = await draw(
    { width: formats.length, height: modes.length },
    (gl, kit, { formats, modes, fragment, texel, constant }) => {
      kit.usePixels();
      gl.color4fv(fragment);
      gl.texEnvfv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_COLOR, constant);
      formats.forEach((format, x) => {
        kit.texture(1, 1, texel, gl.NEAREST, gl[format]);
        modes.forEach((mode, y) => {
          gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl[mode]);
          gl.recti(x, y, x + 1, y + 1);
        });
      });
    },
    { formats, modes, ...colors },
  );
  frame.expectPixels((x, y) => {
    const [format, mode] = [formats[x], modes[y]];
    const isRgb = format.startsWith('RGB');
    if (mode === 'DECAL' && !isRgb) return undefined;
    return colors.fragment.map((f, channel) => {
      const isAlpha = channel === 3;
      if (isAlpha ? /^(LUMINANCE|RGB)$/.test(format) || mode === 'DECAL' : format === 'ALPHA') return 255 * f;
      const t = colors.texel[isRgb || (isAlpha && format !== 'INTENSITY') ? channel : 0] / 255;
      if (isAlpha && format !== 'INTENSITY' && mode !== 'REPLACE') return 255 * f * t;
      const cover = format === 'RGBA' ? colors.texel[3] / 255 : 1;
      const results = {
        REPLACE: t,
        MODULATE: f * t,
        DECAL: f * (1 - cover) + t * cover,
        BLEND: f * (1 - t) + colors.constant[channel] * t,
        ADD: Math.min(f + t, 1),
      };
      return 255 * results[mode];
    });
  }, 0.6);
});

test('sRGB texels are decoded before they are filtered, and their mipmaps keep the light', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 2 }, (gl, kit) => {
    kit.texture(2, 1, [40, 0, 255, 40, 240, 255, 128, 240], gl.LINEAR, gl.SRGB8_ALPHA8);
    gl.viewport(0, 0, 16, 1);
    kit.quad([0.25, 0], [0.75, 1]);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.viewport(0, 1, 16, 1);
    kit.quad([0, 0], [64, 1]);
  });
  frame.expectPixels((x, y) => {
    const share = y === 0 ? (x + 0.5) / 16 : 0.5;
    const mix = (a: number, b: number) => a + (b - a) * share;
    const light = (a: number, b: number) => 255 * mix(decode(a), decode(b));
    return [light(40, 240), light(0, 255), light(255, 128), mix(40, 240)];
  }, 1.3);
});

test('sRGB output is encoded, and blended in linear light', async ({ draw }) => {
  const frame = await draw({ width: 256, height: 5, srgb: true }, (gl, kit) => {
    const row = (y: number) => {
      gl.viewport(0, y, 256, 1);
      kit.quad();
    };
    gl.clearColor(0.2, 0.2, 0.2, 0.2);
    gl.clear(gl.COLOR_BUFFER_BIT);
    kit.texture(256, 1, Array.from({ length: 256 }, (_, i) => [i, i, i, 255]).flat(), gl.NEAREST, gl.SRGB8);
    row(1);
    row(2);
    gl.disable(gl.TEXTURE_2D);
    gl.color4f(0.5, 0.5, 0.5, 0.25);
    row(3);
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    row(2);
    gl.disable(gl.BLEND);
    gl.disable(gl.FRAMEBUFFER_SRGB);
    row(4);
  });
  frame.expectPixels((x, y) => (y === 1 ? grey(x) : undefined));
  frame.expectPixels(
    (x, y) =>
      [
        grey(encode(0.2), 51),
        undefined,
        grey(encode(0.125 + 0.75 * decode(x))),
        grey(encode(0.5), 63.75),
        grey(127.5, 63.75),
      ][y],
    0.7,
  );
});

test('depth textures compare 24 bits, filter the results, and obey DEPTH_TEXTURE_MODE', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 6 }, (gl, kit) => {
    kit.usePixels();
    const set = (name: number, value: number) => gl.texParameteri(gl.TEXTURE_2D, name, value);
    const upload = (...depths: number[]) =>
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.DEPTH_COMPONENT,
        depths.length,
        1,
        0,
        gl.DEPTH_COMPONENT,
        gl.FLOAT,
        Float32Array.from(depths),
      );
    const row = (y: number, each: (x: number) => void) => {
      for (let x = 0; x < 8; x++) {
        each(x);
        gl.recti(x, y, x + 1, y + 1);
      }
    };
    gl.enable(gl.TEXTURE_2D);
    gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.REPLACE);
    gl.color4f(1, 0, 0, 0.2);
    set(gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    upload(0.6);
    row(0, (x) => set(gl.DEPTH_TEXTURE_MODE, [gl.ALPHA, gl.LUMINANCE, gl.INTENSITY][x % 3]));

    set(gl.DEPTH_TEXTURE_MODE, gl.INTENSITY);
    set(gl.TEXTURE_COMPARE_MODE, gl.COMPARE_R_TO_TEXTURE);
    upload(0.25);
    row(1, (x) => gl.texCoord3f(0, 0, 0.25 + (x - 3.5) * 2 ** -22));
    upload(0.25, 0.75);
    row(2, (x) => gl.texCoord4f(2 * (0.25 + x / 16), 0, 1, 2));
    // r is clamped to 1, so the last row is a tie.
    [0.5, 0.75, 7].forEach((r, i) => {
      upload(i < 2 ? 0.625 : 1);
      gl.texCoord3f(0, 0, r);
      row(3 + i, (x) => set(gl.TEXTURE_COMPARE_FUNC, gl.NEVER + x));
    });
  });
  frame.expectPixels((x, y) => {
    if (y === 0) return [[255, 0, 0, 153], grey(153, 51), grey(153, 153)][x % 3];
    // NEVER to ALWAYS have a bit each for less, equal and greater.
    const passed = [x < 4 ? 1 : 0, x / 8, x & 1, (x >> 2) & 1, (x >> 1) & 1][y - 1];
    return grey(255 * passed, 255 * passed);
  }, 0.6);
  expect(frame.warnings).toEqual([]);
});
