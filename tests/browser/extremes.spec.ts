// Values far from the usual: vast coordinates, great zooms, slivers, and copies past the frame.
import { expect, test } from './fixtures.js';

const ROWS = [0, 250, 40, 200, 10, 255, 90, 160];

/** Section 3.8.8: the linear filter of ROWS at t, clamped to the edge. */
function filteredRows(t: number): number {
  const place = 8 * t - 0.5;
  const [below, above] = [0, 1].map((step) => ROWS[Math.max(0, Math.min(Math.floor(place) + step, 7))]);
  return below + (above - below) * (place - Math.floor(place));
}

test('a vast s leaves t as it is, clamped or repeated, projected or not', async ({ draw }) => {
  const cases = [
    [2e4, 4e4],
    [1e6, 1e6 + 1],
    [-1e6, 1e6],
    [0, 300],
    [0, 3e4],
    [-1e7, -9e6],
  ].flatMap((range) => ['REPEAT', 'CLAMP_TO_EDGE'].flatMap((wrap) => [1, 2].map((q) => ({ range, wrap, q }))));
  const frame = await draw(
    { width: 100 * cases.length, height: 100 },
    (gl, { texture, quad }, { cases, rows }) => {
      texture(
        1024,
        8,
        rows.flatMap((grey) => new Array(4 * 1024).fill(grey)),
        gl.LINEAR,
      );
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
      for (const [i, { range, wrap, q }] of cases.entries()) {
        gl.viewport(100 * i, 0, 100, 100);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl[wrap]);
        quad([range[0] * q, 0, 0, q], [range[1] * q, q]);
      }
    },
    { cases, rows: ROWS },
  );
  frame.expectPixels((_, y) => new Array(4).fill(filteredRows((y + 0.5) / 100)), 2);
});

test('a clamped s far outside keeps its side, and the level of detail of its slopes', async ({ draw }) => {
  const frame = await draw({ width: 128, height: 64 }, (gl, { texture, quad }) => {
    // Each row is red but for a blue last texel. The smaller levels are black.
    texture(2, 2, [255, 0, 0, 255, 0, 0, 255, 255, 255, 0, 0, 255, 0, 0, 255, 255], gl.LINEAR);
    gl.texImage2D(gl.TEXTURE_2D, 1, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    for (const [i, s] of [-1e6, 1e6].entries()) {
      gl.viewport(64 * i, 0, 64, 64);
      quad([s, 0], [s + 2, 1]);
    }
  });
  frame.expectPixels((x) => (x < 64 ? [255, 0, 0, 255] : [0, 0, 255, 255]));
});

test('zoomed cells keep their edges across a wide frame, drawn or copied', async ({ draw }) => {
  const zooms = [120, 480, 33.3, 960];
  const frame = await draw(
    { width: 3840, height: 2 * zooms.length + 1 },
    (gl, _, zooms) => {
      const image = Uint8Array.from({ length: 4 * 120 }, (_, i) => 1 + (i >> 2));
      gl.windowPos2i(0, 2 * zooms.length);
      gl.drawPixels(120, 1, gl.RGBA, gl.UNSIGNED_BYTE, image);
      for (const [i, zoom] of zooms.entries()) {
        gl.pixelZoom(zoom, 1);
        gl.windowPos2i(0, 2 * i);
        gl.drawPixels(120, 1, gl.RGBA, gl.UNSIGNED_BYTE, image);
        gl.windowPos2i(0, 2 * i + 1);
        gl.copyPixels(0, 2 * zooms.length, 120, 1, gl.COLOR);
      }
    },
    zooms,
  );
  frame.expectPixels(
    (x, y) => zooms[y >> 1] && new Array(4).fill(1 + Math.floor((10 * x + 5) / Math.round(10 * zooms[y >> 1]))),
  );
});

test('a face too thin for the sub-pixel grid keeps its side when it is outlined', async ({ draw }) => {
  const frame = await draw({ width: 32, height: 8 }, (gl, { usePixels }) => {
    usePixels();
    gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE);
    gl.enable(gl.CULL_FACE);
    gl.begin(gl.TRIANGLES);
    for (const [y, rise] of [
      [1.5, 0.001],
      [5.5, -0.001],
    ]) {
      gl.vertex2f(0, y);
      gl.vertex2f(32, y);
      gl.vertex2f(16, y + rise);
    }
    gl.end();
  });
  frame.expectPixels((_, y) => new Array(4).fill(y === 1 ? 255 : 0));
});

test('a copy past the frame is opaque in a format without alpha', async ({ draw }) => {
  const { result } = await draw({ width: 2, height: 2 }, async (gl, { quad, read }) => {
    const alphas = [];
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.enable(gl.TEXTURE_2D);
    for (const format of [gl.RGB, gl.LUMINANCE]) {
      for (const x of [1, 9]) {
        gl.copyTexImage2D(gl.TEXTURE_2D, 0, format, x, 1, 2, 2, 0);
        quad();
        alphas.push(...(await read()).filter((_, i) => i % 4 === 3));
      }
    }
    return alphas;
  });
  expect(result).toEqual(new Array(16).fill(255));
});
