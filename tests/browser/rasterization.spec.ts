import { expect, test } from './fixtures.js';

test('colours are interpolated with perspective', async ({ draw }) => {
  const frame = await draw({ width: 64, height: 8 }, (gl) => {
    gl.begin(gl.QUADS);
    for (const [x, y] of [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ]) {
      const w = x < 0 ? 1 : 5;
      gl.color3f(x < 0 ? 0 : 1, 0.5, x < 0 ? 1 : 0);
      gl.vertex4f(x * w, y * w, 0, w);
    }
    gl.end();
  });
  frame.expectPixels((x) => {
    // Equation 3.8.
    const t = (x + 0.5) / 64;
    const far = t / 5 / (t / 5 + (1 - t));
    return [255 * far, 127.5, 255 * (1 - far), 255];
  }, 0.55);
  expect(frame.warnings).toEqual([]);
});

test('random meshes cover each pixel exactly once, through clipping and at any size', async ({ draw }) => {
  const { result } = await draw({ width: 301, height: 167 }, async (gl, { read }) => {
    const path = '/tests/random/dice.mjs';
    const { Dice } = await import(path);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.color4ub(1, 1, 1, 1);
    const counts = [];
    for (let seed = 0; seed < 24; seed++) {
      const dice = new Dice(seed);
      const cells = dice.pick([2, 5, 17, 60]);
      const reach = dice.pick([1.01, 1.5, 40, 1e4, 1e12]);
      // Half the meshes have their vertices on pixel centres and corners, where the fill rule decides.
      const snap = (value: number, side: number) => (seed % 2 ? value : Math.round(value * side) / side);
      const grid = Array.from({ length: (cells + 1) ** 2 }, (_, i) => {
        const place = [i % (cells + 1), Math.floor(i / (cells + 1))].map((at, axis) =>
          at % cells === 0
            ? at
              ? reach
              : -reach
            : snap((2 * (at + dice.float(-0.2, 0.2))) / cells - 1, axis ? 167 : 301),
        );
        const w = seed % 2 ? dice.float(0.1, 10) : 1;
        const isOuter = place.some((at) => Math.abs(at) === reach);
        const [x, y] = isOuter
          ? [i % (cells + 1), Math.floor(i / (cells + 1))].map((at) => ((2 * at) / cells - 1) * reach)
          : place;
        return [x * w, y * w, 0, w];
      });
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.begin(gl.TRIANGLES);
      for (let i = 0; i < cells * (cells + 1); i++) {
        if (i % (cells + 1) === cells) continue;
        const corners = [i, i + 1, i + cells + 2, i + cells + 1];
        // The diagonal that stays inside the cell, should it be concave.
        const area = (a: number, b: number, c: number) => {
          const [p, q, r] = [a, b, c].map((k) => grid[corners[k]].map((value, _, all) => value / all[3]));
          return (q[0] - p[0]) * (r[1] - p[1]) - (r[0] - p[0]) * (q[1] - p[1]);
        };
        const isFirstBetter = Math.min(area(0, 1, 2), area(0, 2, 3)) > Math.min(area(0, 1, 3), area(1, 2, 3));
        for (const k of isFirstBetter ? [0, 1, 2, 0, 2, 3] : [0, 1, 3, 3, 2, 1]) gl.vertex4fv(grid[corners[k]]);
      }
      gl.end();
      counts.push([...new Set(await read())]);
    }
    return counts;
  });
  expect(result).toEqual(Array(24).fill([1]));
});

test('a floor that passes behind the eye keeps its coordinates, its flat colour and its fog', async ({ draw }) => {
  const floor = (mode: string) =>
    draw(
      { width: 32, height: 64 },
      (gl, _, mode) => {
        gl.matrixMode(gl.PROJECTION);
        gl.frustum(-0.1, 0.1, -0.1, 0.1, 0.1, 1000);
        if (mode === 'flat') gl.shadeModel(gl.FLAT);
        if (mode === 'fog') gl.enable(gl.FOG);
        gl.hint(gl.FOG_HINT, gl.NICEST);
        gl.fogf(gl.FOG_DENSITY, 0.1);
        gl.begin(gl.TRIANGLES);
        for (const [x, z] of [
          [0, -100],
          [-900, 100],
          [900, 100],
        ]) {
          gl.color3f(0.5 - z / 200, x > 0 ? 1 : 0, 1);
          gl.vertex3f(x, -1, z);
        }
        gl.end();
      },
      mode,
    );
  const depthAt = (y: number) => 1 / (1 - (y + 0.5) / 32);
  const onFloor = (color: (depth: number) => number[]) => (_: number, y: number) =>
    y < 31 ? color(depthAt(y)) : y > 31 ? [0, 0, 0, 0] : undefined;
  (await floor('smooth')).expectPixels(
    onFloor((depth) => [255 * (0.5 + depth / 200)]),
    0.6,
  );
  // The last vertex provokes, though it is clipped away.
  (await floor('flat')).expectPixels(onFloor(() => [0, 255, 255, 255]));
  (await floor('fog')).expectPixels(
    onFloor((depth) => [255 * (0.5 + depth / 200) * Math.exp(-0.1 * depth)]),
    0.7,
  );
});

test('depth is exact to a step across a large triangle, and does not depend on the scissor', async ({ draw }) => {
  const { result } = await draw({ width: 1500, height: 8 }, async (gl) => {
    gl.enable(gl.DEPTH_TEST);
    const slope = () => {
      gl.begin(gl.TRIANGLES);
      for (const vertex of [
        [-1, -1, -1],
        [1, -1, 1],
        [1, 500, 1],
        [-1, -1, -1],
        [1, 500, 1],
        [-1, 500, -1],
      ])
        gl.vertex3fv(vertex);
      gl.end();
    };
    slope();
    const depths = new Uint32Array(1500);
    await gl.readPixels(0, 3, 1500, 1, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, depths);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(701, 1, 50, 5);
    gl.depthFunc(gl.NOTEQUAL);
    gl.color3f(1, 0, 0);
    slope();
    const colors = new Uint8Array(1500 * 8);
    await gl.readPixels(0, 0, 1500, 8, gl.GREEN, gl.UNSIGNED_BYTE, colors);
    return {
      worst: Math.max(...Array.from(depths, (depth, x) => Math.abs(depth / 0xffffffff - (x + 0.5) / 1500))),
      greens: [...new Set(colors)],
    };
  });
  expect(result.worst * 0xffffff).toBeLessThanOrEqual(1);
  expect(result.greens).toEqual([255]);
});

test('one unit of polygon offset separates coplanar polygons, in both directions', async ({ draw }) => {
  const frame = await draw({ width: 200, height: 2 }, (gl) => {
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.rotatef(30, 0, 1, 0);
    for (const [units, color, reach] of [
      [0, [1, 0, 0], 1.25],
      [-1, [0, 1, 0], 1.25],
      [0, [0, 0, 1], 1.25],
    ] as const) {
      gl.polygonOffset(0, units);
      gl.color3fv(color);
      gl.rectf(-reach, -1, reach, 1);
    }
  });
  frame.expectPixels(() => [0, 255, 0, 255]);
});
