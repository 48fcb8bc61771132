// Sampling against the formulas of sections 3.8.7 to 3.8.9, in doubles.
import { expect, test } from './fixtures.js';

const SIZE = [12, 8];
const BORDER = 200;
const texelOf = (level: number, i: number, j: number) => (level * 83 + i * 47 + j * 101 + i * j * 13) % 256;
const sizeAt = (level: number) => SIZE.map((side) => Math.max(1, side >> level));
const LEVELS = [0, 1, 2, 3].map((level) => {
  const [width, height] = sizeAt(level);
  return {
    width,
    height,
    bytes: Array.from({ length: width * height }, (_, i) => texelOf(level, i % width, Math.floor(i / width))),
  };
});

const clamp = (x: number, low: number, high: number) => Math.min(Math.max(x, low), high);
const modulo = (x: number, n: number) => x - n * Math.floor(x / n);

/** The texels of one axis with their weights; an index of −1 is the border colour. */
function taps(wrap: string, coordinate: number, size: number, isLinear: boolean): number[][] {
  const half = 0.5 / size;
  const s = {
    REPEAT: modulo(coordinate, 1),
    MIRRORED_REPEAT: clamp(1 - Math.abs(modulo(coordinate, 2) - 1), half, 1 - half),
    CLAMP: clamp(coordinate, 0, 1),
    CLAMP_TO_EDGE: clamp(coordinate, half, 1 - half),
    CLAMP_TO_BORDER: clamp(coordinate, -half, 1 + half),
  }[wrap] as number;
  const index = (i: number) => (wrap === 'REPEAT' ? modulo(i, size) : i < 0 || i >= size ? -1 : i);
  if (!isLinear) return [[index(s === 1 ? size - 1 : Math.floor(s * size)), 1]];
  const u = s * size - 0.5;
  return [
    [index(Math.floor(u)), 1 - modulo(u, 1)],
    [index(Math.floor(u) + 1), modulo(u, 1)],
  ];
}

function sampleLevel(wrap: string, level: number, [s, t]: number[], isLinear: boolean): number {
  const [width, height] = sizeAt(level);
  let sum = 0;
  for (const [i, across] of taps(wrap, s, width, isLinear)) {
    for (const [j, up] of taps(wrap, t, height, isLinear))
      sum += across * up * (i < 0 || j < 0 ? BORDER : texelOf(level, i, j));
  }
  return sum;
}

/** A plane whose top edge is five times as far away as its bottom edge. */
function coordinatesAt(x: number, y: number): number[] {
  const w = 1 / (1 - (0.8 * y) / 48);
  return [(x / 48 - 0.5) * w * 3.1 + 0.4, (w - 1) * 0.9 - 0.7];
}

function expectedAt(filter: string, wrap: string, x: number, y: number): number {
  const here = coordinatesAt(x, y);
  const stretch = (dx: number, dy: number) =>
    Math.hypot(...coordinatesAt(x + dx, y + dy).map((value, axis) => (value - here[axis]) * SIZE[axis] * 1e6));
  const lod = Math.log2(Math.max(stretch(1e-6, 0), stretch(0, 1e-6)));
  const [within, , between] = filter.split('_');
  if (lod <= 0) return sampleLevel(wrap, 0, here, true);
  const at = (level: number) => sampleLevel(wrap, Math.min(level, 3), here, within === 'LINEAR');
  if (between === 'LINEAR') return at(Math.floor(lod)) * (1 - (lod % 1)) + at(Math.floor(lod) + 1) * (lod % 1);
  return at(between ? Math.ceil(lod + 0.5) - 1 : 0);
}

test('every filter with every wrap mode, in perspective', async ({ draw }) => {
  const filters = ['NEAREST', 'LINEAR'].flatMap((within) =>
    ['', '_MIPMAP_NEAREST', '_MIPMAP_LINEAR'].map((between) => within + between),
  );
  for (const filter of filters) {
    for (const wrap of ['REPEAT', 'MIRRORED_REPEAT', 'CLAMP', 'CLAMP_TO_EDGE', 'CLAMP_TO_BORDER']) {
      const corners = [
        [0, 0],
        [48, 0],
        [48, 48],
        [0, 48],
      ].map(([x, y]) => [x / 24 - 1, y / 24 - 1, y ? 5 : 1, ...coordinatesAt(x, y)]);
      const frame = await draw(
        { width: 48, height: 48, tuning: { usesGeneralKernels: true } },
        (gl, _, { filter, wrap, levels, corners, border }) => {
          gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
          for (const [level, { width, height, bytes }] of levels.entries()) {
            gl.texImage2D(
              gl.TEXTURE_2D,
              level,
              gl.LUMINANCE,
              width,
              height,
              0,
              gl.LUMINANCE,
              gl.UNSIGNED_BYTE,
              Uint8Array.from(bytes),
            );
          }
          gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl[filter]);
          gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl[wrap]);
          gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl[wrap]);
          gl.texParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, [border / 255, 0, 0, 0]);
          gl.enable(gl.TEXTURE_2D);
          gl.begin(gl.QUADS);
          for (const [x, y, w, s, t] of corners) {
            gl.texCoord2f(s, t);
            gl.vertex4f(x * w, y * w, 0, w);
          }
          gl.end();
        },
        { filter, wrap, levels: LEVELS, corners, border: BORDER },
      );
      await test.step(`${filter}, ${wrap}`, () =>
        frame.expectPixels((x, y) => {
          // Where the formula itself jumps within a twenty-fifth of a pixel, either side is right.
          const around = [
            [0, 0],
            [-1, -1],
            [1, 1],
            [-1, 1],
            [1, -1],
          ].map(([dx, dy]) => expectedAt(filter, wrap, x + 0.5 + dx / 50, y + 0.5 + dy / 25));
          const bend = (i: number) => Math.abs(around[i] + around[i + 1] - 2 * around[0]);
          return Math.max(bend(1), bend(3)) > 1 ? undefined : [around[0]];
        }, 1.6));
    }
  }
});

test('a texel to a pixel comes out untouched, under every filter and at 4096 wide', async ({ draw }) => {
  const { result } = await draw({ width: 4096, height: 2 }, async (gl, { texture, quad, read }) => {
    const bytes = Array.from({ length: 4 * 4096 * 2 }, (_, i) => (Math.imul(i, 2654435761) >>> 24) & 255);
    texture(4096, 2, bytes, gl.LINEAR);
    gl.generateMipmap(gl.TEXTURE_2D);
    const wrong = [];
    for (const [filter, anisotropy] of [
      [gl.LINEAR, 1],
      [gl.LINEAR_MIPMAP_LINEAR, 1],
      [gl.LINEAR_MIPMAP_LINEAR, 16],
    ]) {
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
      gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, anisotropy);
      quad([500, -3], [501, -2]);
      wrong.push((await read()).filter((byte, i) => byte !== bytes[i]).length);
    }
    return wrong;
  });
  expect(result).toEqual([0, 0, 0]);
});

test('anisotropic filtering averages along the footprint and stays sharp across it, at any angle', async ({ draw }) => {
  for (const degrees of [0, 30, 90, 135]) {
    const frame = await draw(
      { width: 32, height: 32 },
      (gl, { texture, quad }, degrees) => {
        // Red has stripes 8 texels wide along t. Green changes with every texel along t.
        const bytes = Array.from({ length: 64 * 64 }, (_, i) => [
          (i >> 3) & 1 ? 255 : 0,
          (i >> 6) & 1 ? 255 : 0,
          99,
          255,
        ]);
        texture(64, 64, bytes.flat(), gl.LINEAR);
        gl.generateMipmap(gl.TEXTURE_2D);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
        gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 16);
        gl.rotatef(degrees, 0, 0, 1);
        gl.scalef(2, 2, 1);
        // One texel to a pixel along s, and twelve along t.
        quad([0, 0], [1, 12]);
      },
      degrees,
    );
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    frame.expectPixels((x, y) => {
      const u = 32 + (x - 15.5) * cos + (y - 15.5) * sin;
      return Math.abs((u % 8) - 4) > 3.3 ? undefined : [(u >> 3) & 1 ? 255 : 0];
    }, 2);
    // Green's probes fall on no regular rows, so it is grey only to within the filter's ripple.
    expect(frame.pixels.filter((value, i) => i % 4 === 1 && Math.abs(value - 127.5) > 20)).toHaveLength(0);
    expect(new Set(frame.pixels.filter((_, i) => i % 4 === 2))).toEqual(new Set([99]));
  }
});

test('the level of detail of a 3D texture counts r', async ({ draw }) => {
  const frame = await draw({ width: 8, height: 8 }, (gl) => {
    for (let level = 0; level < 5; level++) {
      const [side, depth] = [Math.max(1, 4 >> level), Math.max(1, 24 >> level)];
      gl.texImage3D(
        gl.TEXTURE_3D,
        level,
        gl.RGBA,
        side,
        side,
        depth,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        new Uint8Array(4 * side * side * depth).fill(60 * level),
      );
    }
    gl.enable(gl.TEXTURE_3D);
    gl.begin(gl.QUADS);
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]) {
      gl.texCoord3f(4 * x, y, x);
      gl.vertex2f(2 * x - 1, 2 * y - 1);
    }
    gl.end();
  });
  frame.expectPixels(() => [60 * Math.log2(Math.hypot(2, 3))], 0.7);
});
