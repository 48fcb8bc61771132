import type { GL } from 'tilegl';
import { paint } from '../shared/paint.js';
import { bricks, sunset } from '../shared/pictures.js';
import { buildProgram } from '../shared/program.js';
import { BLOCK, enable, place } from '../shared/props.js';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';
import FRAGMENT from './two-textures.frag?raw';
import VERTEX from './two-textures.vert?raw';

export default function twoTextures(gl: GL): Draw {
  const program = buildProgram(gl, VERTEX, FRAGMENT);
  gl.useProgram(program);
  // A shader needs no unit enabled. Bind each texture to a unit, and tell its sampler which.
  for (const [unit, [name, picture]] of Object.entries({ bricks, poster: sunset }).entries()) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    paint(gl, 256, picture);
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  }
  const amount = gl.getUniformLocation(program, 'amount');
  enable(gl, gl.DEPTH_TEST, gl.CULL_FACE);

  return (seconds) => {
    gl.useProgram(0);
    backdrop(gl);
    orbit(gl, 6.4, 20, 10 * seconds - 50);
    gl.useProgram(program);
    gl.uniform1f(amount, 0.5 + 0.7 * swing(seconds - 2, 9));
    place(gl, BLOCK, [0, 0.1, 0]);
  };
}
