import type { GL } from 'tilegl';
import { blotches, mix, paint, ramp, wrap } from '../shared/paint.js';
import { CORAL, CREAM, GOLD, NAVY, sunset } from '../shared/pictures.js';
import { buildProgram } from '../shared/program.js';
import { card } from '../shared/props.js';
import { backdrop, type Draw, orbit } from '../shared/view.js';
import FRAGMENT from './moving-texture.frag?raw';
import VERTEX from './moving-texture.vert?raw';

const SIDE = 48;

function paintFire(texels: Uint8Array, seconds: number): void {
  for (let i = 0; i < SIDE * SIDE; i++) {
    const [s, t] = [(i % SIDE) / SIDE, Math.floor(i / SIDE) / SIDE];
    const flames = 0.6 * blotches(s, 0.4 * t - 0.25 * seconds, 7) + 0.3 * blotches(s, 0.5 * t - 0.4 * seconds, 15);
    const heat = flames + 0.55 - 1.1 * t;
    const color = mix(
      mix(mix(NAVY, CORAL, ramp(0.25, 0.45, heat)), GOLD, ramp(0.5, 0.75, heat)),
      CREAM,
      ramp(0.8, 1.1, heat),
    );
    for (const channel of [0, 1, 2]) texels[3 * i + channel] = 255 * color[channel];
  }
}

export default function movingTexture(gl: GL): Draw {
  const ripples = buildProgram(gl, VERTEX, FRAGMENT);
  const picture = paint(gl, 256, sunset);
  wrap(gl, gl.CLAMP_TO_EDGE);

  // Make room once, with no texels. Each frame then writes over them.
  const fire = gl.createTexture();
  const texels = new Uint8Array(3 * SIDE * SIDE);
  gl.bindTexture(gl.TEXTURE_2D, fire);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, SIDE, SIDE, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  wrap(gl, gl.CLAMP_TO_EDGE);
  gl.enable(gl.TEXTURE_2D);

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 5.5, 0, 0);

    gl.translatef(-1.08, 0, 0);
    gl.bindTexture(gl.TEXTURE_2D, fire);
    paintFire(texels, seconds);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, SIDE, SIDE, gl.RGB, gl.UNSIGNED_BYTE, texels);
    card(gl);

    gl.translatef(2.16, 0, 0);
    gl.bindTexture(gl.TEXTURE_2D, picture);
    gl.useProgram(ripples);
    gl.uniform1f(gl.getUniformLocation(ripples, 'seconds'), seconds);
    card(gl);
    gl.useProgram(0);
  };
}
