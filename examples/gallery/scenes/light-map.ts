import type { GL } from 'tilegl';
import { type Color, length, mix, paint, ramp, shade, wrap } from '../shared/paint.js';
import { bricks, CREAM, checks } from '../shared/pictures.js';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';

const LAMPS = [
  { at: [-2.1, 0.7, -2.1], color: [1.9, 1.3, 0.65] },
  { at: [2.2, -0.4, -1.2], color: [0.3, 0.9, 1.5] },
  { at: [-0.5, 0.9, 1], color: [0.8, 0.65, 0.5] },
];

/** A corner, the two edges that leave it, and the normal. */
// biome-ignore format: a table
const WALLS = [
  { corner: [-3, -1.5, 3], across: [6, 0, 0], up: [0, 0, -6], normal: [0, 1, 0] },
  { corner: [-3, 1.5, -3], across: [6, 0, 0], up: [0, 0, 6], normal: [0, -1, 0] },
  { corner: [-3, -1.5, -3], across: [6, 0, 0], up: [0, 3, 0], normal: [0, 0, 1] },
  { corner: [-3, -1.5, 3], across: [0, 0, -6], up: [0, 3, 0], normal: [1, 0, 0] },
  { corner: [3, -1.5, -3], across: [0, 0, 6], up: [0, 3, 0], normal: [-1, 0, 0] },
];
type Wall = (typeof WALLS)[number];

const pointOn = ({ corner, across, up }: Wall, s: number, t: number): number[] =>
  corner.map((start, i) => start + s * across[i] + t * up[i]);

/** The light at a point of a wall. It is worked out once, so it could be as slow as we like. */
function lightOn(wall: Wall, s: number, t: number): Color {
  let sum = [0.07, 0.07, 0.1];
  for (const { at, color } of LAMPS) {
    const toLamp = pointOn(wall, s, t).map((value, i) => at[i] - value);
    const distance = length(...toLamp);
    const facing = toLamp.reduce((dot, value, i) => dot + value * wall.normal[i], 0) / distance;
    sum = sum.map((value, i) => value + (color[i] * facing) / (1 + distance * distance));
  }
  // Less light finds its way into corners.
  return shade(sum, 0.55 + 0.45 * ramp(0, 0.08, Math.min(s, 1 - s)) * ramp(0, 0.1, Math.min(t, 1 - t)));
}

export default function lightMap(gl: GL): Draw {
  // Unit 0 has fine detail that repeats.
  const brick = paint(gl, 256, bricks);
  const tiles = paint(gl, 64, (s, t) => mix(checks(s, t), CREAM, 0.3));
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 4);
  const surfaces = [tiles, paint(gl, 1, () => CREAM), brick, brick, brick];
  gl.enable(gl.TEXTURE_2D);

  // Unit 1 has the light: only 32 × 32 texels for each wall. Doubling the product lets it brighten too.
  gl.activeTexture(gl.TEXTURE1);
  const lightMaps = WALLS.map((wall) => paint(gl, 32, (s, t) => lightOn(wall, s, t)));
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.COMBINE);
  gl.texEnvi(gl.TEXTURE_ENV, gl.COMBINE_RGB, gl.MODULATE);
  gl.texEnvf(gl.TEXTURE_ENV, gl.RGB_SCALE, 2);
  gl.enable(gl.TEXTURE_2D);

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 2.6, 4, 14 * swing(seconds, 16), 62);
    for (const [index, wall] of WALLS.entries()) {
      gl.activeTexture(gl.TEXTURE0);
      gl.bindTexture(gl.TEXTURE_2D, surfaces[index]);
      gl.activeTexture(gl.TEXTURE1);
      gl.bindTexture(gl.TEXTURE_2D, lightMaps[index]);
      wrap(gl, gl.CLAMP_TO_EDGE);
      gl.begin(gl.TRIANGLE_STRIP);
      for (const s of [0, 1]) {
        for (const t of [0, 1]) {
          gl.multiTexCoord2f(gl.TEXTURE0, (s * length(...wall.across)) / 1.5, (t * length(...wall.up)) / 1.5);
          gl.multiTexCoord2f(gl.TEXTURE1, s, t);
          gl.vertex3fv(pointOn(wall, s, t));
        }
      }
      gl.end();
    }
  };
}
