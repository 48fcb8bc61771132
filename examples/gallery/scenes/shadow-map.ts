import { createGlu, type GL } from 'tilegl';
import { wrap } from '../shared/paint.js';
import { CORAL, CREAM, GOLD, TEAL } from '../shared/pictures.js';
import { BALL, BLOCK, DRUM, generatePositions, place, RING, studioLight } from '../shared/props.js';
import { backdrop, type Draw, flatView, orbit, swing } from '../shared/view.js';

const SUN = [-4, 6, 2] as const;

function drawScene(gl: GL, seconds: number): void {
  gl.color3fv(CREAM);
  place(gl, DRUM, [0, -0.9, 0], [2.6, 0.1, 2.6]);
  gl.color3fv(CORAL);
  place(gl, RING, [-0.7, 0.5, 0.1], 1, 30 * seconds - 20);
  gl.color3fv(TEAL);
  place(gl, BLOCK, [0.9, -0.1, -1.1], [0.4, 0.7, 0.4]);
  gl.color3fv(GOLD);
  place(gl, BALL, [0.7, 0.3 * swing(seconds, 3), 1.1], 0.45);
}

export default function shadowMap(gl: GL): Draw {
  const glu = createGlu(gl);
  studioLight(gl);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0, 0, 0, 1]);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.8, 0.68, 0.5, 1]);
  // A lookup now gives 1 where r is no deeper than the stored depth, and 0 in shadow.
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_R_TO_TEXTURE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  wrap(gl, gl.CLAMP_TO_EDGE);
  gl.depthFunc(gl.LEQUAL);
  gl.blendFunc(gl.ONE, gl.ONE);
  gl.polygonOffset(2.5, 400);

  function lookFromSun(): void {
    gl.ortho(-2.7, 2.7, -2.7, 2.7, 3, 12);
    glu.lookAt(...SUN, 0, -0.6, 0, 0, 1, 0);
  }

  return (seconds) => {
    // 1. Keep the depths that the sun sees, pushed back a little so that no surface shades itself.
    const size = Math.min(gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.pushAttrib(gl.ENABLE_BIT | gl.COLOR_BUFFER_BIT);
    gl.colorMask(false, false, false, false);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    // Each depth must be that at its pixel's centre, also in a frame of several samples.
    gl.disable(gl.MULTISAMPLE);
    gl.viewport(0, 0, size, size);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    flatView(gl);
    gl.matrixMode(gl.PROJECTION);
    lookFromSun();
    gl.matrixMode(gl.MODELVIEW);
    drawScene(gl, seconds);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 0, 0, size, size, 0);
    gl.popAttrib();

    // 2. Draw the scene by the sky's light alone.
    backdrop(gl);
    orbit(gl, 7.6, 28, 0);
    gl.translatef(0, 0.5, 0);
    gl.pushAttrib(gl.ENABLE_BIT | gl.LIGHTING_BIT);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [1, 1, 2, 0]);
    gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.12, 0.16, 0.22, 1]);
    drawScene(gl, seconds);
    gl.popAttrib();

    // 3. Add the sun, times the lookup. The texture matrix finds each point in the sun's view.
    gl.pushAttrib(gl.ENABLE_BIT | gl.LIGHTING_BIT);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [...SUN, 0]);
    gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0, 0, 0, 1]);
    generatePositions(gl, gl.EYE_LINEAR);
    gl.matrixMode(gl.TEXTURE);
    gl.loadIdentity();
    gl.translatef(0.5, 0.5, 0.5);
    gl.scalef(0.5, 0.5, 0.5);
    lookFromSun();
    gl.matrixMode(gl.MODELVIEW);
    gl.enable(gl.TEXTURE_2D);
    gl.enable(gl.BLEND);
    drawScene(gl, seconds);
    gl.popAttrib();
  };
}
