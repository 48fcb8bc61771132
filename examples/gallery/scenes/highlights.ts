import type { GL } from 'tilegl';
import { lighting } from 'tilegl/fragments';
import { CORAL } from '../shared/pictures.js';
import { BALL, enable, ground, place } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel, swing } from '../shared/view.js';
import SHINY from './highlights.wgsl?raw';

export default async function highlights(gl: GL): Promise<Draw> {
  const shiny = await gl.createFragmentFunction(SHINY, { include: [lighting], uniforms: { model: 0 } });
  // The function reads GL's own lights and materials. LIGHTING stays off, since no vertex needs it.
  enable(gl, gl.CULL_FACE, gl.COLOR_MATERIAL, gl.LIGHT0);
  gl.lightModeli(gl.LIGHT_MODEL_LOCAL_VIEWER, true);
  gl.lightfv(gl.LIGHT0, gl.SPECULAR, [1, 0.88, 0.62, 1]);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [1, 1, 1, 1]);

  return (seconds) => {
    backdrop(gl);
    gl.useFragmentFunction(shiny);
    // Phong's angle is twice Blinn's, so a quarter of the exponent makes a highlight of the same size.
    for (const [model, shininess] of [32, 128, 128].entries()) {
      gl.fragmentUniform(shiny, 'model', model);

      // On a ball, the three are hard to tell apart.
      panel(gl, model, 3, 2);
      orbit(gl, 4.9, 0, 0);
      gl.lightfv(gl.LIGHT0, gl.POSITION, [3 * swing(seconds + 4, 9), 2, 3, 0]);
      gl.materialf(gl.FRONT, gl.SHININESS, shininess / 3);
      gl.color3fv(CORAL);
      place(gl, BALL, [0, 0, 0]);

      // They part company when a low light ahead grazes a floor.
      panel(gl, model + 3, 3, 2);
      orbit(gl, 0, 22, 0, 80);
      gl.lightfv(gl.LIGHT0, gl.POSITION, [0, 0.45 + 0.2 * swing(seconds + 3, 10), -1, 0]);
      gl.materialf(gl.FRONT, gl.SHININESS, shininess);
      gl.color3f(0.16, 0.36, 0.56);
      ground(gl, -1, 200, 1);
    }
  };
}
