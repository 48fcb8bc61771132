// Nothing has a capacity that drops work.
import { expect, test } from './fixtures.js';

test('three million triangles in a frame', { tag: '@sweep' }, async ({ draw }) => {
  const frame = await draw({ width: 1500, height: 1000 }, (gl, { usePixels }) => {
    usePixels();
    // Two triangles to a pixel, cut so that each pixel's centre is in one of them, and both reach the tiles.
    const strip = Float32Array.from({ length: 4 * 1501 }, (_, i) =>
      i & 1 ? (i >> 1) & 1 : (i >> 2) + ((i >> 1) & 1 ? 0.25 : -0.125),
    );
    const rows = new Float32Array(strip.length * 1000).map(
      (_, i) => strip[i % strip.length] + (i & 1 ? Math.floor(i / strip.length) : 0),
    );
    const indices = new Uint32Array(9_000_000).map((_, i) => {
      const triangle = Math.floor(i / 3);
      return Math.floor(triangle / 3000) * 3002 + (triangle % 3000) + (i % 3);
    });
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.vertexPointer(2, gl.FLOAT, 0, rows);
    gl.drawElements(gl.TRIANGLES, indices.length, gl.UNSIGNED_INT, indices);
    return gl.takeStatistics().triangles;
  });
  expect(frame.result).toBe(3_000_000);
  expect(frame.pixels.indexOf(0)).toBe(-1);
});

test('100,000 triangles in one tile, in order', async ({ draw }) => {
  const frame = await draw({ width: 4, height: 4 }, async (gl, { quad }) => {
    gl.enable(gl.STENCIL_TEST);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR_WRAP);
    gl.enable(gl.COLOR_LOGIC_OP);
    gl.logicOp(gl.XOR);
    for (let i = 1; i <= 50_000; i++) {
      gl.color4ub(i, i >> 8, 0, 0);
      quad();
    }
    const stencil = new Uint8Array(16);
    await gl.readPixels(0, 0, 4, 4, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencil);
    return [...new Set(stencil)];
  });
  expect(frame.result).toEqual([50_000 % 256]);
  // The exclusive or of 1 to n is n when n is a multiple of 4.
  frame.expectPixels(() => [50_000 & 255, 50_000 >> 8, 0, 0]);
});

test('a 4K frame', async ({ draw }) => {
  const { result } = await draw({ width: 3840, height: 2160 }, async (gl) => {
    gl.begin(gl.QUADS);
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]) {
      gl.color3f(x, y, 1);
      gl.vertex2f(2 * x - 1, 2 * y - 1);
    }
    gl.end();
    const pixels = new Uint8Array(4 * 3840 * 2160);
    await gl.readPixels(0, 0, 3840, 2160, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    let worst = 0;
    for (let i = 0; i < 3840 * 2160; i++) {
      const [red, green] = [((i % 3840) + 0.5) / 3840, (Math.floor(i / 3840) + 0.5) / 2160];
      worst = Math.max(
        worst,
        Math.abs(pixels[4 * i] - 255 * red),
        Math.abs(pixels[4 * i + 1] - 255 * green),
        255 - pixels[4 * i + 2],
      );
    }
    gl.resize(1, 1);
    return worst;
  });
  expect(result).toBeLessThan(0.55);
});

test('5,000 textures, more texels than a binding holds, and endless uploads', { tag: '@sweep' }, async ({ draw }) => {
  const many = await draw({ width: 100, height: 50 }, (gl, { texture, quad }) => {
    for (let i = 0; i < 5000; i++) texture(1, 1, [i & 255, i >> 8, 7, 255]);
    for (let i = 0; i < 5000; i++) {
      gl.bindTexture(gl.TEXTURE_2D, i + 1);
      gl.viewport(i % 100, i / 100, 1, 1);
      quad();
    }
  });
  many.expectPixels((x, y) => [(100 * y + x) & 255, (100 * y + x) >> 8, 7, 255]);

  // The page's device has WebGPU's default limit of 128 MiB, and these are 160 MiB.
  const large = await draw({ width: 11, height: 2 }, (gl, { texture, quad }) => {
    gl.clearColor(1, 0, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    // Only the GPU has this one's texel, and it must survive eviction.
    texture(1, 1, [0, 0, 0, 0]);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    gl.clearColor(0, 0, 0, 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    const texels = new Uint8Array(4 * 2048 * 2048);
    for (let i = 1; i <= 10; i++) {
      texture(1, 1, [0, 0, 0, 0]);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 2048, 2048, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels.fill(20 * i));
    }
    for (let i = 0; i < 22; i++) {
      gl.bindTexture(gl.TEXTURE_2D, (i % 11) + 1);
      gl.viewport(i % 11, i / 11, 1, 1);
      quad();
    }
  });
  large.expectPixels((x) => (x === 0 ? [255, 0, 255, 255] : Array(4).fill(20 * x)));

  const churn = await draw({ width: 4, height: 4 }, async (gl, { texture, quad }) => {
    const bytes = new Uint8Array(4 * 200 * 200);
    const held = [];
    for (let frame = 0; frame < 1000; frame++) {
      const name = texture(1 + ((frame * 37) % 200), 1 + ((frame * 91) % 200), bytes);
      quad();
      gl.deleteTexture(name - 2);
      gl.flush();
      if (frame % 100 === 99) await gl.finish().then(() => held.push(gl.takeStatistics().gpuBytes));
    }
    return held;
  });
  expect(new Set(churn.result).size).toBe(1);
});

test('past a limit, the answer is an error at once', async ({ draw }) => {
  const { result } = await draw({ width: 1, height: 1 }, async (gl, { library }) => {
    gl.bindBuffer(gl.ARRAY_BUFFER, 1);
    const image = [0, gl.RGBA, gl.UNSIGNED_BYTE, null] as const;
    const calls = [
      () => gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 8193, 1, ...image),
      () => gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA, 2048, 2048, 2048, ...image),
      () => gl.bufferData(gl.ARRAY_BUFFER, 2 ** 40, null, gl.STATIC_DRAW),
      () => gl.resize(8193, 1),
      () => gl.resize(8192, 8192),
    ];
    const rejection = await library.createContext({ width: 1e6, height: 1 }).catch((error) => error.message);
    return { rejection, codes: calls.map((call) => call() ?? gl.getError()) };
  });
  expect(result.codes).toEqual([0x501, 0x505, 0x505, 0x501, 0x501]);
  expect(result.rejection).toContain('from 0 to 8192');
});
