// Which texels a coordinate reaches. Most scenes give each pixel one constant coordinate, so that it is one sample.
import { expect, test } from './fixtures.js';

const RED = [255, 0, 0, 255];

test('borders: wrap modes reach border texels, or the border colour, in one to three dimensions', async ({ draw }) => {
  const SIDE = 2;
  const BORDER_COLOR = 51;
  const settings = [1, 2, 3].flatMap((dimensions) =>
    ['CLAMP', 'CLAMP_TO_BORDER', 'CLAMP_TO_EDGE', 'REPEAT'].flatMap((wrap) =>
      ['LINEAR', 'NEAREST'].flatMap((filter) => [1, 0].map((border) => ({ dimensions, wrap, filter, border }))),
    ),
  );
  const places = [-0.7, -0.125, 0.125, 0.625, 1.125];
  const samples = places.flatMap((s) => places.flatMap((t) => places.map((r) => [s, t, r])));
  const texels = Array.from({ length: 64 }, (_, i) => (i * 83 + 29) & 255);

  const frame = await draw(
    { width: samples.length, height: settings.length },
    (gl, kit, { settings, samples, texels }) => {
      kit.usePixels();
      gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
      settings.forEach(({ dimensions, wrap, filter, border }, y) => {
        const target = gl[`TEXTURE_${dimensions}D`];
        const sides = new Array(dimensions).fill(2 + 2 * border);
        gl[`texImage${dimensions}D`](
          target,
          0,
          gl.RGB,
          ...sides,
          border,
          gl.RED,
          gl.UNSIGNED_BYTE,
          Uint8Array.from(texels),
        );
        for (const axis of 'STR') gl.texParameteri(target, gl[`TEXTURE_WRAP_${axis}`], gl[wrap]);
        for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(target, name, gl[filter]);
        gl.texParameterfv(target, gl.TEXTURE_BORDER_COLOR, [0.2, 0, 0, 1]);
        gl.enable(target);
        samples.forEach((sample, x) => {
          gl.texCoord3fv(sample);
          gl.recti(x, y, x + 1, y + 1);
        });
      });
    },
    { settings, samples, texels },
  );

  /** Sections 3.8.7 and 3.8.8: the texels on one axis, with their weights. */
  function taps(coordinate: number, wrap: string, filter: string): number[][] {
    const margin = { CLAMP: 0, CLAMP_TO_BORDER: 0.5, CLAMP_TO_EDGE: -0.5 }[wrap];
    const u = wrap === 'REPEAT' ? coordinate * SIDE : Math.max(-margin, Math.min(coordinate * SIDE, SIDE + margin));
    const wrapped = (i: number) => (wrap === 'REPEAT' ? i & (SIDE - 1) : i);
    if (filter === 'NEAREST') return [[wrapped(wrap === 'CLAMP' && u === SIDE ? SIDE - 1 : Math.floor(u)), 1]];
    const low = Math.floor(u - 0.5);
    return [low, low + 1].map((i) => [wrapped(i), 1 - Math.abs(u - 0.5 - i)]);
  }
  frame.expectPixels((x, y) => {
    const { dimensions, wrap, filter, border } = settings[y];
    const sum = (axis: number, index: number): number => {
      if (axis < 0) return texels[index];
      return taps(samples[x][axis], wrap, filter).reduce((total, [i, weight]) => {
        const isStored = i >= -border && i < SIDE + border;
        return total + weight * (isStored ? sum(axis - 1, index * (SIDE + 2 * border) + i + border) : BORDER_COLOR);
      }, 0);
    };
    return [sum(dimensions - 1, 0), 0, 0, 255];
  }, 1);
});

test('cube maps follow the table of faces, and can filter across edges and corners', async ({ draw }) => {
  const SIDE = 4;
  // Table 3.19, turned round: the direction for a face's s_c and t_c.
  // biome-ignore format: a table
  const towards = (face: number, s: number, t: number) =>
    [[1, -t, -s], [-1, -t, s], [s, 1, t], [s, -1, -t], [s, -t, 1], [-s, -t, -1]][face];
  const centre = (i: number) => (2 * i + 1) / SIDE - 1;
  const texels = Array.from({ length: 6 * SIDE * SIDE }, (_, i) => {
    const [face, column, row] = [i >> 4, i & 3, (i >> 2) & 3];
    return {
      face,
      column,
      row,
      color: [50 * face, 80 * column, 80 * row, 255],
      at: towards(face, centre(column), centre(row)),
    };
  });
  // For each texel, the nearest point of its face's rim; an inner texel keeps its centre.
  const outwards = (i: number) => (i === 0 ? -0.9999 : i === SIDE - 1 ? 0.9999 : centre(i));
  const rim = texels.map(({ face, column, row }) => towards(face, outwards(column), outwards(row)));

  const frame = await draw(
    { width: texels.length, height: 3 },
    (gl, kit, { texels, rim }) => {
      kit.usePixels();
      for (let face = 0; face < 6; face++) {
        const bytes = Uint8Array.from(texels.filter((texel) => texel.face === face).flatMap(({ color }) => color));
        gl.texImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
      }
      gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      for (const axis of 'ST') gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl[`TEXTURE_WRAP_${axis}`], gl.CLAMP_TO_EDGE);
      gl.enable(gl.TEXTURE_CUBE_MAP);
      [texels.map(({ at }) => at.map((part) => 7 * part)), rim, rim].forEach((directions, y) => {
        if (y === 2) gl.enable(gl.TEXTURE_CUBE_MAP_SEAMLESS);
        directions.forEach((direction, x) => {
          gl.texCoord3fv(direction);
          gl.recti(x, y, x + 1, y + 1);
        });
      });
    },
    { texels, rim },
  );

  frame.expectPixels((x, y) => {
    if (y < 2) return texels[x].color;
    // Two texels meet on an edge and three at a corner, and they count alike.
    const meeting = texels.filter((_, i) => Math.hypot(...rim[i].map((part, axis) => part - rim[x][axis])) < 0.01);
    return [0, 1, 2, 3].map((channel) => meeting.reduce((sum, { color }) => sum + color[channel], 0) / meeting.length);
  }, 1.5);
});

test('of the enabled targets, the cube map goes before 3D, 3D before 2D, and 2D before 1D', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 1 }, (gl, kit) => {
    kit.usePixels();
    const red = (byte: number) => [0, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.of(byte)] as const;
    gl.texImage1D(gl.TEXTURE_1D, 0, gl.RGB, 1, ...red(10));
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 1, 1, ...red(20));
    gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGB, 1, 1, 1, ...red(30));
    for (let face = 0; face < 6; face++)
      gl.texImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, gl.RGB, 1, 1, ...red(40));
    gl.color3f(1, 0, 0);
    gl.texCoord3f(1, 0, 0);
    for (let x = 0; x < 16; x++) {
      [gl.TEXTURE_1D, gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP].forEach((target, bit) => {
        gl[(x >> bit) & 1 ? 'enable' : 'disable'](target);
      });
      gl.recti(x, 0, x + 1, 1);
    }
  });
  frame.expectPixels((x) => (x === 0 ? RED : [10 * x.toString(2).length, 0, 0, 255]));
  expect(frame.warnings).toEqual([]);
});

test('q and w divide at each fragment, under any hint; the affine switch leaves out w', async ({ draw }) => {
  const frame = await draw({ width: 64, height: 4 }, (gl, kit) => {
    kit.texture(256, 1, Array.from({ length: 256 }, (_, i) => [i, 0, 0, 255]).flat(), gl.LINEAR);
    gl.hint(gl.PERSPECTIVE_CORRECTION_HINT, gl.FASTEST);
    const strip = (y: number, q: number, w: number) => {
      gl.viewport(0, y, 64, 1);
      gl.begin(gl.QUAD_STRIP);
      gl.texCoord4f(0, 0, 0, 1);
      for (const side of [-1, 1]) gl.vertex2f(-1, side);
      gl.texCoord4f(q, 0, 0, q);
      for (const side of [-1, 1]) gl.vertex4f(w, side * w, 0, w);
      gl.end();
    };
    strip(0, 3, 1);
    strip(1, 1, 4);
    strip(2, 2, 4);
    gl.enable(gl.AFFINE_INTERPOLATION_TILEGL);
    strip(3, 1, 4);
  });
  frame.expectPixels((x, y) => {
    // Equation 3.8, with s/q going from 0 to 1. The right end's weight is its q over its w.
    const along = (x + 0.5) / 64;
    const right = along * [3, 1 / 4, 2 / 4, 1][y];
    return [(256 * right) / (right + 1 - along) - 0.5, 0, 0, 255];
  }, 1);
});

for (const width of [8192, 8191]) {
  test(`the last texels of a texture ${width} wide are found and weighted exactly`, async ({ draw }) => {
    const frame = await draw(
      { width: 8, height: 1 },
      (gl, { texture, quad }, width) => {
        const bytes = Array.from({ length: 4 * width }, (_, i) => 32 * ((i >> 2) % 8));
        texture(width, 1, bytes, gl.LINEAR);
        // Each pixel's centre is a quarter of a texel past a texel's.
        quad([(width - 8.75) / width, 0], [(width - 0.75) / width, 1]);
      },
      width,
    );
    const texel = (i: number) => 32 * (i % 8);
    frame.expectPixels((x) => [0.75 * texel(width - 9 + x) + 0.25 * texel(width - 8 + x)], 1);
  });
}
