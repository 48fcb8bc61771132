import { expect, type Frame, test } from './fixtures.js';

const totalOf = ({ pixels }: Frame, channel: number) =>
  pixels.reduce((sum, value, i) => (i % 4 === channel ? sum + value / 255 : sum), 0);

/** Section 3.4.1, by walking the segment: its pixels are those whose diamond it meets and does not end in. */
function diamondExitPixels([x0, y0, x1, y1]: number[]): Set<string> {
  const diamondAt = (t: number) => {
    const [x, y] = [x0 + t * (x1 - x0), y0 + t * (y1 - y0)];
    const isInside = Math.abs(x - Math.floor(x) - 0.5) + Math.abs(y - Math.floor(y) - 0.5) < 0.5;
    return isInside ? `${Math.floor(x)},${Math.floor(y)}` : '';
  };
  const met = new Set(Array.from({ length: 200_001 }, (_, i) => diamondAt(i / 200_000)));
  met.delete(diamondAt(1));
  return met;
}

test('lines follow the diamond-exit rule in every direction', async ({ draw }) => {
  const ends = [
    [29, 17],
    [27, 29],
    [17, 30],
    [4, 28],
    [2, 15],
    [3, 4],
    [14, 1],
    [28, 3],
    [17, 16],
  ];
  for (const [i, [x, y]] of ends.entries()) {
    // Whole sub-pixels, and never on a diamond's edge.
    const line = [
      16 + (((37 * i + 20) / 256) % 1),
      16 + ((91 * i + 7) % 256) / 256,
      x + ((53 * i + 2) % 256) / 256,
      y + ((115 * i + 71) % 256) / 256,
    ];
    const frame = await draw(
      { width: 32, height: 32 },
      (gl, { usePixels }, [x0, y0, x1, y1]) => {
        usePixels();
        gl.begin(gl.LINES);
        gl.vertex2f(x0, y0);
        gl.vertex2f(x1, y1);
        gl.end();
      },
      line,
    );
    const expected = diamondExitPixels(line);
    frame.expectPixels((column, row) => [expected.has(`${column},${row}`) ? 255 : 0]);
  }
});

test('a wide, stippled line counts its pixels on through a strip, and is textured', async ({ draw }) => {
  const frame = await draw({ width: 64, height: 8 }, (gl, { usePixels, texture }) => {
    usePixels();
    texture(2, 1, [255, 0, 0, 255, 0, 255, 0, 255]);
    gl.enable(gl.LINE_STIPPLE);
    gl.lineStipple(2, 0x3d71);
    gl.lineWidth(3);
    gl.begin(gl.LINE_STRIP);
    for (const x of [0, 13, 64]) {
      gl.texCoord1f(x / 64);
      gl.vertex2f(x, 4.5);
    }
    gl.end();
  });
  frame.expectPixels((x, y) =>
    Math.abs(y - 4) <= 1 && (0x3d71 >> ((x >> 1) & 15)) & 1 ? (x < 32 ? [255, 0] : [0, 255]) : [0, 0],
  );
});

test('smooth points and lines cover their own area', async ({ draw }) => {
  for (const size of [1.5, 4, 11.3]) {
    const point = await draw(
      { width: 32, height: 32 },
      (gl, _, size) => {
        gl.enable(gl.POINT_SMOOTH);
        gl.pointSize(size);
        gl.begin(gl.POINTS);
        gl.vertex2f(0.013, -0.021);
        gl.end();
      },
      size,
    );
    expect(totalOf(point, 3) / ((Math.PI * size * size) / 4)).toBeCloseTo(1, 1);
    // A pixel that the shape does not touch gets no fragment.
    expect(point.at(16 + Math.ceil(size * 0.4) + 1, 16 + Math.ceil(size * 0.4) + 1)).toEqual([0, 0, 0, 0]);

    const line = await draw(
      { width: 64, height: 64 },
      (gl, { usePixels }, size) => {
        usePixels();
        gl.enable(gl.LINE_SMOOTH);
        gl.lineWidth(size);
        gl.begin(gl.LINES);
        gl.vertex2f(15.2, 16.7);
        gl.vertex2f(15.2 + 32, 16.7 + 24);
        gl.end();
      },
      size,
    );
    expect(totalOf(line, 3) / (40 * size)).toBeCloseTo(1, 1);
  }
});

test('points shrink with distance, and a sprite has coordinates from its top', async ({ draw }) => {
  const frame = await draw({ width: 32, height: 16 }, (gl, { texture }) => {
    gl.matrixMode(gl.PROJECTION);
    gl.ortho(-16, 16, -8, 8, -50, 50);
    texture(2, 2, [10, 0, 0, 255, 20, 0, 0, 255, 30, 0, 0, 255, 40, 0, 0, 255]);
    gl.enable(gl.POINT_SPRITE);
    gl.texEnvi(gl.POINT_SPRITE, gl.COORD_REPLACE, true);
    gl.pointSize(80);
    gl.pointParameterfv(gl.POINT_DISTANCE_ATTENUATION, [0, 0, 1]);
    gl.begin(gl.POINTS);
    // 10 and 20 from the eye, so 8 and 4 pixels wide.
    gl.vertex3f(-8, 0, -6);
    gl.vertex3f(12, 0, -16);
    gl.end();
  });
  frame.expectPixels((x, y) => {
    const [dx, dy, reach] = x < 16 ? [x + 0.5 - 8, y + 0.5 - 8, 4] : [x + 0.5 - 28, y + 0.5 - 8, 2];
    return [Math.max(Math.abs(dx), Math.abs(dy)) < reach ? 10 + (dx > 0 ? 10 : 0) + (dy < 0 ? 20 : 0) : 0];
  });
});

test('polygon modes draw each face their own way, without hidden edges or diagonals', async ({ draw }) => {
  const frame = await draw({ width: 32, height: 16 }, (gl, { usePixels }) => {
    usePixels();
    gl.polygonMode(gl.FRONT, gl.LINE);
    gl.polygonMode(gl.BACK, gl.POINT);
    gl.begin(gl.QUADS);
    for (const [x, y, flag] of [
      [2, 2, 1],
      [12, 2, 1],
      [12, 12, 0],
      [2, 12, 1],
      [18, 2, 1],
      [18, 12, 1],
      [28, 12, 0],
      [28, 2, 1],
    ]) {
      gl.edgeFlag(flag);
      gl.vertex2f(x + 0.5, y + 0.5);
    }
    gl.end();
  });
  frame.expectPixels((x, y) => {
    const isLine = (y === 2 && x >= 2 && x < 12) || (x === 12 && y >= 2 && y < 12) || (x === 2 && y > 2 && y <= 12);
    return [isLine || ['18,2', '18,12', '28,2'].includes(`${x},${y}`) ? 255 : 0];
  });
});

test('an outline and its points stay inside the viewport', async ({ draw }) => {
  const frame = await draw({ width: 16, height: 16 }, (gl) => {
    gl.viewport(4, 4, 8, 8);
    gl.ortho(4, 12, 4, 12, -1, 1);
    for (const mode of [gl.LINE, gl.POINT]) {
      gl.polygonMode(gl.FRONT_AND_BACK, mode);
      gl.rectf(6.5, 6.5, 14.5, 14.5);
    }
  });
  // Row and column 12 may hold an end that was cut exactly at the viewport's side.
  frame.expectPixels((x, y) => {
    if (x === 12 || y === 12) return [];
    return [(y === 6 && x >= 6 && x < 12) || (x === 6 && y >= 6 && y < 12) ? 255 : 0];
  });
});
