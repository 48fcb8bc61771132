import { expect, test } from './fixtures.js';

const expectClose = (actual: number[], expected: number[], within = 0.001) => {
  expect(
    Math.max(...expected.map((value, i) => Math.abs(value - actual[i]))),
    `${actual} against ${expected}`,
  ).toBeLessThan(within);
};

test('a pixel’s history names each fragment’s fate, and its figures add up to the colour', async ({ draw }) => {
  const frame = await draw(
    { width: 40, height: 40, tuning: { maxRecordsPerBatch: 3 } },
    async (gl, { texture, quad, read }) => {
      const bytes = Array.from({ length: 4 * 32 * 16 }, (_, i) => (Math.imul(i, 2654435761) >>> 24) & 255);
      texture(32, 16, bytes, gl.LINEAR);
      gl.generateMipmap(gl.TEXTURE_2D);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
      gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 16);
      gl.clearColor(0.2, 0.4, 0.6, 1);
      gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
      gl.fogfv(gl.FOG_COLOR, [1, 0.5, 0, 1]);
      gl.color4f(0.9, 0.8, 0.7, 1);
      const scene = () => {
        gl.pushAttrib(gl.ALL_ATTRIB_BITS);
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
        for (const capability of [gl.DEPTH_TEST, gl.BLEND, gl.FOG]) gl.enable(capability);
        quad([0, 0], [2, 15], 0.5);
        gl.rectf(0.5, 0.5, 1, 1);
        quad([0, 0], [1, 1], 0.75);
        gl.enable(gl.ALPHA_TEST);
        gl.alphaFunc(gl.NEVER, 0);
        quad();
        gl.disable(gl.ALPHA_TEST);
        gl.enable(gl.STENCIL_TEST);
        gl.stencilFunc(gl.EQUAL, 1, 255);
        quad();
        gl.popAttrib();
      };
      scene();
      const plain = await read();
      const history = await gl.inspectPixel(13, 22, scene);
      const maps = await gl.inspectFrame(scene);
      const levels = [];
      for (const level of [0, 1]) {
        levels.push(new Uint8Array(4 * 32 * 16));
        await gl.getTexImage(gl.TEXTURE_2D, level, gl.RGBA, gl.UNSIGNED_BYTE, levels[level]);
      }
      return { history, maps, plain, levels, QUADS: gl.QUADS, MODULATE: gl.MODULATE };
    },
  );
  const { history, maps, plain, levels, QUADS, MODULATE } = frame.result;
  expect([...frame.pixels], 'inspecting changes no pixel').toEqual(plain);
  expect(history.fragments.map(({ draw, rejectedBy }) => [draw.index, draw.kind, draw.mode, rejectedBy])).toEqual([
    [0, 'clear', undefined, undefined],
    [1, 'primitives', QUADS, undefined],
    [3, 'primitives', QUADS, 'depth'],
    [4, 'primitives', QUADS, 'alpha'],
    [5, 'primitives', QUADS, 'stencil'],
  ]);

  const { shading, blend, write, depth, storedDepth } = history.fragments[1];
  const [sample] = shading.samples;
  expectClose([depth, storedDepth], [0.75, 1]);
  expectClose([sample.coordinates[0] % 2, sample.coordinates[1] % 2], [(13.5 / 40) * 2, ((22.5 / 40) * 15) % 2]);
  expectClose([...sample.derivatives.dx, ...sample.derivatives.dy], [1.6, 0, 0, 0, 6, 0], 0.01);
  expectClose([sample.lod], [Math.log2(1.6)], 0.01);
  expect(sample.levels.map(({ level }) => level)).toEqual([0, 1]);
  expect(sample.levels[0].probes.length).toBeGreaterThan(3);
  for (const { level, index, color } of sample.texels) {
    const at = 4 * (index[1] * (32 >> level) + index[0]);
    expectClose(
      color,
      [...levels[level].subarray(at, at + 4)].map((byte) => byte / 255),
      1e-9,
    );
  }

  const sumOver = (value: (texel) => number) =>
    sample.texels.reduce((sum, texel) => sum + texel.weight * value(texel), 0);
  expectClose([sumOver(() => 1)], [1], 1e-9);
  expectClose(
    sample.color,
    [0, 1, 2, 3].map((i) => sumOver(({ color }) => color[i])),
  );
  expect(shading.combines[0].rgbFunction).toBe(MODULATE);
  expectClose(
    shading.combines[0].color,
    sample.color.map((value, i) => value * shading.primary[i]),
  );
  const { factor, fogColor } = shading.fog;
  expectClose([factor], [Math.exp(-0.5)]);
  expectClose(
    shading.color,
    fogColor.map((value, i) => factor * shading.combines[0].color[i] + (1 - factor) * value),
  );
  expectClose(
    blend.source,
    shading.color.map((value) => value * shading.color[3]),
  );
  expectClose(
    blend.destination,
    write.before.map((value) => value * (1 - shading.color[3])),
  );
  expectClose(
    write.after,
    blend.source.map((value, i) => value + blend.destination[i]),
    0.0021,
  );
  expect(history.color).toEqual(write.after);
  expectClose(
    history.color,
    frame.at(13, 22).map((byte) => byte / 255),
    1e-9,
  );

  const at = 22 * 40 + 13;
  expect([maps.overdraw[at], maps.overdraw[39 * 40 + 39], maps.probes[at]]).toEqual([
    4,
    5,
    sample.levels[0].probes.length,
  ]);
  expectClose([maps.level[at]], [Math.log2(1.6)], 0.01);
  // The bottom left tile is inside one triangle of each of the four quads.
  expect([maps.tiles.columns, maps.tiles.primitives[0]]).toEqual([3, 4]);
});

test('a fragment outside the scissor is reported and changes nothing; one outside the viewport is not made', async ({
  draw,
}) => {
  const frame = await draw({ width: 300, height: 8 }, (gl) =>
    gl.inspectPixel(200, 4, () => {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      for (const capability of [gl.SCISSOR_TEST, gl.DEPTH_TEST]) gl.enable(capability);
      gl.scissor(0, 0, 100, 8);
      gl.rectf(-1, -1, 1, 1);
      gl.windowPos2i(199, 4);
      gl.drawPixels(2, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(8).fill(255));
      gl.viewport(0, 0, 150, 8);
      gl.rectf(-1, -1, 3, 1);
      gl.viewport(0, 0, 300, 8);
      gl.disable(gl.SCISSOR_TEST);
      gl.color3f(0, 1, 0);
      gl.rectf(0, -1, 1, 1);
    }),
  );
  const fates = frame.result.fragments.map(({ draw, rejectedBy, storedDepth }) => [
    draw.index,
    rejectedBy,
    storedDepth,
  ]);
  expect(fates.slice(1)).toEqual([
    [1, 'scissor', 1],
    [2, 'scissor', 1],
    [4, undefined, 1],
  ]);
  expect(frame.result.fragments[1].depth).toBeCloseTo(0.5, 5);
  frame.expectPixels((x) => (x < 100 ? [255, 255, 255] : x < 150 ? [0, 0, 0] : [0, 255, 0]));
});

test('the inspector follows a fragment function, a seamless corner and a discard', async ({ draw }) => {
  const { result } = await draw({ width: 2, height: 1 }, async (gl, { quad }) => {
    for (let face = 0; face < 6; face++) {
      gl.texImage2D(
        gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
        0,
        gl.RGBA,
        1,
        1,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        Uint8Array.of(40 * face, 0, 0, 255),
      );
    }
    gl.enable(gl.TEXTURE_CUBE_MAP);
    gl.enable(gl.TEXTURE_CUBE_MAP_SEAMLESS);
    gl.useFragmentFunction(
      await gl.createFragmentFunction(
        'fn fragment(in: Fragment) -> vec4f { discard_fragment(); return sample_level(0, vec3f(1), 0); }',
      ),
    );
    const refusal = await gl.inspectPixel(2, 0, () => quad()).catch((error) => [error.message, gl.getError()]);
    return { refusal, history: await gl.inspectPixel(1, 0, () => quad()) };
  });
  expect(result.refusal).toEqual([expect.stringContaining('x is 2; it must be from 0 to 1'), 0x501]);
  const [{ rejectedBy, shading, write }] = result.history.fragments;
  expect([rejectedBy, write]).toEqual(['discard', undefined]);
  expect(new Set(shading.samples[0].texels.map(({ face }) => face))).toEqual(new Set([0, 2, 4]));
  expectClose(shading.fragmentFunction.color, [80 / 255, 0, 0, 1]);
});
