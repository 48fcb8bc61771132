import type { GL } from 'tilegl';
import { checker, lighting, marble, noise, wood } from 'tilegl/fragments';
import { BALL, enable, generatePositions, ground, place } from '../shared/props.js';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';
import BALLS from './procedural-balls.wgsl?raw';
import FLOOR from './procedural-floor.wgsl?raw';

const HAZE = [0.93, 0.8, 0.68];

export default async function procedural(gl: GL): Promise<Draw> {
  const floor = await gl.createFragmentFunction(FLOOR, { include: [checker] });
  const balls = await gl.createFragmentFunction(BALLS, {
    include: [lighting, marble, noise, wood],
    uniforms: { ball: 0 },
  });
  generatePositions(gl, gl.OBJECT_LINEAR);
  enable(gl, gl.DEPTH_TEST, gl.CULL_FACE, gl.LIGHT0, gl.FOG);
  gl.lightfv(gl.LIGHT0, gl.POSITION, [-2, 3, 3, 0]);
  gl.materialfv(gl.FRONT, gl.AMBIENT, [1.5, 1.5, 1.7, 1]);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0.4, 0.4, 0.4, 1]);
  gl.materialf(gl.FRONT, gl.SHININESS, 90);
  // Fog still applies after a fragment function.
  gl.fogfv(gl.FOG_COLOR, [...HAZE, 1]);
  gl.fogi(gl.FOG_MODE, gl.EXP2);
  gl.fogf(gl.FOG_DENSITY, 0.018);
  gl.hint(gl.FOG_HINT, gl.NICEST);

  return (seconds) => {
    backdrop(gl, [0.5, 0.66, 0.85], HAZE, 0.5);
    orbit(gl, 8.9, 9, 28 * swing(seconds, 24));
    gl.useFragmentFunction(floor);
    ground(gl, -1, 500, 1);
    gl.useFragmentFunction(balls);
    for (const ball of [0, 1, 2]) {
      gl.fragmentUniform(balls, 'ball', ball);
      place(gl, BALL, [2.2 * (ball - 1), 0, 0]);
    }
  };
}
