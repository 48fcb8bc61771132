import type { GL } from 'tilegl';
import { type Color, fract, hash, paint, shade } from '../shared/paint.js';
import { CREAM, GOLD, NAVY } from '../shared/pictures.js';
import { BLOCK, generatePositions, place, studioLight } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel, swing } from '../shared/view.js';

const BLACK = [0, 0, 0];

const isWindow = (s: number, t: number): boolean =>
  Math.abs(fract(4 * s) - 0.5) < 0.28 && Math.abs(fract(8 * t) - 0.5) < 0.28;
const wall = (s: number, t: number): Color => (isWindow(s, t) ? NAVY : CREAM);

function lamps(s: number, t: number): Color {
  const chance = hash(Math.floor(4 * s), Math.floor(8 * t));
  return isWindow(s, t) && chance > 0.4 ? shade(GOLD, 0.4 + 0.6 * chance) : BLACK;
}

export default function emission(gl: GL): Draw {
  studioLight(gl);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.1, 0.12, 0.2, 1]);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.35, 0.42, 0.6, 1]);
  for (const [unit, picture] of [wall, lamps].entries()) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    paint(gl, 128, picture);
    gl.enable(gl.TEXTURE_2D);
    // s runs round the tower's two near walls, and t up it.
    generatePositions(gl, gl.OBJECT_LINEAR);
    gl.texGenfv(gl.S, gl.OBJECT_PLANE, [0.5, 0, 0.5, 0]);
    gl.texGenfv(gl.T, gl.OBJECT_PLANE, [0, 0.75, 0, 0]);
  }
  // Unit 0 multiplies the light by the wall's colour. Unit 1 adds to that, so no lack of light can dim it.
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.ADD);

  return (seconds) => {
    backdrop(gl);
    for (const index of [0, 1, 2]) {
      panel(gl, index, 3, 1);
      orbit(gl, 9.5, -4, -40 + 20 * swing(seconds, 12));
      // A material's emission is one colour all over, added to the light. It lights nothing else.
      gl.materialfv(gl.FRONT, gl.EMISSION, [...(index === 1 ? shade(GOLD, 0.6) : BLACK), 1]);
      if (index === 2) gl.enable(gl.TEXTURE_2D);
      else gl.disable(gl.TEXTURE_2D);
      place(gl, BLOCK, [0, 0, 0], [0.75, 2.1, 0.75]);
    }
  };
}
