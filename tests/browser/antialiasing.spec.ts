// Smooth polygons and the nicest filter, against areas and integrals that are worked out here.
import { areaInPixel } from './areas.js';
import { expect, test } from './fixtures.js';

test.use({ sharesPage: true });

const SWEEP = { tag: '@sweep' };
const SIZE = { width: 48, height: 48 };

const onGrid = (value: number): number => Math.round(value * 256) / 256;
// biome-ignore format: a triangle, one inside a pixel, a sliver, a clockwise quad, one that is clipped, and 40 corners
const POLYGONS = [
  [[1.25, 2.5], [14.75, 4.125], [6.5, 13.875]],
  [[17.125, 2.125], [17.375, 2.125], [17.25, 2.375]],
  [[1, 15], [31, 17.25], [31, 17.5]],
  [[20.5, 3.25], [20.5, 11.75], [30.25, 11.75], [30.25, 3.25]],
  [[36.5, 4.25], [60, -7.5], [60, 16], [40.5, 12.25]],
  Array.from({ length: 40 }, (_, i) => [20 + 17 * Math.cos(i * 0.157), 33 + 13 * Math.sin(i * 0.157)].map(onGrid)),
];

test('POLYGON_SMOOTH gives the covered area as alpha, with no seam inside a polygon', async ({ draw }) => {
  const frame = await draw(
    SIZE,
    (gl, { usePixels }, polygons) => {
      usePixels();
      gl.enable(gl.POLYGON_SMOOTH);
      gl.color4f(1, 1, 1, 0.8);
      for (const polygon of polygons) {
        gl.begin(polygon.length === 4 ? gl.QUADS : gl.POLYGON);
        for (const corner of polygon) gl.vertex2fv(corner);
        gl.end();
      }
    },
    POLYGONS,
  );
  frame.expectPixels((x, y) => {
    const area = POLYGONS.reduce((sum, polygon) => sum + areaInPixel(polygon, x, y), 0);
    const touched = area > 1e-6 ? 255 : 0;
    return [touched, touched, touched, 0.8 * 255 * area];
  }, 1);
});

test('a mesh of smooth quads adds up under SRC_ALPHA_SATURATE, in one long draw', SWEEP, async ({ draw }) => {
  const frame = await draw({ width: 128, height: 128 }, (gl) => {
    gl.enable(gl.POLYGON_SMOOTH);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA_SATURATE, gl.ONE);
    gl.rotatef(25, 0, 0, 1);
    gl.begin(gl.QUADS);
    for (let quad = 0; quad < 900; quad++) {
      for (const [i, j] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]) {
        const [x, y] = [((quad % 30) + i) / 10 - 1.5, (Math.floor(quad / 30) + j) / 10 - 1.5];
        gl.color3f(0.5 + x / 3, 1, 0);
        gl.vertex2f(x, y);
      }
    }
    gl.end();
  });
  const [cos, sin] = [Math.cos((25 * Math.PI) / 180), Math.sin((25 * Math.PI) / 180)];
  frame.expectPixels((x, y) => [255 * (0.5 + ((x - 63.5) * cos + (y - 63.5) * sin) / 192), 255, 0, 255], 2.5);
});

test(
  'the nicest filter is closer to the integral over a pixel, and changes only what it should',
  SWEEP,
  async ({ draw }) => {
    // A pixel's step along x and along y, in texels. They are minified at an angle, minified evenly, and left as they are.
    const steps = [
      [2.6, 1.1, -3.7, 8.3],
      [2.7, 0, 0, 2.7],
      [1, 0, 0, 1],
    ];
    const texels = Array.from({ length: 64 * 64 }, (_, i) => (i % 16 < 3 || (i >> 6) % 16 < 5 ? 250 : 10));
    const { result } = await draw(
      SIZE,
      async (gl, { texture, quad, read }, { steps, texels }) => {
        texture(
          64,
          64,
          texels.flatMap((value) => [value, 99, 0, 255]),
          gl.LINEAR,
        );
        gl.generateMipmap(gl.TEXTURE_2D);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
        gl.matrixMode(gl.TEXTURE);
        const frames: number[][][] = [];
        for (const [anisotropy, [a, b, c, d]] of [
          ...steps.map((step) => [16, step] as const),
          [1, steps[0]] as const,
        ]) {
          gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, anisotropy);
          gl.loadMatrixf([a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
          frames.push([]);
          for (const mode of [gl.FASTEST, gl.NICEST]) {
            gl.hint(gl.TEXTURE_FILTERING_HINT, mode);
            quad([0, 0], [48 / 64, 48 / 64]);
            frames.at(-1).push(await read());
          }
        }
        return frames;
      },
      { steps, texels },
    );
    for (const [i, [a, b, c, d]] of steps.slice(0, 2).entries()) {
      const tent = Array.from({ length: 24 }, (_, k) => (k + 0.5) / 12 - 1);
      const errors = [0, 0];
      for (let pixel = 0; pixel < 48 * 48; pixel++) {
        let ideal = 0;
        for (const u of tent) {
          for (const v of tent) {
            const [x, y] = [(pixel % 48) + 0.5 + u, Math.floor(pixel / 48) + 0.5 + v];
            const texel = texels[(Math.floor(b * x + d * y) & 63) * 64 + (Math.floor(a * x + c * y) & 63)];
            ideal += (texel * (1 - Math.abs(u)) * (1 - Math.abs(v))) / 144;
          }
        }
        for (const side of [0, 1]) errors[side] += (result[i][side][4 * pixel] - ideal) ** 2;
      }
      // An even minification leaves less to gain, since trilinear filtering has the right footprint for it.
      expect(10 * Math.log10(errors[0] / errors[1]), 'decibels gained').toBeGreaterThan([2, 1][i]);
      expect(new Set(result[i][1].filter((_, at) => at % 4 === 1))).toEqual(new Set([99]));
    }
    for (const [plain, nicest] of result.slice(2)) expect(nicest).toEqual(plain);
  },
);
